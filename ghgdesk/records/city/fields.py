"""What the kinds of the city inventory share: a year, a rating, and areas in rai or hectares."""

from collections.abc import Sequence
from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, Field, NumberField, YearField
from ghgdesk.records.kind import Check, Kind
from ghgdesk.records.organisation.profile import NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr

YEAR = YearField("year", tr("Year"), required=True, synonyms=("พ.ศ.", "ปี พ.ศ.", "ปีงบประมาณ"))
RATINGS = (
    Choice("high", tr("High"), ("h",)),
    Choice("medium", tr("Medium"), ("m",)),
    Choice("low", tr("Low"), ("l",)),
)
QUALITY = ChoiceField(
    "quality",
    tr("Quality of the data"),
    options=RATINGS,
    advanced=True,
    help=tr("High: detailed records. Medium: worked out on sound assumptions. Low: a rough guess."),
)
AREA_UNIT = ChoiceField(
    "area_unit",
    tr("Unit of area"),
    required=True,
    default="rai",
    options=(Choice("rai", units.RAI), Choice("ha", units.HECTARE, ("hectare", "hectares"))),
)


def area_fields(label: Text, explanation: Text | None = None) -> tuple[Field, Field]:
    return NumberField("area", label, required=True, maximum=1e9, help=explanation, synonyms=("พื้นที่", "เนื้อที่")), AREA_UNIT


def city_kind(
    key: str,
    title: Text,
    singular: Text,
    advice: Text,
    *fields: Field,
    rules: Sequence[Check] = (),
    doubts: Sequence[Check] = (),
) -> Kind:
    """A yearly figure for the whole city. Its first field names it."""
    return Kind(
        key=key,
        title=title,
        singular=singular,
        help=advice,
        named_by=(fields[0].name, "year"),
        dated_by="year",
        rules=rules,
        doubts=doubts,
        fields=(YEAR, *fields, QUALITY, replace(NOTE, advanced=True)),
    )
