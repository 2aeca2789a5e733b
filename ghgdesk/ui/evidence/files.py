"""Taking in a photo or PDF. Its type is judged by its content, whatever its name says."""

import os
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from typing import BinaryIO, NamedTuple

from PySide6.QtGui import QImage

from ghgdesk.errors import UserError
from ghgdesk.files import explained_file_errors
from ghgdesk.text.language import tr

LIMIT_MB = 5
_MB = 1024 * 1024
_LARGEST_KEPT_MB, _LARGEST_READ_MB = 50, 400
_SUFFIXES = {b"%PDF-": ".pdf", b"\xff\xd8\xff": ".jpg", b"\x89PNG\r\n\x1a\n": ".png"}
LIMIT = tr(
    "JPEG or PNG photos, and PDFs of up to {mb} MB. Photos are scaled down to keep the project file small."
).format(mb=LIMIT_MB)
_UNREADABLE = tr(
    "{name} cannot be read as a JPEG, PNG or PDF. It may be damaged or have a password. Save it anew as one of these."
)
_TOO_LARGE = tr("{name} is larger than {mb} MB. Scan it at a lower resolution, or split it.")
_TOO_LARGE_TO_KEEP = tr("{name} is larger than {mb} MB, so it cannot be kept at full size. Attach it scaled down.")


class Taken(NamedTuple):
    name: str
    content: bytes
    scaled: bool


def suffix_of(content: bytes) -> str:
    return next((suffix for start, suffix in _SUFFIXES.items() if content.startswith(start)), "")


def photo_of(content: bytes, pause: Callable[[], object] = lambda: None) -> QImage:
    """Upright, as the camera was held, and no larger than its scaled copy. Null unless all of it can be read."""
    from ghgdesk.reports.pictures.photos import legible_scale
    from ghgdesk.reports.pictures.reading import read_picture

    try:
        image = read_picture(BytesIO(content), "", legible_scale, pause).image.convert("RGBA")
    except UserError:
        return QImage()
    return QImage(image.tobytes(), image.width, image.height, QImage.Format.Format_RGBA8888).copy()


def take_file(path: Path, *, original: bool = False, pause: Callable[[], object] = lambda: None) -> Taken:
    """A photo is scaled down, unless it is small already or the `original` is wanted."""
    with explained_file_errors(path), path.open("rb") as file:
        suffix, size_bytes = suffix_of(file.read(8)), file.seek(0, os.SEEK_END)
        if not suffix:
            raise UserError(_UNREADABLE.format(name=path.name))
        limit_mb = LIMIT_MB if suffix == ".pdf" else _LARGEST_READ_MB
        if size_bytes > limit_mb * _MB:
            raise UserError(_TOO_LARGE.format(name=path.name, mb=limit_mb))
        if original and size_bytes > _LARGEST_KEPT_MB * _MB:
            raise UserError(_TOO_LARGE_TO_KEEP.format(name=path.name, mb=_LARGEST_KEPT_MB))
        if suffix != ".pdf" and (scaled := _scaled(file, path.name, size_bytes, original, pause)):
            return Taken(path.stem + ".jpg", scaled, scaled=True)
        file.seek(0)
        content = file.read(size_bytes)
    if suffix == ".pdf":
        _require_whole_pdf(content, path.name)
    return Taken(path.stem + suffix, content, scaled=False)


def _scaled(file: BinaryIO, name: str, size_bytes: int, original: bool, pause: Callable[[], object]) -> bytes | None:
    """None if the file is to be kept as it is. It is read to its end either way."""
    from ghgdesk.reports.pictures.photos import SMALL_BYTES, is_scaled_copy, legible_scale, scaled_jpeg
    from ghgdesk.reports.pictures.reading import read_picture

    file.seek(0)
    picture = read_picture(file, name, (lambda *size: 100 / max(size)) if original else legible_scale, pause)
    if original or is_scaled_copy(picture) or (size_bytes <= SMALL_BYTES and not picture.shrunk):
        return None
    scaled = scaled_jpeg(picture)
    return scaled if len(scaled) < size_bytes else None


def _require_whole_pdf(pdf: bytes, name: str) -> None:
    from ghgdesk.reports.pdf.pages import is_cut_short, readable_pages
    from ghgdesk.reports.pictures.reading import INCOMPLETE

    if is_cut_short(pdf):
        raise UserError(INCOMPLETE.format(name=name))
    if not readable_pages(pdf):
        raise UserError(_UNREADABLE.format(name=name))
