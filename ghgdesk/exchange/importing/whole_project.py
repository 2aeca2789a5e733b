"""An exported project back into records, as one operation. Nothing is guessed: each row is one record as it stands."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting.whole_project import FILE_FIELDS
from ghgdesk.exchange.importing.exported_sheets import KindSheet, read_exported
from ghgdesk.exchange.importing.outcome import RowProblem, listed
from ghgdesk.progress import Progress
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fields import ReferenceField
from ghgdesk.records.kind import Kind, Record, Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.reading import parse_cells, read_cells
from ghgdesk.store.project import Project
from ghgdesk.store.transaction import Transaction, candidate
from ghgdesk.text.language import Text, joined, tr

_ROWS_BETWEEN_REPORTS = 200
_MOST_SHEETS_NAMED, _MOST_ROWS_NAMED = 4, 5
_REFUSED = tr("Nothing was imported. Rows to mend: {n:,}.")
_SHEET = tr("Sheet “{name}”:")
_NO_FILE = tr(
    "The factors or logo that this row names are missing from “stored-files”, or damaged. Export the project again."
)
_COUNTS = tr("Records added: {added:,}. Changed: {changed:,}. Already present: {present:,}.")
_UNREAD = tr("Sheets not read: {names}")
_MISSING = tr("Sheets that were exported but are now missing or hidden: {names}")
_MAYBE_TWICE = tr(
    "Check for records counted twice. These lists gained rows, and also keep records that the file lacks: {names}"
)


@dataclass(slots=True)
class ProjectOutcome:
    rows: Counter[str] = field(default_factory=Counter)
    """How many were added, changed and present."""
    unread_sheets: list[str] = field(default_factory=list)
    missing_sheets: list[str] = field(default_factory=list)
    maybe_twice: list[Kind] = field(default_factory=list)
    """Where an edited row may now stand beside its old self."""

    @property
    def lines(self) -> list[Text]:
        notes = (
            (_UNREAD, self.unread_sheets),
            (_MISSING, self.missing_sheets),
            (_MAYBE_TWICE, [kind.title for kind in self.maybe_twice]),
        )
        counts = _COUNTS.format(**{fate: self.rows[fate] for fate in ("added", "changed", "present")})
        return [counts, *(wording.format(names=joined(names)) for wording, names in notes if names)]


def import_project(project: Project, path: Path, progress: Progress | None = None) -> ProjectOutcome:
    """From a workbook or a folder. Raises UserError, naming the bad rows, and then stores nothing."""
    exported = read_exported(path)
    project.back_up("import")
    with project.transaction(tr("Import {source}").format(source=path.resolve().name)) as transaction:
        loading = _Loading(transaction, exported.files, progress, sum(len(sheet.rows) for sheet in exported.sheets))
        waiting = exported.sheets
        # A rule may need a sheet that no reference points to, as a tree needs its own equation.
        while len(failed := [sheet for sheet in waiting if not loading.take_whole(sheet)]) < len(waiting):
            waiting = failed
        if bad := [(sheet, notes) for sheet in waiting if (notes := loading.take_good_rows(sheet))]:
            raise UserError(_error(bad))
    loading.outcome.unread_sheets, loading.outcome.missing_sheets = exported.unread, exported.missing
    return loading.outcome


def _error(bad: list[tuple[KindSheet, list[RowProblem]]]) -> Text:
    lines = [_REFUSED.format(n=sum(len(notes) for _, notes in bad))]
    for sheet, notes in bad[:_MOST_SHEETS_NAMED]:
        lines += [_SHEET.format(name=sheet.kind.key), listed(notes, _MOST_ROWS_NAMED)]
    return joined(lines, "\n")


class _Loading:
    def __init__(
        self, transaction: Transaction, files: Mapping[str, bytes], progress: Progress | None, rows: int
    ) -> None:
        self._transaction, self._files, self._progress, self._rows_in_all = transaction, files, progress, rows
        self.outcome = ProjectOutcome()

    def take_whole(self, sheet: KindSheet) -> bool:
        """All of its rows, or none."""
        changes_before = len(self._transaction.changes)
        if self.take_good_rows(sheet):
            self._transaction.take_back(changes_before)
            return False
        return True

    def take_good_rows(self, sheet: KindSheet) -> list[RowProblem]:
        earlier, bad = _Earlier(sheet.kind, self._transaction), []
        fates: Counter[str] = Counter()
        for done, (line, cells) in enumerate(sheet.rows):
            if self._progress and done % _ROWS_BETWEEN_REPORTS == 0:
                self._progress((self.outcome.rows.total() + done) / self._rows_in_all)
            try:
                fates[earlier.store(self._values(sheet, cells))] += 1
            except UserError as error:
                bad.append(RowProblem(line, error.message))
        if not bad:
            self.outcome.rows += fates
            if fates["added"] and earlier.unclaimed and not sheet.kind.unique:
                self.outcome.maybe_twice.append(sheet.kind)
        return bad

    def _values(self, sheet: KindSheet, cells: Mapping[str, str]) -> Values:
        kind, fields = sheet.kind, sheet.kind.by_name
        parsed = parse_cells(fields, cells, sheet.notation)
        if parsed.problems:
            raise InvalidRecord(kind, parsed.problems)
        values = dict.fromkeys(name for name in fields if not fields[name].hidden) | parsed.values
        for name, reference in fields.items():
            if isinstance(reference, ReferenceField) and values.get(name):
                values |= read_cells(kind, {name: self._unambiguous(reference, values)}, self._transaction)
        for key in filter(None, map(values.get, FILE_FIELDS.get(kind.key, ()))):
            if key not in self._files:
                raise UserError(_NO_FILE)
            self._transaction.keep_blob(self._files[key])
        return values

    def _unambiguous(self, reference: ReferenceField, values: Values) -> str:
        """Two sites may each have a stratum of one name, so the row's own site decides."""
        target, name = all_kinds()[reference.target], values[reference.name]
        place = {other: values.get(other) for other in target.unique if other != target.named_by[0]}
        found = self._transaction.where(target, **place, **{target.named_by[0]: name}) if place else []
        return found[0].id if found else str(name)


class _Earlier:
    """The records from before the import. Each answers for one row only, so two equal rows both count."""

    def __init__(self, kind: Kind, transaction: Transaction) -> None:
        self._kind, self._transaction = kind, transaction
        self.unclaimed = {record.id for record in transaction.all(kind)}
        self._by_values: defaultdict[Hashable, list[Record]] = defaultdict(list)
        for record in transaction.all(kind):
            self._by_values[_exact_values(record)].append(record)
        self._rows_seen = 0

    def store(self, values: Values) -> str:
        """Says whether the row was added, changed a record, or was present."""
        kind, transaction = self._kind, self._transaction
        self._rows_seen += 1
        if kind.single and self._rows_seen > 1:
            raise UserError(tr("This sheet takes only one row."))
        old = self._claim(candidate(kind, values))
        if old is None:
            # A year has the same id in every copy of a project, so that the copies can be merged.
            year_id = f"year-{values['year']}" if kind is YEARS else None
            transaction.add(kind, values, record_id=None if transaction.get(year_id) else year_id)
            return "added"
        if _exact_values(candidate(kind, {**old.values, **values})) == _exact_values(old):
            return "present"
        transaction.update(old, values)
        return "changed"

    def _claim(self, row: Record) -> Record | None:
        kind = self._kind
        if kind.single:
            matches = self._transaction.all(kind)
        elif kind.unique:
            matches = self._transaction.where(kind, **{name: row[name] for name in kind.unique})
        else:
            matches = self._by_values.get(_exact_values(row), [])
        if not matches or (old := matches.pop()).id not in self.unclaimed:
            return None
        self.unclaimed.remove(old.id)
        return old


def _exact_values(record: Record) -> Hashable:
    return frozenset(candidate(record.kind, record.values).values.items())
