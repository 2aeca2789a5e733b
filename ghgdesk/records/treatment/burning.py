"""Waste that is incinerated, or burned in the open, in a year."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.declaring import Spliced, conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE, YEAR
from ghgdesk.records.treatment.composting import AMOUNT_FROM, BASIS, ESTIMATED, TONNES, WEIGHED
from ghgdesk.records.treatment.options import SHARE_FIELDS, shares_add_up
from ghgdesk.records.treatment.sites import ORIGIN, PUBLIC, WASTE_SITE
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in

FURNACES, OTHER_WASTE = "waste-furnaces", "waste-burned"
MUNICIPAL, CLINICAL, INDUSTRIAL = "municipal", "clinical", "industrial"
SEWAGE_SLUDGE, OTHER_SLUDGE, FOSSIL_LIQUID = "sewage-sludge", "other-sludge", "fossil-liquid"
HAZARDOUS, POPULATION = "hazardous", "population"
_SOLIDS = (CLINICAL, INDUSTRIAL, SEWAGE_SLUDGE, OTHER_SLUDGE, HAZARDOUS)
_NOT_MUNICIPAL = (*_SOLIDS, FOSSIL_LIQUID)
_WITHOUT_DEFAULT = {"dry_pct": (INDUSTRIAL, SEWAGE_SLUDGE, OTHER_SLUDGE, HAZARDOUS)} | dict.fromkeys(
    ("carbon_pct", "fossil_pct"), (OTHER_SLUDGE, HAZARDOUS)
)
_FROM_POPULATION = {"amount_from": (POPULATION,)}


def _waste_types() -> list[Choice]:
    others = [choice for choice in rows_of(OTHER_WASTE)() if choice.key in _NOT_MUNICIPAL]
    others.append(Choice(HAZARDOUS, tr("Hazardous waste")))
    return [Choice(MUNICIPAL, tr("Municipal waste"), ("msw", "ขยะมูลฝอย")), *others]


def _furnaces() -> list[Choice]:
    return [choice for choice in rows_of(FURNACES)() if choice.key.endswith(("-stoker", "-fluidised"))]


class Incineration(Record):
    """One kind of waste burned in one furnace in a year."""

    year = required(YEAR)
    site = required(WASTE_SITE)
    waste_type = required(ChoiceField(label=tr("Kind of waste"), default=MUNICIPAL, options=_waste_types))
    furnace = required(
        ChoiceField(
            label=tr("Furnace"),
            options=_furnaces,
            help=tr(
                "A small furnace that is lit for each load is “batch, grate”. A continuous one burns day and night."
            ),
        )
    )
    tonnes = required(TONNES)
    amount_from = required(AMOUNT_FROM)
    origin = required(ORIGIN)
    basis = required(replace(BASIS, advanced=True))
    dry_pct = optional(
        NumberField(
            label=tr("Dry matter"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            likely=(2, 100),
            only_if={"waste_type": _SOLIDS},
            help=tr("100 less the moisture. May be left empty for clinical waste."),
        )
    )
    carbon_pct = optional(
        NumberField(
            label=tr("Carbon"),
            unit=units.PERCENT,
            maximum=100,
            likely=(2, 100),
            only_if={"waste_type": _NOT_MUNICIPAL},
            help=tr("Of the dry weight, or of the whole for a liquid. Left empty, the IPCC's value."),
        )
    )
    fossil_pct = optional(
        NumberField(
            label=tr("Fossil share of the carbon"),
            unit=units.PERCENT,
            maximum=100,
            only_if={"waste_type": _NOT_MUNICIPAL},
            help=tr("Such as that in plastics. Left empty, the IPCC's value."),
        )
    )
    feeds_grid = optional(
        FlagField(
            label=tr("Makes power for the grid"),
            advanced=True,
            help=tr("The city inventory then counts it under energy (I.4.4), not waste."),
        )
    )
    n2o_mg_per_m3 = optional(
        NumberField(
            label=tr("N₂O in the flue gas"),
            unit=tr("mg/m³"),
            maximum=100_000,
            likely=(0.1, 1000),
            advanced=True,
            help=tr("From a stack test. Replaces the default N₂O."),
        )
    )
    flue_gas_m3_per_t = optional(
        NumberField(
            label=tr("Flue gas"),
            unit=tr("m³/t"),
            positive=True,
            likely=(1000, 20_000),
            advanced=True,
            help=tr("Per wet tonne burned, from the same test."),
        )
    )
    _shares = Spliced(replace(field, only_if={"waste_type": (MUNICIPAL,)}) for field in SHARE_FIELDS.values())
    note = optional(replace(NOTE, advanced=True))


def _analysis_given(load: Incineration, records: Records) -> Iterator[Problem]:
    message = tr("The IPCC has no default for this kind of waste. Enter the value from a test.")
    for name, types in _WITHOUT_DEFAULT.items():
        if load.waste_type in types and load[name] is None:
            yield Problem(name, message)


def _flue_gas_complete(load: Incineration, records: Records) -> Iterator[Problem]:
    empty = [name for name in ("n2o_mg_per_m3", "flue_gas_m3_per_t") if load[name] is None]
    if len(empty) == 1:
        message = tr("Enter both the N₂O and the volume of flue gas, or neither.")
        yield Problem(empty[0], message)


INCINERATION = Kind(
    key="incineration",
    record_type=Incineration,
    title=tr("Incineration"),
    singular=tr("incinerated waste"),
    help=tr("For each incinerator, add the tonnes of each kind of waste it burned in the year."),
    named_by=("year", "site", "waste_type"),
    unique=("year", "origin", "furnace", "waste_type", "site"),
    dated_by="year",
    rules=(_analysis_given, _flue_gas_complete, shares_add_up),
)


class OpenBurning(Record):
    """Waste burned in the open in a year, by weight or from the population."""

    year = required(YEAR)
    site = required(WASTE_SITE)
    amount_from = required(
        replace(AMOUNT_FROM, options=(*AMOUNT_FROM.choices.values(), Choice(POPULATION, tr("Population"))))
    )
    tonnes = conditional(replace(TONNES, only_if={"amount_from": (WEIGHED, ESTIMATED)}))
    population = optional(
        NumberField(
            label=tr_in("the people", "Population"),
            unit=units.PEOPLE,
            positive=True,
            whole=True,
            only_if=_FROM_POPULATION,
            help=tr("Left empty, the one in the facts of that year."),
        )
    )
    burning_pct = conditional(
        NumberField(
            label=tr("People who burn waste"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            likely=(1, 100),
            only_if=_FROM_POPULATION,
            help=tr("Such as those with no collection."),
        )
    )
    kg_per_person_day = conditional(
        NumberField(
            label=tr("Waste per person"),
            unit=tr("kg/day"),
            positive=True,
            maximum=20,
            likely=(0.3, 3),
            only_if=_FROM_POPULATION,
            help=tr("In a day, not a year."),
        )
    )
    burned_pct = conditional(
        NumberField(
            label=tr("Share that burns"),
            unit=units.PERCENT,
            default=60.0,
            positive=True,
            maximum=100,
            likely=(2, 100),
            only_if=_FROM_POPULATION,
            help=tr("Of their waste. The IPCC's example takes 60 %."),
        )
    )
    origin = required(ORIGIN)
    _shares = Spliced(SHARE_FIELDS.values())
    note = optional(replace(NOTE, advanced=True))


def _households_are_not_ours(fire: OpenBurning, records: Records) -> Iterator[Problem]:
    site = records.get(fire.site)
    if fire.amount_from == POPULATION and site and site.operator != PUBLIC:
        message = tr(
            "This will count in the organisation's own footprint. If households do the burning, "
            "say so under “Who runs it” in the list of disposal sites."
        )
        yield Problem("site", message)


OPEN_BURNING = Kind(
    key="open-burning",
    record_type=OpenBurning,
    title=tr("Open burning"),
    singular=tr("waste burned in the open"),
    help=tr(
        "Add the tonnes burned at a dump, or estimate what households burn from the population. "
        "For households, first add a disposal site that they run themselves."
    ),
    named_by=("year", "site"),
    unique=("year", "origin", "site"),
    dated_by="year",
    rules=(shares_add_up,),
    doubts=(_households_are_not_ours,),
)
