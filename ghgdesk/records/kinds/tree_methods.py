"""What a project decides about weighing its trees: each site's method, its own species and its own equations."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ghgdesk.factors import tree_equations
from ghgdesk.factors.species import species_key, species_names
from ghgdesk.records.fields import TYPED, Choice, ChoiceField, Notation, NumberField, TextField, rows_of
from ghgdesk.records.kind import Check, Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import NOTE
from ghgdesk.text.language import Text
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

    def refusal(self, value: str) -> Text | None:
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
        Choice(BY_SPECIES, Text("T-VER, by species group", "T-VER ตามกลุ่มพรรณไม้")),
        *others,
    ]


METHOD = EquationField(
    "method",
    Text("Method", "วิธีคำนวณ"),
    options=_methods,
    help=Text(
        "How size becomes weight, in all the site's surveys. If unsure, use TGO's.",
        "วิธีแปลงขนาดเป็นน้ำหนัก ใช้กับทุกรอบสำรวจของพื้นที่ หากไม่แน่ใจให้ใช้ของ อบก.",
    ),
)
HEIGHT_MODEL = ChoiceField(
    "height_model",
    Text("Missing heights", "ความสูงที่ไม่ได้วัด"),
    options=(
        Choice("best", Text("The best-fitting model", "ใช้แบบจำลองที่คลาดเคลื่อนน้อยสุด")),
        Choice("log1", Text("Log-linear", "ลอการิทึมเส้นตรง")),
        Choice("log2", Text("Log-quadratic", "ลอการิทึมกำลังสอง")),
        Choice("michaelis", "Michaelis–Menten"),
        Choice("weibull", "Weibull"),
        Choice("none", Text("Do not estimate", "ไม่ประมาณค่า")),
    ),
    advanced=True,
    help=Text(
        "Estimated from diameter once 15 are measured. Left empty, the best model is used and each gap is queried.",
        "ประมาณจากขนาดลำต้นเมื่อวัดความสูงครบ 15 ต้น หากเว้นว่างจะใช้แบบจำลองที่ดีที่สุด และถามทุกครั้งที่ไม่กรอกความสูง",
    ),
)
SITE_METHOD_FIELDS = (
    METHOD,
    ChoiceField(
        "forest_type",
        Text("Forest type", "ชนิดป่า"),
        options=lambda: [c for c in _shipped() if c.key.endswith(("general", "evergreen", "mangrove-other"))],
        only_if={"method": (BY_SPECIES,)},
        help=Text(
            "For species with no group of their own. Left empty, it is general.",
            "ใช้กับชนิดไม้ที่ไม่มีกลุ่มเฉพาะ หากเว้นว่างจะใช้กลุ่มพรรณไม้ทั่วไป",
        ),
    ),
    HEIGHT_MODEL,
    ChoiceField(
        "several_stems",
        Text("Trees with several stems", "ต้นที่มีหลายลำ"),
        options=(
            Choice("each", Text("Add up the stems", "คำนวณทีละลำแล้วรวมกัน")),
            Choice("equivalent", Text("One diameter, √(ΣD²)", "รวมเป็นลำเดียว √(ΣD²)")),
        ),
        advanced=True,
        help=Text("Left empty, each stem is computed by itself.", "หากเว้นว่างจะคำนวณทีละลำ"),
    ),
)
WOOD_DENSITY = NumberField(
    "wood_density",
    Text("Wood density", "ความหนาแน่นเนื้อไม้"),
    unit=Text("g/cm³", "ก./ลบ.ซม."),
    positive=True,
    maximum=1.5,
    likely=(0.08, 1.39),
    synonyms=("wd", "density", "ความหนาแน่น"),
    help=Text("Oven-dry weight over fresh volume, such as 0.6.", "น้ำหนักอบแห้งต่อปริมาตรสด เช่น 0.6"),
)
_SOURCE = Text("Source", "แหล่งอ้างอิง")


def _listed_twice(species: Record, records: Records) -> Iterator[Problem]:
    key = species_key(species["name"])
    if (stored := records.get(species.id)) and species_key(stored["name"]) == key:
        return  # a twin stays editable until they are joined
    for other in records.all(species.kind):
        if other.id != species.id and species_key(other["name"]) == key:
            message = Text("This species is already listed as “{name}”.", "มีชนิดนี้แล้วในชื่อ “{name}”")
            yield Problem("name", message.format(name=other["name"]))


TREE_SPECIES = Kind(
    key="tree-species",
    title=Text("Tree species", "ชนิดไม้"),
    singular=Text("species", "ชนิดไม้"),
    help=Text(
        "Add a species to change its group or to give its wood density.", "เพิ่มชนิดไม้เพื่อเปลี่ยนกลุ่มหรือระบุความหนาแน่นเนื้อไม้"
    ),
    unique=("name",),
    fields=(
        TextField("name", Text("Species", "ชนิดไม้"), required=True, suggestions=species_names),
        EquationField(
            "group",
            Text("Group", "กลุ่มพรรณไม้"),
            help=Text(
                "Its equation at T-VER sites. Left empty, the program's list decides.",
                "สมการที่ใช้ในพื้นที่แบบ T-VER หากเว้นว่างจะใช้ตามบัญชีของโปรแกรม",
            ),
        ),
        WOOD_DENSITY,
        TextField("source", _SOURCE, help=Text("Where the group or density is from.", "ที่มาของกลุ่มหรือความหนาแน่น")),
        NOTE,
    ),
    rules=(_listed_twice, equation_exists("group")),
)

_SIZE_HELP = Text("D in cm and H in m, giving dry kg above ground.", "D เป็น ซม. H เป็น ม. ได้มวลแห้งเหนือดินเป็น กก.")
_EXPONENT_HELP = Text("The exponent, as published.", "เลขชี้กำลังตามที่ตีพิมพ์")


def _coefficient(name: str, label: Text, form: str, **options: Any) -> NumberField:
    usual = {"maximum": 5, "help": _EXPONENT_HELP} if name.endswith("_b") else {"maximum": 1000, "help": _SIZE_HELP}
    options = {"positive": True, **usual, **options}
    return NumberField(name, label, only_if={"form": (form,)}, **options)


_PARTS = {"stem": Text("Stem", "ลำต้น"), "branch": Text("Branches", "กิ่ง"), "leaf": Text("Leaves", "ใบ")}
COEFFICIENTS = (
    *(
        _coefficient(
            f"{part}_{letter}",
            Text("{part}, {letter}", "{part} {letter}").format(part=label, letter=letter),
            "parts",
            required=part == "stem",
        )
        for part, label in _PARTS.items()
        for letter in "ab"
    ),
    _coefficient("diameter_a", Text("Multiplier, a", "ตัวคูณ a"), "powers", required=True),
    _coefficient("diameter_b", Text("Exponent of D, b", "เลขชี้กำลังของ D (b)"), "powers", required=True),
    *(
        _coefficient(
            name, label, "powers", positive=False, help=Text("Leave empty if it has none.", "เว้นว่างหากสมการไม่มีพจน์นี้")
        )
        for name, label in (
            ("height_b", Text("Exponent of H, c", "เลขชี้กำลังของ H (c)")),
            ("wood_b", Text("Exponent of wood density, d", "เลขชี้กำลังของความหนาแน่น (d)")),
        )
    ),
)


def coefficients_of(equation: Record) -> dict[str, float]:
    """Those of its form; an exponent of 0 is a term that the equation lacks."""
    return {f.name: equation[f.name] for f in COEFFICIENTS if equation[f.name] and f.applies(equation.values)}


def _unusable(equation: Record, records: Records) -> Iterator[Problem]:
    if METHOD.parse(equation["name"]) in METHOD.choices:
        yield Problem("name", Text("The program has an equation of this name.", "ชื่อนี้ซ้ำกับสมการของโปรแกรม"))
    given = coefficients_of(equation)
    for part in _PARTS:
        if len(lacking := {f"{part}_a", f"{part}_b"} - given.keys()) == 1:
            yield Problem(lacking.pop(), Text("Give both a and b, or neither.", "โปรดกรอกทั้ง a และ b หรือเว้นว่างทั้งคู่"))


OWN_EQUATIONS = Kind(
    key=_OWN_EQUATIONS_KEY,
    title=Text("Own tree equations", "สมการต้นไม้ที่กำหนดเอง"),
    singular=Text("equation", "สมการ"),
    help=Text(
        "Add a published equation, then choose it for a site, a species or a tree.",
        "เพิ่มสมการจากงานวิจัย แล้วเลือกใช้กับพื้นที่ ชนิดไม้ หรือต้นไม้",
    ),
    unique=("name",),
    fields=(
        TextField("name", Text("Name", "ชื่อสมการ"), required=True),
        ChoiceField(
            "form",
            Text("Form", "รูปแบบสมการ"),
            required=True,
            default="parts",
            options=(
                Choice("parts", Text("a (D²H)^b for each part", "a (D²H)^b แยกตามส่วนของต้น")),
                Choice("powers", "a D^b H^c ρ^d"),
            ),
            help=Text("Enter an equation for the whole tree as its stem.", "สมการของทั้งต้นให้กรอกในช่องลำต้น"),
        ),
        *COEFFICIENTS,
        NumberField(
            "root_shoot",
            Text("Roots ÷ mass above ground", "สัดส่วนรากต่อต้น"),
            required=True,
            maximum=5,
            likely=(0, 1),
            help=Text("0 leaves roots out. T-VER's general group has 0.27.", "0 คือไม่นับราก กลุ่มทั่วไปของ T-VER ใช้ 0.27"),
        ),
        NumberField(
            "carbon_fraction",
            Text("Carbon fraction", "สัดส่วนคาร์บอน"),
            required=True,
            positive=True,
            maximum=1,
            likely=(0.4, 0.55),
            help=Text("Of the dry mass, such as 0.47.", "ต่อมวลแห้ง เช่น 0.47"),
        ),
        TextField("source", _SOURCE, required=True, help=Text("Author, year and title.", "ผู้แต่ง ปี และชื่อเรื่อง")),
        NOTE,
    ),
    rules=(_unusable,),
)
