"""Taking in a photo or PDF. Its type is judged by its content, whatever its name says."""

from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QByteArray, Qt
from PySide6.QtGui import QImage, QImageReader, QImageWriter, QPainter

from ghgdesk.errors import UserError
from ghgdesk.files import explained_file_errors
from ghgdesk.text.language import Text

LIMIT_MB = 5
_MB = 1024 * 1024
_LARGEST_PHOTO_READ_MB = 50
_SCALED_PX = 2400
_SUFFIXES = {b"%PDF-": ".pdf", b"\xff\xd8\xff": ".jpg", b"\x89PNG\r\n\x1a\n": ".png"}
LIMIT = Text(
    "JPEG, PNG or PDF, up to {mb} MB each, kept inside the project file. A larger photo is scaled down.",
    "ไฟล์ JPEG, PNG หรือ PDF ไม่เกินไฟล์ละ {mb} MB เก็บไว้ในไฟล์โครงการ รูปที่ใหญ่กว่านี้จะถูกย่อ",
).format(mb=LIMIT_MB)
_UNREADABLE = Text(
    "{name} cannot be read as a JPEG, PNG or PDF. It may be damaged or have a password. Save it anew as one of these.",
    "อ่าน {name} เป็น JPEG, PNG หรือ PDF ไม่ได้ ไฟล์อาจเสียหรือมีรหัสผ่าน โปรดบันทึกใหม่เป็นชนิดใดชนิดหนึ่งนี้",
)
_TOO_LARGE = Text(
    "{name} is larger than {mb} MB. Scan it at a lower resolution, or split it.",
    "{name} ใหญ่เกิน {mb} MB โปรดสแกนด้วยความละเอียดต่ำลง หรือแบ่งเป็นหลายไฟล์",
)


class Taken(NamedTuple):
    name: str
    content: bytes
    scaled: bool


def suffix_of(content: bytes) -> str:
    return next((suffix for start, suffix in _SUFFIXES.items() if content.startswith(start)), "")


def photo_of(content: bytes) -> QImage:
    """Upright, as the camera was held. Null if it cannot be read."""
    buffer = QBuffer()
    buffer.setData(QByteArray(content))
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)
    return reader.read()


def take_file(path: Path) -> Taken:
    with explained_file_errors(path), path.open("rb") as file:
        content = file.read(_LARGEST_PHOTO_READ_MB * _MB + 1)
    suffix = suffix_of(content)
    limit_mb = LIMIT_MB if suffix == ".pdf" else _LARGEST_PHOTO_READ_MB
    if suffix and len(content) > limit_mb * _MB:
        raise UserError(_TOO_LARGE.format(name=path.name, mb=limit_mb))
    if not suffix or not (_has_pages(content) if suffix == ".pdf" else not photo_of(content).isNull()):
        raise UserError(_UNREADABLE.format(name=path.name))
    if len(content) <= LIMIT_MB * _MB:
        return Taken(path.stem + suffix, content, scaled=False)
    return Taken(path.stem + ".jpg", _scaled_down(photo_of(content)), scaled=True)


def _has_pages(pdf: bytes) -> bool:
    from ghgdesk.reports.pdf.pages import page_count

    try:
        return page_count(pdf) > 0
    except RuntimeError:  # PDFium's error, for a damaged or locked file
        return False


def _scaled_down(photo: QImage) -> bytes:
    side_px = min(_SCALED_PX, max(photo.width(), photo.height()))
    small = photo.scaled(
        side_px, side_px, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
    )
    small.setDevicePixelRatio(1)
    # JPEG has no transparency, which would turn black.
    paper = QImage(small.size(), QImage.Format.Format_RGB32)
    paper.fill(Qt.GlobalColor.white)
    with QPainter(paper) as painter:
        painter.drawImage(0, 0, small)
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"jpeg")
    writer.setQuality(80)
    if not writer.write(paper):
        raise UserError(_TOO_LARGE.format(name=Text("The photo", "รูปนี้"), mb=LIMIT_MB))
    return bytes(buffer.data().data())
