"""Workings, factors and records as tables."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar, overload

from ghgdesk.accounts.figure import Figure, Working
from ghgdesk.factors.factor import Factor
from ghgdesk.records.kind import Record, Records
from ghgdesk.records.showing import record_details
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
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
