"""One factor: a number with its unit, source and status."""

from dataclasses import dataclass
from enum import Enum

from ghgdesk.errors import UserError
from ghgdesk.text.language import Label, Text, tr


class Status(Enum):
    """How well a value is vouched for."""

    ORIGINAL = "original"
    SECOND_HAND = "second-hand"
    DERIVED = "derived"
    UNCONFIRMED = "unconfirmed"
    OWN = "own"

    @property
    def label(self) -> Text:
        return _STATUS_LABELS[self]


_STATUS_LABELS = {
    Status.ORIGINAL: tr("Read in the original"),
    Status.SECOND_HAND: tr("Second-hand"),
    Status.DERIVED: tr("Derived"),
    Status.UNCONFIRMED: tr("Unconfirmed"),
    Status.OWN: tr("User's own"),
}


@dataclass(frozen=True, slots=True)
class Factor:
    table: str
    row: str
    column: str
    row_label: Label
    column_label: Label
    value: float
    unit: Label
    source: Label
    status: Status
    edition: str | None = None
    """None for a value that is the same in every edition."""
    note: Text | None = None
    stand_in: Text | None = None
    """Why this value is used in place of one that the year's edition lacks."""

    @property
    def key(self) -> str:
        return f"{self.table}:{self.row}:{self.column}"

    @property
    def label(self) -> Text:
        return tr("{row}: {column}").format(row=self.row_label, column=self.column_label)


class MissingFactor(UserError):
    """No edition has the factor. Results show this as a gap, never as zero."""

    def __init__(self, table: str, row: str, name: Label) -> None:
        super().__init__(
            tr("There is no factor for {name}. Add one, with its source, under Factors.").format(name=name)
        )
        self.table, self.row = table, row

    @property
    def link(self) -> str:
        """The page, and the place on it, where the value can be supplied."""
        return f"factors/{self.table}:{self.row}"


def divisor(factor: Factor) -> Factor:
    """A user's own value may be zero, and nothing can be divided by it."""
    if factor.value <= 0:
        raise MissingFactor(factor.table, factor.row, factor.label)
    return factor
