"""What is entered in the GPC table itself: figures, keys, ratings, offset credits and the city's description."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ghgdesk.factors.gases import is_kyoto
from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, ELSEWHERE, LAND, NOTATION_KEYS, gpc_lines
from ghgdesk.records.city.fields import QUALITY, RATINGS, YEAR
from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import TYPED, Choice, ChoiceField, Field, FlagField, Notation, NumberField, TextField
from ghgdesk.records.goods.gases import gas_choices
from ghgdesk.records.gwp_set import GWP_SET
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, spellings, tr, tr_in
from ghgdesk.text.matching import folded, tidy
from ghgdesk.text.numbers import Unreadable

_KEYS_BY_SPELLING = {folded(name): key for key, text in NOTATION_KEYS.items() for name in (key, *spellings(text))}
_REFERENCE = re.compile(r"(?<![A-Z])[IV]+\.\d(?:\.\d)?(?!\d)")


class FigureOrKeyField(NumberField):
    """Holds a number, or a notation key as text."""

    def parse(self, typed: str, notation: Notation = TYPED) -> Any:
        try:
            return _KEYS_BY_SPELLING.get(folded(typed)) or super().parse(typed, notation)
        except Unreadable:
            message = tr("“{typed}” is neither a number like 1250{mark}5 nor one of the keys NO, IE, NE and C.")
            raise Unreadable(message.format(typed=tidy(typed), mark=notation.decimal)) from None

    def show(self, value: float | str) -> Label:
        return value if isinstance(value, str) else super().show(value)

    def editable(self, value: float | str) -> str:
        return value if isinstance(value, str) else super().editable(value)

    def error(self, value: float | str) -> Text | None:
        if not isinstance(value, str):
            return super().error(value)
        return None if value in NOTATION_KEYS else tr("Use NO, IE, NE or C.")


def _line_choices() -> list[Choice]:
    return [Choice(ref, line.label) for ref, line in gpc_lines().items()]


def _uncertainty(name: str, label: Text) -> NumberField:
    explanation = tr("Half the 95 % interval. Leave empty if unknown.")
    return NumberField(name, label, unit=units.PERCENT, maximum=1000, advanced=True, help=explanation)


def _prose(name: str, label: Text, explanation: Text) -> TextField:
    return TextField(name, label, multiline=True, help=explanation)


REF = ChoiceField(
    "ref",
    tr("GPC line"),
    required=True,
    options=_line_choices,
    synonyms=("gpc ref", "gpc ref no.", "gpc reference", "reference", "เลขอ้างอิง"),
    help=tr("Its number in the GPC table, such as III.1.2."),
)
FACTOR_QUALITY = ChoiceField(
    "factor_quality",
    tr("Quality of the factor"),
    options=RATINGS,
    advanced=True,
    help=tr("High: specific to the place. Medium: more general, such as national. Low: an international default."),
)
_VALUE: Field[float | str] = FigureOrKeyField(
    label=tr("Tonnes or key"),
    minimum=-1e12,
    synonyms=("tco2e", "emissions", "การปล่อย"),
    help=tr(
        "Tonnes of CO₂e, with a minus sign for a removal. Or NO (not occurring), IE (included elsewhere), "
        "NE (not estimated), C (confidential)."
    ),
)


class CityFigure(Record):
    """A finished figure, or a notation key, for a line of the GPC table."""

    year = required(YEAR)
    ref = required(REF)
    value = required(_VALUE)
    note = optional(
        replace(
            NOTE,
            label=tr("Source or reason"),
            synonyms=(*NOTE.synonyms, "หมายเหตุ", "reason", "เหตุผล"),
            help=tr("Where the figure comes from, or why the key applies."),
        )
    )
    included_in = optional(
        ChoiceField(
            label=tr("Included in line"),
            options=_line_choices,
            advanced=True,
            help=tr("For IE: the line whose figure holds this one."),
        )
    )
    gas = optional(
        ChoiceField(
            label=tr_in("which gas", "Gas"),
            options=lambda: [
                Choice("CO2e", tr("CO₂e (all gases together)")),
                *(gas for gas in gas_choices() if is_kyoto(gas.key)),
            ],
            advanced=True,
            help=tr("With a gas chosen, the figure is tonnes of that gas, not of CO₂e."),
        )
    )
    gwp_set = optional(GWP_SET)
    biogenic_t = optional(
        NumberField(
            label=tr("Biogenic CO₂"),
            unit=units.TONNE,
            advanced=True,
            help=tr("From burning biomass. It is in no total."),
        )
    )
    in_addition = optional(
        FlagField(
            label=tr("Add to what is calculated"),
            advanced=True,
            help=tr("Otherwise this figure stands in place of what is calculated for the line."),
        )
    )
    quality = optional(QUALITY)
    factor_quality = optional(FACTOR_QUALITY)
    activity_uncertainty_pct = optional(_uncertainty("activity_uncertainty_pct", tr("Uncertainty of the data")))
    factor_uncertainty_pct = optional(_uncertainty("factor_uncertainty_pct", tr("Uncertainty of the factor")))


def key_of(record: CityFigure) -> str | None:
    return record.value if isinstance(record.value, str) else None


def included_in(record: CityFigure) -> str | None:
    """The other line that an IE points to: the one chosen, or else the first that its note names."""
    named = [record.included_in, *_REFERENCE.findall((record.note or "").upper())]
    others = (ref for ref in named if ref in gpc_lines() and ref != record.ref)
    return next(others, None) if key_of(record) == ELSEWHERE else None


def _key_stands_alone(record: CityFigure, records: Records) -> Iterator[Problem]:
    if key_of(record) and record.biogenic_t is not None:
        message = tr("A notation key carries no figure. Enter 0 as the value if there is only biogenic CO₂.")
        yield Problem("biogenic_t", message)
    if record.included_in == record.ref:
        yield Problem("included_in", tr("Choose another line than this one."))


def _negative_outside_land(record: CityFigure, records: Records) -> Iterator[Problem]:
    if not isinstance(record.value, str) and record.value < 0 and record.ref != LAND:
        message = tr("A minus sign means a removal, which belongs in V.2. Offset credits are listed apart.")
        yield Problem("value", message)


CITY_LINES = Kind(
    key="city-lines",
    record_type=CityFigure,
    title=tr("City figures and keys"),
    singular=tr("figure or key"),
    help=tr(
        "Enter a finished figure for a line of the GPC table, or a key that says why it has none. "
        "Figures for one line add up."
    ),
    named_by=("ref", "year"),
    dated_by="year",
    rules=(_key_stands_alone,),
    doubts=(_negative_outside_land,),
)


class CityRating(Record):
    """The quality of a whole line of the GPC table."""

    year = required(YEAR)
    ref = required(REF)
    quality = optional(replace(QUALITY, advanced=False))
    factor_quality = optional(replace(FACTOR_QUALITY, advanced=False))


CITY_RATINGS = Kind(
    key="city-ratings",
    record_type=CityRating,
    title=tr("Data quality of city lines"),
    singular=tr("rating"),
    help=tr("Rate a whole line of the GPC table. This stands in place of the ratings of its records."),
    named_by=("ref", "year"),
    unique=("year", "ref"),
    dated_by="year",
)


class Offset(Record):
    """Credits sold or bought, which change no total."""

    year = required(YEAR)
    name = required(TextField(label=tr("Project")))
    direction = required(
        ChoiceField(
            label=tr("Sold or bought"),
            options=(
                Choice("sold", tr("Made in the city and sold")),
                Choice("bought", tr("Bought from outside")),
            ),
        )
    )
    tco2e = required(
        NumberField(
            label=tr("Credits"),
            unit=units.T_CO2E,
            help=tr("One carbon credit is one tonne of CO₂e. See the certificate."),
        )
    )
    note = optional(NOTE)


CITY_OFFSETS = Kind(
    key="city-offsets",
    record_type=Offset,
    title=tr("Offset credits"),
    singular=tr("offset credit"),
    help=tr("List the credits sold from projects in the city or bought from outside. They never change a total."),
    named_by=("name", "year"),
    dated_by="year",
)


class CityDescription(Record):
    """What the report says about the city, and how its surveyed trees count."""

    level = optional(
        ChoiceField(
            label=tr("Reporting level"),
            default=BASIC,
            options=(Choice(BASIC, tr("BASIC")), Choice(BASIC_PLUS, tr("BASIC+"))),
            help=tr("BASIC is energy, transport and waste. BASIC+ adds industry, farms and land, and more."),
        )
    )
    boundary = optional(
        _prose(
            "boundary",
            tr("Boundary"),
            tr("The area covered, and what borders it."),
        )
    )
    economy = optional(_prose("economy", tr("Economy"), tr("The main trades and industries.")))
    land_use = optional(
        _prose(
            "land_use",
            tr("Land use"),
            tr("How much is built on, farmed or forest."),
        )
    )
    climate = optional(_prose("climate", tr("Climate"), tr("Seasons, temperature and rain.")))
    responsible = optional(
        _prose(
            "responsible",
            tr("Responsible units"),
            tr("Who gathers the data and who checks it."),
        )
    )
    count_trees = optional(
        FlagField(
            label=tr("Count surveyed trees in V.2"),
            default=True,
            help=tr("Switch off if the sites lie outside the city, or a land calculator already covers them."),
        )
    )
    trees_apart = optional(
        FlagField(
            label=tr("Other land figures leave out the surveyed sites"),
            help=tr("Tick this once you have checked that no land counts twice."),
        )
    )


CITY_DESCRIPTION = Kind(
    key="city-description",
    record_type=CityDescription,
    title=tr("About the city"),
    singular=tr("description of the city"),
    help=tr("The city report prints this description."),
    single=True,
)
