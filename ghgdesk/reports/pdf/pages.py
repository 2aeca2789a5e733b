"""The pages of a PDF as pictures, for the preview and for printing."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

# PDFium may be entered by one thread at a time, even for different files.
_LOCK = threading.Lock()
_MORE_OF_A_PDF = re.compile(rb"\d\s+\d+\s+obj\b|\bxref\b")
_LINEARISED_LENGTH = re.compile(rb"/Linearized\b[^>]*?/L\s+(\d{1,12})")


class PageImage(NamedTuple):
    width: int
    height: int
    stride: int
    rgb: bytes
    """Three bytes a pixel, red first; a row is `stride` bytes long."""


@contextmanager
def _opened(pdf: bytes) -> Iterator[Any]:
    with _LOCK:
        import pypdfium2

        with pypdfium2.PdfDocument(pdf) as document:
            yield document


def page_count(pdf: bytes) -> int:
    with _opened(pdf) as document:
        return len(document)


def readable_pages(pdf: bytes) -> int:
    """0 for a damaged or locked file."""
    try:
        with _opened(pdf) as document:
            return len([document.get_page_size(index) for index in range(len(document))])
    except RuntimeError:  # PDFium's error
        return 0


def is_cut_short(pdf: bytes) -> bool:
    """PDFium opens what is left of such a file. An earlier revision, or the first page, has an end mark of its own."""
    end = pdf.rfind(b"%%EOF")
    declared = _LINEARISED_LENGTH.search(pdf, 0, 1024)
    if declared and int(declared[1]) > end + len(b"%%EOF") + 1024:
        return True
    return end < 0 or bool(_MORE_OF_A_PDF.search(pdf, end))


def page_size_pt(pdf: bytes, index: int) -> tuple[float, float]:
    """Width and height."""
    with _opened(pdf) as document:
        width, height = document.get_page_size(index)
        return width, height


def render_page(pdf: bytes, index: int, dpi: float) -> PageImage:
    with _opened(pdf) as document:
        from pypdfium2.raw import FPDFBitmap_BGR

        page = document[index]
        bitmap = page.render(scale=dpi / 72, rev_byteorder=True, force_bitmap_format=FPDFBitmap_BGR)
        image = PageImage(bitmap.width, bitmap.height, bitmap.stride, bytes(bitmap.buffer))
        bitmap.close()
        page.close()
        return image
