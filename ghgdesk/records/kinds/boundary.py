"""What the footprint covers: the approach, the facilities, the sources that apply, and what is left out."""

from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, ReferenceField, TextField, YearField
from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Text

OPERATIONAL, FINANCIAL, EQUITY = "operational", "financial", "equity"
FACILITY = ReferenceField(
    "facility",
    Text("Facility", "อาคารหรือสถานที่"),
    target="facilities",
    synonyms=("building", "อาคาร"),
    help=Text("For totals by facility. It may be left empty.", "ใช้แยกยอดตามอาคารหรือสถานที่ เว้นว่างได้"),
)

BOUNDARY = Kind(
    key="boundary",
    title=Text("Boundary and verification", "ขอบเขตและการทวนสอบ"),
    singular=Text("boundary", "ขอบเขตขององค์กร"),
    help=Text("These choices are printed in the report.", "ตัวเลือกเหล่านี้จะปรากฏในรายงาน"),
    single=True,
    fields=(
        ChoiceField(
            "approach",
            Text("What is counted", "วิธีกำหนดขอบเขต"),
            required=True,
            default=OPERATIONAL,
            options=(
                Choice(
                    OPERATIONAL, Text("Operational control: all that we run", "ควบคุมการดำเนินงาน: ทุกแห่งที่เราดำเนินการเอง")
                ),
                Choice(
                    FINANCIAL,
                    Text("Financial control: all whose money we control", "ควบคุมทางการเงิน: ทุกแห่งที่เราควบคุมการเงิน"),
                ),
                Choice(
                    EQUITY, Text("Equity share: our share of each facility", "ปันส่วนตามกรรมสิทธิ์: ตามสัดส่วนที่เราเป็นเจ้าของ")
                ),
            ),
            help=Text("TGO recommends operational control.", "อบก. แนะนำแบบควบคุมการดำเนินงาน"),
        ),
        FlagField(
            "count_non_kyoto",
            Text("Count R-22 and similar gases in the total", "นับ R-22 และก๊าซทำนองเดียวกันในยอดรวม"),
            help=Text(
                "They are outside the seven Kyoto gases, so they are normally reported apart.",
                "ก๊าซเหล่านี้ไม่อยู่ในก๊าซ 7 ชนิดตามพิธีสารเกียวโต ตามปกติจึงรายงานแยกต่างหาก",
            ),
        ),
        ChoiceField(
            "method",
            Text("How emissions are found", "วิธีหาปริมาณการปล่อย"),
            options=(
                Choice("calculated", Text("Calculated", "คำนวณ")),
                Choice("measured", Text("Measured", "ตรวจวัด")),
                Choice("both", Text("Both measured and calculated", "ตรวจวัดร่วมกับคำนวณ")),
            ),
            help=Text(
                "TGO recommends calculating: the amount used times a factor. Measured gas is entered as an own source.",
                "อบก. แนะนำการคำนวณ คือปริมาณที่ใช้คูณค่าการปล่อย ส่วนก๊าซที่ตรวจวัดได้ให้บันทึกเป็นแหล่งปล่อยที่กำหนดเอง",
            ),
        ),
        TextField("responsible", Text("Who is responsible for the inventory", "ผู้รับผิดชอบการจัดทำบัญชี")),
        ChoiceField(
            "assurance",
            Text("Level of assurance", "ระดับการรับรอง"),
            options=(
                Choice("limited", Text("Limited", "แบบจำกัด")),
                Choice("reasonable", Text("Reasonable", "แบบสมเหตุสมผล")),
            ),
            help=Text(
                "How deeply the verifier checks. Reasonable is the deeper.",
                "ความละเอียดของการตรวจโดยผู้ทวนสอบ แบบสมเหตุสมผลละเอียดกว่า",
            ),
        ),
        NumberField(
            "materiality_pct",
            Text("Materiality threshold", "ระดับความมีสาระสำคัญ"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            help=Text(
                "The size of error that would change a reader's decision. The verifier sets it.",
                "ขนาดของความคลาดเคลื่อนที่จะทำให้ผู้อ่านตัดสินใจต่างไป ผู้ทวนสอบเป็นผู้กำหนด",
            ),
        ),
    ),
)

FACILITIES = Kind(
    key="facilities",
    title=Text("Facilities", "อาคารและสถานที่"),
    singular=Text("facility", "อาคารหรือสถานที่"),
    help=Text(
        "Add offices, schools, markets and plants. What belongs to no facility counts in full.",
        "เพิ่มสำนักงาน โรงเรียน ตลาด และโรงบำบัด รายการที่ไม่ระบุอาคารหรือสถานที่จะนับเต็มจำนวน",
    ),
    unique=("name",),
    fields=(
        TextField("name", Text("Name", "ชื่อ"), required=True),
        DEPARTMENT,
        NumberField("area_m2", Text("Floor area", "พื้นที่ใช้สอย"), unit=units.SQUARE_METRE, positive=True),
        FlagField(
            "operated",
            Text("We run it", "เราดำเนินการเอง"),
            default=True,
            help=Text("Decides under operational control.", "ใช้เมื่อกำหนดขอบเขตแบบควบคุมการดำเนินงาน"),
        ),
        FlagField(
            "financed",
            Text("We control its money", "เราควบคุมการเงิน"),
            default=True,
            help=Text("Decides under financial control.", "ใช้เมื่อกำหนดขอบเขตแบบควบคุมทางการเงิน"),
        ),
        NumberField(
            "equity_pct",
            Text("Our share", "สัดส่วนกรรมสิทธิ์"),
            unit=units.PERCENT,
            default=100.0,
            maximum=100,
            help=Text("Decides under equity share.", "ใช้เมื่อกำหนดขอบเขตแบบปันส่วนตามกรรมสิทธิ์"),
        ),
        NOTE,
    ),
)

EXCLUSIONS = Kind(
    key="exclusions",
    title=Text("Left out", "รายการที่ไม่นับรวม"),
    singular=Text("exclusion", "รายการที่ไม่นับรวม"),
    help=Text(
        "If something gives off gas but cannot be counted, name it here with the reason. The report lists it.",
        "หากมีแหล่งปล่อยที่ยังนับไม่ได้ ให้ระบุที่นี่พร้อมเหตุผล รายงานจะแสดงรายการเหล่านี้",
    ),
    fields=(
        TextField("name", Text("What is left out", "สิ่งที่ไม่นับรวม"), required=True),
        TextField("reason", Text("Why", "เหตุผล"), required=True),
        NumberField(
            "tco2e",
            Text("Rough size a year", "ปริมาณโดยประมาณต่อปี"),
            unit=units.T_CO2E,
            help=Text("Shown beside the total, never added to it.", "แสดงเทียบกับยอดรวม โดยไม่นำไปรวม"),
        ),
        YearField(
            "year", Text("Only in the year", "เฉพาะปี"), help=Text("Leave it empty for every year.", "เว้นว่างหากใช้กับทุกปี")
        ),
    ),
)

SOURCE_ANSWERS = Kind(
    key="source-answers",
    title=Text("Answers on sources", "คำตอบเรื่องแหล่งปล่อย"),
    singular=Text("answer on a source", "คำตอบเรื่องแหล่งปล่อย"),
    help=Text("Answer the questions in step 2 of “Step by step”.", "ตอบคำถามในขั้นที่ 2 ของหน้า “ขั้นตอนการจัดทำ”"),
    named_by=("source",),
    unique=("source",),
    fields=(
        TextField("source", Text("Source", "แหล่งปล่อย"), required=True),
        FlagField("applies", Text("We have it", "องค์กรมีแหล่งนี้"), required=True),
    ),
)
