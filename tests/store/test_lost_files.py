"""What unlucky people do to a project file: overwriting it, copying it mid-write, and leaving a journal behind."""

import itertools
import os
import shutil
import sqlite3
import threading
from contextlib import closing
from pathlib import Path

import pytest

from ghgdesk.__main__ import main
from ghgdesk.errors import UserError
from ghgdesk.records.organisation.profile import DEPARTMENTS
from ghgdesk.store import backups, database, journal, last_saved
from ghgdesk.store.connection import Connection
from ghgdesk.store.evidence import attach
from ghgdesk.store.file_errors import Busy, Damaged, Overwritten
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.project import Project
from tests import mishaps
from tests.entering import STEP, add, edit
from tests.laptops import contents, copy_of, merge


def names(project):
    return [record["name"] for record in project.all(DEPARTMENTS)]


def names_in(path):
    with Project.open(path) as project:
        return names(project)


def add_many(project, word, count):
    with project.transaction(STEP) as transaction:
        return [transaction.add(DEPARTMENTS, {"name": f"{word} {n} {'x' * 60}"}) for n in range(count)]


def attach_photo(project, record, content):
    with project.transaction(STEP) as transaction:
        attach(transaction, [record], "photo.jpg", content)
        return transaction.keep_blob(content)


def write_in_place(source, target):
    shutil.copyfile(source, target)


def write_with_the_same_times(source, target):
    before = target.stat()
    shutil.copyfile(source, target)
    os.utime(target, ns=(before.st_atime_ns, before.st_mtime_ns))


def rename_over(source, target):
    Path(shutil.copyfile(source, target.with_suffix(".new"))).replace(target)


@pytest.mark.parametrize("overwrite", [write_in_place, write_with_the_same_times, rename_over])
def test_a_copy_written_over_the_open_file_is_noticed_and_costs_nothing(project, tmp_path, overwrite):
    """Both files have had as many commits, so SQLite's own test of its cache takes one for the other."""
    other = Path(shutil.copyfile(project.path, tmp_path / "other.ghgdesk"))
    with Project.open(other) as colleague:
        for name in ("Theirs", "Theirs too"):
            add(colleague, DEPARTMENTS, name=name)
    photo = attach_photo(project, add(project, DEPARTMENTS, name="Ours"), b"photo" * 10)
    before, steps = contents(project), project.undo_name
    overwrite(other, project.path)
    with pytest.raises(Overwritten, match="lacks your latest entries"):
        add(project, DEPARTMENTS, name="Refused")
    assert (contents(project), project.undo_name) == (before, steps)
    assert project.path.read_bytes() == other.read_bytes()
    assert project.move_to(tmp_path / "rescued.ghgdesk") == 0
    MergePlan(project, tmp_path / "town.ghgdesk").carry_out()
    assert names_in(project.path) == ["Ours", "Theirs", "Theirs too"] and project.blob(photo) == b"photo" * 10


def test_entries_of_earlier_days_that_were_never_read_are_rescued_too(project, tmp_path):
    project.copy_to(tmp_path / "older.ghgdesk")
    first = add(project, DEPARTMENTS, name="Yesterday")
    backed_up = attach_photo(project, first, b"one")
    project.back_up("closing")
    lost = attach_photo(project, first, b"two")
    project.close()
    with Project.open(project.path) as today:
        write_in_place(tmp_path / "older.ghgdesk", today.path)
        assert names(today) == ["Yesterday"]
        assert today.move_to(tmp_path / "rescued.ghgdesk") == 1
        assert today.blob(backed_up) == b"one" and len(today.history_of(first.id)) == 1
        with pytest.raises(UserError, match="Merge a copy that has it"):
            today.blob(lost)


def test_a_copy_that_has_all_our_entries_may_take_the_place_of_the_open_file(project):
    with copy_of(project, "office") as office:
        add(project, DEPARTMENTS, name="Ours")
        add(office, DEPARTMENTS, name="Theirs")
        merge(office, project)
    write_in_place(office.path, project.path)
    add(project, DEPARTMENTS, name="Later")
    assert names(project) == names_in(project.path) == ["Theirs", "Ours", "Later"]


def test_the_copy_that_was_just_merged_does_not_pass_for_ours(project):
    with copy_of(project, "crew") as crew:
        add(crew, DEPARTMENTS, name="Theirs")
    add(project, DEPARTMENTS, name="Ours")
    merge(project, crew)
    write_in_place(crew.path, project.path)
    with pytest.raises(Overwritten):
        project.catch_up()


@pytest.mark.parametrize("mishap", ["overwritten", "damaged", "deleted"])
def test_closing_backs_up_what_only_memory_has(project, tmp_path, mishap):
    project.copy_to(older := tmp_path / "older.ghgdesk")
    add(project, DEPARTMENTS, name="Field day")
    {"overwritten": lambda path: write_in_place(older, path), "damaged": mishaps.garble, "deleted": Path.unlink}[
        mishap
    ](project.path)
    project.close()
    [backup] = backups.all_backups()
    backups.restore(backup, tmp_path / "restored.ghgdesk")
    assert (backup.reason, names_in(tmp_path / "restored.ghgdesk")) == ("rescue", ["Field day"])


@pytest.mark.parametrize(("later", "words"), [(False, "has them all"), (True, "must be entered again")])
def test_a_file_that_was_replaced_while_closed_is_noticed_on_opening(project, tmp_path, capsys, later, words):
    project.copy_to(tmp_path / "older.ghgdesk")
    assert last_saved.watch(project) is None
    add(project, DEPARTMENTS, name="Field day")
    project.back_up("closing")
    if later:
        add(project, DEPARTMENTS, name="Before the crash")
    project.close()
    assert main(["check", str(project.path)]) == 0 and capsys.readouterr().err == ""
    write_in_place(tmp_path / "older.ghgdesk", project.path)
    assert main(["check", str(project.path)]) == 0
    *said, backup = capsys.readouterr().err.splitlines()
    assert "lacks the entries" in said[0] and words in said[0] and "rescue" in backup
    assert main(["merge", str(project.path), backup]) == 0 and names_in(project.path) == ["Field day"]
    capsys.readouterr()
    assert main(["check", str(project.path)]) == 0 and capsys.readouterr().err == ""


def crash_in_a_write(path):
    """Leave the file and its journal as a kill does, once SQLite has begun to overwrite the file."""
    with closing(sqlite3.connect(path, isolation_level=None)) as file:
        file.executescript("PRAGMA cache_size = 1; BEGIN; UPDATE record SET data = data || ' '")
        file.execute("INSERT INTO draft VALUES ('big', zeroblob(200000))")
        left = {each: each.read_bytes() for each in (path, journal.journal_of(path))}
    for each, content in left.items():
        each.write_bytes(content)


@pytest.fixture
def crashed(project, tmp_path):
    """With 342 departments. Beside it lie sound copies with 100 and with 642."""
    add_many(project, "First", 100)
    project.copy_to(tmp_path / "100.ghgdesk")
    add_many(project, "Second", 242)
    project.close()
    with Project.open(Path(shutil.copy(project.path, tmp_path / "642.ghgdesk"))) as fuller:
        add_many(fuller, "Third", 300)
    crash_in_a_write(project.path)
    return project.path


def test_a_files_own_journal_is_played_back(crashed, tmp_path):
    before = crashed.read_bytes()
    with Project.create(tmp_path / "office.ghgdesk") as office:
        MergePlan(office, crashed).carry_out()
        assert len(names(office)) == 342 and crashed.read_bytes() == before
    assert len(names_in(crashed)) == 342 and not journal.has_journal(crashed)


@pytest.mark.parametrize("count", [100, 642])
def test_an_old_journal_is_not_played_into_a_sound_copy(crashed, tmp_path, count):
    write_in_place(copy := tmp_path / f"{count}.ghgdesk", crashed)
    with Project.create(tmp_path / "office.ghgdesk") as office:
        MergePlan(office, crashed).carry_out()
        assert len(names(office)) == count and journal.has_journal(crashed)
    assert len(names_in(crashed)) == count and crashed.read_bytes() == copy.read_bytes()


def test_a_file_that_no_journal_mends_is_really_left_as_it_is(crashed, tmp_path):
    crashed.write_bytes((tmp_path / "100.ghgdesk").read_bytes()[:30_000])
    before = crashed.read_bytes(), journal.journal_of(crashed).read_bytes()
    with pytest.raises(Damaged):
        Project.open(crashed)
    assert (crashed.read_bytes(), journal.journal_of(crashed).read_bytes()) == before


@pytest.mark.parametrize("missing_bytes", [1, 100, 8192])
def test_a_copy_that_is_a_little_short_is_refused(project, tmp_path, missing_bytes):
    attach_photo(project, add(project, DEPARTMENTS, name="Office"), os.urandom(30_000))
    (short := tmp_path / "short.ghgdesk").write_bytes(project.path.read_bytes()[:-missing_bytes])
    for use in (Project.open, lambda path: MergePlan(project, path)):
        with pytest.raises(Damaged, match="Restore a backup"):
            use(short)


@pytest.mark.parametrize("step", ["entry", "edit", "merge"])
def test_a_copy_taken_during_a_write_is_refused_or_is_one_of_the_two_moments(project, tmp_path, step):
    records = add_many(project, "Office", 150)
    with copy_of(project, "crew") as crew, crew.transaction(STEP) as transaction:
        for record in (records[0], records[-1]):
            transaction.update(record, {"name": record["name"].replace("O", "0")})
    old, moments = project.path.read_bytes(), [contents(project)]
    {
        "entry": lambda: add(project, DEPARTMENTS, name="New"),
        "edit": lambda: edit(project, records[3], name="Renamed"),
        "merge": lambda: merge(project, crew),
    }[step]()
    new, refused = project.path.read_bytes(), 0
    moments.append(contents(project))
    pages = [at for at in range(0, len(new), 8192) if old[at : at + 8192] != new[at : at + 8192]]
    # A copier overtakes the writer or is overtaken, or else one page alone is out of step.
    mixes = [mix for at in pages for mix in (old[:at] + new[at:], new[:at] + old[at:])]
    for (most, other), at in itertools.product([(old, new), (new, old)], pages):
        mixes.append(most[:at] + other[at : at + 8192] + most[at + 8192 :])
    for mix in mixes:
        (tmp_path / "mix.ghgdesk").write_bytes(mix)
        try:
            with Project.open(tmp_path / "mix.ghgdesk") as opened:
                assert contents(opened) in moments
        except Damaged:
            refused += 1
    assert refused > len(mixes) / 2


def test_a_commit_is_the_flushed_emptying_of_the_journal_also_after_reconnecting(project, tmp_path):
    """SQLite flushes a truncated journal under FULL on every system, and a deleted one on none that is Windows."""

    def settings():
        add(project, DEPARTMENTS, name=f"Office {len(names(project))}")
        with project.reading() as connection:
            pragmas = [connection.value(f"PRAGMA {name}") for name in ("journal_mode", "synchronous")]
        return *pragmas, journal.journal_of(project.path).stat().st_size

    assert settings() == ("truncate", 2, 0)
    rename_over(project.path, project.path)
    assert settings() == ("truncate", 2, 0)
    project.move_to(tmp_path / "moved.ghgdesk")
    assert settings() == ("truncate", 2, 0)
    project.close()
    assert not list(tmp_path.glob("*-journal"))


def test_a_stick_that_drops_out_on_windows_needs_no_restart(project, monkeypatch):
    """There every lock on the old handle fails, which SQLite reports as BUSY."""
    add(project, DEPARTMENTS, name="Before")
    with project.reading() as dead:
        pass
    execute = Connection.execute

    def busy_if_dead(connection, *arguments):
        if connection is dead:
            error = sqlite3.OperationalError("database is locked")
            error.sqlite_errorcode = sqlite3.SQLITE_BUSY
            raise error
        return execute(connection, *arguments)

    monkeypatch.setattr(Connection, "execute", busy_if_dead)
    add(project, DEPARTMENTS, name="After")
    assert names_in(project.path) == ["Before", "After"]


def test_a_colleagues_lock_is_waited_for_and_work_then_goes_on(project, monkeypatch):
    monkeypatch.setattr(database, "_WAIT_FOR_LOCK_S", 0.01)
    with Project.open(project.path) as ours, closing(sqlite3.connect(project.path)) as colleague:
        colleague.execute("BEGIN EXCLUSIVE")
        with pytest.raises(Busy):
            add(ours, DEPARTMENTS, name="Refused")
        assert names(ours) == []
        colleague.rollback()
        add(ours, DEPARTMENTS, name="Taken")
    assert names_in(project.path) == ["Taken"]


def test_merges_and_backups_beside_a_colleague_who_keeps_writing_hold_whole_steps(project, tmp_path):
    stop, office = threading.Event(), copy_of(project, "office")

    def keep_writing():
        with Project.open(project.path) as colleague:
            for step in itertools.takewhile(lambda _: not stop.wait(0.01), range(60)):
                add_many(colleague, f"Step {step}", 20)

    writer = threading.Thread(target=keep_writing)
    writer.start()
    try:
        for turn in range(4):
            MergePlan(office, project.path).carry_out()
            project.back_up("import")
            backups.restore(backups.backups_of(project.path)[0], tmp_path / f"{turn}.ghgdesk")
            assert len(names(office)) % 20 == len(names_in(tmp_path / f"{turn}.ghgdesk")) % 20 == 0
    finally:
        stop.set()
        writer.join()
    with office:
        MergePlan(office, project.path).carry_out()
        assert names(office) == names_in(project.path) != []


def test_memory_keeps_up_with_every_kind_of_step(project, tmp_path, monkeypatch):
    def dump(path):
        with closing(sqlite3.connect(path)) as file:
            return sorted(file.iterdump())

    monkeypatch.setattr(database, "_MOST_ROWS_FOLLOWED", 50)
    with copy_of(project, "crew") as crew:
        attach_photo(crew, add(crew, DEPARTMENTS, name="Theirs"), b"their photo")
    record = add(project, DEPARTMENTS, name="Ours")
    for step in (
        lambda: edit(project, record, name="Renamed"),
        lambda: attach_photo(project, record, b"our photo"),
        lambda: project.keep_draft("form", "typed"),
        lambda: add_many(project, "Imported", 40),
        project.undo,
        lambda: merge(project, crew),
        project.undo,
        project.redo,
        lambda: project.keep_draft("form", None),
    ):
        step()
        project.copy_to(tmp_path / "from memory.ghgdesk")
        assert dump(tmp_path / "from memory.ghgdesk") == dump(project.path)
