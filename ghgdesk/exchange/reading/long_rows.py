"""Finds a row or cell of a text that is too long, without splitting or copying the text."""

import re

from ghgdesk.exchange.reading.grid import MOST_COLUMNS, check_row


def check_rows(text: str, delimiter: str) -> None:
    """Raises a UserError that names the line."""
    if len(text) < MOST_COLUMNS or ('"' not in text and _has_only_short_lines(text)):
        return
    mark = re.escape(delimiter)
    quoted = rf' *+"[^"]*+(?:""[^"]*+)*+" *+(?![^{mark}\r\n])'
    cell = re.compile(rf"{quoted}|[^{mark}\r\n]*+")
    row = rf"(?>{cell.pattern})(?:{mark}(?>{cell.pattern})){{0,{MOST_COLUMNS}}}+" if '"' in text else r"[^\r\n]*+"
    for found in re.finditer(rf"{row}[\r\n]*+", text):
        start, end = found.span()
        if end - start >= MOST_COLUMNS:
            _check_cells(text, start, cell, delimiter)


def _has_only_short_lines(text: str) -> bool:
    """A line long enough to matter would fill one of these stretches."""
    step = MOST_COLUMNS // 2
    return all(text.find("\n", at, at + step) >= 0 for at in range(0, len(text) - step + 1, step))


def _check_cells(text: str, start: int, cell: re.Pattern[str], delimiter: str) -> None:
    def line() -> int:
        return 1 + text.count("\n", 0, start) + text.count("\r", 0, start) - text.count("\r\n", 0, start)

    at, column = start, 0
    while found := cell.match(text, at):
        check_row(line, column, found.end() - at, found.end() - start)
        if not text.startswith(delimiter, found.end()):
            return
        at, column = found.end() + 1, column + 1
