"""The plan's basis and target, the growth of each sector, and the measures."""

from collections.abc import Iterator

from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, SECTORS, TERRITORIAL
from ghgdesk.records.declaring import conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, TextField, YearField
from ghgdesk.records.fuel.choices import FUELS
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.trees.census import TREE_SITES
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, tr, tr_in

AUTOMATIC, FOOTPRINT, LONGEST_YEARS = "automatic", "footprint", 60
PLAN_SECTORS = SECTORS | {"VI": tr("Other sources")}
_SECTORS = [Choice(key, label) for key, label in PLAN_SECTORS.items()]
_SOURCE = tr("Source of the figures")
_A_YEAR = tr("baht a year")
T_A_YEAR = tr("tCO₂e a year")


class PlanTarget(Record):
    """Where the plan starts from, and how much it cuts by when."""

    base_year = optional(YearField(label=tr("Base year"), help=tr("A year with complete data.")))
    level = required(
        ChoiceField(
            label=tr("Starting from"),
            default=AUTOMATIC,
            options=(
                Choice(AUTOMATIC, tr("Automatic")),
                Choice(BASIC, tr("City inventory, BASIC")),
                Choice(BASIC_PLUS, tr("City inventory, BASIC+")),
                Choice(TERRITORIAL, tr("City inventory, territorial")),
                Choice(FOOTPRINT, tr("The organisation's footprint")),
            ),
            help=tr("Automatic: the city's BASIC total, or the footprint if there is no city inventory."),
        )
    )
    target_year = optional(YearField(label=tr("Target year")))
    against = required(
        ChoiceField(
            label=tr("Compared with"),
            default="forecast",
            options=(
                Choice("forecast", tr("The forecast without action")),
                Choice("base", tr("The base year")),
            ),
        )
    )
    cut = optional(NumberField(label=tr("Cut by")))
    cut_in = required(
        ChoiceField(
            label=tr("The cut is in"),
            default="percent",
            options=(Choice("percent", "%"), Choice("tonnes", units.T_CO2E)),
        )
    )


def _target_after_base(plan: PlanTarget, records: Records) -> Iterator[Problem]:
    if plan.base_year and plan.target_year and not 0 < plan.target_year - plan.base_year <= LONGEST_YEARS:
        yield Problem("target_year", tr("Choose a year 1 to 60 years after the base year."))
    if plan.cut_in == "percent" and (plan.cut or 0) > 100:
        yield Problem("cut", tr("A cut cannot be more than 100 %."))


PLAN = Kind(
    key="plan-target",
    record_type=PlanTarget,
    title=tr("Basis and target"),
    singular=tr("basis and target"),
    help=tr("Choose the year to start from, and how much to cut by when."),
    single=True,
    rules=(_target_after_base,),
)


class SectorGrowth(Record):
    """How a sector's emissions grow if nothing is done."""

    sector = required(ChoiceField(label=tr("Sector"), options=_SECTORS))
    by = required(
        ChoiceField(
            label=tr("Grows by"),
            default="rate",
            options=(
                Choice("rate", tr("A yearly rate")),
                Choice("population", tr("Population")),
                Choice("output", tr("Output or another driver")),
            ),
        )
    )
    rate_pct = conditional(
        NumberField(
            label=tr("Growth"),
            unit=tr("% a year"),
            minimum=-99,
            maximum=100,
            likely=(-10, 10),
            only_if={"by": ("rate",)},
        )
    )
    first = conditional(
        NumberField(label=tr("In the base year"), minimum=0.001, only_if={"by": ("population", "output")})
    )
    last = conditional(
        NumberField(label=tr("In the target year"), minimum=0.001, only_if={"by": ("population", "output")})
    )
    source = required(TextField(label=_SOURCE))


GROWTH = Kind(
    key="plan-growth",
    record_type=SectorGrowth,
    title=tr("Growth by sector"),
    singular=tr("sector's growth"),
    help=tr("Say how fast each sector grows if nothing is done. For waste, give the growth of the tonnage."),
    named_by=("sector",),
    unique=("sector",),
)


def _of(
    kind: str, name: str, label: Text, unit: Label, maximum: float = 1e12, minimum: float = 0, help: Text | None = None
) -> NumberField:
    return NumberField(
        name, label, unit=unit, required=True, minimum=minimum, maximum=maximum, only_if={"type": (kind,)}, help=help
    )


class PlannedMeasure(Record):
    """One thing that the town will do to cut its emissions."""

    name = required(TextField(label=tr("Measure")))
    type = required(
        ChoiceField(
            label=tr("Type"),
            default="led",
            options=(
                Choice("led", tr("LED lamps")),
                Choice("solar", tr("Solar power")),
                Choice("fuel", tr_in("type of measure", "Fuel saved")),
                Choice("compost", tr("Composting")),
                Choice("trees", tr("Tree planting")),
                Choice("tver", tr("T-VER project")),
                Choice("typed", tr("A typed figure")),
            ),
        )
    )
    start = required(YearField(label=tr("Start year"), help=tr("The first year that it counts in full.")))
    life = required(NumberField(label=tr("Life"), unit=units.YEARS, positive=True, whole=True, maximum=LONGEST_YEARS))
    lamps = conditional(_of("led", "lamps", tr("Lamps"), ""))
    hours = conditional(_of("led", "hours", tr("Lit for"), tr("hours a day"), 24))
    old_w = conditional(_of("led", "old_w", tr("Old lamp"), "W", 10_000, help=tr("With its ballast.")))
    new_w = conditional(_of("led", "new_w", tr("New lamp"), "W", 10_000))
    kwh = conditional(_of("solar", "kwh", tr("Power made"), tr("kWh a year")))
    fuel = conditional(
        ChoiceField(
            label=tr("Road fuel"),
            only_if={"type": ("fuel",)},
            options=[
                Choice(key, fuel.label)
                for key, fuel in FUELS.items()
                if fuel.blend_of or key in ("diesel", "gasoline", "lpg")
            ],
        )
    )
    litres = conditional(_of("fuel", "litres", tr("Fuel saved"), tr("L a year")))
    tonnes = conditional(_of("compost", "tonnes", tr("Food waste composted"), tr("t a year")))
    landfill = optional(
        ReferenceField(label=tr("Instead of going to"), to=WASTE_SITES, creates=False, only_if={"type": ("compost",)})
    )
    trees = conditional(_of("trees", "trees", tr("Trees expected to survive"), ""))
    tree_site = optional(
        ReferenceField(
            label=tr("Growing as at"),
            to=TREE_SITES,
            creates=False,
            only_if={"type": ("trees",)},
            help=tr("A site surveyed twice, with trees of a like age."),
        )
    )
    kg_per_tree = optional(
        NumberField(
            label=tr("Or removal per tree"),
            unit=tr("kg CO₂ a year"),
            likely=(0, 100),
            only_if={"type": ("trees",)},
            help=tr("With no site and no rate, T-VER's rate for a counted tree is used."),
        )
    )
    tco2e = conditional(_of("typed", "tco2e", tr("Reduction"), T_A_YEAR))
    sector = conditional(ChoiceField(label=tr("Sector"), options=_SECTORS, only_if={"type": ("typed",)}))
    investment = optional(NumberField(label=tr("Investment"), unit=units.BAHT))
    running = optional(NumberField(label=tr("Running cost"), unit=_A_YEAR))
    saving = optional(NumberField(label=tr("Money saved"), unit=_A_YEAR))
    source = optional(TextField(label=_SOURCE))


def _complete(measure: PlannedMeasure, records: Records) -> Iterator[Problem]:
    kind = measure.type
    if kind == "trees" and measure.tree_site and measure.kg_per_tree is not None:
        yield Problem(
            "kg_per_tree",
            tr("Either choose a surveyed site or type a rate."),
        )
    if (kind == "typed" or (kind == "trees" and measure.kg_per_tree is not None)) and not measure.source:
        yield Problem("source", tr("Say where the figure comes from."))
    if kind == "tver" and any(other.id != measure.id for other in records.where(measure.kind, type="tver")):
        yield Problem("type", tr("The T-VER project is already in the plan."))


def _saves_power(measure: PlannedMeasure, records: Records) -> Iterator[Problem]:
    if (
        measure.type == "led"
        and measure.new_w is not None
        and measure.old_w is not None
        and measure.new_w >= measure.old_w
    ):
        yield Problem("new_w", tr("The new lamp uses no less than the old one."))


MEASURES = Kind(
    key="plan-measures",
    record_type=PlannedMeasure,
    title=tr("Measures"),
    singular=tr("measure"),
    help=tr("Add what the town will do: LED lamps, solar power, composting and so on."),
    unique=("name",),
    rules=(_complete,),
    doubts=(_saves_power,),
)
