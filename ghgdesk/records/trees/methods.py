"""What a project decides about weighing its trees: each site's method, its own species and its own equations."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ghgdesk.factors import tree_equations
from ghgdesk.factors.species import species_key, species_names
from ghgdesk.records.declaring import Spliced, optional, required
from ghgdesk.records.fields import TYPED, Choice, ChoiceField, Notation, NumberField, TextField, rows_of
from ghgdesk.records.kind import Check, Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE
from ghgdesk.text.language import Text, tr, tr_in
from ghgdesk.text.matching import tidy
from ghgdesk.text.numbers import Unreadable

BY_SPECIES = "t-ver"
_OWN_EQUATIONS_KEY = "tree-equations"
_shipped = rows_of(tree_equations.TABLE)


@dataclass(frozen=True, eq=False, kw_only=True)
class EquationField(ChoiceField):
    """Holds the key of a shipped equation, or the name of an own one, which `equation_exists` checks."""

    options: Sequence[Choice] | Callable[[], Sequence[Choice]] = _shipped
    also_names_of = _OWN_EQUATIONS_KEY

    def parse(self, typed: str, notation: Notation = TYPED) -> str:
        try:
            return super().parse(typed, notation)
        except Unreadable:
            return tidy(typed)

    def error(self, value: str) -> Text | None:
        return None

    def why_unknown(self, value: str, records: Records) -> Text | None:
        return None if value in self.choices or records.where(OWN_EQUATIONS, name=value) else self._unknown(value)


def equation_exists(name: str) -> Check:
    def check(record: Record, records: Records) -> Iterator[Problem]:
        field, key = record.kind.by_name[name], record.values.get(name)
        if key and isinstance(field, EquationField) and (why := field.why_unknown(key, records)):
            yield Problem(name, why)

    return check


def _methods() -> list[Choice]:
    tgo_local, *others = _shipped()
    return [
        Choice(tgo_local.key, tgo_local.label, ("TGO-Local",)),
        Choice(BY_SPECIES, tr("T-VER, by species group")),
        *others,
    ]


METHOD = EquationField(
    "method",
    tr("Method"),
    options=_methods,
    help=tr("How size becomes weight, in all the site's surveys. If unsure, use TGO's."),
)
HEIGHT_MODEL = ChoiceField(
    "height_model",
    tr("Missing heights"),
    options=(
        Choice("best", tr("The best-fitting model")),
        Choice("log1", tr("Log-linear")),
        Choice("log2", tr("Log-quadratic")),
        Choice("michaelis", "Michaelis–Menten"),
        Choice("weibull", "Weibull"),
        Choice("none", tr("Do not estimate")),
    ),
    advanced=True,
    help=tr(
        "Estimated from diameter once 15 are measured. Left empty, the best model is used and each gap is queried."
    ),
)
FOREST_TYPE = ChoiceField(
    "forest_type",
    tr("Forest type"),
    options=lambda: [c for c in _shipped() if c.key.endswith(("general", "evergreen", "mangrove-other"))],
    only_if={"method": (BY_SPECIES,)},
    help=tr("For species with no group of their own. Left empty, it is general."),
)
SEVERAL_STEMS = ChoiceField(
    "several_stems",
    tr("Trees with several stems"),
    options=(
        Choice("each", tr("Add up the stems")),
        Choice("equivalent", tr("One diameter, √(ΣD²)")),
    ),
    advanced=True,
    help=tr("Left empty, each stem is computed by itself."),
)
SITE_METHOD_FIELDS = (METHOD, FOREST_TYPE, HEIGHT_MODEL, SEVERAL_STEMS)
WOOD_DENSITY = NumberField(
    "wood_density",
    tr("Wood density"),
    unit=tr("g/cm³"),
    positive=True,
    maximum=1.5,
    likely=(0.08, 1.39),
    synonyms=("wd", "density", "ความหนาแน่น"),
    help=tr("Oven-dry weight over fresh volume, such as 0.6."),
)
_SOURCE = tr("Source")


class OwnSpecies(Record):
    """The project's own group or wood density for a species."""

    name = required(TextField(label=tr("Species"), suggestions=species_names))
    group = optional(
        EquationField(
            label=tr("Group"), help=tr("Its equation at T-VER sites. Left empty, the program's list decides.")
        )
    )
    wood_density = optional(WOOD_DENSITY)
    source = optional(TextField(label=_SOURCE, help=tr("Where the group or density is from.")))
    note = optional(NOTE)


def _listed_twice(species: OwnSpecies, records: Records) -> Iterator[Problem]:
    key = species_key(species.name)
    if isinstance(stored := records.get(species.id), OwnSpecies) and species_key(stored.name) == key:
        return  # a twin stays editable until they are joined
    for other in records.all(species.kind):
        if other.id != species.id and species_key(other.name) == key:
            message = tr("This species is already listed as “{name}”.")
            yield Problem("name", message.format(name=other.name))


TREE_SPECIES = Kind(
    key="tree-species",
    record_type=OwnSpecies,
    title=tr("Tree species"),
    singular=tr("species"),
    help=tr("Add a species to change its group or to give its wood density."),
    unique=("name",),
    rules=(_listed_twice, equation_exists("group")),
)

_SIZE_HELP = tr("D in cm and H in m, giving dry kg above ground.")
_EXPONENT_HELP = tr("The exponent, as published.")


def _coefficient(name: str, label: Text, form: str, **options: Any) -> NumberField:
    usual = {"maximum": 5, "help": _EXPONENT_HELP} if name.endswith("_b") else {"maximum": 1000, "help": _SIZE_HELP}
    options = {"positive": True, **usual, **options}
    return NumberField(name, label, only_if={"form": (form,)}, **options)


_PARTS = {"stem": tr("Stem"), "branch": tr("Branches"), "leaf": tr("Leaves")}
COEFFICIENTS = (
    *(
        _coefficient(
            f"{part}_{letter}",
            tr("{part}, {letter}").format(part=label, letter=letter),
            "parts",
            required=part == "stem",
        )
        for part, label in _PARTS.items()
        for letter in "ab"
    ),
    _coefficient("diameter_a", tr("Multiplier, a"), "powers", required=True),
    _coefficient("diameter_b", tr("Exponent of D, b"), "powers", required=True),
    *(
        _coefficient(name, label, "powers", positive=False, help=tr("Leave empty if it has none."))
        for name, label in (
            ("height_b", tr("Exponent of H, c")),
            ("wood_b", tr("Exponent of wood density, d")),
        )
    ),
)


class OwnEquation(Record):
    """A published biomass equation that the program does not ship."""

    name = required(TextField(label=tr_in("of an equation", "Name")))
    form = required(
        ChoiceField(
            label=tr("Form"),
            default="parts",
            options=(
                Choice("parts", tr("a (D²H)^b for each part")),
                Choice("powers", "a D^b H^c ρ^d"),
            ),
            help=tr("Enter an equation for the whole tree as its stem."),
        )
    )
    _coefficients = Spliced(COEFFICIENTS)
    root_shoot = required(
        NumberField(
            label=tr("Roots ÷ mass above ground"),
            maximum=5,
            likely=(0, 1),
            help=tr("0 leaves roots out. T-VER's general group has 0.27."),
        )
    )
    carbon_fraction = required(
        NumberField(
            label=tr("Carbon fraction"),
            positive=True,
            maximum=1,
            likely=(0.4, 0.55),
            help=tr("Of the dry mass, such as 0.47."),
        )
    )
    source = required(TextField(label=_SOURCE, help=tr("Author, year and title.")))
    note = optional(NOTE)


def coefficients_of(equation: OwnEquation) -> dict[str, float]:
    """Those of its form; an exponent of 0 is a term that the equation lacks."""
    return {f.name: equation[f.name] for f in COEFFICIENTS if equation[f.name] and f.applies(equation.values)}


def _unusable(equation: OwnEquation, records: Records) -> Iterator[Problem]:
    if METHOD.parse(equation.name) in METHOD.choices:
        yield Problem("name", tr("The program has an equation of this name."))
    given = coefficients_of(equation)
    for part in _PARTS:
        if len(lacking := {f"{part}_a", f"{part}_b"} - given.keys()) == 1:
            yield Problem(lacking.pop(), tr("Give both a and b, or neither."))


OWN_EQUATIONS = Kind(
    key=_OWN_EQUATIONS_KEY,
    record_type=OwnEquation,
    title=tr("Own tree equations"),
    singular=tr("equation"),
    help=tr("Add a published equation, then choose it for a site, a species or a tree."),
    unique=("name",),
    rules=(_unusable,),
)
