"""Writing a file so that a failure never damages the one already there."""

import errno
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.text.language import Text

DISK_FULL = Text(
    "The disk is full, so {path} could not be written. Free some space and try again.",
    "ดิสก์เต็ม จึงเขียนไฟล์ {path} ไม่ได้ โปรดลบไฟล์ที่ไม่ใช้แล้วลองอีกครั้ง",
)
NOT_THERE = Text(
    "{path} was not found. Check the name and folder, and that the USB stick is plugged in.",
    "ไม่พบ {path} โปรดตรวจชื่อไฟล์และโฟลเดอร์ และตรวจว่าเสียบแฟลชไดรฟ์อยู่",
)
NOT_ALLOWED = Text(
    "{path} is read-only or open in another program. Close it there, or choose another place.",
    "{path} เป็นไฟล์อ่านอย่างเดียวหรือเปิดอยู่ในโปรแกรมอื่น โปรดปิดโปรแกรมนั้นหรือเลือกที่เก็บอื่น",
)
_IS_FOLDER = Text("{path} is a folder. Give the name of a file.", "{path} เป็นโฟลเดอร์ โปรดระบุชื่อไฟล์")
_OTHER = Text(
    "{path} could not be used ({reason}). Choose another name or place.",
    "ใช้ไฟล์ {path} ไม่ได้ ({reason}) โปรดเลือกชื่อหรือที่เก็บอื่น",
)
_BY_ERRNO = {
    errno.ENOSPC: DISK_FULL,
    errno.ENOENT: NOT_THERE,
    errno.EACCES: NOT_ALLOWED,
    errno.EPERM: NOT_ALLOWED,
    errno.EROFS: NOT_ALLOWED,
    errno.EISDIR: _IS_FOLDER,
}


@contextmanager
def explained_file_errors(path: Path) -> Iterator[None]:
    """Turn the operating system's complaints about `path` into advice."""
    try:
        yield
    except OSError as error:
        message = _BY_ERRNO.get(error.errno or 0, _OTHER)
        raise UserError(message.format(path=path, reason=error.strerror or error)) from error


@contextmanager
def written_aside(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside `path`, which takes its place once the block has succeeded."""
    scratch = path.parent / f"~{secrets.token_hex(4)}{path.suffix}"
    try:
        with explained_file_errors(path):
            scratch.touch(exist_ok=False)
            yield scratch
            with scratch.open("rb+") as written:
                os.fsync(written.fileno())
            scratch.replace(path)
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_file(path: Path, content: bytes) -> None:
    with written_aside(path) as scratch:
        scratch.write_bytes(content)
