"""Septic tanks, and wastewater whose COD is known."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.declaring import conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, rows_of
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE, YEAR
from ghgdesk.records.treatment.sites import ORIGIN, WASTE_SITE
from ghgdesk.text import units
from ghgdesk.text.language import tr

DOMESTIC, TRADE = "domestic", "trade"
METERED, WATER_USED, WATER_BILLS = "metered", "water-used", "tap-water"
PATHWAY = ChoiceField(
    "pathway",
    tr("Treatment"),
    required=True,
    options=rows_of("wastewater"),
    help=tr("The less air, the more methane."),
)
SITE = replace(
    WASTE_SITE,
    label=tr("Treatment site"),
    help=tr("Who runs the site decides the scope. Set that under Disposal sites."),
)
RECOVERED = NumberField(
    "recovered_kg",
    tr("Methane recovered"),
    unit=tr("kg/year"),
    advanced=True,
    help=tr("The methane in biogas that is burnt or used."),
)
SLUDGE_COD = NumberField(
    "sludge_kg",
    tr("COD removed in sludge"),
    unit=tr("kg/year"),
    advanced=True,
    help=tr("The organic matter in sludge taken away, not its weight."),
)
COD = NumberField(
    "cod_mg_l",
    tr("COD coming in"),
    unit=units.MG_PER_L,
    required=True,
    positive=True,
    maximum=1_000_000,
    likely=(20, 50_000),
    help=tr("The organic matter in the water, from a laboratory test."),
)
BOD_PER_PERSON = NumberField(
    "bod_g",
    tr("BOD per person"),
    unit=tr("g/day"),
    positive=True,
    likely=(5, 100),
    advanced=True,
    help=tr("The organic matter one person adds. Left empty, the value under Method choices."),
)
VOLUME = NumberField(
    "volume_m3",
    tr("Wastewater in the year"),
    unit=units.CUBIC_METRE,
    required=True,
    positive=True,
    only_if={"basis": (METERED,)},
)
WATER = replace(VOLUME, name="water_m3", label=tr("Water used in the year"), only_if={"basis": (WATER_USED,)})
MEASURED = Choice(METERED, tr("Measured wastewater"))


class SepticTankUsers(Record):
    """A group of people who use a building's toilets in a year."""

    year = required(YEAR)
    name = required(TextField(label=tr("Who uses it"), help=tr("Such as staff or pupils.")))
    people = required(NumberField(label=tr("People a day"), positive=True, likely=(0, 20_000)))
    days = required(NumberField(label=tr("Days in the year"), positive=True, maximum=366))
    facility = optional(FACILITY)
    department = optional(DEPARTMENT)
    bod_g = optional(BOD_PER_PERSON)
    pathway = required(replace(PATHWAY, default="septic", advanced=True))
    site = optional(replace(SITE, advanced=True, help=tr("Only if someone else runs the tank.")))
    note = optional(replace(NOTE, advanced=True))


SEPTIC_TANKS = Kind(
    key="septic-tanks",
    record_type=SepticTankUsers,
    title=tr("Septic tanks"),
    singular=tr("group of users"),
    help=tr("For each building, add how many people use its toilets, and on how many days."),
    named_by=("year", "name"),
    unique=("year", "name", "facility"),
    dated_by="year",
)


class WastewaterTest(Record):
    """A year's wastewater at one plant or drain, with its tested COD."""

    year = required(YEAR)
    site = required(SITE)
    pathway = required(PATHWAY)
    basis = required(
        ChoiceField(
            label=tr("Volume from"),
            default=METERED,
            options=(
                MEASURED,
                Choice(WATER_USED, tr("80 % of water used, typed here")),
                Choice(WATER_BILLS, tr("80 % of the tap-water bills")),
            ),
            help=tr("The bills are those of the facility chosen, or all if none is."),
        )
    )
    volume_m3 = conditional(VOLUME)
    water_m3 = conditional(WATER)
    cod_mg_l = required(COD)
    cod_out_mg_l = optional(
        NumberField(
            label=tr("COD going out"),
            unit=units.MG_PER_L,
            help=tr("Without this or an efficiency, all the COD counts."),
        )
    )
    removal_pct = optional(
        NumberField(
            label=tr("Removal efficiency"),
            unit="%",
            maximum=100,
            likely=(5, 100),
            advanced=True,
            help=tr("In place of the COD going out."),
        )
    )
    facility = optional(FACILITY)
    water = required(
        ChoiceField(
            label=tr("Kind of wastewater"),
            default=DOMESTIC,
            advanced=True,
            options=(
                Choice(DOMESTIC, tr("Homes, offices and markets")),
                Choice(TRADE, tr("Slaughterhouse, factory or leachate")),
            ),
            help=tr("The town's population already covers the first kind."),
        )
    )
    origin = required(replace(ORIGIN, advanced=True))
    sludge_kg = optional(SLUDGE_COD)
    recovered_kg = optional(RECOVERED)
    name = optional(TextField(label=tr("Pond or stage"), advanced=True, help=tr("Where a site has two of one kind.")))
    department = optional(replace(DEPARTMENT, advanced=True))
    note = optional(replace(NOTE, advanced=True))


def billed_facility(stream: WastewaterTest, records: Records) -> str | None:
    """The facility whose water bills the stream takes; None for all."""
    site = records.get(stream.site)
    return stream.facility or (site.facility if site else None)


def _removal_rules(stream: WastewaterTest, records: Records) -> Iterator[Problem]:
    if stream.cod_out_mg_l is None:
        return
    if stream.cod_out_mg_l > stream.cod_mg_l:
        yield Problem("cod_out_mg_l", tr("This cannot be more than the COD coming in."))
    if stream.removal_pct is not None:
        message = tr("Enter the COD going out or the efficiency, not both.")
        yield Problem("removal_pct", message)


def _same_water_twice(stream: WastewaterTest, records: Records) -> Iterator[Problem]:
    facility = billed_facility(stream, records)
    if stream.basis == WATER_BILLS and any(
        other.id != stream.id and (facility is None or billed_facility(other, records) in (None, facility))
        for other in records.where(stream.kind, year=stream.year, basis=WATER_BILLS)
    ):
        message = tr(
            "Another row already takes these water bills. That is right only for a further stage of treatment."
        )
        yield Problem("basis", message)


WASTEWATER = Kind(
    key="wastewater",
    record_type=WastewaterTest,
    title=tr("Tested wastewater"),
    singular=tr("wastewater"),
    help=tr(
        "Add each treatment plant or drain, with the COD from its water test. Leave out what is under septic tanks."
    ),
    named_by=("year", "site", "pathway"),
    unique=("year", "origin", "water", "name", "site", "pathway"),
    dated_by="year",
    rules=(_removal_rules,),
    doubts=(_same_water_twice,),
)
