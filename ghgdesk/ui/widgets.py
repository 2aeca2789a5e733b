"""Small building blocks. All of them show text as it is, never as markup."""

import html
from collections.abc import Callable
from typing import Literal, TypeAlias, TypeVar

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from ghgdesk.text.breaks import with_break_points
from ghgdesk.text.language import Label, tr
from ghgdesk.ui.theme import icon, look

LabelRole: TypeAlias = Literal["body", "title", "heading", "strong", "muted", "small", "error", "warning", "good"]
ButtonRole: TypeAlias = Literal["plain", "primary", "link", "figure", "step", "choice"]
ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
STRETCH = None
"""In a row or column: take up the spare room here."""
Item: TypeAlias = QWidget | QLayout | None
_Box = TypeVar("_Box", bound=QBoxLayout)


class PlainLabel(QLabel):
    def __init__(self, text: Label = "", role: LabelRole = "body", *, wrap: bool = True) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        self.setProperty("role", role)
        self.set(text)

    def set(self, text: Label, role: LabelRole | None = None) -> None:
        self.plain = str(text)
        self.setText(with_break_points(self.plain) if self.wordWrap() else self.plain)
        if role and role != self.property("role"):
            restyle(self, "role", role)
            self.event(QEvent(QEvent.Type.StyleChange))  # or it keeps the padding of its first role


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet selects on."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def caption(text: Label) -> str:
    """Text for a button, tab or menu, where a single & would vanish."""
    return str(text).replace("&", "&&")


def tooltip(text: Label) -> str:
    return f"<p style='white-space: pre-wrap'>{html.escape(with_break_points(str(text)))}</p>" if text else ""


class _Button(QPushButton):
    """Enter presses it as Space does, unless the window keeps Enter for a default button."""

    _pressed_before = False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_before = True
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click must not press a button that the first has only just brought under the pointer."""
        if self._pressed_before:
            super().mouseDoubleClickEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        entered = event.key() in ENTER_KEYS and not event.isAutoRepeat()
        if entered and not any(each.isDefault() for each in self.window().findChildren(QPushButton)):
            self.click()
        else:
            super().keyPressEvent(event)


def button(
    text: Label, action: Callable[[], object], icon_name: str | None = None, role: ButtonRole = "plain"
) -> QPushButton:
    made = _Button(caption(text))
    made.setProperty("role", role)
    made.setAutoDefault(False)
    made.setCursor(Qt.CursorShape.PointingHandCursor)
    if icon_name:
        made.setIcon(icon(icon_name, look().surface if role == "primary" else None))
    made.clicked.connect(lambda: action())
    return made


def icon_label(name: str, size_px: int = 20, colour: str | None = None) -> QLabel:
    made = QLabel()
    made.setPixmap(icon(name, colour).pixmap(QSize(size_px, size_px)))
    made.setFixedSize(size_px, size_px)
    return made


class Tile(_Button):
    """A large button with an icon, a title and a line of explanation."""

    def __init__(self, title: Label, detail: Label, icon_name: str, action: Callable[[], object]) -> None:
        super().__init__()
        self.setProperty("role", "tile")
        self.setAccessibleName(str(title))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        words = column(STRETCH, PlainLabel(title, "heading"), PlainLabel(detail, "muted"), STRETCH, spacing=0)
        self._content = row(icon_label(icon_name, 32), words, spacing=14, grow=words)
        self._content.setContentsMargins(16, 10, 12, 10)
        self.setLayout(self._content)
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.clicked.connect(lambda: action())

    def sizeHint(self) -> QSize:
        return self._content.sizeHint()

    def minimumSizeHint(self) -> QSize:
        return self._content.minimumSize()


class DropDown(QComboBox):
    """A list that a passing mouse wheel cannot change, and that long names cannot widen."""

    def __init__(self, name: Label = "") -> None:
        super().__init__()
        self.setAccessibleName(str(name))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(4)
        self.setMaxVisibleItems(16)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 28, 720))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def _filled(layout: _Box, items: tuple[Item, ...], spacing: int, grow: Item) -> _Box:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item, int(item is grow))
        else:
            layout.addWidget(item, int(item is grow))
    return layout


def row(*items: Item, spacing: int = 8, grow: Item = None) -> QHBoxLayout:
    """`grow` names the item that takes the spare room."""
    return _filled(QHBoxLayout(), items, spacing, grow)


def column(*items: Item, spacing: int = 10, grow: Item = None) -> QVBoxLayout:
    return _filled(QVBoxLayout(), items, spacing, grow)


def lattice(across_px: int, down_px: int) -> QGridLayout:
    made = QGridLayout()
    made.setContentsMargins(0, 0, 0, 0)
    made.setHorizontalSpacing(across_px)
    made.setVerticalSpacing(down_px)
    return made


def holder(layout: QLayout) -> QWidget:
    made = QWidget()
    made.setLayout(layout)
    return made


def card(*items: Item, spacing: int = 8, grow: Item = None) -> QFrame:
    made = QFrame()
    made.setProperty("role", "card")
    layout = column(*items, spacing=spacing, grow=grow)
    layout.setContentsMargins(16, 12, 16, 12)
    made.setLayout(layout)
    return made


def scrolled(content: QWidget | QLayout) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(holder(content) if isinstance(content, QLayout) else content)
    return area


class Slot(QWidget):
    """A place whose content is swapped as a whole."""

    def __init__(self, content: QWidget | QLayout | None = None) -> None:
        super().__init__()
        self._layout = column()
        self.setLayout(self._layout)
        self._content: QWidget | None = None
        self.fill(content)

    def fill(self, content: QWidget | QLayout | None) -> None:
        if self._content is not None:
            self._layout.removeWidget(self._content)
            self._content.hide()
            self._content.deleteLater()
        self._content = holder(content) if isinstance(content, QLayout) else content
        if self._content is not None:
            self._layout.addWidget(self._content)
            self._content.show()


def search_box() -> QLineEdit:
    name = str(tr("Search"))
    box = QLineEdit(placeholderText=name, clearButtonEnabled=True)
    box.setAccessibleName(name)
    box.addAction(icon("search", look().muted), QLineEdit.ActionPosition.LeadingPosition)
    box.setMaximumWidth(240)
    return box
