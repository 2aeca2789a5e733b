"""One topic, with its pictures fitted to the width."""

import re
from collections.abc import Iterator

from PySide6.QtCore import Qt, QUrl, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from ghgdesk.text.breaks import ZERO_WIDTH_SPACE, with_break_points
from ghgdesk.ui.help.topics import TOPICS, Topic
from ghgdesk.ui.theme import FONT_FAMILY, SUNLIGHT, look

_MARGIN_PX = 14
_KEY_COLOUR = "#e6eae9"  # grey in either look, so that only what was searched for is yellow
_HEADING_EXTRA_PX = {1: 9, 2: 4}


class TopicView(QTextBrowser):
    topic_wanted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._pictures: list[tuple[QTextCursor, QImage]] = []
        self.setOpenLinks(False)
        # A bar that came and went would change the width, and so the pictures' height, without end.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.anchorClicked.connect(self._follow)

    def show_topic(self, topic: Topic) -> None:
        document = self.document()
        document.setMarkdown(with_break_points(topic.markdown))
        document.setDocumentMargin(_MARGIN_PX)
        document.setIndentWidth(2 * look().font_px)
        self._pictures = []
        for block in _blocks(document):
            _space_out(block)
            for span, style in _spans(block):
                if style.isImageFormat():
                    self._pictures.append((span, QImage(str(topic.folder / style.toImageFormat().name()))))
                else:
                    span.setCharFormat(_styled(style, block.blockFormat().headingLevel()))
        for table in document.rootFrame().childFrames():
            if isinstance(table, QTextTable):
                _line_up(table)
        self._fit_pictures()
        self.moveCursor(QTextCursor.MoveOperation.Start)
        self.verticalScrollBar().setValue(0)

    def mark(self, words: list[str]) -> None:
        """Highlight the words, and bring the first into view."""
        pattern = "|".join(f"{ZERO_WIDTH_SPACE}?".join(map(re.escape, word)) for word in words)
        marks = []
        for found in re.finditer(pattern, self.toPlainText(), re.IGNORECASE) if words else ():
            mark = QTextEdit.ExtraSelection()
            mark.cursor = _span(self.document(), *found.span())
            mark.format.setBackground(QColor(SUNLIGHT.tint))
            marks.append(mark)
        self.setExtraSelections(marks)
        if marks:
            first = marks[0].cursor.selectionStart()
            self.setTextCursor(_span(self.document(), first, first))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def _fit_pictures(self) -> None:
        """Scaled here, since the document's own scaling makes small print illegible."""
        room, ratio = max(self.viewport().width() - 2 * _MARGIN_PX - 2, 50), self.devicePixelRatioF()
        for span, picture in self._pictures:
            style, width = span.charFormat().toImageFormat(), min(room, picture.width())
            fitted = picture.scaledToWidth(round(width * ratio), Qt.TransformationMode.SmoothTransformation)
            fitted.setDevicePixelRatio(ratio)
            self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(style.name()), fitted)
            style.setWidth(width)
            style.setHeight(fitted.height() / ratio)
            span.setCharFormat(style)

    def _follow(self, link: QUrl) -> None:
        """Only to another topic: nothing outside the guide is ever opened."""
        if (key := link.toString().removesuffix(".md")) in TOPICS:
            self.topic_wanted.emit(key)


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return (document.findBlockByNumber(number) for number in range(document.blockCount()))


def _span(document: QTextDocument, start: int, end: int) -> QTextCursor:
    cursor = QTextCursor(document)
    cursor.setPosition(start)
    cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
    return cursor


def _spans(block: QTextBlock) -> list[tuple[QTextCursor, QTextCharFormat]]:
    spans, at = [], block.begin()
    while not at.atEnd():
        piece = at.fragment()
        spans.append((_span(block.document(), piece.position(), piece.position() + piece.length()), piece.charFormat()))
        at += 1
    return spans


def _space_out(block: QTextBlock) -> None:
    cursor, shape = QTextCursor(block), block.blockFormat()
    tight = block.textList() or cursor.currentTable()
    shape.setTopMargin(14 if shape.headingLevel() > 1 else 0)
    shape.setBottomMargin(3 if tight else 8)
    cursor.setBlockFormat(shape)


def _line_up(table: QTextTable) -> None:
    """So that a page's tables share their columns."""
    shape, percent = table.format(), QTextLength.Type.PercentageLength
    shape.setWidth(QTextLength(percent, 99))
    shape.setColumnWidthConstraints([QTextLength(percent, 32), QTextLength(percent, 68)])
    table.setFormat(shape)


def _styled(style: QTextCharFormat, heading_level: int) -> QTextCharFormat:
    """Markdown's own heading sizes and code font know nothing of Thai or of sunlight mode."""
    colours, is_key = look(), style.fontFixedPitch()
    style.clearProperty(QTextFormat.Property.FontSizeAdjustment)
    style.clearProperty(QTextFormat.Property.FontPointSize)
    style.setProperty(QTextFormat.Property.FontPixelSize, colours.font_px + _HEADING_EXTRA_PX.get(heading_level, 1))
    style.setFontFamilies([FONT_FAMILY])
    style.setFontFixedPitch(False)
    if is_key:
        style.setBackground(QColor(_KEY_COLOUR))
    if heading_level:
        style.setFontWeight(QFont.Weight.Bold)
    if heading_level or style.isAnchor():
        style.setForeground(QColor(colours.accent))
        style.setFontUnderline(style.isAnchor())
    return style
