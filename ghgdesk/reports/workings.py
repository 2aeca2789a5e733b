"""Workings, factors and records as tables."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar, overload

from ghgdesk.accounts.figure import Figure, Working
from ghgdesk.factors.factor import Factor
from ghgdesk.records.kind import Record, Records
from ghgdesk.records.showing import record_details
from ghgdesk.reports.document import Block, Cell, Column, Heading, Paragraph, Table
from ghgdesk.text.language import Label, Text, joined

VALUE, UNIT = Text("Value", "ค่า"), Text("Unit", "หน่วย")
TOTAL = Text("Total", "รวม")
_STAND_IN = Text("stand-in", "ค่าแทน")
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
        Column(Text("Factor", "ค่าที่ใช้"), 4),
        Column(VALUE, 1.4, "right"),
        Column(UNIT, 1.5),
        Column(Text("Source", "แหล่งอ้างอิง"), 4),
        Column(Text("Status", "สถานะ"), 1.8),
    )
    rows = [(f.label, Figure(f.label, f.value, f.unit, None), f.unit, f.source, factor_status(f)) for f in factors]
    return Table(columns, rows, caption=caption)


def factor_blocks(factors: Iterable[Factor]) -> list[Block]:
    """For paper: the factors, each pointing by number to its source and notes, which are printed once below."""
    listed = list(dict.fromkeys(factors))
    if not listed:
        return []
    sources = dict.fromkeys(str(factor.source) for factor in listed)
    notes = dict.fromkeys(str(note) for factor in listed for note in (factor.stand_in, factor.note) if note)
    numbers = {text: number for number, text in enumerate(sources | notes, 1)}

    def cells(factor: Factor) -> list[Cell]:
        cited = ", ".join(str(numbers[str(text)]) for text in (factor.source, factor.stand_in, factor.note) if text)
        value = Figure(factor.label, factor.value, factor.unit, None)
        return [factor.label, value, factor.unit, factor_status(factor), f"[{cited}]"]

    columns = (
        Column(Text("Factor", "ค่าที่ใช้"), 6),
        Column(VALUE, 1.3, "right"),
        Column(UNIT, 1.9),
        Column(Text("Status", "สถานะ"), 2.8),
        Column(Text("Source", "ที่มา"), 1.1, "right"),
    )
    return [
        Table(columns, [cells(factor) for factor in listed]),
        Heading(Text("Sources and notes", "แหล่งอ้างอิงและหมายเหตุ"), 3),
        *(Paragraph(f"[{number}] {text}", "small") for text, number in numbers.items()),
    ]


def records_table(records: Sequence[Record], project: Records) -> Table:
    columns = (Column(Text("Kind", "ประเภท"), 1), Column(Text("As entered", "ข้อมูลที่บันทึก"), 5))
    rows = LazyRows(records, lambda record: (record.kind.title, record_details(record, project)))
    return Table(columns, rows, caption=Text("The records behind it", "รายการที่เป็นที่มา"))


def working_blocks(working: Working) -> list[Block]:
    """The equation, inputs, factors and notes of a working; its records are a table of their own."""
    blocks: list[Block] = [Paragraph(working.equation, "good")]
    if working.inputs:
        columns = (Column(Text("Input", "รายการ"), 5), Column(VALUE, 2, "right"), Column(UNIT, 2))
        blocks.append(Table(columns, LazyRows(working.inputs, lambda figure: (figure.label, figure, figure.unit))))
    if working.factors:
        blocks.append(factor_table(working.factors))
    factor_notes = [note for factor in working.factors for note in (factor.stand_in, factor.note) if note]
    return blocks + [Paragraph(note, "warning") for note in dict.fromkeys([*working.notes, *factor_notes])]
