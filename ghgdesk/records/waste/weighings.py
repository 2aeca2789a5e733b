"""A weight taken in one container or several, each with its tare."""

import math
import re
from collections.abc import Sequence
from typing import Any, ClassVar, NamedTuple

from ghgdesk.methods.waste.sampling import net_kg
from ghgdesk.records.fields import TYPED, Field, Notation
from ghgdesk.text.language import Label, Text, tr
from ghgdesk.text.matching import tidy
from ghgdesk.text.numbers import Unreadable, format_exact, format_number, parse_number

_PLUS = re.compile(r"(?<![eE])\+")
_CONTAINER = re.compile(r"([^()]+)(?:\(([^()]+)\) ?)?")
_HEAVIEST_KG = 100_000
_HEAVIEST_LIKELY_KG = 300
_UNREADABLE = tr(
    "“{typed}” is not a weight. Write it like 11.3, or with the empty container in brackets: 12.5 (1.2) + 8 (1.2)."
)


class Container(NamedTuple):
    gross_kg: float
    tare_kg: float = 0.0


Weighings = tuple[Container, ...]
TypedContainer = tuple[str, str]


class WeighingsField(Field):
    """Typed as "12.5 (1.2) + 8 (1.2)". A plain number is a net weight."""

    adds_up: ClassVar[bool] = True

    def parse(self, typed: str, notation: Notation = TYPED) -> Weighings:
        unreadable = Unreadable(_UNREADABLE.format(typed=tidy(typed)))
        parts = [_CONTAINER.fullmatch(part) for part in _PLUS.split(tidy(typed)) if part.strip()]
        if not parts or not all(parts):
            raise unreadable
        try:
            return tuple(
                Container(*(parse_number(number, notation.decimal) for number in part.groups("0")))
                for part in parts
                if part
            )
        except Unreadable:
            raise unreadable from None

    def show(self, value: Weighings) -> Label:
        return " + ".join(
            format_number(gross, None) + (f" ({format_number(tare, None)})" if tare else "") for gross, tare in value
        )

    def editable(self, value: Weighings) -> str:
        return " + ".join(format_exact(gross) + (f" ({format_exact(tare)})" if tare else "") for gross, tare in value)

    def error(self, value: Weighings) -> Text | None:
        for gross, tare in value:
            if gross < 0 or tare < 0:
                return tr("A weight cannot be below zero.")
            if not math.isfinite(gross + tare) or gross > _HEAVIEST_KG:
                return tr("This is too heavy for a sample.")
            if tare > gross:
                return tr("The empty container ({tare} kg) cannot weigh more than the full one ({gross} kg).").format(
                    tare=format_number(tare, None), gross=format_number(gross, None)
                )
        return None

    def doubt(self, value: Weighings) -> Text | None:
        if net_kg(value) <= _HEAVIEST_LIKELY_KG:
            return None
        return tr("{kg} kg is a lot to sort by hand. Was it weighed in grams?").format(
            kg=format_number(net_kg(value), None)
        )

    def to_stored(self, value: Weighings) -> list[list[float]]:
        return [list(container) for container in value]

    def from_stored(self, stored: Any) -> Weighings:
        return tuple(Container(*container) for container in stored)


def read_containers(field: WeighingsField, typed: Sequence[TypedContainer]) -> Weighings:
    """From a box for each weight. Raises Unreadable, also for what is impossible."""
    if any(not gross.strip() for gross, _ in typed):
        raise Unreadable(tr("An empty container has no full weight beside it."))
    value = tuple(Container(parse_number(gross), parse_number(tare.strip() or "0")) for gross, tare in typed)
    if error := field.error(value):
        raise Unreadable(error)
    return value


def typed_containers(value: Weighings) -> list[TypedContainer]:
    return [(format_exact(gross), format_exact(tare) if tare else "") for gross, tare in value]
