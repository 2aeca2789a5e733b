"""A figure and its working. Screens and reports show these objects, and only they round."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.records.fields import Field
from ghgdesk.records.kind import Record, field_of
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.text.numbers import format_number

SUM_OF_PARTS = tr("The sum of the parts below")


@dataclass(frozen=True, slots=True)
class Working:
    """How a figure came about. Its inputs are figures too, so a reader can follow them down to the records."""

    equation: Label
    inputs: Sequence["Figure"] = ()
    factors: Sequence[Factor] = ()
    records: Sequence[Record] = ()
    notes: Sequence[Label] = ()


@dataclass(frozen=True, slots=True)
class Figure:
    label: Label
    value: float | None
    """None means no data, which is not zero."""
    unit: Label = ""
    digits: int | None = 2
    """Decimals shown; None shows the value as it was entered."""
    working: Callable[[], Working] | None = None
    """Built only when someone asks. None for a plain observation or count."""
    estimated: bool = False

    @property
    def number(self) -> str:
        return ("≈ " if self.estimated and self.value is not None else "") + format_number(self.value, self.digits)

    @property
    def amount(self) -> Label:
        """The number with its unit."""
        return joined([self.number, self.unit], " ") if self.unit and self.value is not None else self.number


def total_of(label: Label, parts: Sequence[Figure], unit: Label, digits: int = 2) -> Figure:
    """The sum of the parts that have a value; no data when none has."""
    values = [part.value for part in parts if part.value is not None]
    estimated = bool(values) and all(part.estimated for part in parts if part.value is not None)
    total = math.fsum(values) if values else None
    return Figure(label, total, unit, digits, lambda: Working(SUM_OF_PARTS, parts), estimated)


def share_of(part: Figure, whole: Figure) -> Figure:
    value = 100 * part.value / whole.value if part.value is not None and whole.value else None
    equation = tr("Share = part ÷ whole × 100")
    return Figure(part.label, value, "%", 1, lambda: Working(equation, (part, whole)))


def observed(record: Record, name: Field[float] | str) -> Figure:
    """A number as it was entered, under its field's label: `observed(bill, WaterBill.baht)`."""
    field = field_of(record, name)
    return Figure(field.label, record[field.name], field.unit, None)


def entered(record: Record, *names: Field[float] | str) -> list[Figure]:
    """Those of these numbers that were filled in."""
    return [figure for name in names if (figure := observed(record, name)).value is not None]


def value_of(term: Figure | Factor) -> float:
    """For an equation that cannot do without it. No data becomes a request to fill it in."""
    if term.value is None:
        raise UserError(tr("Fill in “{field}”.").format(field=term.label))
    return term.value


def derived(
    label: Label,
    value: float | None,
    unit: Label,
    equation: Label,
    *terms: Figure | Factor | Record,
    digits: int | None = 2,
    estimated: bool = False,
) -> Figure:
    """A figure with the inputs, factors and records of its equation, given in any order."""

    def working() -> Working:
        inputs = [term for term in terms if isinstance(term, Figure)]
        factors = [term for term in terms if isinstance(term, Factor)]
        return Working(equation, inputs, factors, [term for term in terms if isinstance(term, Record)])

    return Figure(label, value, unit, digits, working, estimated)


def factors_behind(*figures: Figure) -> Iterator[Factor]:
    """A figure that many others share, such as a year's composition, is followed once."""
    seen: dict[int, Figure] = {}  # holding the figure keeps its id from being used again
    waiting = list(reversed(figures))
    while waiting:
        figure = waiting.pop()
        if figure.working and id(figure) not in seen:
            seen[id(figure)] = figure
            working = figure.working()
            yield from working.factors
            waiting += reversed(working.inputs)
