"""Noticing, on opening, that a file was replaced by a copy which lacks what this computer last saved in it."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ghgdesk.store import backups, history
from ghgdesk.store.project import Project
from ghgdesk.text.dates import date_text
from ghgdesk.text.language import Text, joined, tr

_LACKS = tr("{path} lacks the entries that this computer last saved in it. Another copy has taken its place.")
_ALL_IN_BACKUP = tr("The backup of {when} has them all. Merge it to bring them back.")
_SOME_IN_BACKUP = tr(
    "Merge the backup of {when} to bring back what it has. Anything entered after that must be entered again."
)
_IN_NO_BACKUP = tr("No backup has them. Merge another copy that does, or enter them again.")


class LostEntries(NamedTuple):
    message: Text
    backup: backups.Backup | None
    """Merging it brings entries back. It is kept as a rescue."""


def watch(project: Project) -> LostEntries | None:
    """Call it once after opening. From then on each operation is noted beside the backups."""
    lost = _lost_entries(project)
    project.listeners.append(lambda _: _note(project))
    if lost is None:
        _note(project)
    return lost


def _note_file(project: Project) -> Path:
    return backups.folder_of(project.path, project.first_operation_id) / "last-step"


def _note(project: Project) -> None:
    if project.keeps_backups and project.file_error is None:
        with suppress(OSError):  # the failure of a backup is reported, and has the same cause
            file = _note_file(project)
            is_there = file.exists()
            if not is_there:
                file.parent.mkdir(parents=True, exist_ok=True)
            # Written over in place, since emptying a file first makes the system wait for the disk.
            with file.open("r+b" if is_there else "wb") as note:
                note.write(project.last_operation_id.encode())
                note.truncate()


def _lost_entries(project: Project) -> LostEntries | None:
    try:
        operation_id = _note_file(project).read_text(encoding="utf-8").strip()
    except (OSError, ValueError):
        return None
    with project.reading() as connection:
        if not operation_id.isalnum() or history.has_operation(connection, operation_id):
            return None
        own = backups.backups_in(_note_file(project).parent)
        ahead = max(
            (each for each in own if not history.has_operation(connection, each.last_operation_id)), default=None
        )
    lacks = _LACKS.format(path=project.path)
    if ahead is None:
        return LostEntries(joined([lacks, _IN_NO_BACKUP], " "), None)
    made = ahead.made_at.astimezone()
    advice = _ALL_IN_BACKUP if operation_id.startswith(ahead.last_operation_id) else _SOME_IN_BACKUP
    when = joined([date_text(made.date()), f"{made:%H:%M}"], " ")
    return LostEntries(joined([lacks, advice.format(when=when)], " "), backups.keep_as_rescue(ahead))
