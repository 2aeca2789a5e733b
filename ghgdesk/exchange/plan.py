"""A table made ready for import: columns matched, data told from other rows, and notation decided."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from ghgdesk.errors import UserError
from ghgdesk.exchange.choices import Choices
from ghgdesk.exchange.data_rows import fill_down, refuse_unlabelled_total, sort_rows
from ghgdesk.exchange.entries import EntryReader
from ghgdesk.exchange.entry_list import EntryList
from ghgdesk.exchange.grid import Table
from ghgdesk.exchange.importer import Progress, import_entries
from ghgdesk.exchange.matching import Matching, match_columns
from ghgdesk.exchange.notation import decide_notation, telling_cells
from ghgdesk.exchange.outcome import ImportOutcome, RowNote
from ghgdesk.records.fields import Notation
from ghgdesk.records.kind import Kind, Problem
from ghgdesk.store.bulk import bulk_work
from ghgdesk.store.change import Change
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, tr
from ghgdesk.text.matching import tidy

_IMPORT = tr("Import {source}")
_NO_ROWS = tr("There are no rows of data below the header.")
_COMMAS = tr("Commas were read as decimal marks.")
_MONTH_FIRST = tr("Dates were read with the month first.")


class _TriedOnly(Exception):
    """Takes a dry run back."""


@dataclass(frozen=True, slots=True)
class ImportPlan:
    matching: Matching
    notation: Notation
    rows: EntryList
    refused: Sequence[RowNote]
    not_data: Sequence[RowNote]
    remarks: Sequence[Text]
    """Whatever was not read simply as it stood, for the person to check."""

    def carry_out(
        self, project: Project, source: str, *, skip_bad_rows: bool = False, progress: Progress | None = None
    ) -> ImportOutcome:
        """One undoable step, named after `source`. Raises BadRows."""
        project.back_up("import")
        with bulk_work(), project.change(_IMPORT.format(source=tidy(source))) as change:
            return self.add_to(change, skip_bad_rows=skip_bad_rows, progress=progress)

    def dry_run(self, project: Project, *, progress: Progress | None = None) -> ImportOutcome:
        """What an import that skips the bad rows would do. Nothing is stored."""
        with suppress(_TriedOnly), project.change(_IMPORT.format(source="")) as change:
            outcome = self.add_to(change, skip_bad_rows=True, progress=progress)
            raise _TriedOnly
        return outcome

    def add_to(self, change: Change, *, skip_bad_rows: bool = False, progress: Progress | None = None) -> ImportOutcome:
        outcome = import_entries(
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


@bulk_work()
def plan_import(kind: Kind, table: Table, choices: Choices) -> ImportPlan:
    """Raises the first Question that is still open; `Choices.answered` settles it."""
    matching = match_columns(kind, table, choices)
    if matching.questions:
        raise matching.questions[0]
    body = sort_rows(table, matching, choices)
    if not body.rows and not body.refused:
        raise UserError(_NO_ROWS)
    read = [(kind.columns[name], at) for name, own in matching.columns.items() for at in own]
    notation = decide_notation(telling_cells(body.columns(matching), read), table.delimiter, choices)
    if body.rows and body.rows[-1].line not in choices.corrections:
        refuse_unlabelled_total(body, matching, notation.decimal)
    remarks = [_COMMAS] * (notation.decimal == ",") + [_MONTH_FIRST] * notation.month_first
    remarks += fill_down(body, table, matching, choices)
    reader = EntryReader(table, matching, choices, body.columns(matching), notation)
    entries = reader.entries()
    refused = [RowNote(row.line, why, [Problem(None, why)], reader.as_written(row)) for row, why in body.refused]
    not_data = sorted(body.not_data + reader.not_data, key=lambda note: note.line)
    return ImportPlan(matching, notation, entries, refused, not_data, [*remarks, *reader.remarks])
