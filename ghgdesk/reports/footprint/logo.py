"""Turns the picture that a person chose into a logo that every report format can hold."""

from io import BytesIO
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.text.language import Text

_LONGEST_SIDE_PX = 900
_UNREADABLE = Text(
    "“{name}” cannot be read as a picture. Choose a PNG or JPEG file.",
    "อ่าน “{name}” เป็นรูปภาพไม่ได้ โปรดเลือกไฟล์ PNG หรือ JPEG",
)


def logo_png(path: Path) -> bytes:
    """Upright, and no larger than a cover needs. Raises UserError."""
    from PIL import Image, ImageOps

    try:
        with Image.open(path, formats=("PNG", "JPEG", "GIF", "BMP", "WEBP")) as opened:
            picture = (ImageOps.exif_transpose(opened) or opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise UserError(_UNREADABLE.format(name=path.name)) from error
    picture.thumbnail((_LONGEST_SIDE_PX, _LONGEST_SIDE_PX))
    output = BytesIO()
    picture.save(output, "PNG")
    return output.getvalue()
