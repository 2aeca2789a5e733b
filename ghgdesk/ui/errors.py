"""What happens to an exception that nothing caught: advice for a user's error, a log and a dialog for ours."""

import platform
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QApplication

from ghgdesk import __version__
from ghgdesk.errors import OUT_OF_MEMORY, Cancelled, UserError, is_out_of_memory
from ghgdesk.files import advice_on, home_folder
from ghgdesk.store.backups import backups_of
from ghgdesk.store.file_errors import Damaged, FileError, Unwritable
from ghgdesk.text.language import tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.backups import RESTORE
from ghgdesk.ui.start_page import SAVE_ELSEWHERE
from ghgdesk.ui.window import MainWindow

_LARGEST_LOG_BYTES = 1_000_000
_UNEXPECTED = tr(
    "Something went wrong in ghgdesk itself. Everything you entered before is saved.\n"
    "Please send this file to whoever supports the program:\n{log}\n\n{error}"
)
_NOT_SAVED = tr("This could not be saved")
_STILL_THERE = tr(
    "What you typed is still on the screen. Put this right, or save the project elsewhere; then enter it again."
)
_UNREADABLE = tr("The file cannot be read")
_FROM_BACKUP = tr("You can carry on from a backup on this computer. It lacks your later entries, so keep the old file.")
_showing = False


def log_path() -> Path:
    return home_folder() / "errors.log"


def handle_uncaught(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    global _showing
    if isinstance(error, Cancelled):
        return
    if not isinstance(error, UserError):
        _log("".join(traceback.format_exception(kind, error, trace)))
    # An error in painting would otherwise open one dialog upon another.
    if not _showing:
        _showing = True
        try:
            _meet(error)
        finally:
            _showing = False


def _meet(error: BaseException) -> None:
    """Say what is wrong and offer a way on. If that fails too, say why."""
    windows = [each for each in QApplication.topLevelWidgets() if isinstance(each, MainWindow) and each.isVisible()]
    window = windows[0] if windows else None
    advice = error if isinstance(error, UserError) else _explained(error, window)
    if window is None or not isinstance(advice, FileError):
        dialogs.show_error(QApplication.activeWindow(), advice.message)
        return
    try:
        _offer_way_on(window, advice, tried_to_move=False)
    except FileError as second:
        # With the stick gone, the project may not even be readable.
        try:
            _offer_way_on(window, second, tried_to_move=True)
        except UserError as third:
            dialogs.show_error(QApplication.activeWindow(), third.message)
    except UserError as second:
        dialogs.show_error(QApplication.activeWindow(), second.message)


def _offer_way_on(window: MainWindow, file_error: FileError, *, tried_to_move: bool) -> None:
    front = QApplication.activeModalWidget() or window
    is_open = window.session is not None and window.session.project.path == file_error.path
    if is_open and not tried_to_move and window.meet_loss():
        return
    if isinstance(file_error, Unwritable) and is_open and not tried_to_move:
        if dialogs.confirm(front, _NOT_SAVED, [file_error.message, "", _STILL_THERE], SAVE_ELSEWHERE, dialogs.CLOSE):
            window.save_elsewhere()
    elif (isinstance(file_error, Unwritable) and is_open) or (
        isinstance(file_error, Damaged) and (is_open or backups_of(file_error.path))
    ):
        if dialogs.confirm(front, _UNREADABLE, [file_error.message, "", _FROM_BACKUP], RESTORE, dialogs.CLOSE):
            window.restore_backup(file_error.path)
    else:
        dialogs.show_error(front, file_error.message)


def _explained(error: BaseException, window: MainWindow | None) -> UserError:
    """What looks like a bug of ours may come from a file."""
    if is_out_of_memory(error):
        return UserError(OUT_OF_MEMORY)
    if isinstance(error, OSError) and isinstance(error.filename, str):
        return UserError(advice_on(error, Path(error.filename)))
    if window and window.session:
        try:
            window.session.project.require_sound()
        except UserError as file_error:
            return file_error
        except Exception:
            _log(traceback.format_exc())
    return UserError(_UNEXPECTED.format(log=log_path(), error=f"{type(error).__name__}: {error}"[:300]))


def _log(trace: str) -> None:
    with suppress(OSError, MemoryError):
        log_path().parent.mkdir(parents=True, exist_ok=True)
        full = log_path().exists() and log_path().stat().st_size > _LARGEST_LOG_BYTES
        with log_path().open("w" if full else "a", encoding="utf-8", errors="replace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} ghgdesk {__version__} on {platform.platform()}\n{trace}\n")
