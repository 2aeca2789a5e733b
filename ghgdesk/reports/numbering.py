"""Numbers a document's tables and figures, and fills in the references to them."""

import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace

from ghgdesk.reports.document import (
    BarChart,
    Block,
    Bullets,
    Cell,
    Document,
    Facts,
    Paragraph,
    Picture,
    Table,
    XYChart,
)
from ghgdesk.text.language import Label, Text, tr

_TABLE = tr("Table {number}")
_FIGURE = tr("Figure {number}")
_ELSEWHERE = tr("the report")
# Unicode keeps these two for a program's own use, so no text that people write has them.
_REFERENCE = re.compile("\ufdd0(.*?)\ufdd1")


class BrokenReference(UserWarning):
    """A fault of the report's code. The tests fail on it, and the office still gets its report."""


def reference(key: str) -> str:
    """Stands for "Table 3" or "Figure 2" in a paragraph, a bullet, a fact or a caption."""
    return f"\ufdd0{key}\ufdd1"


def with_numbers(document: Document) -> Document:
    """As it is printed in the current language. Where nothing is numbered, a reference quotes the caption."""
    blocks, names = _numbered(document.blocks) if document.numbered else (document.blocks, _quoted(document.blocks))

    def name(key: str) -> str:
        if key not in names:
            warnings.warn(f"No table or figure has the key {key!r}", BrokenReference, stacklevel=1)
        return names.get(key, str(_ELSEWHERE))

    return replace(document, blocks=[_filled(block, name) for block in blocks], numbered=False)


def for_screen(blocks: Sequence[Block]) -> list[Block]:
    """A page of the window may show a part of a report, without the block that is referred to."""
    names = _quoted(blocks)
    return [_filled(block, lambda key: names.get(key, str(_ELSEWHERE))) for block in blocks]


def _numbered(blocks: Sequence[Block]) -> tuple[list[Block], dict[str, str]]:
    counts, names, made = {_TABLE: 0, _FIGURE: 0}, dict[str, str](), list(blocks)
    for index, block in enumerate(blocks):
        if isinstance(block, Picture | BarChart | XYChart) or (isinstance(block, Table) and block.caption):
            series = _TABLE if isinstance(block, Table) else _FIGURE
            counts[series] += 1
            name = str(series.format(number=counts[series]))
            names.setdefault(block.key, name.replace(" ", "\xa0"))
            if isinstance(block, Table | Picture):
                made[index] = replace(block, caption=f"{name}  {block.caption or ''}".strip())
            else:
                made[index] = replace(block, title=f"{name}  {block.title}".strip())
    return made, names


def _quoted(blocks: Sequence[Block]) -> dict[str, str]:
    captions = {block.key: block.caption for block in blocks if isinstance(block, Table | Picture)}
    captions |= {block.key: block.title for block in blocks if isinstance(block, BarChart | XYChart)}
    return {key: f"“{caption}”" for key, caption in captions.items() if key and caption}


def _filled(block: Block, name: Callable[[str], str]) -> Block:
    def text(label: Label) -> Label:
        filled, count = _REFERENCE.subn(lambda found: name(found[1]), str(label))
        return filled if count else label

    def cell(value: Cell) -> Cell:
        return text(value) if isinstance(value, Text | str) else value

    match block:
        case Paragraph():
            return replace(block, text=text(block.text))
        case Bullets():
            return replace(block, items=[text(item) for item in block.items])
        case Facts():
            return Facts([(text(label), cell(value)) for label, value in block.items])
        case Table() | Picture() if block.caption:
            return replace(block, caption=text(block.caption))
    return block
