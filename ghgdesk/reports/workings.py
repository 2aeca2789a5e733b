"""Workings, factors and records as tables."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar, overload

from ghgdesk.accounts.figure import Figure, Working
from ghgdesk.accounts.grouping import grouped
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.factors.library import shipped_library
from ghgdesk.records.kind import Record, Records
from ghgdesk.records.showing import record_details
from ghgdesk.reports.document import Block, Cell, Column, Heading, Paragraph, Table
from ghgdesk.text.language import Label, joined, tr, tr_in

VALUE, UNIT = tr("Value"), tr("Unit")
TOTAL = tr("Total")
_STAND_IN = tr("stand-in")
_OTHER_VALUES = tr("Other values")
_WEAK = tr("Factors that are unconfirmed or stand in for a missing one: {count} of {all}. Annex B marks them.")
_Item = TypeVar("_Item")


class LazyRows(Sequence[Sequence[Cell]]):
    """Rows that are made only when looked at, for tables of many thousand records."""

    def __init__(self, items: Sequence[_Item], cells: Callable[[_Item], Sequence[Cell]]) -> None:
        self._count = len(items)
        self._row: Callable[[int], Sequence[Cell]] = lambda index: cells(items[index])

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> Sequence[Cell]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Sequence[Cell]]: ...
    def __getitem__(self, index: int | slice) -> Sequence[Cell] | Sequence[Sequence[Cell]]:
        return [self._row(i) for i in range(self._count)[index]] if isinstance(index, slice) else self._row(index)


def factor_status(factor: Factor) -> Label:
    return joined([factor.status.label, _STAND_IN]) if factor.stand_in else factor.status.label


def factor_table(factors: Iterable[Factor], caption: Label | None = None) -> Table:
    columns = (
        Column(tr("Factor"), 4),
        Column(VALUE, 1.4, "right"),
        Column(UNIT, 1.5),
        Column(tr("Source"), 4),
        Column(tr("Status"), 1.8),
    )
    rows = [(f.label, Figure(f.label, f.value, f.unit, None), f.unit, f.source, factor_status(f)) for f in factors]
    return Table(columns, rows, caption=caption)


def factor_blocks(factors: Iterable[Factor]) -> list[Block]:
    """For paper: the factors by subject, each pointing by number to its source and notes, printed once below."""
    subjects = grouped(_printed_factors(factors), lambda uses: _subject(uses[0]))
    listed = [factor for printed in subjects.values() for uses in printed for factor in uses]
    if not listed:
        return []
    sources = dict.fromkeys(str(factor.source) for factor in listed)
    notes = dict.fromkeys(str(note) for factor in listed for note in (factor.stand_in, factor.note) if note)
    numbers = {text: number for number, text in enumerate(sources | notes, 1)}

    def cells(uses: Sequence[Factor]) -> list[Cell]:
        cited = {numbers[str(text)] for each in uses for text in (each.source, each.stand_in, each.note) if text}
        factor = next((each for each in uses if each.stand_in), uses[0])
        value = Figure(factor.label, factor.value, factor.unit, None)
        return [factor.label, value, factor.unit, factor_status(factor), f"[{', '.join(map(str, sorted(cited)))}]"]

    rows: list[list[Cell]] = []
    for subject, printed in subjects.items():
        rows += [[subject], *map(cells, printed)]
    columns = (
        Column(tr("Factor"), 5.6),
        Column(VALUE, 1.1, "right"),
        Column(UNIT, 2.3),
        Column(tr("Status"), 2.7),
        Column(tr_in("origin of a value", "Source"), 1.3, "right"),
    )
    return [
        Table(columns, rows, group_rows={index for index, row in enumerate(rows) if len(row) == 1}),
        Heading(tr("Sources and notes"), 3),
        *(Paragraph(f"[{number}] {text}", "small") for text, number in numbers.items()),
    ]


def weak_factor_blocks(factors: Iterable[Factor]) -> list[Block]:
    """Counts the rows of `factor_blocks`."""
    printed = _printed_factors(factors)
    weak = sum(any(each.stand_in or each.status is Status.UNCONFIRMED for each in uses) for uses in printed)
    return [Paragraph(_WEAK.format(count=weak, all=len(printed)))] if weak else []


def _printed_factors(factors: Iterable[Factor]) -> list[list[Factor]]:
    """A value that stands in for several others is still one row."""
    return list(grouped(factors, lambda each: (each.table, each.label, each.value, each.unit, each.status)).values())


def _subject(factor: Factor) -> Label:
    library = shipped_library()
    return library.table(factor.table).title if factor.table in library else _OTHER_VALUES


def records_table(records: Sequence[Record], project: Records) -> Table:
    columns = (Column(tr("Kind"), 1), Column(tr("As entered"), 5))
    rows = LazyRows(records, lambda record: (record.kind.title, record_details(record, project)))
    return Table(columns, rows, caption=tr("The records behind it"))


def working_blocks(working: Working) -> list[Block]:
    """The equation, inputs, factors and notes of a working; its records are a table of their own."""
    blocks: list[Block] = [Paragraph(working.equation, "good")]
    if working.inputs:
        columns = (Column(tr("Input"), 5), Column(VALUE, 2, "right"), Column(UNIT, 2))
        blocks.append(Table(columns, LazyRows(working.inputs, lambda figure: (figure.label, figure, figure.unit))))
    if working.factors:
        blocks.append(factor_table(working.factors))
    factor_notes = [note for factor in working.factors for note in (factor.stand_in, factor.note) if note]
    return blocks + [Paragraph(note, "warning") for note in dict.fromkeys([*working.notes, *factor_notes])]
