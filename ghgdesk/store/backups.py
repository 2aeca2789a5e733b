"""Copies of each project on this computer's own disk, which outlast a lost stick or a damaged file."""

import hashlib
import json
import os
import re
import shutil
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from ghgdesk.errors import UserError
from ghgdesk.files import explained_file_errors, home_folder, write_file, written_aside
from ghgdesk.store.trouble import require_free_name
from ghgdesk.text.language import Text

if TYPE_CHECKING:
    from ghgdesk.store.database import Database

Reason: TypeAlias = Literal["schedule", "closing", "import", "merge", "migration"]
REASONS = {
    "schedule": Text("While working", "ระหว่างทำงาน"),
    "closing": Text("On closing", "เมื่อปิดโครงการ"),
    "import": Text("Before an import", "ก่อนนำเข้าข้อมูล"),
    "merge": Text("Before a merge", "ก่อนรวมไฟล์"),
    "migration": Text("Before an upgrade", "ก่อนปรับรุ่นไฟล์"),
}
_ROUTINE = ("schedule", "closing")
_LATEST_KEPT, _FEWEST_KEPT, _MOST_BYTES = 5, 3, 2_000_000_000
_PERIODS_KEPT = {"%Y%m%d%H": 8, "%Y%m%d": 7, "%G%V": 5, "%Y%m": 12, "%Y": 10}
_ABANDONED_AFTER_S = 3600
_STAMP = "%Y%m%dT%H%M%S"
_NAME = re.compile(rf"(\d+)-(\d{{8}}T\d{{6}})-({'|'.join(REASONS)})-(\w*)\.ghgdesk")
_FAILED = Text("No backup could be made. You can go on working. {cause}", "สำรองข้อมูลไม่สำเร็จ แต่ยังทำงานต่อได้ {cause}")
_one_at_a_time = threading.Lock()

watchers: list[Callable[[Text | None], None]] = []
"""Told of each backup, in the thread that made it: a warning, or None if it went well."""


class Backup(NamedTuple):
    number: int
    """Counts up for each project file, since a laptop's clock may jump either way."""
    made_at: datetime
    reason: str
    last_step: str
    size_bytes: int
    file: Path
    original: Path
    first_step: str
    """The same in every copy of a project, wherever it is moved."""


def backups_folder() -> Path:
    return home_folder() / "backups"


def back_up(database: "Database", reason: Reason) -> None:
    """A routine backup is skipped if nothing has changed. A failure goes to the watchers and stops nothing."""
    warning = None
    try:
        with _one_at_a_time, explained_file_errors(backups_folder()):
            if not database.closed:
                _make(database, reason)
    except UserError as error:
        warning = _FAILED.format(cause=error.message)
    for watcher in list(watchers):
        watcher(warning)


def all_backups() -> list[Backup]:
    """Newest first."""
    found = [backup for folder in backups_folder().glob("*") for backup in _backups_in(folder)]
    return sorted(found, key=lambda backup: (backup.made_at, backup.number), reverse=True)


def backups_of(path: Path, first_step: str | None = None) -> list[Backup]:
    """This file's own, latest first, then those of the same project elsewhere. An unreadable file goes by its name."""
    everything, place = all_backups(), Path(os.path.realpath(path))
    if first_step:
        related = [backup for backup in everything if backup.first_step == first_step]
    else:
        related = [backup for backup in everything if backup.original.name == place.name]
    own = [backup for backup in related if backup.original == place]
    if len({backup.file.parent for backup in own}) == 1:
        own.sort(reverse=True)
    return own + [backup for backup in related if backup.original != place]


def restore(backup: Backup, path: Path) -> None:
    """Always as a new file, so that restoring can lose nothing."""
    require_free_name(path)
    with (
        explained_file_errors(backup.file),
        backup.file.open("rb") as source,
        written_aside(path) as scratch,
        scratch.open("wb") as copy,
    ):
        shutil.copyfileobj(source, copy)
        drop_journal(path)


def drop_journal(path: Path) -> None:
    """A journal left by an earlier file of this name would be played into the new one."""
    with suppress(OSError):
        Path(f"{path}-journal").unlink()


def worth_keeping(backups: Sequence[Backup]) -> list[Backup]:
    """Only periods that have a backup count, so neither a long pause nor a wrong clock can empty the folder."""
    latest_first = sorted(backups, reverse=True)
    before_big_steps = [backup for backup in latest_first if backup.reason not in _ROUTINE]
    wanted = {*latest_first[:_LATEST_KEPT], *before_big_steps[:_LATEST_KEPT]}
    for period, count in _PERIODS_KEPT.items():
        last_of_each: dict[str, Backup] = {}
        for backup in latest_first:
            last_of_each.setdefault(backup.made_at.strftime(period), backup)
        wanted.update(list(last_of_each.values())[:count])
    kept = sorted(wanted, reverse=True)
    while len(kept) > _FEWEST_KEPT and sum(backup.size_bytes for backup in kept) > _MOST_BYTES:
        # The one closest in time to its successor adds the least.
        del kept[min(range(1, len(kept)), key=lambda n: abs(kept[n - 1].made_at - kept[n].made_at))]
    return kept


def _make(database: "Database", reason: Reason) -> None:
    original, first_step = os.path.realpath(database.path), database.first_step
    last_step = re.sub(r"\W", "", database.read_last_step())[:12]
    folder = backups_folder() / hashlib.sha256(os.fsencode(original + first_step)).hexdigest()[:16]
    latest = max(_backups_in(folder), default=None)
    if latest and latest.last_step == last_step and reason in _ROUTINE:
        return
    folder.mkdir(parents=True, exist_ok=True)
    if not latest or not latest.first_step:
        write_file(folder / "project.json", json.dumps({"path": original, "first_step": first_step}).encode())
    number = latest.number + 1 if latest else 1
    database.copy_to(folder / f"{number:05}-{datetime.now(UTC):{_STAMP}}-{reason}-{last_step}.ghgdesk")
    present = _backups_in(folder)
    with suppress(OSError):
        for backup in set(present) - set(worth_keeping(present)):
            backup.file.unlink()
        for scratch in folder.glob("~*"):
            if time.time() - scratch.stat().st_mtime > _ABANDONED_AFTER_S:
                scratch.unlink()


def _backups_in(folder: Path) -> list[Backup]:
    original, first_step, found = Path(folder.name), "", []
    with suppress(OSError, ValueError, KeyError, TypeError):
        about = json.loads((folder / "project.json").read_bytes())
        original, first_step = Path(about["path"]), str(about["first_step"])
    for file in folder.glob("*.ghgdesk"):
        if match := _NAME.fullmatch(file.name):
            with suppress(OSError, ValueError):
                made_at, size_bytes = datetime.strptime(match[2], _STAMP).replace(tzinfo=UTC), file.stat().st_size
                found.append(Backup(int(match[1]), made_at, match[3], match[4], size_bytes, file, original, first_step))
    return found
