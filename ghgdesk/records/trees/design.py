"""How a site's trees are sampled: its design, strata, plots and classes, and the optional carbon pools."""

import math
from collections.abc import Iterator

from ghgdesk.factors.species import species_key, species_names
from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, DateField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE
from ghgdesk.records.trees.census import TREE_SITES
from ghgdesk.records.trees.survey_names import census_key
from ghgdesk.text.language import tr, tr_in
from ghgdesk.text.units import CM, HECTARE, PERCENT, RAI, SQUARE_METRE

FULL, CLASSES, PLOTS = "full", "classes", "plots"
_SITE = ReferenceField("site", tr("Site"), to=TREE_SITES, required=True)
_AREA = NumberField("area", tr("Area"), required=True, positive=True)
_AREA_UNITS = (
    Choice("rai", RAI),
    Choice("ha", HECTARE, ("hectare", "hectares", "เฮกแตร์")),
    Choice("m2", SQUARE_METRE, ("sqm", "ตารางเมตร")),
)


def _area_unit(default: str) -> ChoiceField:
    return ChoiceField("unit", tr("Unit"), options=_AREA_UNITS, required=True, default=default)


class SurveyDesign(Record):
    """Whether a site is measured in full or sampled."""

    site = required(_SITE)
    design = required(
        ChoiceField(
            label=tr("Design"),
            default=FULL,
            options=(
                Choice(FULL, tr("Every tree is measured")),
                Choice(CLASSES, tr("A sample of each species and size")),
                Choice(PLOTS, tr_in("survey method", "Sample plots")),
            ),
            help=tr("A sample is multiplied up to the whole site."),
        )
    )
    target_percent = optional(
        NumberField(
            label=tr("Error aimed for"),
            unit=PERCENT,
            default=10.0,
            minimum=1,
            maximum=100,
            only_if={"design": (PLOTS,)},
            help=tr("At 90 % confidence. It sets how many plots are needed."),
        )
    )


TREE_DESIGNS = Kind(
    key="tree-designs",
    record_type=SurveyDesign,
    title=tr("Survey designs"),
    singular=tr("survey design"),
    help=tr("Say whether a site is measured in full or sampled."),
    named_by=("site",),
    unique=("site",),
)


class SiteStratum(Record):
    """A part of a site whose trees are alike."""

    site = required(_SITE)
    name = required(
        TextField(
            label=tr_in("its name", "Stratum"), help=tr("A part of the site whose trees are alike, such as old forest.")
        )
    )
    area = required(_AREA)
    unit = required(_area_unit("rai"))
    note = optional(NOTE)


TREE_STRATA = Kind(
    key="tree-strata",
    record_type=SiteStratum,
    title=tr("Strata"),
    singular=tr("stratum"),
    help=tr(
        "A stratum is a part of the site whose trees are alike, such as old forest or new planting. "
        "A site that is the same all over needs none."
    ),
    unique=("site", "name"),
)


class Plot(Record):
    """A sample plot of known area."""

    site = required(_SITE)
    name = required(
        TextField(label=tr("Plot"), synonyms=("แปลง", "แปลงที่"), help=tr("The same name as is entered with its trees."))
    )
    stratum = optional(
        ReferenceField(
            label=tr("Stratum"),
            to=TREE_STRATA,
            creates=False,
            help=tr("Leave it empty if the site has no strata."),
        )
    )
    area = required(_AREA)
    unit = required(_area_unit("m2"))
    note = optional(NOTE)


def _foreign_stratum(plot: Plot, records: Records) -> Iterator[Problem]:
    stratum = records.get(plot.stratum)
    if stratum and stratum.site != plot.site:
        message = tr("This stratum is another site's. Choose one of this site.")
        yield Problem("stratum", message)


TREE_PLOTS = Kind(
    key="tree-plots",
    record_type=Plot,
    title=tr("Sample plots"),
    singular=tr("plot"),
    help=tr("Add each plot with its area. A plot of 40 × 40 m is 1,600 m², or 1 rai."),
    unique=("site", "name"),
    rules=(_foreign_stratum,),
)


class EmptyPlot(Record):
    """A visit to a plot that had no trees."""

    site = required(_SITE)
    plot = required(TextField(label=tr("Plot")))
    date = required(DateField(label=tr("Date visited")))
    census = optional(TextField(label=tr("Survey"), help=tr("Only if the survey has a name of its own.")))
    note = optional(NOTE)


def _unknown_plot(visit: EmptyPlot, records: Records) -> Iterator[Problem]:
    if not records.where(TREE_PLOTS, site=visit.site, name=visit.plot):
        message = tr("This site has no plot “{name}”. Add it to the plots.")
        yield Problem("plot", message.format(name=visit.plot))


EMPTY_PLOTS = Kind(
    key="tree-empty-plots",
    record_type=EmptyPlot,
    title=tr("Plots found empty"),
    singular=tr("empty plot"),
    help=tr("Record a plot that was visited and had no trees. It counts as zero; a plot not visited does not count."),
    named_by=("plot", "site", "date"),
    unique=("site", "date", "plot"),
    dated_by="date",
    doubts=(_unknown_plot,),
)


class TreeClass(Record):
    """The count of living trees of one species and size in one survey."""

    site = required(_SITE)
    census = required(TextField(label=tr("Survey"), help=tr("The survey's year, such as 2026, or its name.")))
    species = optional(
        TextField(
            label=tr("Species"),
            suggestions=species_names,
            help=tr("Left empty: all species with no class of their own."),
        )
    )
    dbh_from_cm = optional(
        NumberField(label=tr("DBH from"), unit=CM, maximum=350, help=tr("Diameter of the largest stem: girth ÷ 3.14."))
    )
    dbh_below_cm = optional(
        NumberField(
            label=tr("DBH below"), unit=CM, positive=True, maximum=350, help=tr("Leave it empty for the largest class.")
        )
    )
    count = required(
        NumberField(
            label=tr_in("count for the whole area", "Living trees"),
            whole=True,
            help=tr("All of them, those measured included."),
        )
    )
    note = optional(NOTE)


def dbh_limits_cm(size_class: TreeClass) -> tuple[float, float]:
    return size_class.dbh_from_cm or 0.0, size_class.dbh_below_cm or math.inf


def _impossible_class(size_class: TreeClass, records: Records) -> Iterator[Problem]:
    def group(record: TreeClass) -> tuple[str, str | None]:
        return census_key(record.census), species_key(record.species)

    low, high = dbh_limits_cm(size_class)
    if high <= low:
        yield Problem("dbh_below_cm", tr("This must be above the lower limit."))
    others = [o for o in records.where(size_class.kind, site=size_class.site) if o.id != size_class.id]
    limits = [dbh_limits_cm(other) for other in others if group(other) == group(size_class)]
    if any(start < high and low < end for start, end in limits):
        message = tr("These sizes overlap another class of this species and survey. A tree can be in only one.")
        yield Problem("dbh_from_cm", message)


TREE_CLASSES = Kind(
    key="tree-classes",
    record_type=TreeClass,
    title=tr("Trees counted by class"),
    singular=tr("class of trees"),
    help=tr("In each survey, count all the trees of each species and size, and measure a few of each."),
    named_by=("species", "dbh_from_cm", "site", "census"),
    rules=(_impossible_class,),
)


class CarbonPool(Record):
    """Carbon per area that a site holds outside its living trees."""

    site = required(_SITE)
    pool = required(
        ChoiceField(
            label=tr("Pool"),
            options=(
                Choice("soil", tr_in("carbon pool", "Soil")),
                Choice("shrubs", tr("Shrubs")),
                Choice("ground-vegetation", tr("Ground vegetation")),
                Choice("dead-wood", tr("Dead wood")),
                Choice("litter", tr("Litter")),
            ),
            help=tr("Where carbon is held, other than in living trees."),
        )
    )
    carbon_t = required(
        NumberField(
            label=tr("Carbon"), unit=tr("t"), maximum=5000, help=tr("Tonnes of carbon, not of CO₂ or dry matter.")
        )
    )
    per = required(ChoiceField(label=tr("Per"), options=_AREA_UNITS[:2], default="rai"))
    area_rai = optional(
        NumberField(label=tr("Area covered"), unit=RAI, positive=True, help=tr("Left empty, it is the whole site."))
    )
    source = required(
        TextField(label=tr_in("origin of a value", "Source"), help=tr("The laboratory report or publication."))
    )


CARBON_POOLS = Kind(
    key="tree-pools",
    record_type=CarbonPool,
    title=tr("Other carbon pools"),
    singular=tr("carbon pool"),
    help=tr(
        "Optional: carbon in soil, shrubs, ground vegetation, dead wood or litter, from a measured or published figure."
    ),
    named_by=("pool", "site"),
    unique=("site", "pool"),
)
