"""A few bars drawn by Qt itself. The home page uses them, since loading matplotlib would double the start."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QProgressBar

from ghgdesk.reports.document import BarChart
from ghgdesk.text.language import joined
from ghgdesk.text.numbers import format_number
from ghgdesk.ui.widgets import PlainLabel, card, lattice, row

_FULL_BAR = 1000


def bars_card(chart: BarChart) -> QFrame:
    """Of the chart's first series. The longest bar fills its line."""
    values = chart.series[0].values
    largest = max((value or 0.0 for value in values), default=0.0)
    grid = lattice(12, 10)
    grid.setColumnStretch(0, 5)
    grid.setColumnStretch(1, 4)
    for line, (name, value) in enumerate(zip(chart.categories, values, strict=True)):
        number = format_number(value, chart.digits)
        bar = QProgressBar(textVisible=False, maximum=_FULL_BAR)
        bar.setValue(round(_FULL_BAR * value / largest) if value and value > 0 else 0)
        bar.setAccessibleName(str(joined([name, number, chart.unit], " ")))
        grid.addWidget(PlainLabel(name), line, 0)
        grid.addWidget(bar, line, 1)
        grid.addWidget(PlainLabel(number, "strong", wrap=False), line, 2, Qt.AlignmentFlag.AlignRight)
    title = PlainLabel(chart.title, "heading")
    return card(row(title, PlainLabel(chart.unit, "muted", wrap=False), grow=title), grid)
