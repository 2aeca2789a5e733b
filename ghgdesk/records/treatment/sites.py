"""Places where waste or wastewater is taken. Who runs one, and where it lies, decide how it is counted."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.methods.landfill import USUAL_DELAY_MONTHS, tropical_climate
from ghgdesk.records.declaring import Spliced, fields_of, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, ReferenceField, TextField, YearField
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text.language import tr, tr_in
from ghgdesk.text.units import PERCENT

US, OTHERS, PUBLIC = "organisation", "others", "public"
INSIDE, OUTSIDE = "inside", "outside"
OWN_TOWN, BROUGHT_IN = "own", "brought-in"
IPCC_DECAY, GPC_DECAY, COMMITMENT = "ipcc", "gpc", "commitment"
GREEN_OFFICE = "green-office"
BY_COMMITMENT = Choice(COMMITMENT, tr("Methane commitment"))
BY_GREEN_OFFICE = Choice(GREEN_OFFICE, tr("Green Office factor per kg"))

ORIGIN = ChoiceField(
    "origin",
    tr("Where it comes from"),
    required=True,
    default=OWN_TOWN,
    options=(
        Choice(OWN_TOWN, tr("Our own town")),
        Choice(BROUGHT_IN, tr("Brought in from elsewhere")),
    ),
    help=tr("If the site takes both, enter a record for each."),
)


class LandfillSettings(Record):
    """What a site needs only if it is a landfill or a dump."""

    opened = optional(
        YearField(
            label=tr("First year of dumping"),
            help=tr("Landfills and dumps only. The waste of every year since then still emits."),
        )
    )
    closed = optional(
        YearField(
            label=tr("Last year of dumping"),
            help=tr("A closed site goes on giving off methane for decades."),
        )
    )
    method = optional(
        ChoiceField(
            label=tr("Landfill method"),
            options=(
                Choice(IPCC_DECAY, tr("IPCC first-order decay")),
                Choice(GPC_DECAY, tr("GPC first-order decay")),
                BY_COMMITMENT,
                BY_GREEN_OFFICE,
            ),
            help=tr("Empty means IPCC. Methane commitment needs no history: it books all future methane at once."),
        )
    )
    climate = optional(
        ChoiceField(
            label=tr("Climate"),
            options=(
                Choice("tropical-wet", tr("Tropical wet")),
                Choice("tropical-dry", tr("Tropical dry")),
                Choice("temperate-wet", tr("Temperate wet")),
                Choice("temperate-dry", tr("Temperate dry")),
            ),
            help=tr("Sets how fast waste decays. If empty, the rainfall decides, or else it is tropical wet."),
        )
    )
    rainfall_mm = optional(
        NumberField(
            label=tr("Rain in a year"),
            unit=tr("mm"),
            maximum=15_000,
            likely=(500, 5000),
            help=tr("Under 1,000 mm is tropical dry."),
        )
    )
    covered = optional(
        FlagField(
            label=tr("Covered with soil or compost"),
            help=tr("Matters when the method choices allow oxidation only under a cover."),
        )
    )
    delay_months = optional(
        NumberField(
            label=tr("Delay before decay"),
            unit=tr("months"),
            maximum=USUAL_DELAY_MONTHS,
            help=tr("IPCC method only. Empty means 6, so that waste gives no methane in its first year."),
        )
    )
    recovered_pct = optional(
        NumberField(
            label=tr("Share of methane recovered"),
            unit=PERCENT,
            maximum=100,
            only_if={"method": (COMMITMENT,)},
            help=tr("Over the waste's whole life in the site."),
        )
    )
    growth_pct = optional(
        NumberField(
            label=tr("Population growth a year"),
            unit=PERCENT,
            minimum=-10,
            maximum=10,
            help=tr("For estimating years beyond those whose population is entered. Empty means no change."),
        )
    )
    leave_gaps = optional(FlagField(label=tr("Do not estimate missing years")))
    copy_years = optional(
        FlagField(
            label=tr("Copy missing years"),
            help=tr("Each takes the tonnes of the nearest recorded year, whatever the population."),
        )
    )


LANDFILL_SETTINGS = fields_of(LandfillSettings)


class WasteSite(LandfillSettings):
    """A place that takes waste or wastewater."""

    name = required(TextField(label=tr_in("waste site", "Name of the site")))
    operator = required(
        ChoiceField(
            label=tr("Who runs it"),
            default=US,
            options=(
                Choice(US, tr("We do")),
                Choice(OTHERS, tr("A contractor or another town, for us")),
                Choice(PUBLIC, tr("Households or businesses, by themselves")),
            ),
            help=tr(
                "Ours is scope 1. What others treat for us is scope 3. The rest counts only in the city inventory."
            ),
        )
    )
    lies = required(
        ChoiceField(
            label=tr("Where it lies"),
            default=INSIDE,
            options=(
                Choice(INSIDE, tr("Inside our boundary")),
                Choice(OUTSIDE, tr("Outside our boundary")),
            ),
            help=tr("Decides its line in the city inventory."),
        )
    )
    department = optional(DEPARTMENT)
    facility = optional(replace(FACILITY, advanced=True))
    _landfill_settings = Spliced(replace(field, advanced=True) for field in LANDFILL_SETTINGS)
    note = optional(NOTE)


def _settings_agree(site: WasteSite, records: Records) -> Iterator[Problem]:
    if site.opened and site.closed and site.closed < site.opened:
        yield Problem("closed", tr("This is before the first year of dumping."))
    climate, rainfall_mm = site.climate or "", site.rainfall_mm
    if climate.startswith("tropical") and rainfall_mm is not None and climate != tropical_climate(rainfall_mm):
        message = tr("The tropics are wet from 1,000 mm of rain. Correct the rainfall, or leave the climate empty.")
        yield Problem("climate", message)


WASTE_SITES = Kind(
    key="waste-sites",
    record_type=WasteSite,
    title=tr("Disposal sites"),
    singular=tr("disposal site"),
    help=tr("Add the landfill, dump or plant that takes the waste."),
    unique=("name",),
    rules=(_settings_agree,),
)
WASTE_SITE = ReferenceField(
    "site",
    tr("Disposal site"),
    to=WASTE_SITES,
    required=True,
    synonyms=("location", "place", "landfill", "สถานที่", "บ่อขยะ", "จุดเก็บตัวอย่าง"),
)
