"""The sheet of records, which may be very long: each row is written as it comes, and what repeats is worded once."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.line import Entry, Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.fields import ChoiceField, Field, ReferenceField
from ghgdesk.records.kind import Kind, Records
from ghgdesk.records.showing import short_name
from ghgdesk.reports.document import cell_text
from ghgdesk.reports.lines import ESTIMATE
from ghgdesk.reports.workings import UNIT
from ghgdesk.reports.xlsx import limits
from ghgdesk.reports.xlsx.book import TWO_DECIMALS, Book, Sheet, SheetColumn
from ghgdesk.reports.xlsx.formula import Formula, column_range
from ghgdesk.text.language import Label, Text, joined, tr, tr_in

LINE_NUMBER = SheetColumn(tr_in("line number", "Line"), 11)
_NAME = tr_in("sheet", "Records")
_COLUMNS = (
    LINE_NUMBER,
    SheetColumn(tr("Item"), 52),
    SheetColumn(tr("Date"), 16),
    SheetColumn(tr("Amount"), 14, TWO_DECIMALS),
    SheetColumn(UNIT, 9),
    SheetColumn(tr("Vehicle or meter"), 38),
    SheetColumn(tr("Receipt or bill number"), 20),
    SheetColumn(tr("Baht paid"), 14, TWO_DECIMALS, feeds_formulas=False),
    SheetColumn(tr("As entered"), 140, printed=False),
    SheetColumn(tr("How the amount was worked out"), 90, printed=False),
)
_AMOUNT_AT = 3
_OWN_COLUMN = {"asset": 5, "meter": 5, "receipt": 6, "bill": 6}
"""By the name of the field, in whichever kind of record."""
_BAHT, _BAHT_AT = "baht", 7
_Wording = Callable[[Any], str]


class RecordSheets:
    """Records beyond the last row of a sheet go on in a further sheet."""

    def __init__(self, book: Book) -> None:
        self._book, self._sheets = book, 0
        self._sheet = self._new_sheet()
        self.start_year()

    def start_year(self) -> None:
        """A closed year keeps its own names for vehicles and meters."""
        self._fields: dict[str, tuple[str, Sequence[tuple[str, str, _Wording]]]] = {}
        self._paid: set[str] = set()
        self._day_text = cache(cell_text)

    def add(self, number: str, year: Year, line: Line) -> Formula | None:
        """Returns the sum of the line's amounts."""
        last_day, whole_year = year.period.last_day, str(year.period.name)
        entries = sorted(line.entries, key=lambda entry: entry.day or last_day)
        name, unit = str(line.name), str(line.unit)
        estimate = [str(ESTIMATE.format(how=line.estimate))] if line.estimate else []
        ranges, done = [], 0
        while done < len(entries):
            if self._sheet.next_row >= limits.MOST_ROWS:
                self._sheet = self._new_sheet()
            sheet, first = self._sheet, self._sheet.next_row
            fitting = entries[done : done + limits.MOST_ROWS - first]
            for entry in fitting:
                how = [*estimate, str(_derivation(entry.derivation))] if entry.derivation else estimate
                when = self._day_text(entry.day) if entry.day else whole_year
                cells: list[str | float] = [number, name, when, entry.amount, unit, "", "", ""]
                details = self._spread(entry, cells, year.project)
                sheet.append([*cells, details, "\n".join(how)])
            ranges.append(column_range(sheet.name, _AMOUNT_AT, first, sheet.next_row - 1))
            done += len(fitting)
        return Formula(f"SUM({','.join(ranges)})", math.fsum(entry.amount for entry in entries)) if entries else None

    def _spread(self, entry: Entry, cells: list[str | float], records: Records) -> str:
        """Puts each field that has a column in it, and returns the others as words.

        A record behind several rows has its baht in the first, so that the column adds up to what was paid.
        """
        record, day = entry.record, entry.day
        kind, values = record.kind, record.values
        if kind.key not in self._fields:
            self._fields[kind.key] = str(kind.title), _worded_fields(kind, records)
        title, fields = self._fields[kind.key]
        rest = [title]
        for name, heading, wording in fields:
            if (value := values.get(name)) is None or value is day:
                continue
            if name in _OWN_COLUMN:
                cells[_OWN_COLUMN[name]] = wording(value)
            elif name == _BAHT and record.id not in self._paid:
                cells[_BAHT_AT] = value
                self._paid.add(record.id)
            else:
                rest.append(heading + wording(value))
        return " · ".join(rest)

    def _new_sheet(self) -> Sheet:
        self._sheets += 1
        sheet = Sheet(self._book, _NAME if self._sheets == 1 else joined([_NAME, str(self._sheets)], " "), _COLUMNS)
        sheet.span(tr("The records behind each line"), "title")
        sheet.print_opening_only()
        sheet.headings(repeated=True, frozen_columns=1, filtered=True)
        return sheet


def _worded_fields(kind: Kind[Any], records: Records) -> Sequence[tuple[str, str, _Wording]]:
    return [(field.name, f"{field.heading}: ", _wording(field, records)) for field in kind.fields if not field.hidden]


def _wording(field: Field, records: Records) -> _Wording:
    if isinstance(field, ReferenceField):
        return cache(lambda value: str(short_name(target, records)) if (target := records.get(value)) else "")

    def wording(value: Any) -> str:
        return str(field.show(value))

    return cache(wording) if isinstance(field, ChoiceField) else wording


def stated(figure: Figure) -> Label:
    return joined([figure.label, figure.amount], ": ")


def _derivation(figure: Figure) -> Text:
    if not figure.working:
        return joined([stated(figure)])
    working = figure.working()
    factors = [Figure(factor.label, factor.value, factor.unit, None) for factor in working.factors]
    return joined([working.equation, *map(stated, [*working.inputs, *factors])], " · ")
