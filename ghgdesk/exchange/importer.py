"""Rows of cell text into records: the one path for pasting and for importing a file."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeAlias

from ghgdesk.errors import UserError
from ghgdesk.exchange.cell_reading import Entry, entry_of
from ghgdesk.exchange.outcome import BadRows, ImportOutcome, RowNote
from ghgdesk.exchange.repeats import EarlierRecords, Numbering
from ghgdesk.records.checks import InvalidRecord, doubts, located
from ghgdesk.records.fields import TYPED, Notation
from ghgdesk.records.kind import Kind, Problem, Record
from ghgdesk.records.reading import read_row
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


def import_rows(
    change: Change,
    kind: Kind,
    rows: Iterable[tuple[int, Mapping[str, str]]],
    *,
    skip_bad_rows: bool = False,
    progress: Progress | None = None,
) -> ImportOutcome:
    """Add rows, given as line number and cell text by field name. Blank rows are passed over."""
    entries = [entry for line, cells in rows if any((entry := entry_of(kind, line, cells, TYPED)).cells.values())]
    return import_entries(change, kind, entries, skip_bad_rows=skip_bad_rows, progress=progress)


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
    batch = _Batch(change, kind, notation, {folded(each.cells.get(kind.numbered or "", "")) for each in filled} - {""})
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
        self._change, self._kind, self._notation = change, kind, notation
        self._earlier = EarlierRecords(kind, change.all(kind), names_in_rows)
        self._numbering = Numbering(kind, change, names_in_rows)
        self._added: list[tuple[int, Record]] = []
        self._unnamed_repeats: list[int] = []
        self.outcome = ImportOutcome()

    def take(self, entry: Entry) -> None:
        try:
            if entry.problems:
                raise InvalidRecord(self._kind, entry.problems)
            with self._change.attempt():
                self._add_if_new(entry.line, entry.cells)
        except UserError as error:
            problems = error.problems if isinstance(error, InvalidRecord) else [Problem(None, error.message)]
            self.outcome.skipped.append(RowNote(entry.line, error.message, problems, entry.cells, entry.part))

    def note_doubts(self) -> None:
        """Once all rows are in, so that their order in the file raises no doubt."""
        notes = [
            RowNote(line, located(self._kind, problem), (problem,))
            for line, record in self._added
            for problem in doubts(record, self._change)
        ]
        if self.outcome.added:
            notes += [RowNote(line, _MAYBE_ANOTHER) for line in self._unnamed_repeats]
        self.outcome.doubts = sorted(
            {(note.line, note.message): note for note in notes}.values(), key=lambda note: note.line
        )

    def _add_if_new(self, line: int, cells: Mapping[str, str]) -> None:
        kind, change = self._kind, self._change
        steps_before = len(change.steps)
        row_values = read_row(kind, cells, change, self._notation)
        records = [candidate(kind, values) for values in row_values]
        named = bool(kind.numbered and cells.get(kind.numbered))
        if self._earlier.claim(records, named):
            change.take_back(steps_before)
            self.outcome.already_present += 1
            if kind.numbered and not named:
                self._unnamed_repeats.append(line)
            return
        number = (
            {kind.numbered: self._numbering.next_for(records[0], kind.numbered)} if kind.numbered and not named else {}
        )
        self._added += [(line, change.add(kind, values | number)) for values in row_values]
        self.outcome.added += 1
