"""Rows of cell text into records: the one path for pasting and for importing a file."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from ghgdesk.errors import UserError
from ghgdesk.exchange.cell_reading import Entry
from ghgdesk.exchange.outcome import BadRows, ImportOutcome, RowNote, said_once
from ghgdesk.exchange.repeats import EarlierRecords, Numbering
from ghgdesk.records.checks import InvalidRecord, doubts_of_many, located
from ghgdesk.records.fields import TYPED, Notation
from ghgdesk.records.kind import Kind, Problem, Record
from ghgdesk.records.reading import RowReader
from ghgdesk.store.bulk import bulk_work
from ghgdesk.store.change import Change, candidate
from ghgdesk.text.language import Text
from ghgdesk.text.matching import folded

Progress: TypeAlias = Callable[[int, int], None]
"""Told the rows done and the rows in all. It may raise Cancelled."""

_ROWS_BETWEEN_REPORTS = 200
_MAYBE_ANOTHER = Text(
    "It has no tag or name and equals an earlier record, so it was not added. If it is another one, give it its own.",
    "แถวนี้ไม่มีหมายเลขหรือชื่อ และตรงกับรายการเดิมทุกช่อง จึงไม่ได้เพิ่ม หากเป็นคนละรายการ โปรดใส่หมายเลขหรือชื่อ",
)


@bulk_work()
def import_entries(
    change: Change,
    kind: Kind,
    filled: Sequence[Entry],
    *,
    skip_bad_rows: bool = False,
    progress: Progress | None = None,
    notation: Notation = TYPED,
    refused: Sequence[RowNote] = (),
) -> ImportOutcome:
    """Raises BadRows, with nothing added, unless `skip_bad_rows`. `refused` are rows already known to be bad."""
    names = {folded(each.cells.get(kind.numbered, "")) for each in filled} - {""} if kind.numbered else set()
    batch = _Batch(change, kind, notation, names)
    with change.attempt():
        for done, entry in enumerate(filled):
            if progress and done % _ROWS_BETWEEN_REPORTS == 0:
                progress(done, len(filled))
            batch.take(entry)
        batch.outcome.skipped = sorted([*refused, *batch.outcome.skipped], key=lambda note: note.line)
        if batch.outcome.skipped and not skip_bad_rows:
            raise BadRows(batch.outcome.skipped)
        batch.note_doubts()
        if progress:
            progress(len(filled), len(filled))
    return batch.outcome


class _Batch:
    def __init__(self, change: Change, kind: Kind, notation: Notation, names_in_rows: set[str]) -> None:
        self._change, self._kind, self._reader = change, kind, RowReader(kind, change, notation)
        self._earlier = EarlierRecords(kind, earlier, names_in_rows) if (earlier := change.all(kind)) else None
        self._numbering = Numbering(kind, change, names_in_rows)
        self._lines: dict[Record, int] = {}
        self._unnamed_repeats: list[int] = []
        self.outcome = ImportOutcome()

    def take(self, entry: Entry) -> None:
        steps_before = len(self._change.steps)
        try:
            if entry.problems:
                raise InvalidRecord(self._kind, entry.problems)
            self._add_if_new(entry.line, entry.cells, steps_before)
        except UserError as error:
            self._change.take_back(steps_before)
            problems = error.problems if isinstance(error, InvalidRecord) else [Problem(None, error.message)]
            self.outcome.skipped.append(RowNote(entry.line, error.message, problems, entry.cells, entry.part))

    def note_doubts(self) -> None:
        """Once all rows are in, so that their order in the file raises no doubt."""
        found = doubts_of_many(self._kind, list(self._lines), self._change)
        notes = [
            RowNote(self._lines[record], located(self._kind, problem), (problem,))
            for record in filter(found.__contains__, self._lines)
            for problem in found[record]
        ]
        if self.outcome.added:
            notes += [RowNote(line, _MAYBE_ANOTHER) for line in self._unnamed_repeats]
        distinct = list({(note.line, note.message): note for note in notes}.values())
        self.outcome.doubts = said_once(distinct, len(set(self._lines.values())))

    def _add_if_new(self, line: int, cells: Mapping[str, str], steps_before: int) -> None:
        kind, change = self._kind, self._change
        row_values = self._reader.read(cells)
        named = bool(kind.numbered and cells.get(kind.numbered))
        if not row_values or (self._earlier and self._earlier.claim([candidate(kind, v) for v in row_values], named)):
            change.take_back(steps_before)
            self.outcome.already_present += 1
            if kind.numbered and not named:
                self._unnamed_repeats.append(line)
            return
        if kind.numbered and not named:
            number = self._numbering.next_for(candidate(kind, row_values[0]), kind.numbered)
            row_values = [values | {kind.numbered: number} for values in row_values]
        if len(row_values) == 1:
            self._lines[change.add(kind, row_values[0])] = line
        else:
            self._lines |= {change.add(kind, values): line for values in row_values}
        self.outcome.added += 1
