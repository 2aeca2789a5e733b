"""Tab follows what is on the screen. Qt's own order is that of making, and many parts are made late or anew."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def move_focus(window: QWidget, forward: bool) -> bool:
    """False where the cursor is on nothing that Tab stops at, which is left to Qt."""
    stops, current = list(_stops(window)), window.focusWidget()
    if current not in stops:
        return False
    following = stops[(stops.index(current) + (1 if forward else -1)) % len(stops)]
    following.setFocus(Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason)
    return True


def move_into(part: QWidget) -> None:
    """To where the cursor last was in this part, or else to its first stop."""
    stops = list(_stops(part))
    if target := part.focusWidget() if part.focusWidget() in stops else next(iter(stops), None):
        target.setFocus(Qt.FocusReason.TabFocusReason)


def _stops(parent: QWidget) -> Iterator[QWidget]:
    children = parent.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly)
    for child in _as_read([each for each in children if each.isVisible() and each.isEnabled() and not each.isWindow()]):
        if child.focusPolicy() & Qt.FocusPolicy.TabFocus and not child.focusProxy():
            yield child
        yield from _stops(child)


def _as_read(widgets: list[QWidget]) -> list[QWidget]:
    """Row by row where they lie in rows, else column by column."""
    if len(widgets) > 1:
        rows = [(widget.y(), widget.height()) for widget in widgets]
        columns = [(widget.x(), widget.width()) for widget in widgets]
        for spans in (rows, columns):
            if len(bands := _bands(widgets, spans)) > 1:
                return [widget for band in bands for widget in _as_read(band)]
    return widgets


def _bands(widgets: Sequence[QWidget], spans: Sequence[tuple[int, int]]) -> list[list[QWidget]]:
    """Those whose (start, length) overlap share a band."""
    bands: list[list[QWidget]] = []
    end = 0
    for (start, length), widget in sorted(zip(spans, widgets, strict=True), key=lambda pair: pair[0]):
        if not bands or start >= end:
            bands.append([])
            end = start
        bands[-1].append(widget)
        end = max(end, start + length)
    return bands
