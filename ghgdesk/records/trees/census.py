"""Sites with trees, and one record for each stem in each survey."""

from dataclasses import fields, replace

from ghgdesk.factors import tree_equations
from ghgdesk.factors.species import species_names
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.declaring import Spliced, optional, required
from ghgdesk.records.fields import (
    Choice,
    ChoiceField,
    DateField,
    FlagField,
    NumberField,
    ReferenceField,
    TextField,
)
from ghgdesk.records.kind import Kind, Problem, Record, Values, Writer
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.records.trees import choices, stems
from ghgdesk.records.trees.fields import GENUS, PER_STEM, POSITION, CensusField, StemsField
from ghgdesk.records.trees.methods import SITE_METHOD_FIELDS, WOOD_DENSITY, EquationField, equation_exists
from ghgdesk.records.trees.stem_history import unlike_last_time
from ghgdesk.text.language import tr, tr_in
from ghgdesk.text.matching import folded
from ghgdesk.text.units import CM, METRE, RAI

DEFAULT_EQUATION = tree_equations.TGO_LOCAL
_EQUATION_EXISTS = equation_exists("equation")
_SIGHT_HELP = tr("From the clinometer: plus above eye level, minus below.")


def _with_whole_name(row: Values) -> Values:
    """An epithet alone names no species: Dicorynia guianensis and Carapa guianensis are different trees."""
    if "genus" not in row:
        return row
    genus, species = row["genus"], row.get("species", "")
    row = {name: value for name, value in row.items() if name != "genus"}
    if genus and (not species or species.islower()) and folded(genus) not in folded(species).split():
        row["species"] = f"{genus} {species}".strip()
    return row


def _stems_of_row(row: Values, writer: Writer) -> list[Values]:
    several = tuple in map(type, row.values())
    if not several and "genus" not in row and row.get("status", "alive") == "alive" and row.get("height_m") != 0:
        return [row]  # as nearly all are
    row = _with_whole_name(row)
    if not several:
        return _whole_tree(_as_measured(row), writer)
    lists = {field.name: row[field.name] for field in PER_STEM if isinstance(row.get(field.name), tuple)}
    sizes = [row[name] for name in ("girth_cm", "dbh_cm") if name in row]
    counts = {len(cell) if isinstance(cell, tuple) else 1 for cell in (*sizes, *lists.values())}
    if len(counts) > 1 or not sizes:
        message = tr("Give a size for each stem, and either one height or a height for each.")
        raise InvalidRecord(TREES, [Problem(list(lists)[-1], message)])
    if "stem" in row:
        message = tr("Leave this empty when one row lists several stems.")
        raise InvalidRecord(TREES, [Problem("stem", message)])
    return [
        _as_measured(row | {name: cell[index] for name, cell in lists.items()} | {"stem": str(index + 1)})
        for index in range(counts.pop())
    ]


def _whole_tree(row: Values, writer: Writer) -> list[Values]:
    """A tree that is dead or not found, with no stem named, is so in all the stems that it had."""
    if row.get("status", "alive") == "alive" or row.keys() & {"stem", "girth_cm", "dbh_cm"} or "date" not in row:
        return [row]
    history = sorted(writer.where(TREES, site=row.get("site"), tag=row.get("tag")), key=lambda stem: stem["date"])
    latest = {stems.stem_of(stem.values): stem for stem in history if stem["date"] < row["date"]}
    return [row | {"stem": stem["stem"]} for stem in latest.values() if stem["status"] != "dead"] or [row]


def _as_measured(row: Values) -> Values:
    """Field tables write 0 for a height that was not taken, and for the size of a tree that is gone."""
    unmeasured = ("height_m",) if row.get("status", "alive") == "alive" else ("height_m", "girth_cm", "dbh_cm")
    if 0 not in map(row.get, unmeasured):
        return row
    return {name: value for name, value in row.items() if not (name in unmeasured and value == 0)}


class TreeSite(Record):
    name = required(TextField(label=tr("Name of the site")))
    area_rai = optional(NumberField(label=tr("Area"), unit=RAI, positive=True))
    department = optional(DEPARTMENT)
    _method_and_so_on = Spliced(SITE_METHOD_FIELDS)
    note = optional(NOTE)


TREE_SITES = Kind(
    key="tree-sites",
    record_type=TreeSite,
    title=tr("Tree sites"),
    singular=tr("tree site"),
    help=tr("Add a park, a street or a wood that you look after."),
    unique=("name",),
    rules=(equation_exists("method"),),
)


class Tree(Record):
    date = required(DateField(label=tr("Date"), synonyms=("survey date", "วันที่สำรวจ", "วันที่วัด")))
    site = required(
        ReferenceField(label=tr("Site"), to=TREE_SITES, synonyms=("location", "park", "สถานที่", "ชื่อพื้นที่", "สวน"))
    )
    tag = required(
        TextField(
            label=tr("Tag"),
            synonyms=("tree", "tree no", "tree id", "tree number", "หมายเลขต้น", "รหัสต้นไม้", "หมายเลขต้นไม้", "เลขแท็ก"),
            help=tr("The tree keeps this number in every survey."),
        )
    )
    stem = optional(
        TextField(
            label=tr_in("its number", "Stem"),
            advanced=True,
            synonyms=("stem no", "stem tag", "นาง", "นางที่"),
            help=tr("For a tree that forks below 1.30 m: 1, 2, 3…"),
        )
    )
    species = optional(
        TextField(
            label=tr("Species"),
            suggestions=species_names,
            synonyms=(
                "scientific name",
                "genus species",
                "spcode",
                "ชนิด",
                "ชนิดพันธุ์",
                "ชนิดพันธุ์ไม้",
                "ชื่อต้นไม้",
                "ชื่อไทย",
                "ชื่อวิทยาศาสตร์",
            ),
        )
    )
    _girth_cm_and_so_on = Spliced(PER_STEM)
    status = required(
        ChoiceField(
            label=tr("Status"),
            default="alive",
            options=(
                Choice("alive", tr("Alive"), ("live", "living", "healthy", "diseased", "รอด", "รอดตาย", "เป็น")),
                Choice(
                    "dead",
                    tr("Dead or felled"),
                    ("felled", "removed", "snag", "stump", "ตาย", "ถูกตัด", "ยืนต้นตาย"),
                ),
                Choice("missing", tr("Not found"), ("ไม่พบ", "หาย")),
            ),
        )
    )
    plot = optional(
        TextField(
            label=tr_in("where a tree stands", "Plot"),
            advanced=True,
            synonyms=("plotid", "quadrat", "แปลงที่", "แปลงย่อย"),
        )
    )
    census = optional(
        CensusField(
            label=tr("Survey"),
            advanced=True,
            synonyms=("round", "ปีที่สำรวจ"),
            help=tr("Trees with the same name here make one survey. Left empty, it is the date's calendar year."),
        )
    )
    equation = optional(
        EquationField(
            label=tr("Equation"),
            advanced=True,
            help=tr("Turns size into weight. Left empty, the site's method decides."),
        )
    )
    wood_density = optional(replace(WOOD_DENSITY, advanced=True))
    ground_diameter_cm = optional(
        NumberField(
            label=tr("Diameter at the ground"),
            unit=CM,
            positive=True,
            maximum=350,
            likely=(0, 200),
            advanced=True,
            synonyms=("d0", "เส้นผ่านศูนย์กลางชิดดิน"),
            help=tr("For the equations of durian, rambutan and longkong."),
        )
    )
    broken_top = optional(
        FlagField(
            label=tr("Top broken or lopped"), advanced=True, help=tr("Its height is not used to estimate others.")
        )
    )
    distance_m = optional(
        NumberField(
            label=tr_in("level distance to a tree", "Distance"),
            unit=METRE,
            positive=True,
            maximum=200,
            advanced=True,
            help=tr("Level distance from the clinometer to the trunk."),
        )
    )
    top_reading = optional(
        NumberField(label=tr("To the top"), minimum=-500, maximum=500, advanced=True, help=_SIGHT_HELP)
    )
    base_reading = optional(
        NumberField(label=tr("To the base"), minimum=-500, maximum=500, advanced=True, help=_SIGHT_HELP)
    )
    eye_height_m = optional(
        NumberField(
            label=tr("Eye height"),
            unit=METRE,
            positive=True,
            maximum=2.5,
            advanced=True,
            help=tr("On level ground, in place of a reading to the base."),
        )
    )
    scale = optional(
        ChoiceField(
            label=tr("Clinometer scale"),
            options=(
                Choice("degrees", tr("Degrees"), ("°",)),
                Choice("percent", tr("Percent"), ("%",)),
            ),
            advanced=True,
            help=tr("Left empty, readings are in degrees."),
        )
    )
    measured_at_m = optional(
        NumberField(
            label=tr("Measured at"),
            unit=METRE,
            maximum=15,
            advanced=True,
            synonyms=("hom", "pom", "measuring height"),
            help=tr("The height of the tape, when it was not 1.30 m."),
        )
    )
    _latitude_and_so_on = Spliced(POSITION)
    note = optional(NOTE)


TREES = Kind(
    key="trees",
    record_type=Tree,
    title=tr("Trees"),
    singular=tr("tree"),
    help=tr("Measure each tree's girth and height, and enter it here."),
    named_by=("tag", "stem", "site", "date"),
    dated_by="date",
    numbered="tag",
    row_fields=[
        *(StemsField(**{part.name: getattr(field, part.name) for part in fields(field)}) for field in PER_STEM),
        GENUS,
    ],
    from_row=_stems_of_row,
    rules=(stems.repeated_stem, _EQUATION_EXISTS, choices.impossible_size, stems.impossible_readings),
    doubts=(stems.unlikely_readings, choices.unlikely_for_equation, stems.unlike_its_tree, unlike_last_time),
    sieves={stems.unlike_its_tree: stems.sharing_a_tag, unlike_last_time: stems.sharing_a_tag},
    silent_without={
        _EQUATION_EXISTS: ("equation",),
        stems.impossible_readings: stems.READINGS,
        stems.unlikely_readings: stems.READINGS,
    },
)
