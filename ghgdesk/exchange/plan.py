"""A table made ready for import: columns matched, data told from other rows, and notation decided."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ghgdesk.errors import UserError
from ghgdesk.exchange.headers import spelling
from ghgdesk.exchange.importer import Progress, import_rows
from ghgdesk.exchange.matching import Choices, Matching, match_columns
from ghgdesk.exchange.notation import decide_notation, respelled
from ghgdesk.exchange.outcome import ImportOutcome, RowNote
from ghgdesk.exchange.tables import Row, Table
from ghgdesk.records.fields import DateField, Notation, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.records.reading import parse_cells
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text
from ghgdesk.text.matching import folded, tidy
from ghgdesk.text.numbers import DecimalMark, Unreadable, parse_number

_TOTAL_LABEL = re.compile(
    r"(?:(?:grand |sub-? ?)?totals?|sum|average|mean|(?:ยอด|ผล)?รวม(?:ทั้ง\S+|เดือน\S*|ปี\S*)?|(?:ค่า)?เฉลี่ย)(?:$|[ :(])"
)
_FEWEST_ROWS_SUMMED = 3
_TOTAL = Text("A total or an average.", "เป็นแถวผลรวมหรือค่าเฉลี่ย")
_HEADER_AGAIN = Text("The header again.", "เป็นหัวตารางที่ซ้ำ")
_NOTHING_MATCHED = Text("It has nothing in the columns that are read.", "ไม่มีข้อมูลในคอลัมน์ที่นำเข้า")
_UNLABELLED_TOTAL = Text(
    "It has no name and equals the sum of the rows above. Delete it if it is a total; otherwise name it.",
    "แถวนี้ไม่มีชื่อและเท่ากับผลรวมของแถวด้านบน หากเป็นแถวผลรวมโปรดลบออก หากไม่ใช่โปรดใส่ชื่อ",
)
_WRONG_WIDTH = Text(
    "It has {cells} cells, but the header has {headers}. Look for a missing cell or a comma inside a value.",
    "แถวนี้มี {cells} ช่อง แต่หัวตารางมี {headers} ช่อง โปรดตรวจว่ามีช่องที่ขาดหรือมีจุลภาคอยู่ในค่าหรือไม่",
)
_NO_ROWS = Text("There are no rows of data below the header.", "ไม่มีแถวข้อมูลใต้หัวตาราง")


@dataclass(frozen=True, slots=True)
class ImportPlan:
    matching: Matching
    notation: Notation
    rows: Sequence[tuple[int, Mapping[str, str]]]
    refused: Sequence[RowNote]
    not_data: Sequence[RowNote]

    def carry_out(
        self, project: Project, source: str, *, skip_bad_rows: bool = False, progress: Progress | None = None
    ) -> ImportOutcome:
        """One undoable step, named after `source`. Raises BadRows."""
        project.back_up("import")
        with project.change(Text("Import {source}", "นำเข้า {source}").format(source=tidy(source))) as change:
            outcome = import_rows(
                change,
                self.matching.kind,
                self.rows,
                skip_bad_rows=skip_bad_rows,
                progress=progress,
                notation=self.notation,
                refused=self.refused,
            )
        outcome.not_data += self.not_data
        return outcome


def plan_import(
    kind: Kind, table: Table, choices: Choices, *, decimal: DecimalMark | None = None, month_first: bool | None = None
) -> ImportPlan:
    matching = match_columns(kind, table, choices)
    header_spellings = [spelling(text) for text in matching.header.cells]
    rows, refused, not_data = [], [], []
    for row in table.rows:
        if row.line <= matching.header.line or not any(map(tidy, row.cells)):
            continue
        cells = matching.cells(row)
        if all(spelling(text) == header for text, header in zip(row.cells, header_spellings, strict=False)):
            not_data.append(RowNote(row.line, _HEADER_AGAIN))
        elif _is_labelled_total(kind, row, cells):
            not_data.append(RowNote(row.line, _TOTAL))
        elif _may_be_shifted(row, matching, table.delimiter):
            refused.append(RowNote(row.line, _WRONG_WIDTH.format(cells=len(row.cells), headers=len(header_spellings))))
        elif not any(cells.values()):
            refused.append(RowNote(row.line, _NOTHING_MATCHED))
        else:
            rows.append((row.line, cells))
    if not rows and not refused:
        raise UserError(_NO_ROWS)
    notation = decide_notation(kind, rows, table.delimiter, decimal, month_first)
    if _ends_with_total([cells for _, cells in rows], notation.decimal):
        refused.append(RowNote(rows.pop()[0], _UNLABELLED_TOTAL))
    constants = {name: respelled(kind.columns[name], text, notation) for name, text in matching.constants.items()}
    completed = [(line, constants | {name: text for name, text in cells.items() if text}) for line, cells in rows]
    return ImportPlan(matching, notation, completed, refused, not_data)


def _is_labelled_total(kind: Kind, row: Row, cells: Mapping[str, str]) -> bool:
    """A row with its own date is data, even if it begins with a filling station called Total."""
    if not _TOTAL_LABEL.match(next(folded(text) for text in row.cells if tidy(text))):
        return False
    dates = {name: text for name, text in cells.items() if isinstance(kind.columns[name], DateField)}
    return not any(parse_cells(kind.columns, dates).values.values())


def _may_be_shifted(row: Row, matching: Matching, delimiter: str) -> bool:
    """Whether the row's cells may stand under the wrong headers."""
    headers = matching.header.cells
    if len(row.cells) < len(headers):
        cut_off = [name for name, positions in matching.columns.items() if positions[-1] >= len(row.cells)]
        return any(not isinstance(matching.kind.columns[name], TextField) for name in cut_off)
    if any(map(tidy, row.cells[len(headers) :])):
        return True
    # An unquoted 1,250 pushes the last cell out from under its header, where it goes unseen if it is blank.
    overflows = len(row.cells) > len(headers) or (not tidy(headers[-1]) and bool(tidy(row.cells[-1])))
    return (
        overflows
        and delimiter == ","
        and any(left.isdecimal() and right.partition(".")[0].isdecimal() for left, right in pairwise(row.cells))
    )


def _ends_with_total(rows: Sequence[Mapping[str, str]], decimal: DecimalMark) -> bool:
    """Whether the last row holds nothing but the sums of its columns."""
    if len(rows) <= _FEWEST_ROWS_SUMMED:
        return False
    sums = {name: _amount(text, decimal) for name, text in rows[-1].items() if text}
    return any(sums.values()) and all(
        total is not None
        and math.isclose(total, sum(_amount(row[name], decimal) or 0 for row in rows[:-1]), rel_tol=1e-3)
        for name, total in sums.items()
    )


def _amount(text: str, decimal: DecimalMark) -> float | None:
    try:
        return sum(parse_number(part, decimal) for part in text.split("+"))
    except Unreadable:
        return None
