"""Writing a file so that a failure never damages the one already there."""

import errno
import os
import secrets
import shutil
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import gettempdir
from typing import TypeVar

import platformdirs

from ghgdesk.errors import UserError
from ghgdesk.text.language import Text, tr

DISK_FULL = tr("The disk is full, so {path} could not be written. Free some space and try again.")
NOT_THERE = tr("{path} was not found. Check the name and folder, and that the USB stick is plugged in.")
NOT_ALLOWED = tr("{path} is read-only or open in another program. Close it there, or choose another place.")
READ_ONLY = tr("{path} is read-only, so it was left as it is. Choose another name.")
TOO_LONG = tr(
    "The name or the folders of {path} are too long. Use a shorter name, or a folder nearer the top of the drive."
)
EXISTS = tr("{path} already exists. Choose another name.")
LONGEST_PATH_LETTERS = 259 if sys.platform == "win32" else sys.maxsize
_IS_FOLDER = tr("{path} is a folder. Give the name of a file.")
_OTHER = tr("{path} could not be used ({reason}). Choose another name or place.")
_BY_ERRNO = {
    errno.ENOSPC: DISK_FULL,
    errno.EDQUOT: DISK_FULL,
    errno.EFBIG: DISK_FULL,
    errno.ENAMETOOLONG: TOO_LONG,
    errno.ENODEV: NOT_THERE,
    errno.ENOENT: NOT_THERE,
    errno.EACCES: NOT_ALLOWED,
    errno.EPERM: NOT_ALLOWED,
    errno.EROFS: NOT_ALLOWED,
    errno.EISDIR: _IS_FOLDER,
}
_PAUSES_S = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6)
_Result = TypeVar("_Result")


def home_folder() -> Path:
    """On this computer's own disk: the settings, the log and the backups. GHGDESK_HOME moves it."""
    return Path(os.environ.get("GHGDESK_HOME") or platformdirs.user_data_dir("ghgdesk", appauthor=False))


def is_there(path: Path) -> bool:
    """Unlike `Path.exists`, it does not raise for a failing drive or an impossible name."""
    return os.access(path, os.F_OK)


def advice_on(error: OSError, path: Path) -> Text:
    message = _BY_ERRNO.get(error.errno or 0, _OTHER)
    # Windows calls a path past its limit missing or invalid.
    tried = max(len(str(path.absolute())), len(str(error.filename)))
    if error.errno in (errno.ENOENT, errno.EINVAL) and tried > LONGEST_PATH_LETTERS:
        message = TOO_LONG
    return message.format(path=path, reason=error.strerror or error)


@contextmanager
def explained_file_errors(path: Path) -> Iterator[None]:
    """Turn the operating system's errors about `path` into advice."""
    try:
        yield
    except OSError as error:
        raise UserError(advice_on(error, path)) from error


def refuse_read_only(path: Path) -> None:
    """On Linux a rename replaces a read-only file, and `os.access` lets root write anything."""
    with suppress(OSError):  # the write itself explains what else is wrong
        mode = path.stat().st_mode
        if stat.S_ISDIR(mode) and sys.platform == "win32":
            return  # there the mark means a folder with its own icon, such as Documents
        if not (mode & stat.S_IWUSR and os.access(path, os.W_OK)):
            raise UserError(READ_ONLY.format(path=path))


def patiently(action: Callable[[], _Result]) -> _Result:
    """Try for two seconds while access is denied: antivirus programs hold a new file open to scan it."""
    for pause_s in _PAUSES_S:
        with suppress(PermissionError):
            return action()
        time.sleep(pause_s)
    return action()


def move_into_place(source: Path, path: Path) -> None:
    """Rename a finished file or folder, replacing any file at `path` that is not read-only."""
    refuse_read_only(path)
    patiently(lambda: source.replace(path))


@contextmanager
def scratch_folder(parent: Path | None = None) -> Iterator[Path]:
    """Yield a `new_scratch_folder`, and remove it afterwards."""
    folder = new_scratch_folder(parent)
    try:
        yield folder
    finally:
        remove_folder(folder)


def new_scratch_folder(parent: Path | None = None) -> Path:
    """In `parent`, or among the system's temporary files.

    `tempfile` takes Windows' "access denied" for a name in use, and goes on to try two thousand million others.
    """
    with explained_file_errors(parent or Path("TEMP")):
        place = parent or Path(gettempdir())
    folder = place / f"{'~' if parent else 'ghgdesk-'}{secrets.token_hex(4)}"
    with explained_file_errors(place):
        # What is moved out of a private folder stays private on Windows, so only the system's place gets one.
        folder.mkdir(0o777 if parent else 0o700)
    return folder


def remove_folder(folder: Path) -> None:
    """As much of it as can be removed, without raising."""
    shutil.rmtree(folder, ignore_errors=True)
    if is_there(folder):  # Windows does not delete a file that is marked read-only
        with suppress(OSError):
            for left in folder.rglob("*"):
                if not left.is_symlink():
                    left.chmod(stat.S_IRWXU)
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def written_aside(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside `path`, which takes its place once the block has succeeded."""
    refuse_read_only(path)
    scratch = path.parent / f"~{secrets.token_hex(4)}{path.suffix}"
    try:
        with explained_file_errors(path):
            scratch.touch(exist_ok=False)
            yield scratch
            with patiently(lambda: scratch.open("rb+")) as written:
                os.fsync(written.fileno())
            move_into_place(scratch, path)
        _flush_folder(path.parent)
    finally:
        with suppress(OSError):
            if is_there(scratch):
                patiently(scratch.unlink)


def write_file(path: Path, content: bytes) -> None:
    with written_aside(path) as scratch:
        scratch.write_bytes(content)


def _flush_folder(folder: Path) -> None:
    """So that the new name survives a power cut. Windows cannot open a folder this way."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
