"""What happens to an exception that nothing caught: advice for a user's error, a log and a dialog for ours."""

import platform
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QApplication

from ghgdesk import __version__
from ghgdesk.errors import Cancelled, UserError
from ghgdesk.text.language import Text
from ghgdesk.ui import dialogs, settings

_LARGEST_LOG_BYTES = 1_000_000
_FAULT = Text(
    "Something went wrong in ghgdesk itself. Everything you entered before is saved.\n"
    "Please send this file to whoever supports the program:\n{log}\n\n{error}",
    "เกิดข้อผิดพลาดภายในโปรแกรม ghgdesk รายการที่บันทึกไว้ก่อนหน้านี้ยังอยู่ครบ\nโปรดส่งไฟล์นี้ให้ผู้ดูแลโปรแกรม:\n{log}\n\n{error}",
)
_showing = False


def log_path() -> Path:
    return settings.home_folder() / "errors.log"


def handle_uncaught(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    global _showing
    if isinstance(error, Cancelled):
        return
    if isinstance(error, UserError):
        message = error.message
    else:
        _log("".join(traceback.format_exception(kind, error, trace)))
        message = _FAULT.format(log=log_path(), error=f"{kind.__name__}: {error}"[:300])
    # A fault in painting would otherwise open one dialog upon another.
    if not _showing:
        _showing = True
        try:
            dialogs.show_error(QApplication.activeWindow(), message)
        finally:
            _showing = False


def _log(trace: str) -> None:
    with suppress(OSError):
        log_path().parent.mkdir(parents=True, exist_ok=True)
        full = log_path().exists() and log_path().stat().st_size > _LARGEST_LOG_BYTES
        with log_path().open("w" if full else "a", encoding="utf-8", errors="replace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} ghgdesk {__version__} on {platform.platform()}\n{trace}\n")
