"""Kills a process at seeded random moments of its work, and checks the project file that it leaves.

    python -m tests.killing --kills 200 --seed 1

Every other kill waits for a journal on the disk, since few chance moments fall in the middle of a commit.
"""

import argparse
import json
import os
import random
import shutil
import signal
import sqlite3
import sys
import time
import traceback
from collections import Counter
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from ghgdesk.bundled import bundled_path
from ghgdesk.errors import UserError
from ghgdesk.exchange.importing.matching import Choices
from ghgdesk.exchange.importing.plan import plan_import
from ghgdesk.exchange.reading.tables import read_table
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.trees.census import TREES
from ghgdesk.store import backups, database, schema
from ghgdesk.store.journal import has_journal
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.project import Project
from ghgdesk.store.schema import REVISION
from tests.entering import enter

_JOURNAL_MAGIC = bytes.fromhex("d9d505f920a163d7")
_TREES_PER_STEP, _STEPS = 60, 3
NEXT_REVISION = f"{int(REVISION) + 1:04}"
_NEXT_MIGRATION = f"""
import sqlalchemy as sa
from alembic import op

revision, down_revision = "{NEXT_REVISION}", "{REVISION}"


def upgrade():
    op.add_column("record", sa.Column("mark", sa.Text))
    op.execute("UPDATE record SET mark = data")
    op.execute("CREATE TABLE made_up AS SELECT * FROM change")
    op.execute("DROP INDEX change_by_record")
    op.execute("CREATE INDEX change_by_record ON change (record_id)")
"""


@contextmanager
def next_release(folder, last_line=""):
    """While this context lasts, the program has one more migration, in a scratch copy of `database/`."""
    shutil.copytree(bundled_path("database"), folder / "database", dirs_exist_ok=True)
    (folder / "database" / "versions" / "next.py").write_text(f"{_NEXT_MIGRATION}    {last_line}\n")
    with patch.object(database, "REVISION", NEXT_REVISION), patch.object(schema, "bundled_path", folder.joinpath):
        yield


def _plant(project, tags):
    enter(project, TREES, *({"tag": tag} for tag in tags), date="5/1/2568", site="Park", girth_cm=50, height_m=9)


def _tags(name):
    return [f"{name}-{n}" for n in range(_TREES_PER_STEP)]


class Trial:
    def __init__(self, folder):
        self.folder, self.start, self.path = folder, folder / "start.ghgdesk", folder / "run" / "town.ghgdesk"
        self.journal = Path(f"{self.path}-journal")
        with Project.create(
            self.start, fill=lambda transaction: transaction.add(ORGANISATION, {"name": "Town"})
        ) as project:
            _plant(project, _tags("old"))
            for step in range(_STEPS):
                project.copy_to(folder / f"{step}.ghgdesk")
                with Project.open(folder / f"{step}.ghgdesk") as crew:
                    _plant(crew, _tags(step))
                rows = "".join(f"2025-01-05,Park,{tag},50,9\n" for tag in _tags(step))
                (folder / f"{step}.csv").write_text(f"date,site,tag,girth_cm,height_m\n{rows}")
        bulk = [_tags(step) for step in range(_STEPS)]
        self.steps = {"entry": [[f"new-{n}"] for n in range(10)], "import": bulk, "merge": bulk, "migration": [[]]}

    def work(self, activity, confirm):
        if activity == "migration":
            with next_release(self.folder), Project.open(self.path):
                return confirm()
        with Project.open(self.path) as project:
            for step, tags in enumerate(self.steps[activity]):
                if activity == "entry":
                    _plant(project, tags)
                elif activity == "import":
                    plan_import(TREES, read_table(self.folder / f"{step}.csv"), Choices()).carry_out(project, "table")
                else:
                    MergePlan(project, self.folder / f"{step}.ghgdesk").carry_out()
                confirm()
        return None

    def reset(self):
        shutil.rmtree(self.path.parent, ignore_errors=True)
        self.path.parent.mkdir()
        shutil.copy(self.start, self.path)

    def journal_is_hot(self):
        """SQLite completes the journal's header just before it begins to overwrite the file itself."""
        with suppress(FileNotFoundError), self.journal.open("rb") as file:
            return file.read(8) == _JOURNAL_MAGIC
        return False

    def kill(self, activity, delay_s, aimed):
        """The number of steps confirmed before the kill, or None if the work ended first."""
        self.reset()
        heard, told = os.pipe()
        if not (child := os.fork()):
            try:
                self.work(activity, lambda: os.write(told, b"."))
            except BaseException:
                traceback.print_exc()
                os._exit(1)
            os._exit(0)
        os.close(told)
        time.sleep(delay_s)
        while aimed and not self.journal_is_hot():
            if os.waitid(os.P_PID, child, os.WEXITED | os.WNOHANG | os.WNOWAIT):
                break
        os.kill(child, signal.SIGKILL)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        with os.fdopen(heard, "rb") as pipe:
            confirmed = len(pipe.read())
        assert status in (0, -signal.SIGKILL), f"the {activity} failed by itself"
        return confirmed if status else None

    def check(self, activity, confirmed):
        # The program itself must be the first to meet the journal.
        try:
            Project.open(self.path).close()
        except UserError as error:
            assert activity == "migration" and "newer" in error.message.en
        with closing(sqlite3.connect(self.path)) as connection:

            def column(query):
                return [row[0] for row in connection.execute(query)]

            assert column("PRAGMA integrity_check") == ["ok"] and not column("PRAGMA foreign_key_check")
            tags = sorted(column("SELECT json_extract(data, '$.tag') FROM record WHERE kind = 'trees' AND NOT deleted"))
            # The step under way may have been committed without being confirmed.
            whole = [self.steps[activity][:done] for done in (confirmed, confirmed + 1)]
            assert tags in [sorted(tag for step in [_tags("old"), *steps] for tag in step) for steps in whole]
            assert not column("SELECT id FROM record WHERE id NOT IN (SELECT record_id FROM change)")
            accounted = "SELECT operation_id FROM change UNION SELECT operation_id FROM merge"
            assert not column(f"SELECT id FROM operation WHERE id NOT IN ({accounted})")
            upgraded = column("SELECT version_num FROM alembic_version") == [NEXT_REVISION]
            assert upgraded or activity != "migration" or not confirmed
            assert upgraded == bool(column("SELECT 1 FROM sqlite_master WHERE name = 'made_up'"))
            assert upgraded == ("mark" in column("SELECT name FROM pragma_table_info('record')"))
            assert not upgraded or not column("SELECT id FROM record WHERE mark IS NULL")
            assert column("SELECT 1 FROM sqlite_master WHERE name = 'change_by_record'")
        with next_release(self.folder), Project.open(self.path) as project:
            assert len(project.all(TREES)) == len(tags)
        for backup in backups.all_backups():
            with closing(sqlite3.connect(backup.file)) as connection:
                assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def run(kills, seed, folder):
    os.environ["GHGDESK_HOME"] = str(folder / "run" / "home")
    trial, chance, counts = Trial(folder), random.Random(seed), {}
    for place, activity in enumerate(trial.steps):
        trial.reset()
        began = time.monotonic()
        trial.work(activity, lambda: None)
        span_s, count = time.monotonic() - began, Counter()
        while count["kills"] < len(range(place, kills, len(trial.steps))):
            confirmed = trial.kill(activity, chance.uniform(0, span_s), aimed=count["kills"] % 2 == 0)
            if confirmed is None:
                span_s *= 0.9
                continue
            count.update(kills=1, in_transaction=int(has_journal(trial.path)), hot_journals=int(trial.journal_is_hot()))
            trial.check(activity, confirmed)
        counts[activity] = dict(count)
    return counts


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with TemporaryDirectory() as scratch:
        json.dump(run(arguments.kills, arguments.seed, Path(scratch)), sys.stdout, indent=1)
