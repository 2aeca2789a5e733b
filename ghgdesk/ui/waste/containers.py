"""The weighing table of the sheet: a row for each class, and a full and an empty weight for each container."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QSizePolicy, QWidget

from ghgdesk.accounts.waste.composition import shares_so_far
from ghgdesk.records.kind import Problem, Values
from ghgdesk.records.waste.sampling import CLASS_FIELDS, CLASSES
from ghgdesk.records.waste.weighings import TypedContainer, read_containers
from ghgdesk.text.keyboard import as_digits
from ghgdesk.text.language import Label, Text, joined, tr, tr_in
from ghgdesk.text.numbers import Unreadable
from ghgdesk.ui.widgets import PlainLabel, restyle

Typed: TypeAlias = Mapping[str, Sequence[TypedContainer]]
_USUAL_CONTAINERS = 3
_PAIR = (tr_in("narrow column", "Full {n}"), tr_in("narrow column", "Empty {n}"))


class ContainerGrid(QWidget):
    """Enter goes from full to empty to the next container, and from a blank container to the next class."""

    edited = Signal()
    finished = Signal()
    """Enter was pressed past the last class."""
    moved = Signal(QWidget)

    def __init__(self) -> None:
        super().__init__()
        self.boxes: dict[str, list[QLineEdit]] = {key: [] for key in CLASSES}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 6, 0)
        self._grid.setHorizontalSpacing(4)
        self._grid.setVerticalSpacing(1)
        self._results = {key: (_right(""), _right("")) for key in CLASSES}
        self._result_headings = (_right(tr("Net kg")), _right("%"))
        self._result_headings[0].setMinimumWidth(max(60, self._result_headings[0].sizeHint().width() + 12))
        self._grid.addWidget(PlainLabel(tr("Weights in kg"), "small", wrap=False), 0, 0)
        for line, name in enumerate(CLASSES.values(), 1):
            self._grid.addWidget(PlainLabel(name, wrap=False), line, 0)
        self._grid.setRowStretch(len(CLASSES) + 1, 1)
        for _ in range(_USUAL_CONTAINERS):
            self.add_container()

    def add_container(self) -> None:
        for heading in _PAIR:
            place = len(self.boxes["other"]) + 1
            title = heading.format(n=(place + 1) // 2)
            self._grid.addWidget(_right(title), 0, place)
            self._grid.setColumnStretch(place, 1)
            for line, key in enumerate(CLASSES, 1):
                self._grid.addWidget(self._new_box(key, title), line, place)
        for line, labels in enumerate([self._result_headings, *self._results.values()]):
            for offset, label in enumerate(labels, 1):
                self._grid.removeWidget(label)
                self._grid.addWidget(label, line, place + offset)
        self.follow(self.boxes["wood"][0])

    def follow(self, widget: QWidget) -> None:
        """Come after this widget in the order of Tab, row by row."""
        for box in (box for boxes in self.boxes.values() for box in boxes):
            QWidget.setTabOrder(widget, box)
            widget = box

    def typed(self) -> Typed:
        """The classes that hold anything."""
        texts = {key: [as_digits(box.text()).strip() for box in boxes] for key, boxes in self.boxes.items()}
        pairs = {key: [p for p in zip(row[::2], row[1::2], strict=True) if any(p)] for key, row in texts.items()}
        return {key: containers for key, containers in pairs.items() if containers}

    def set_typed(self, typed: Typed) -> None:
        while len(self.boxes["other"]) < 2 * max(map(len, typed.values()), default=0):
            self.add_container()
        for key, boxes in self.boxes.items():
            texts = [text for container in typed.get(key, ()) for text in container]
            for place, box in enumerate(boxes):
                box.setText(texts[place] if place < len(texts) else "")
                restyle(box, "invalid", False)
        self._show_shares()

    def read(self) -> tuple[Values, list[Problem]]:
        """Values by field name, and problems by class."""
        values: Values = dict.fromkeys(field.name for field in CLASS_FIELDS.values())
        problems = []
        for key, containers in self.typed().items():
            try:
                values[CLASS_FIELDS[key].name] = read_containers(CLASS_FIELDS[key], containers)
            except Unreadable as error:
                problems.append(Problem(key, joined([CLASSES[key], error.message], ": ")))
        return values, problems

    def mark(self, problems: Sequence[Problem]) -> None:
        wrong = {problem.field for problem in problems}
        for key, boxes in self.boxes.items():
            for box in boxes:
                restyle(box, "invalid", key in wrong and bool(box.text()))

    def focus(self, key: str, place: int = 0) -> None:
        box = self.boxes[key][place]
        box.setFocus()
        box.selectAll()
        self.moved.emit(box)

    def _new_box(self, key: str, title: Text) -> QLineEdit:
        box, place = QLineEdit(), len(self.boxes[key])
        box.setAlignment(Qt.AlignmentFlag.AlignRight)
        box.setMinimumWidth(48)
        # Rows give way on a short screen, so that every class stays in view.
        box.setStyleSheet("padding-top: 0; padding-bottom: 0; min-height: 0")
        box.ensurePolished()
        box.setMinimumHeight(box.fontMetrics().height())
        box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Maximum)
        box.setAccessibleName(str(joined([CLASSES[key], title])))
        box.textEdited.connect(self._on_edit)
        box.returnPressed.connect(lambda: self._advance(key, place))
        box.editingFinished.connect(
            lambda: box.setText(digits) if (digits := as_digits(box.text())) != box.text() else None
        )
        self.boxes[key].append(box)
        return box

    def _on_edit(self) -> None:
        self._show_shares()
        self.edited.emit()

    def _show_shares(self) -> None:
        shares = shares_so_far(self.read()[0])
        for key, labels in self._results.items():
            for index, label in enumerate(labels):
                label.set(shares[key][index].number if key in shares else "", "strong")

    def _advance(self, key: str, place: int) -> None:
        boxes, keys = self.boxes[key], list(CLASSES)
        blank_container = place % 2 == 0 and not any(box.text().strip() for box in boxes[place:])
        if not blank_container and place + 1 < len(boxes):
            self.focus(key, place + 1)
        elif key != keys[-1]:
            self.focus(keys[keys.index(key) + 1])
        else:
            self.finished.emit()


def _right(text: Label) -> PlainLabel:
    label = PlainLabel(text, "small", wrap=False)
    label.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    label.setMinimumWidth(46)
    return label
