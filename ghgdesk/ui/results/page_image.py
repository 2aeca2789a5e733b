"""A page of a PDF as a picture, for the preview, the printer and the viewer of attached files."""

from PySide6.QtGui import QImage


def page_image(pdf: bytes, index: int, dpi: int) -> QImage:
    from ghgdesk.reports.pdf.pages import render_page

    width, height, stride, rgb = render_page(pdf, index, dpi)
    return QImage(rgb, width, height, stride, QImage.Format.Format_RGB888).copy()
