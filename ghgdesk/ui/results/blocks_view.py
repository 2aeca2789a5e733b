"""Report blocks as widgets."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future

from PySide6.QtCore import QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.reports import document
from ghgdesk.reports.document import Block, Chart, cell_text
from ghgdesk.reports.numbering import for_screen
from ghgdesk.text.language import tr
from ghgdesk.ui.results.table_view import table_widget
from ghgdesk.ui.tasks import Background
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import STRETCH, ButtonRole, PlainLabel, button, card, column, holder, lattice, row, tooltip

OpenFigure = Callable[[Figure], None]
_SHOW_WORKING = tr("Click to see how this was worked out")
_PX_PER_MM = 4
_CHART_PX_PER_INCH_PER_FONT_PX = 7.5


class ImageView(QWidget):
    """An image, centred and never larger than `width_px`."""

    def __init__(self, image: bytes = b"", width_px: int = 0) -> None:
        super().__init__()
        self.image = QImage.fromData(image)
        self._width_px = width_px
        if width_px and not self.image.isNull():
            self.setFixedHeight(round(width_px * self.image.height() / self.image.width()))

    def sizeHint(self) -> QSize:
        return QSize(self._width_px or 400, self.minimumHeight())

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.image.isNull():
            target = QRectF()
            target.setSize(
                self.image.size().toSizeF().scaled(self.size().toSizeF(), Qt.AspectRatioMode.KeepAspectRatio)
            )
            target.moveCenter(QRectF(self.rect()).center())
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                painter.drawImage(target, self.image)


class ChartView(ImageView):
    """Drawn in the background, at the width it is given."""

    def __init__(self, chart: Chart) -> None:
        super().__init__()
        self._chart = chart
        self._drawn_width_px = 0
        self.setAccessibleName(str(chart.title))
        self.setFixedHeight(260)
        self._background = Background(self)
        self._settled = QTimer(self, singleShot=True, interval=30)
        self._settled.timeout.connect(self._draw)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if abs(self.width() - self._drawn_width_px) > 16:
            self._settled.start()

    def _draw(self) -> None:
        self._drawn_width_px = self.width()
        px_per_inch, sharpness = look().font_px * _CHART_PX_PER_INCH_PER_FONT_PX, self.devicePixelRatioF()
        chart, width_in = self._chart, max(self.width(), 300) / px_per_inch

        def draw() -> tuple[bytes, int]:
            from ghgdesk.reports.charts import chart_height_in, chart_png

            height_in = chart_height_in(chart, min(width_in, 6.0))
            return chart_png(chart, width_in, height_in, round(px_per_inch * sharpness * 2)), round(
                height_in * px_per_inch
            )

        self._background.start(draw, self._show)

    def _show(self, drawn: Future[tuple[bytes, int]]) -> None:
        png, height_px = drawn.result()
        self.image = QImage.fromData(png)
        self.setFixedHeight(height_px)
        self.update()


def figure_widget(figure: Figure, open_figure: OpenFigure, role: ButtonRole = "link") -> QWidget:
    """A figure that opens its working when clicked. The large form leaves the unit to its caller."""
    text = figure.number if role == "figure" else figure.amount
    if figure.working is None:
        return PlainLabel(text, "title" if role == "figure" else "body", wrap=False)
    made = button(text, lambda: open_figure(figure), role=role)
    made.setToolTip(tooltip(_SHOW_WORKING))
    made.setAccessibleName(f"{figure.label}: {figure.amount}")
    return made


def key_figure(figure: Figure, open_figure: OpenFigure) -> QFrame:
    unit = PlainLabel(figure.unit if figure.value is not None else tr("no data"), "small", wrap=False)
    value = row(figure_widget(figure, open_figure, "figure"), unit, STRETCH, spacing=5)
    made = card(PlainLabel(figure.label, "muted"), STRETCH, value, spacing=0)
    if layout := made.layout():
        layout.setContentsMargins(12, 8, 6, 6)
    return made


def blocks_widget(blocks: Sequence[Block], open_figure: OpenFigure) -> QWidget:
    """What only paper needs, such as signature lines, is left out."""
    widgets = [widget for block in for_screen(blocks) if (widget := _widget(block, open_figure))]
    return holder(column(*widgets, STRETCH))


def _widget(block: Block, open_figure: OpenFigure) -> QWidget | None:
    match block:
        case document.Heading(text, level):
            heading = PlainLabel(text, "strong" if level == 3 else "heading")
            heading.setContentsMargins(0, 6, 0, 0)
            return heading
        case document.Paragraph(text, tone):
            return PlainLabel(text, tone)
        case document.Bullets():
            return _bullets(block)
        case document.Facts():
            return _facts(block, open_figure)
        case document.KeyFigures(figures):
            tiles = row(spacing=10)
            for figure in figures:
                tiles.addWidget(key_figure(figure, open_figure), 1)
            return holder(tiles)
        case document.Table():
            return table_widget(block, open_figure)
        case document.BarChart() | document.XYChart():
            return card(ChartView(block))
        case document.Picture(image, width_mm, text):
            return card(ImageView(image, round(width_mm * _PX_PER_MM)), *([PlainLabel(text, "small")] if text else []))
    return None


def _bullets(block: document.Bullets) -> QWidget:
    grid = lattice(8, 3)
    grid.setColumnStretch(1, 1)
    for line, item in enumerate(block.items):
        marker = PlainLabel(f"{line + 1}." if block.marker == "number" else "•", "muted", wrap=False)
        grid.addWidget(marker, line, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(PlainLabel(item), line, 1)
    return holder(grid)


def _facts(block: document.Facts, open_figure: OpenFigure) -> QWidget:
    grid = lattice(18, 3)
    grid.setColumnStretch(0, 2)
    grid.setColumnStretch(1, 5)
    for line, (name, cell) in enumerate(block.items):
        grid.addWidget(PlainLabel(name, "muted"), line, 0)
        if isinstance(cell, Figure):
            grid.addLayout(row(figure_widget(cell, open_figure), STRETCH), line, 1)
        else:
            grid.addWidget(PlainLabel(cell_text(cell)), line, 1)
    return card(grid)
