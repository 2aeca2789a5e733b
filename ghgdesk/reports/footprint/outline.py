"""Numbered parts and sections, of which the empty ones are left out."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.kind import Record, Records
from ghgdesk.records.showing import shown
from ghgdesk.reports.document import Block, Cell, Facts, Heading, PageBreak, Paragraph
from ghgdesk.text.language import Label, joined

Section: TypeAlias = tuple[Label, Sequence[Block]]


def numbered_parts(parts: Iterable[tuple[Label, Sequence[Section]]], on_new_page: Label | None) -> list[Block]:
    blocks: list[Block] = []
    filled = [(title, [section for section in sections if section[1]]) for title, sections in parts]
    for part, (title, sections) in enumerate((each for each in filled if each[1]), 1):
        blocks += [PageBreak()] if title == on_new_page else []
        blocks.append(Heading(joined([f"{part}.", title], " ")))
        for number, (name, content) in enumerate(sections, 1):
            blocks.append(Heading(joined([f"{part}.{number}", name], " "), 2))
            blocks += [replace(block, level=3) if isinstance(block, Heading) else block for block in content]
    return blocks


def own_lines(footprint: Footprint, name: str) -> list[str]:
    text: str = footprint.year.project.single(REPORT_TEXT)[name] or ""
    return [line.strip() for line in text.splitlines() if line.strip()]


def own_section(footprint: Footprint, name: str, *more: Block) -> Section:
    """What the organisation wrote under that field's label, then `more`."""
    return REPORT_TEXT.by_name[name].label, [*map(Paragraph, own_lines(footprint, name)), *more]


def filled_fields(record: Record, records: Records, *names: str) -> list[tuple[Label, Cell]]:
    fields = [record.kind.by_name[name] for name in names if record[name] is not None]
    return [(field.heading, shown(record, field, records)) for field in fields]


def facts_if_any(items: Sequence[tuple[Label, Cell]]) -> list[Block]:
    return [Facts(items)] if items else []
