"""A question that is answered by choosing a drawing."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QButtonGroup, QRadioButton, QWidget

from ghgdesk.bundled import bundled_path
from ghgdesk.records.fields import ChoiceField
from ghgdesk.records.kind import Kind
from ghgdesk.records.landfill.deposits import LANDFILL, UNKNOWN_ROUTE
from ghgdesk.records.treatment.burning import INCINERATION, OPEN_BURNING
from ghgdesk.records.treatment.composting import COMPOSTING
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS, WASTEWATER
from ghgdesk.text.language import Label, tr
from ghgdesk.ui.treatment.answers import LOOKS
from ghgdesk.ui.widgets import ENTER_KEYS, STRETCH, PlainLabel, card, column, lattice, row


class Drawing(NamedTuple):
    key: str
    picture: str
    words: Label


ROUTES = (
    Drawing(LANDFILL.key, "deep-dump", tr("To a landfill or dump")),
    Drawing(COMPOSTING.key, "compost", tr("It is made into compost")),
    Drawing(INCINERATION.key, "furnace", tr("It is burnt in a furnace")),
    Drawing(OPEN_BURNING.key, "fire", tr("It is burnt in the open")),
    Drawing(UNKNOWN_ROUTE.key, "truck", tr("Someone takes it away, and we do not know where")),
)
_LOOKS: dict[Kind, Sequence[Drawing]] = {
    LANDFILL: (
        Drawing("shallow-dump", "shallow-dump", tr("An open heap, under 5 m from bottom to top")),
        Drawing("deep-dump", "deep-dump", tr("An open heap or pit of 5 m or more, or standing in water")),
        Drawing("managed", "managed", tr("Pressed in layers and covered with soil")),
        Drawing("semi-aerobic", "semi-aerobic", tr("In layers, with pipes that let air in")),
        Drawing("unknown", "unknown", tr("We do not know")),
    ),
    INCINERATION: (
        Drawing("batch-stoker", "furnace", tr("Small, and lit for each load")),
        Drawing("semi-continuous-stoker", "plant-day", tr("Fed all day on a grate, and stopped at night")),
        Drawing("continuous-stoker", "plant-night", tr("Fed day and night on a grate")),
    ),
    SEPTIC_TANKS: (
        Drawing("septic", "septic", tr("A closed tank under the ground")),
        Drawing("latrine-wet", "wet-pit", tr("A pit, flushed with water")),
        Drawing("aerobic", "aerated", tr("A tank with an air pump that works")),
    ),
    WASTEWATER: (
        Drawing("untreated", "river", tr("Straight into a river, lake or sea")),
        Drawing("lagoon-shallow", "shallow-pond", tr("A still pond, under 2 m deep")),
        Drawing("lagoon-deep", "deep-pond", tr("A still pond, over 2 m deep")),
        Drawing("aerobic", "aerated", tr("Air is pumped in, and it runs well")),
        Drawing("reactor", "septic", tr("A closed reactor without air")),
    ),
}


def looks_of(kind: Kind, chosen: str | None) -> list[Drawing]:
    """With a rarer type too, where that is the one on record."""
    drawings = list(_LOOKS.get(kind, ()))
    field = kind.by_name.get(LOOKS.get(kind, ""))
    if isinstance(field, ChoiceField) and chosen in field.choices and all(each.key != chosen for each in drawings):
        drawings.append(Drawing(str(chosen), "unknown", field.show(str(chosen))))
    return drawings


class _Picture(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._drawing = QSvgRenderer(str(bundled_path("resources", "drawings", f"{name}.svg")), self)
        self.setFixedSize(144, 90)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._drawing.render(painter)


class DrawingChoice(QWidget):
    chosen = Signal()
    entered = Signal()

    def __init__(self, question: Label, drawings: Sequence[Drawing], key: str | None) -> None:
        super().__init__()
        self.options: dict[str, QRadioButton] = {}
        self._error = PlainLabel(tr("Choose one of the drawings."), "error")
        group, grid = QButtonGroup(self), lattice(8, 8)
        for place, drawing in enumerate(drawings):
            option = self.options[drawing.key] = QRadioButton()
            option.setAccessibleName(str(drawing.words))
            option.setChecked(drawing.key == key)
            option.clicked.connect(self._choose)
            group.addButton(option)
            words = PlainLabel(drawing.words)
            picture = _Picture(drawing.picture)
            tile = card(row(STRETCH, picture, STRETCH), row(option, words, spacing=2, grow=words), STRETCH, spacing=4)
            tile.setCursor(Qt.CursorShape.PointingHandCursor)
            tile.mousePressEvent = partial(_press, option)  # type: ignore[method-assign]
            grid.addWidget(tile, place // 5, place % 5)
            grid.setColumnStretch(place % 5, 1)
        self.setLayout(column(PlainLabel(question, "heading"), grid, self._error, spacing=6))
        self._error.hide()

    @property
    def key(self) -> str | None:
        return next((key for key, option in self.options.items() if option.isChecked()), None)

    def answered(self) -> bool:
        self._error.setVisible(self.key is None)
        return self.key is not None

    def focus(self) -> None:
        self.options[self.key or next(iter(self.options))].setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.entered.emit()
        else:
            super().keyPressEvent(event)

    def _choose(self) -> None:
        self._error.hide()
        self.chosen.emit()


def _press(option: QRadioButton, event: object) -> None:
    option.setFocus()
    option.click()
