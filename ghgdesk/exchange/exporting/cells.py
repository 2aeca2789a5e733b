"""Keeping a person's text from being run as a formula by a spreadsheet."""

import re

_FORMULA = re.compile(r"'*[=+\-@]")


def guarded_text(text: str) -> str:
    """Put an apostrophe before text that Excel would take for a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded_text(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
