"""A T-VER incineration project: what it is, when it earns credits, and what is expected of it."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.methods.waste.sampling import FOSSIL_BEARING_CLASSES
from ghgdesk.records.fields import Choice, ChoiceField, DateField, FlagField, NumberField, TextField, YearField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import NOTE
from ghgdesk.records.kinds.waste_options import SHARE_FIELDS, shares_add_up
from ghgdesk.records.kinds.waste_sampling import CLASSES
from ghgdesk.records.kinds.waste_sites import WASTE_SITE
from ghgdesk.text.language import Text, joined
from ghgdesk.text.units import CUBIC_METRE, LITRE, MG_PER_L, PERCENT, TONNE

YEARLY, LIFETIME = "yearly", "lifetime"
ANAEROBIC, CAPTURED, NEAR = "anaerobic", "captured", "near"
_SITE_TYPES = ("managed", "semi-aerobic", "deep-dump", "shallow-dump")
_LONGEST_PERIOD_YEARS = 30  # no rule of TGO's: it catches a slip in the year
_COD_HELP = Text(
    "COD measures the organic matter in water. Copy it from the laboratory's report.",
    "COD คือค่าวัดสารอินทรีย์ในน้ำ ดูได้จากผลวิเคราะห์ของห้องปฏิบัติการ",
)
COD_FIELDS = (
    NumberField("cod_in", Text("COD in", "COD เข้า"), unit=MG_PER_L, maximum=1e6, help=_COD_HELP),
    NumberField(
        "cod_out", Text("COD out", "COD ออก"), unit=MG_PER_L, maximum=1e6, help=Text("After treatment.", "ค่าหลังการบำบัด")
    ),
)


def cod_falls(record: Record, records: Records) -> Iterator[Problem]:
    if record["cod_in"] is not None and record["cod_out"] is not None and record["cod_out"] > record["cod_in"]:
        message = Text(
            "COD out is above COD in. Treatment lowers it: are the two swapped?",
            "COD ออกสูงกว่า COD เข้า การบำบัดต้องทำให้ค่าลดลง กรอกสลับช่องกันหรือไม่",
        )
        yield Problem("cod_out", message)


def _dates_in_order(plant: Record, records: Records) -> Iterator[Problem]:
    start, first, last = plant["start"], plant["credit_from"], plant["credit_until"]
    if start and first and first < start:
        yield Problem(
            "credit_from", Text("Credits cannot begin before the project starts.", "คิดเครดิตก่อนวันเริ่มโครงการไม่ได้")
        )
    if first and last and last < first:
        yield Problem("credit_until", Text("This is before the first day of credits.", "วันนี้อยู่ก่อนวันเริ่มคิดเครดิต"))
    if first and last and last.year - first.year > _LONGEST_PERIOD_YEARS:
        message = Text("This is more than {n} years on. Check the year.", "ช่วงนี้ยาวเกิน {n} ปี โปรดตรวจสอบปี")
        yield Problem("credit_until", message.format(n=_LONGEST_PERIOD_YEARS))


PLANT = Kind(
    key="tver-project",
    title=Text("The project", "ข้อมูลโครงการ"),
    singular=Text("T-VER project", "ข้อมูลโครงการ T-VER"),
    help=Text(
        "Begin here: the crediting period and where the waste went before. Then enter a forecast or monthly records.",
        "เริ่มที่นี่: กรอกช่วงคิดเครดิตและวิธีกำจัดขยะเดิม แล้วจึงกรอกค่าคาดการณ์หรือข้อมูลรายเดือน",
    ),
    single=True,
    rules=(_dates_in_order,),
    fields=(
        TextField("name", Text("Name of the project", "ชื่อโครงการ")),
        replace(
            WASTE_SITE,
            required=False,
            help=Text("Only waste sampled at this site is used.", "ใช้เฉพาะผลการคัดแยกขยะของสถานที่นี้"),
        ),
        DateField(
            "start",
            Text("Start date", "วันเริ่มโครงการ"),
            may_be_future=True,
            help=Text(
                "The day the plant has passed full commissioning and records begin.",
                "วันที่เตาเผาผ่านการทดสอบเต็มระบบและเริ่มบันทึกข้อมูล",
            ),
        ),
        DateField(
            "credit_from",
            Text("First day of credits", "วันเริ่มคิดเครดิต"),
            may_be_future=True,
            help=Text("The start of the crediting period registered with TGO.", "วันเริ่มช่วงคิดเครดิตตามที่ขึ้นทะเบียนกับ อบก."),
        ),
        DateField(
            "credit_until",
            Text("Last day of credits", "วันสิ้นสุดการคิดเครดิต"),
            may_be_future=True,
            help=Text("The end of the crediting period registered with TGO.", "วันสิ้นสุดช่วงคิดเครดิตตามที่ขึ้นทะเบียนกับ อบก."),
        ),
        ChoiceField(
            "site_type",
            Text("Where the waste went before", "วิธีกำจัดขยะก่อนมีโครงการ"),
            options=lambda: [choice for choice in rows_of("tver-baseline")() if choice.key in _SITE_TYPES],
            help=Text("Decides how much methane is avoided (MCF).", "ใช้กำหนดปริมาณมีเทนที่หลีกเลี่ยงได้ (MCF)"),
        ),
        ChoiceField(
            "climate",
            Text("Rain in a year", "ปริมาณฝนต่อปี"),
            required=True,
            default="wet",
            options=(
                Choice("wet", Text("1,000 mm or more", "ตั้งแต่ 1,000 มม.")),
                Choice("dry", Text("Under 1,000 mm", "ต่ำกว่า 1,000 มม.")),
            ),
            help=Text("Waste decays faster where it is wet.", "ขยะย่อยสลายเร็วกว่าในพื้นที่ชื้น"),
        ),
        NumberField(
            "captured_pct",
            Text("Methane the old site captured, f", "มีเทนที่หลุมเดิมรวบรวมได้ f"),
            unit=PERCENT,
            required=True,
            default=0.0,
            maximum=100,
            help=Text("0 if it had no system to collect and burn its gas.", "กรอก 0 หากไม่มีระบบรวบรวมและเผาก๊าซ"),
        ),
        ChoiceField(
            "form",
            Text("Form of the baseline", "รูปแบบการคำนวณกรณีฐาน"),
            required=True,
            default=YEARLY,
            options=(
                Choice(YEARLY, Text("Yearly (CDM Tool 04)", "รายปี (CDM Tool 04)")),
                Choice(LIFETIME, Text("Lifetime (100 years)", "ตลอดอายุขยะ (100 ปี)")),
            ),
            help=Text(
                "The lifetime form credits a century of methane at once, so it is far larger. Ask TGO which applies.",
                "แบบตลอดอายุนับมีเทนทั้ง 100 ปีในปีเดียว จึงได้ค่าสูงกว่ามาก โปรดสอบถาม อบก. ว่าต้องใช้แบบใด",
            ),
        ),
        ChoiceField(
            "wastewater",
            Text("The plant's wastewater", "น้ำเสียของโรงเผา"),
            required=True,
            default=ANAEROBIC,
            options=(
                Choice(ANAEROBIC, Text("Treated without air", "บำบัดแบบไร้อากาศ")),
                Choice(CAPTURED, Text("Its methane is captured", "มีการกักเก็บมีเทน")),
                Choice("none", Text("No anaerobic treatment", "ไม่มีการบำบัดแบบไร้อากาศ")),
            ),
            help=Text(
                "Treatment without air gives off methane, so flow and COD are needed every month.",
                "การบำบัดแบบไร้อากาศปล่อยมีเทน จึงต้องบันทึกปริมาณน้ำเสียและ COD ทุกเดือน",
            ),
        ),
        ChoiceField(
            "haulage",
            Text("Where the waste comes from", "ระยะทางขนส่งขยะ"),
            options=(
                Choice(NEAR, Text("All within 200 km", "ในรัศมี 200 กม. ทั้งหมด")),
                Choice("far", Text("Some from beyond 200 km", "บางส่วนเกินรัศมี 200 กม.")),
            ),
            help=Text(
                "Beyond a radius of 200 km, the fuel for the whole distance counts as leakage.",
                "หากเกินรัศมี 200 กม. ต้องนับเชื้อเพลิงตลอดระยะทางเป็นการปล่อยนอกขอบเขตโครงการ",
            ),
        ),
        FlagField("diverts", Text("The waste would have been landfilled", "เป็นขยะชุมชนที่เดิมจะถูกฝังกลบ")),
        FlagField(
            "stack_gas",
            Text("Stack gas meets the legal standard", "บำบัดอากาศเสียได้ตามกฎหมาย"),
            help=Text("The smoke from the chimney, by its latest test.", "ควันที่ออกจากปล่อง ตามผลตรวจวัดครั้งล่าสุด"),
        ),
    ),
)

FORECAST = Kind(
    key="tver-forecast",
    title=Text("Expected amounts", "ปริมาณที่คาดการณ์"),
    singular=Text("expected amounts", "ปริมาณที่คาดการณ์"),
    help=Text(
        "Enter what you expect in a full year. It holds for every later year, until you add another row.",
        "กรอกปริมาณที่คาดไว้สำหรับหนึ่งปีเต็ม ค่านี้จะใช้กับปีถัด ๆ ไปจนกว่าจะเพิ่มแถวใหม่",
    ),
    named_by=("from_year",),
    unique=("from_year",),
    rules=(cod_falls,),
    fields=(
        YearField("from_year", Text("From year", "ตั้งแต่ปี"), required=True, synonyms=("year", "ปี")),
        NumberField("tonnes", Text("Waste a year", "ขยะต่อปี"), unit=TONNE, required=True, likely=(0, 2e6)),
        NumberField("wastewater_m3", Text("Wastewater a year", "น้ำเสียต่อปี"), unit=CUBIC_METRE),
        *COD_FIELDS,
        NumberField(
            "diesel_l",
            Text("Diesel a year", "ดีเซลต่อปี"),
            unit=LITRE,
            help=Text("Only for waste from beyond 200 km.", "เฉพาะการขนขยะจากนอกรัศมี 200 กม."),
        ),
        NOTE,
    ),
)

STUDY_SHARES = {key: replace(SHARE_FIELDS[key], advanced=False, required=True, help=None) for key in CLASSES}
STUDY_DRY = {
    key: NumberField(
        f"{key}_dry_pct",
        joined([Text("Dry matter", "น้ำหนักแห้ง"), CLASSES[key]], ": "),
        unit=PERCENT,
        required=True,
        positive=True,
        maximum=100,
        likely=(5, 100),
        help=Text("Weight after drying, in percent of the wet weight.", "น้ำหนักหลังอบ เป็นร้อยละของน้ำหนักเปียก"),
    )
    for key in FOSSIL_BEARING_CLASSES
}


def _only_study(study: Record, records: Records) -> Iterator[Problem]:
    if any(other.id != study.id for other in records.all(study.kind)):
        yield Problem(
            "source", Text("A study is already entered. Edit or delete it.", "มีผลการศึกษาอยู่แล้ว โปรดแก้ไขหรือลบก่อน")
        )


STUDY = Kind(
    key="tver-study",
    title=Text("Cited study", "ผลการศึกษาที่อ้างอิง"),
    singular=Text("cited study", "ผลการศึกษาที่อ้างอิง"),
    help=Text(
        "Optional. The composition of a similar Thai area may stand in for your own samples, in the forecast only.",
        "ไม่บังคับ ใช้องค์ประกอบขยะของพื้นที่อื่นในไทยที่คล้ายกันแทนตัวอย่างของเราได้ เฉพาะในการคาดการณ์",
    ),
    named_by=("source",),
    rules=(shares_add_up, _only_study),
    fields=(
        TextField("source", Text("Author, title and year", "ผู้จัดทำ ชื่อเรื่อง และปี"), required=True),
        *STUDY_SHARES.values(),
        *STUDY_DRY.values(),
    ),
)

GWP_PERIODS = Kind(
    key="tver-gwp",
    title=Text("GWP by period", "GWP ตามช่วงเวลา"),
    singular=Text("GWP of methane", "ค่า GWP ของมีเทน"),
    help=Text(
        "TGO's values are built in (see Parameters). Add a row only if TGO announces another for your period.",
        "โปรแกรมมีค่าของ อบก. อยู่แล้ว (ดูที่พารามิเตอร์) เพิ่มแถวเฉพาะเมื่อ อบก. ประกาศค่าอื่นสำหรับช่วงคิดเครดิตของเรา",
    ),
    named_by=("from_date",),
    unique=("from_date",),
    fields=(
        DateField("from_date", Text("In force from", "ใช้ตั้งแต่วันที่"), required=True, may_be_future=True),
        NumberField(
            "gwp",
            Text("GWP of methane", "GWP ของมีเทน"),
            required=True,
            positive=True,
            likely=(21, 34),
            help=Text("Tonnes of CO₂ that warm as much as one of methane.", "มีเทนหนึ่งตันทำให้โลกร้อนเท่ากับ CO₂ กี่ตัน"),
        ),
        TextField(
            "source",
            Text("TGO's notice", "ประกาศของ อบก."),
            required=True,
            help=Text("Its title and date, for the verifier.", "ชื่อและวันที่ของประกาศ เพื่อให้ผู้ทวนสอบตรวจได้"),
        ),
    ),
)

CONFIRMATIONS = Kind(
    key="tver-confirmations",
    title=Text("Confirmed baselines", "การยืนยันกรณีฐาน"),
    singular=Text("confirmation of the baseline", "การยืนยันกรณีฐาน"),
    help=Text("Each holds for the very values that were confirmed.", "มีผลเฉพาะกับค่าชุดที่ยืนยันไว้"),
    named_by=("date",),
    internal=True,
    fields=(
        DateField("date", Text("Confirmed on", "วันที่ยืนยัน"), required=True),
        TextField("fingerprint", Text("Values confirmed", "ค่าที่ยืนยัน"), required=True, hidden=True),
    ),
)
