"""One stem's mass and carbon, and the working that leads to its record."""

from ghgdesk.accounts.figure import Figure, Working
from ghgdesk.accounts.trees.equation import Equation
from ghgdesk.records import stems
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.trees import TREES
from ghgdesk.text.language import Text
from ghgdesk.text.matching import folded
from ghgdesk.text.units import CM, KG, METRE

_CARBON = Text(
    "Carbon = biomass × (1 + roots ÷ mass above ground) × carbon fraction",
    "คาร์บอน = มวลชีวภาพ × (1 + สัดส่วนรากต่อต้น) × สัดส่วนคาร์บอน",
)
_TWO_SIGHTS = Text("H = distance × (slope to the top − slope to the base)", "H = ระยะราบ × (ความชันที่ยอด − ความชันที่โคน)")
_ONE_SIGHT = Text("H = distance × slope to the top + eye height", "H = ระยะราบ × ความชันที่ยอด + ระดับสายตา")
_SLOPE = Text("Slope = tan(degrees), or percent ÷ 100.", "ความชัน = tan(องศา) หรือ ร้อยละ ÷ 100")


class Stem:
    """A living stem that lacks its height, or a wood density that its equation needs, has no mass."""

    __slots__ = (
        "alive",
        "carbon_kg",
        "census",
        "day",
        "dbh_cm",
        "density",
        "equation",
        "height_m",
        "key",
        "mass_kg",
        "record",
        "tree",
        "weighed",
    )

    def __init__(self, record: Record, equation: Equation, density: float | None) -> None:
        values = record.values
        self.record, self.equation, self.density = record, equation, density
        self.census = stems.census_of(values)
        self.day: int = values["date"].toordinal()
        self.tree = folded(values["tag"])
        self.key = self.tree, stems.stem_of(values)
        self.alive: bool = values["status"] == "alive"
        self.dbh_cm = equation.diameter_cm(values["girth_cm"]) if "girth_cm" in values else values.get("dbh_cm")
        self.height_m = stems.height_of(values)
        mass = equation.mass_kg(self.dbh_cm, self.height_m, density) if self.dbh_cm and self.height_m else None
        self.weighed = self.alive and mass is not None
        """Only then do `mass_kg` and `carbon_kg` mean anything."""
        self.mass_kg = mass if self.alive and mass else 0.0
        self.carbon_kg = equation.carbon_kg(self.mass_kg)

    @property
    def name(self) -> Text:
        name = (
            Text("Tree {tag}, stem {stem}", "ต้น {tag} ลำที่ {stem}")
            if self.record["stem"]
            else Text("Tree {tag}", "ต้น {tag}")
        )
        return name.format(tag=self.record["tag"], stem=self.record["stem"])

    def weighed_like(self, other: "Stem") -> "Stem":
        """This stem under the other's equation and density, so that a change of method is not taken for growth."""
        same_equation = self.equation is other.equation or self.equation == other.equation
        if same_equation and (self.density == other.density or not self.equation.needs_density):
            return self
        return Stem(self.record, other.equation, other.density)

    @property
    def diameter(self) -> Figure:
        def working() -> Working:
            divisor = self.equation.factors["girth_per_diameter"]
            return Working(
                Text("D = girth ÷ π", "D = เส้นรอบวง ÷ π"), self._observed("girth_cm"), [divisor], [self.record]
            )

        return Figure(
            Text("Diameter, D", "เส้นผ่านศูนย์กลาง D"), self.dbh_cm, CM, 2, working if self.record["girth_cm"] else None
        )

    @property
    def height(self) -> Figure:
        sighted = self.height_m is not None and not self.record["height_m"]
        return Figure(Text("Height, H", "ความสูง H"), self.height_m, METRE, 2, self._sighting if sighted else None)

    @property
    def biomass(self) -> Figure:
        return Figure(self.name, self.mass_kg if self.weighed else None, KG, 2, self._weighing)

    @property
    def carbon(self) -> Figure:
        def working() -> Working:
            return Working(_CARBON, [self.biomass], self.equation.carbon_factors)

        return Figure(self.name, self.carbon_kg if self.weighed else None, KG, 2, working)

    def _weighing(self) -> Working:
        inputs = [self.diameter, self.height]
        if self.equation.needs_density:
            field = TREES.by_name["wood_density"]
            inputs.append(Figure(field.label, self.density, field.unit, None))
        notes = [] if self.alive else [TREES.by_name["status"].show(self.record["status"])]
        return Working(self.equation.formula, inputs, self.equation.mass_factors, [self.record], notes)

    def _sighting(self) -> Working:
        equation = _ONE_SIGHT if self.record["base_reading"] is None else _TWO_SIGHTS
        return Working(equation, self._observed(*stems.READINGS), records=[self.record], notes=[_SLOPE])

    def _observed(self, *names: str) -> list[Figure]:
        scale = "%" if self.record["scale"] == "percent" else "°"
        fields = [TREES.by_name[name] for name in names if self.record[name] is not None]
        return [Figure(field.label, self.record[field.name], field.unit or scale, None) for field in fields]
