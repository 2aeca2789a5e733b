"""The factors in force for one reporting year."""

from collections.abc import Iterable
from dataclasses import replace

from ghgdesk.factors.editions import Edition, nearest_first
from ghgdesk.factors.factor import Factor, MissingFactor, Status
from ghgdesk.factors.library import Library, shipped_library
from ghgdesk.factors.tables import FactorTable, Row
from ghgdesk.text.language import Label, tr

GWP_SETS = {"ar4": "IPCC AR4", "ar5": "IPCC AR5", "ar6": "IPCC AR6"}
_STAND_IN = tr("{wanted} has no value for {row}; that of {used} stands in.")


class _Found(dict[str, Factor]):
    """A row in which a column without a value is a gap, as when only some own values have been given."""

    def __missing__(self, column: str) -> Factor:
        other = next(iter(self.values()))
        raise MissingFactor(other.table, other.row, other.row_label)


class FactorBook:
    """Looks a row up in the year's edition, then in the nearest one. The user's own values come first."""

    def __init__(
        self,
        edition: Edition,
        gwp_set: str | None = None,
        library: Library | None = None,
        own: Iterable[Factor] = (),
        imported: Iterable[Factor] = (),
    ) -> None:
        self.edition = edition
        self.gwp_set = gwp_set or edition.gwp_set
        # The shipped files come second: they supply only what was added after the year was pinned.
        self._libraries = [library, shipped_library()] if library else [shipped_library()]
        self._own: dict[tuple[str, str], dict[str, Factor]] = {}
        self._imported: dict[tuple[str, str], dict[str, Factor]] = {}
        self._looked_up: dict[tuple[str, str], Row] = {}
        for factor in imported:
            self._imported.setdefault((factor.table, factor.row), {})[factor.column] = factor
        for factor in own:
            self._own.setdefault((factor.table, factor.row), {})[factor.column] = factor

    def row(self, table: str, *candidates: str) -> Row:
        """The first of the candidate rows that the edition has, else the nearest edition's as a named stand-in."""
        others = (other for other in nearest_first(self.edition) if other.key != self.edition.rows_key)
        editions = [self.edition, *others]
        for known in self._tables(table):
            for edition in editions:
                for row in candidates:
                    if found := self._in_edition(known, row, edition):
                        # An own value for one column leaves the others to the nearest edition.
                        lent = (self._in_edition(known, row, other) for other in editions[1:])
                        only_own = all(factor.status is Status.OWN for factor in found.values())
                        return _Found({**next(filter(None, lent), {}), **found} if only_own else found)
            if all(row in known.labels for row in candidates):
                break  # a gap in the pinned copy stays one, so that no release moves the year
        raise MissingFactor(table, candidates[0], self.label(table, candidates[0]))

    def factor(self, table: str, row: str, column: str) -> Factor:
        if (table, row) not in self._looked_up:
            self._looked_up[table, row] = self.row(table, row)
        found = self._looked_up[table, row].get(column)
        if found is None:
            raise MissingFactor(table, row, self.label(table, row))
        return found

    def find(self, table: str, row: str, column: str) -> Factor | None:
        """As `factor`, for a default that the user can be asked for when none is published."""
        try:
            return self.factor(table, row, column)
        except MissingFactor:
            return None

    def has(self, table: str, row: str) -> bool:
        """Whether the row is known without a stand-in."""
        first = next(iter(self._tables(table)), None)  # the pinned copy decides, so that no release moves a year
        return first is not None and bool(self._in_edition(first, row, self.edition))

    def pins(self, table: str) -> bool:
        """Whether the year's own copy of the files has the table."""
        return table in self._libraries[0]

    def label(self, table: str, row: str) -> Label:
        return next((known.labels[row] for known in self._tables(table) if row in known.labels), row)

    def gwp(self, gas: str) -> Factor:
        """The 100-year warming potential of a gas in the year's set."""
        if gas == "CH4-fossil" and not (self.has("gwp", gas) and self.gwp_set in self.row("gwp", gas)):
            gas = "CH4"  # only some editions and sets tell fossil methane from other methane
        return self.factor("gwp", gas, self.gwp_set)

    def _tables(self, name: str) -> Iterable[FactorTable]:
        return (library.table(name) for library in self._libraries if name in library)

    def _in_edition(self, table: FactorTable, row: str, edition: Edition) -> Row:
        found = {**table.rows.get((row, None), {}), **table.rows.get((row, edition.rows_key), {})}
        own = self._own.get((table.name, row), {})
        if edition != self.edition:
            reason = _STAND_IN.format(wanted=self.edition.label, row=table.labels.get(row, row), used=edition.label)
            return {column: replace(factor, stand_in=reason) for column, factor in found.items()}
        for column, factor in self._imported.get((table.name, row), {}).items():
            if column not in found or found[column].value != factor.value:  # an unchanged one keeps its status
                found[column] = factor
        return found | own
