"""How well each category is backed: its records, their source documents, files and checks."""

from collections import Counter

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.grouping import grouped
from ghgdesk.records.evidence import Evidence, evidence_of
from ghgdesk.reports.document import Block, Cell, Column, Table
from ghgdesk.text.language import Label, Text, joined, tr

_MOST_DOCUMENTS = 4
_NOT_STATED = tr("None named in the record")
_COLUMNS = (
    Column(tr("Category"), 2.6),
    Column(tr("Source documents (records)"), 3),
    Column(tr("Records"), 1, "right"),
    Column(tr("With files"), 1, "right"),
    Column(tr("Checked"), 1, "right"),
)


def evidence_blocks(footprint: Footprint) -> list[Block]:
    """Empty for a year without lines. A record that feeds two categories counts once in the total."""
    rows: list[list[Cell]] = []
    everything: dict[str, Evidence] = {}
    for category, lines in grouped([*footprint.lines, *footprint.non_kyoto], lambda line: line.category).items():
        records = {entry.record.id: entry.record for line in lines for entry in line.entries}
        found = {key: evidence_of(record, footprint.year.project) for key, record in records.items()}
        everything |= found
        rows.append([category.label, _documents(list(found.values())), *_counts(list(found.values()))])
    total = [tr("Different records in all"), "", *_counts(list(everything.values()))]
    return [Table(_COLUMNS, rows, total=total)] if rows else []


def _counts(found: list[Evidence]) -> list[Cell]:
    counts = len(found), sum(bool(each.files) for each in found), sum(bool(each.mark) for each in found)
    return [f"{count:,}" for count in counts]


def _documents(found: list[Evidence]) -> Text:
    counts = Counter(each.document for each in found)
    unstated = counts.pop(None, 0)
    named: list[Label] = [f"{name} ({count:,})" for name, count in counts.most_common(_MOST_DOCUMENTS)]
    if len(counts) > _MOST_DOCUMENTS:
        named.append(tr("{n:,} more documents").format(n=len(counts) - _MOST_DOCUMENTS))
    if unstated:
        named.append(joined([_NOT_STATED, f"({unstated:,})"], " "))
    return joined(named, "; ")
