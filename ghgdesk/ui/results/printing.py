"""Pages go to the printer as pictures, so that Thai never depends on the printer's fonts.

Qt cannot take back a job that it has begun: `QPrinter.abort` does nothing, and ending the painter prints what there is.
So every page is made ready first, while Cancel still means that nothing is printed.
"""

import zlib
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPageLayout, QPainter
from PySide6.QtPrintSupport import QPrintEngine, QPrinter

from ghgdesk.errors import UserError
from ghgdesk.text.language import tr
from ghgdesk.ui.tasks import TaskProgress

_PRINT_DPI = 300
_CUPS_OPTIONS = QPrintEngine.PrintEnginePropertyKey(0xFE00)
_NO_ANSWER = tr("The printer did not answer. Check it, or save a PDF.")
_NO_SUCH_PAGES = tr("Nothing was printed. Choose pages from 1 to {count}.")


class ReadyPage(NamedTuple):
    width: int
    height: int
    stride: int
    packed_rgb: bytes


def chosen_pages(printer: QPrinter, count: int) -> list[int]:
    """Counted from 0, in the order of printing, with the copies that the printer cannot make itself."""
    ranges = printer.pageRanges()
    pages = [index for index in range(count) if ranges.isEmpty() or ranges.contains(index + 1)]
    if not pages:
        raise UserError(_NO_SUCH_PAGES.format(count=count))
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    return pages * copies if printer.collateCopies() else [index for index in pages for _ in range(copies)]


def ready_pages(pdf: bytes, pages: Sequence[int], progress: TaskProgress) -> list[ReadyPage]:
    from ghgdesk.reports.pdf.pages import render_page

    ready: dict[int, ReadyPage] = {}
    for index in (different := dict.fromkeys(pages)):
        progress(len(ready) / len(different))
        width, height, stride, rgb = render_page(pdf, index, _PRINT_DPI)
        ready[index] = ReadyPage(width, height, stride, zlib.compress(rgb, 1))
    progress(1.0)
    return [ready[index] for index in pages]


def send_pages(pages: Sequence[ReadyPage], printer: QPrinter, progress: TaskProgress = lambda share: None) -> None:
    turn = QPageLayout.Orientation
    printer.setPageOrientation(turn.Landscape if pages[0].width > pages[0].height else turn.Portrait)
    printer.setFullPage(True)
    _keep_cups_from_choosing_again(printer)
    painter = QPainter()
    if not painter.begin(printer):
        raise UserError(_NO_ANSWER)
    try:
        for done, page in enumerate(pages):
            progress(done / len(pages))
            if done and not printer.newPage():
                raise UserError(_NO_ANSWER)
            rgb = zlib.decompress(page.packed_rgb)
            image = QImage(rgb, page.width, page.height, page.stride, QImage.Format.Format_RGB888)
            painter.drawImage(QRectF(printer.paperRect(QPrinter.Unit.DevicePixel)), image)
    finally:
        painter.end()


def _keep_cups_from_choosing_again(printer: QPrinter) -> None:
    """On Linux the dialog also gives the range to the print server, which would look for page 6 among two pages."""
    options = list(printer.printEngine().property(_CUPS_OPTIONS) or ())
    if "page-ranges" in options and not printer.pageRanges().isEmpty():
        at = options.index("page-ranges")
        printer.printEngine().setProperty(_CUPS_OPTIONS, options[:at] + options[at + 2 :])
