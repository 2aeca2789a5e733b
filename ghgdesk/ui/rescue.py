"""What the window offers when a project's file has lost entries."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from ghgdesk.store.file_errors import Damaged, FileError, Overwritten
from ghgdesk.store.last_saved import LostEntries
from ghgdesk.store.project import Project
from ghgdesk.text.language import Label, Text, tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.session import Session
from ghgdesk.ui.start_page import SAVE_ELSEWHERE

FILE_LOST = tr("The project's file has lost entries")
GO_BACK = tr("Go back")
_WAS_DAMAGED = tr("{path} was damaged while it was open.")
_IN_MEMORY = tr("ghgdesk still holds every entry. Save the project under another name to keep them and carry on.")
_ENTER_AGAIN = tr("If an entry was just refused, it is still on the screen. Enter it again afterwards.")
_BEFORE_CLOSING = tr(
    "Go back and choose “{way}” in the File menu. If you close now, look for your entries under “Restore a backup”."
)
_CLOSE_ANYWAY = tr("Close anyway")
_SAFE = tr("Your entries are safe")
_OTHER_COPY = tr("The copy that is now at {path} may have entries that you lack. Merge it into this project?")
_MERGE, _LATER = tr("Merge…"), tr("Not now")
_FILES_MISSING = tr(
    "Attached files went missing with the old file (files: {n:,}). Merging a copy that has them brings them back."
)


def loss_of(project: Project) -> FileError | None:
    return project.file_error if isinstance(project.file_error, Overwritten | Damaged) else None


def offer_rescue(parent: QWidget, session: Session, loss: FileError, save_elsewhere: Callable[[], object]) -> None:
    project = session.project
    project.back_up("rescue")
    if dialogs.confirm(parent, FILE_LOST, [_cause(loss), "", _IN_MEMORY, _ENTER_AGAIN], SAVE_ELSEWHERE, dialogs.CLOSE):
        save_elsewhere()
        if project.path != loss.path and isinstance(loss, Overwritten):
            _offer_merge(parent, session, _SAFE, _OTHER_COPY.format(path=loss.path), loss.path)


def may_close(parent: QWidget, loss: FileError) -> bool:
    lines: list[Label] = [_cause(loss), "", _BEFORE_CLOSING.format(way=SAVE_ELSEWHERE)]
    return dialogs.confirm(parent, FILE_LOST, lines, _CLOSE_ANYWAY, GO_BACK)


def tell_of_lost_entries(parent: QWidget, session: Session, lost: LostEntries) -> None:
    if lost.backup:
        _offer_merge(parent, session, FILE_LOST, lost.message, lost.backup.file)
    else:
        dialogs.inform(parent, FILE_LOST, lost.message)


def tell_of_missing_files(parent: QWidget, count: int) -> None:
    dialogs.inform(parent, _SAFE, _FILES_MISSING.format(n=count))


def _cause(loss: FileError) -> Text:
    return loss.message if isinstance(loss, Overwritten) else _WAS_DAMAGED.format(path=loss.path)


def _offer_merge(parent: QWidget, session: Session, title: Text, question: Text, other: Path) -> None:
    if dialogs.confirm(parent, title, [question], _MERGE, _LATER):
        from ghgdesk.ui.merging.preview import merge_file

        merge_file(parent, session, other)
