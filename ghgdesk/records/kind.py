"""A kind of record is declared once; its form, table, import and checks follow from the declaration."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple, Protocol, TypeAlias

from msgspec import Struct

from ghgdesk.records.fields import Field
from ghgdesk.text.language import Text
from ghgdesk.text.periods import Period, reporting_year

Values: TypeAlias = dict[str, Any]


class Record(Struct, frozen=True, eq=False, gc=False):
    """One stored observation. It never changes: an edit makes a new Record with the same id."""

    id: str
    kind: "Kind"
    values: Mapping[str, Any]

    def __getitem__(self, name: str) -> Any:
        """The field's value, or None when it is empty."""
        value = self.values.get(name)
        if value is None and name not in self.kind.by_name:
            raise KeyError(f"{self.kind.key} has no field {name}")
        return value

    def __repr__(self) -> str:
        return f"Record({self.kind.key}, {dict(self.values)})"


def filled_in(records: Iterable[Record]) -> set[str]:
    """The fields that any of them has a value in."""
    return set().union(*[record.values for record in records])


class Problem(NamedTuple):
    field: str | None
    message: Text


class Records(Protocol):
    """Read access to a project's records."""

    @property
    def fiscal(self) -> bool: ...

    def period(self, year: int) -> Period: ...

    def all(self, kind: "Kind") -> list[Record]:
        """In the order of entry."""

    def get(self, record_id: str | None) -> Record | None: ...

    def where(self, kind: "Kind", /, **equal: object) -> list[Record]:
        """An indexed look-up. Text matches whatever its case and spacing."""


class Writer(Records, Protocol):
    def add(self, kind: "Kind", values: Mapping[str, Any]) -> Record: ...


Check: TypeAlias = Callable[[Record, Records], Iterable[Problem]]
Sieve: TypeAlias = Callable[[Sequence[Record]], Iterable[Record]]
"""Given all the records of a kind, picks at least those in which one check would find something."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Kind:
    key: str
    """Public: the KIND of `ghgdesk import`, and the kind's name in the project file."""
    title: Text
    singular: Text
    """In lower case, to follow a verb: "Add fuel receipt"."""
    help: Text
    """What to do first, shown while there are no records."""
    fields: Sequence[Field]
    named_by: tuple[str, ...] = ("name",)
    """The fields that identify a record to a reader. References are typed as the first."""
    unique: tuple[str, ...] = ()
    rules: Sequence[Check] = ()
    """Find what is impossible. They run on every write, once each field is valid in itself."""
    doubts: Sequence[Check] = ()
    """Find what is unlikely. The person is asked once and may keep it."""
    sieves: Mapping[Check, Sieve] = dataclasses.field(default_factory=dict)
    """For doubts that compare records with each other: one pass spares a large import a look-up for every row."""
    silent_without: Mapping[Check, tuple[str, ...]] = dataclasses.field(default_factory=dict)
    """For checks of fields that are mostly empty: an import that fills none of them is spared the check."""
    dated_by: str | None = None
    """The date or year field that places a record in a reporting year."""
    history: bool = False
    """Its records reach back decades and count in later years, so an old one does not make a reporting year."""
    single: bool = False
    """A project has one such record, as for the organisation or a set of options."""
    internal: bool = False
    """Kept by the program: neither listed among the records nor imported."""
    numbered: str | None = None
    """A text field that an import fills with 1, 2, 3… where it is blank."""
    row_fields: Sequence[Field] = ()
    """Columns that a typed or imported row may have beside, or in place of, the stored fields."""
    from_row: Callable[[Values, Writer], list[Values]] | None = None
    """Turns a row into the values of its records, where one row is not simply one record."""

    @cached_property
    def by_name(self) -> dict[str, Field]:
        return {field.name: field for field in self.fields}

    @cached_property
    def columns(self) -> dict[str, Field]:
        """What a typed or imported row can hold."""
        return {field.name: field for field in (*self.fields, *self.row_fields) if not field.hidden}

    @cached_property
    def defaults(self) -> Values:
        return {field.name: field.default for field in self.fields if field.default is not None}

    @cached_property
    def unconditional(self) -> frozenset[str]:
        """The fields that apply to every record."""
        return frozenset(field.name for field in self.fields if not field.only_if)

    def year_of(self, record: Record, fiscal: bool) -> int | None:
        when: date | int | None = record[self.dated_by] if self.dated_by else None
        return reporting_year(when, fiscal) if isinstance(when, date) else when

    def __repr__(self) -> str:
        return f"Kind({self.key})"
