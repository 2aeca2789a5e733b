"""How a site's trees are sampled: its design, strata, plots and classes, and the optional carbon pools."""

import math
from collections.abc import Iterator

from ghgdesk.factors.species import species_key, species_names
from ghgdesk.records.fields import Choice, ChoiceField, DateField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import NOTE
from ghgdesk.records.stems import census_key
from ghgdesk.text.language import Text
from ghgdesk.text.units import CM, HECTARE, PERCENT, RAI, SQUARE_METRE

FULL, CLASSES, PLOTS = "full", "classes", "plots"
_SITE = ReferenceField("site", Text("Site", "พื้นที่"), target="tree-sites", required=True)
_AREA = NumberField("area", Text("Area", "เนื้อที่"), required=True, positive=True)
_AREA_UNITS = (
    Choice("rai", RAI),
    Choice("ha", HECTARE, ("hectare", "hectares", "เฮกแตร์")),
    Choice("m2", SQUARE_METRE, ("sqm", "ตารางเมตร")),
)


def _area_unit(default: str) -> ChoiceField:
    return ChoiceField("unit", Text("Unit", "หน่วย"), options=_AREA_UNITS, required=True, default=default)


def dbh_limits_cm(size_class: Record) -> tuple[float, float]:
    return size_class["dbh_from_cm"] or 0.0, size_class["dbh_below_cm"] or math.inf


def _foreign_stratum(plot: Record, records: Records) -> Iterator[Problem]:
    stratum = records.get(plot["stratum"])
    if stratum and stratum["site"] != plot["site"]:
        message = Text("This stratum is another site's. Choose one of this site.", "ชั้นภูมินี้เป็นของพื้นที่อื่น โปรดเลือกของพื้นที่นี้")
        yield Problem("stratum", message)


def _unknown_plot(visit: Record, records: Records) -> Iterator[Problem]:
    if not records.where(TREE_PLOTS, site=visit["site"], name=visit["plot"]):
        message = Text(
            "This site has no plot “{name}”. Add it to the plots.", "พื้นที่นี้ไม่มีแปลง “{name}” โปรดเพิ่มในรายการแปลง"
        )
        yield Problem("plot", message.format(name=visit["plot"]))


def _impossible_class(size_class: Record, records: Records) -> Iterator[Problem]:
    def group(record: Record) -> tuple[str, str | None]:
        return census_key(record["census"]), species_key(record["species"])

    low, high = dbh_limits_cm(size_class)
    if high <= low:
        yield Problem("dbh_below_cm", Text("This must be above the lower limit.", "ค่านี้ต้องมากกว่าขนาดเริ่มต้น"))
    others = [o for o in records.where(size_class.kind, site=size_class["site"]) if o.id != size_class.id]
    limits = [dbh_limits_cm(other) for other in others if group(other) == group(size_class)]
    if any(start < high and low < end for start, end in limits):
        message = Text(
            "These sizes overlap another class of this species and survey. A tree can be in only one.",
            "ช่วงขนาดนี้ซ้อนกับกลุ่มอื่นของชนิดไม้และรอบสำรวจเดียวกัน ต้นหนึ่งอยู่ได้เพียงกลุ่มเดียว",
        )
        yield Problem("dbh_from_cm", message)


TREE_DESIGNS = Kind(
    key="tree-designs",
    title=Text("Survey designs", "วิธีสำรวจต้นไม้"),
    singular=Text("survey design", "วิธีสำรวจ"),
    help=Text("Say whether a site is measured in full or sampled.", "ระบุว่าพื้นที่นี้วัดทุกต้นหรือสุ่มตัวอย่าง"),
    named_by=("site",),
    unique=("site",),
    fields=(
        _SITE,
        ChoiceField(
            "design",
            Text("Design", "วิธีสำรวจ"),
            required=True,
            default=FULL,
            options=(
                Choice(FULL, Text("Every tree is measured", "วัดทุกต้น")),
                Choice(CLASSES, Text("A sample of each species and size", "สุ่มวัดตามชนิดและขนาด")),
                Choice(PLOTS, Text("Sample plots", "วางแปลงตัวอย่าง")),
            ),
            help=Text("A sample is multiplied up to the whole site.", "ผลจากตัวอย่างจะถูกขยายเป็นค่าของทั้งพื้นที่"),
        ),
        NumberField(
            "target_percent",
            Text("Error aimed for", "ความคลาดเคลื่อนที่ยอมรับ"),
            unit=PERCENT,
            default=10.0,
            minimum=1,
            maximum=100,
            only_if={"design": (PLOTS,)},
            help=Text(
                "At 90 % confidence. It sets how many plots are needed.", "ที่ความเชื่อมั่น 90% ใช้คำนวณจำนวนแปลงที่ต้องวัด"
            ),
        ),
    ),
)

TREE_STRATA = Kind(
    key="tree-strata",
    title=Text("Strata", "ชั้นภูมิ"),
    singular=Text("stratum", "ชั้นภูมิ"),
    help=Text(
        "A stratum is a part of the site whose trees are alike, such as old forest or new planting. "
        "A site that is the same all over needs none.",
        "ชั้นภูมิคือส่วนของพื้นที่ที่ต้นไม้คล้ายกัน เช่น ป่าเดิมหรือแปลงปลูกใหม่ หากทั้งพื้นที่คล้ายกันก็ไม่ต้องแบ่ง",
    ),
    unique=("site", "name"),
    fields=(
        _SITE,
        TextField(
            "name",
            Text("Stratum", "ชื่อชั้นภูมิ"),
            required=True,
            help=Text(
                "A part of the site whose trees are alike, such as old forest.",
                "ส่วนของพื้นที่ที่ต้นไม้มีลักษณะคล้ายกัน เช่น ป่าเดิม หรือแปลงปลูกใหม่",
            ),
        ),
        _AREA,
        _area_unit("rai"),
        NOTE,
    ),
)

TREE_PLOTS = Kind(
    key="tree-plots",
    title=Text("Sample plots", "แปลงตัวอย่าง"),
    singular=Text("plot", "แปลง"),
    help=Text(
        "Add each plot with its area. A plot of 40 × 40 m is 1,600 m², or 1 rai.",
        "เพิ่มแต่ละแปลงพร้อมเนื้อที่ แปลงขนาด 40 × 40 ม. เท่ากับ 1,600 ตร.ม. หรือ 1 ไร่",
    ),
    unique=("site", "name"),
    fields=(
        _SITE,
        TextField(
            "name",
            Text("Plot", "ชื่อแปลง"),
            required=True,
            synonyms=("แปลง", "แปลงที่"),
            help=Text("The same name as is entered with its trees.", "ใช้ชื่อเดียวกับที่กรอกไว้กับต้นไม้ในแปลง"),
        ),
        ReferenceField(
            "stratum",
            Text("Stratum", "ชั้นภูมิ"),
            target="tree-strata",
            creates=False,
            help=Text("Leave it empty if the site has no strata.", "เว้นว่างหากไม่ได้แบ่งชั้นภูมิ"),
        ),
        _AREA,
        _area_unit("m2"),
        NOTE,
    ),
    rules=(_foreign_stratum,),
)

EMPTY_PLOTS = Kind(
    key="tree-empty-plots",
    title=Text("Plots found empty", "แปลงที่ไม่มีต้นไม้"),
    singular=Text("empty plot", "แปลงที่ไม่มีต้นไม้"),
    help=Text(
        "Record a plot that was visited and had no trees. It counts as zero; a plot not visited does not count.",
        "บันทึกแปลงที่ไปสำรวจแล้วไม่พบต้นไม้ แปลงนี้จะนับเป็นศูนย์ ส่วนแปลงที่ยังไม่ได้ไปจะไม่นำมาคิด",
    ),
    named_by=("plot", "site", "date"),
    unique=("site", "date", "plot"),
    dated_by="date",
    fields=(
        _SITE,
        TextField("plot", Text("Plot", "ชื่อแปลง"), required=True),
        DateField("date", Text("Date visited", "วันที่สำรวจ"), required=True),
        TextField(
            "census",
            Text("Survey", "รอบสำรวจ"),
            help=Text("Only if the survey has a name of its own.", "กรอกเฉพาะเมื่อตั้งชื่อรอบสำรวจไว้"),
        ),
        NOTE,
    ),
    doubts=(_unknown_plot,),
)

TREE_CLASSES = Kind(
    key="tree-classes",
    title=Text("Trees counted by class", "จำนวนต้นตามชนิดและขนาด"),
    singular=Text("class of trees", "กลุ่มต้นไม้"),
    help=Text(
        "In each survey, count all the trees of each species and size, and measure a few of each.",
        "ในแต่ละรอบสำรวจ ให้นับต้นไม้ทั้งหมดของแต่ละชนิดและขนาด แล้วเลือกวัดกลุ่มละไม่กี่ต้น",
    ),
    named_by=("species", "dbh_from_cm", "site", "census"),
    fields=(
        _SITE,
        TextField(
            "census",
            Text("Survey", "รอบสำรวจ"),
            required=True,
            help=Text("The survey's year, such as 2026, or its name.", "ปีที่สำรวจ เช่น 2569 หรือชื่อรอบสำรวจ"),
        ),
        TextField(
            "species",
            Text("Species", "ชนิดไม้"),
            suggestions=species_names,
            help=Text("Left empty: all species with no class of their own.", "เว้นว่างหมายถึงทุกชนิดที่ไม่มีกลุ่มของตัวเอง"),
        ),
        NumberField(
            "dbh_from_cm",
            Text("DBH from", "DBH ตั้งแต่"),
            unit=CM,
            maximum=350,
            help=Text("Diameter of the largest stem: girth ÷ 3.14.", "เส้นผ่านศูนย์กลางของลำที่ใหญ่ที่สุด คือเส้นรอบวง ÷ 3.14"),
        ),
        NumberField(
            "dbh_below_cm",
            Text("DBH below", "DBH น้อยกว่า"),
            unit=CM,
            positive=True,
            maximum=350,
            help=Text("Leave it empty for the largest class.", "เว้นว่างสำหรับกลุ่มที่ใหญ่ที่สุด"),
        ),
        NumberField(
            "count",
            Text("Living trees", "จำนวนต้นทั้งหมด"),
            required=True,
            whole=True,
            help=Text("All of them, those measured included.", "นับต้นที่มีชีวิตทุกต้น รวมต้นที่วัดด้วย"),
        ),
        NOTE,
    ),
    rules=(_impossible_class,),
)

CARBON_POOLS = Kind(
    key="tree-pools",
    title=Text("Other carbon pools", "แหล่งสะสมคาร์บอนอื่น"),
    singular=Text("carbon pool", "แหล่งสะสมคาร์บอน"),
    help=Text(
        "Optional: carbon in soil, shrubs, dead wood or litter, from a measured or published figure per area.",
        "ไม่บังคับ: คาร์บอนในดิน ไม้พุ่ม ไม้ตาย หรือซากพืช คิดจากค่าต่อเนื้อที่ที่วัดเองหรือมีเอกสารอ้างอิง",
    ),
    named_by=("pool", "site"),
    unique=("site", "pool"),
    fields=(
        _SITE,
        ChoiceField(
            "pool",
            Text("Pool", "แหล่งสะสม"),
            required=True,
            options=(
                Choice("soil", Text("Soil", "ดิน")),
                Choice("shrubs", Text("Shrubs", "ไม้พุ่ม")),
                Choice("dead-wood", Text("Dead wood", "ไม้ตาย")),
                Choice("litter", Text("Litter", "ซากพืช")),
            ),
            help=Text("Where carbon is held, other than in living trees.", "ส่วนที่กักเก็บคาร์บอนไว้ นอกเหนือจากต้นไม้ที่มีชีวิต"),
        ),
        NumberField(
            "carbon_t",
            Text("Carbon", "คาร์บอน"),
            unit=Text("t", "ตัน"),
            required=True,
            maximum=5000,
            help=Text("Tonnes of carbon, not of CO₂ or dry matter.", "ตันคาร์บอน ไม่ใช่ตัน CO₂ หรือน้ำหนักแห้ง"),
        ),
        ChoiceField("per", Text("Per", "ต่อ"), options=_AREA_UNITS[:2], required=True, default="rai"),
        NumberField(
            "area_rai",
            Text("Area covered", "เนื้อที่ที่ครอบคลุม"),
            unit=RAI,
            positive=True,
            help=Text("Left empty, it is the whole site.", "หากเว้นว่างจะใช้เนื้อที่ทั้งหมด"),
        ),
        TextField(
            "source",
            Text("Source", "ที่มาของค่า"),
            required=True,
            help=Text("The laboratory report or publication.", "ผลวิเคราะห์หรือเอกสารที่อ้างอิง"),
        ),
    ),
)
