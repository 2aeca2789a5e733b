"""Numbered parts and sections, of which the empty ones are left out."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.grouping import grouped
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.kind import Record, Records
from ghgdesk.records.showing import shown
from ghgdesk.reports.document import (
    BarChart,
    Block,
    Cell,
    Facts,
    Heading,
    PageBreak,
    Paragraph,
    Picture,
    Table,
    XYChart,
)
from ghgdesk.reports.footprint.leads import LEADS, USUAL_LEAD
from ghgdesk.reports.numbering import reference
from ghgdesk.text.language import Label, Text, as_text, joined, tr_in

Section: TypeAlias = tuple[Label, Sequence[Block]]
_Numbered: TypeAlias = Table | Picture | BarChart | XYChart
_AND = tr_in("list", "{most} and {last}")
_JOINS_THAI = re.compile("[\u0e01-\u0e4f\ufdd0]")  # a Thai letter, or a reference to a table
_FROM_TO = tr_in("tables or figures", "{first} to {last}")
_MOST_NAMED = 2


def numbered_parts(parts: Iterable[tuple[Label, Sequence[Section]]], on_new_page: Label | None) -> list[Block]:
    blocks: list[Block] = []
    filled = [(title, [section for section in sections if section[1]]) for title, sections in parts]
    for part, (title, sections) in enumerate((each for each in filled if each[1]), 1):
        blocks += [PageBreak()] if title == on_new_page else []
        blocks.append(Heading(joined([f"{part}.", title], " ")))
        for number, (name, content) in enumerate(sections, 1):
            blocks.append(Heading(joined([f"{part}.{number}", name], " "), 2))
            content = _referred_to(_captioned(content, name), f"{part}.{number}", LEADS.get(name, USUAL_LEAD))
            blocks += [replace(block, level=3) if isinstance(block, Heading) else block for block in content]
    return blocks


def _captioned(blocks: Sequence[Block], title: Label) -> Iterator[Block]:
    """The first table without a caption takes that of the heading above it."""
    free: Label | None = title
    for block in blocks:
        if isinstance(block, Heading):
            free = block.text
        if isinstance(block, Table) and not block.caption:
            yield replace(block, caption=free)
            free = None
        else:
            yield block


def _referred_to(blocks: Iterable[Block], section: str, lead: Text) -> list[Block]:
    """A block with a key is spoken of already. One sentence, ahead of the others, points to them."""
    made = list(blocks)
    keys = {}
    for at, block in enumerate(made):
        if isinstance(block, _Numbered) and not block.key and (not isinstance(block, Table) or block.caption):
            keys[at] = f"{section}:{at}"
            made[at] = replace(block, key=keys[at])
    if keys:
        named: list[Label] = []
        for places in grouped(keys, lambda at: isinstance(made[at], Table)).values():
            refs = [reference(keys[at]) for at in places]
            named += [_FROM_TO.format(first=refs[0], last=refs[-1])] if refs[_MOST_NAMED:] else refs
        made.insert(min(keys), Paragraph(lead.format(refs=listed(named))))
    return made


def introduced(sentence: Text, table: Table, key: str, caption: Label, **values: object) -> list[Block]:
    """The table after a sentence that names it as `{ref}`."""
    return [Paragraph(sentence.format(ref=reference(key), **values)), replace(table, key=key, caption=caption)]


def listed(items: Sequence[Label]) -> Text:
    """As in "a, b and c". Thai parts them with spaces, but joins its "and" to a Thai word."""
    if len(items) < 2:
        return joined(items)
    last = as_text(items[-1])
    last = Text(last.en, ("" if _JOINS_THAI.match(last.into("th")) else " ") + last.into("th"))
    most = Text(joined(items[:-1]).en, joined(items[:-1], " ").into("th"))
    return _AND.format(most=most, last=last)


def paragraphs_of(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def own_lines(footprint: Footprint, name: str) -> list[str]:
    return paragraphs_of(footprint.year.project.single(REPORT_TEXT)[name] or "")


def own_section(footprint: Footprint, name: str, *more: Block) -> Section:
    """What the organisation wrote under that field's label, then `more`."""
    return REPORT_TEXT.by_name[name].label, [*map(Paragraph, own_lines(footprint, name)), *more]


def filled_fields(record: Record, records: Records, *names: str) -> list[tuple[Label, Cell]]:
    fields = [record.kind.by_name[name] for name in names if record[name] is not None]
    return [(field.heading, shown(record, field, records)) for field in fields]


def facts_if_any(items: Sequence[tuple[Label, Cell]]) -> list[Block]:
    return [Facts(items)] if items else []
