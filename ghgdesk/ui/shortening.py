"""Long texts and lists, cut short with an ellipsis."""

from collections.abc import Sequence

from ghgdesk.text.language import Label


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[:longest]}…"


def first_few(items: Sequence[Label], most: int) -> list[Label]:
    return [*items[:most], "…"] if len(items) > most else [*items]
