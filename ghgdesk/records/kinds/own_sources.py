"""Sources that the organisation defines for itself, and their amounts."""

from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.gases import gas_choices
from ghgdesk.records.kinds.goods import DATE, entered_twice
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text.language import Text

OWN_SOURCES = Kind(
    key="own-sources",
    title=Text("Sources and their factors", "แหล่งปล่อยและค่าการปล่อย"),
    singular=Text("source", "แหล่งปล่อย"),
    help=Text(
        "Name the source and give its factor. Then enter its amounts on the next tab.",
        "ตั้งชื่อแหล่งปล่อยและระบุค่าการปล่อย แล้วกรอกปริมาณในแท็บถัดไป",
    ),
    unique=("name",),
    fields=(
        TextField("name", Text("Name", "ชื่อ"), required=True),
        ChoiceField(
            "scope",
            Text("Scope", "ขอบเขต"),
            required=True,
            options=(
                Choice("1", Text("1: given off by us", "1: องค์กรปล่อยเอง")),
                Choice("2", Text("2: energy we buy", "2: พลังงานที่ซื้อมา")),
                Choice("3", Text("3: given off by others for us", "3: ผู้อื่นปล่อยเพื่อองค์กร")),
            ),
            help=Text("The part of the report in which this source is counted.", "หมวดของรายงานที่จะนับแหล่งปล่อยนี้"),
        ),
        TextField(
            "unit", Text("Unit", "หน่วย"), required=True, help=Text("Such as kg, night or piece.", "เช่น กก. คืน หรือชิ้น")
        ),
        NumberField(
            "factor",
            Text("Factor", "ค่าการปล่อย"),
            required=True,
            help=Text("How many kg of the gas one unit gives off.", "หนึ่งหน่วยปล่อยก๊าซกี่กิโลกรัม"),
        ),
        ChoiceField(
            "gas",
            Text("Gas", "ชนิดก๊าซ"),
            required=True,
            default="CO2e",
            options=lambda: [
                Choice("CO2e", Text("CO₂e (all gases together)", "CO₂e (รวมทุกก๊าซ)")),
                Choice("CO2-biogenic", Text("Biogenic CO₂", "CO₂ ชีวภาพ")),
                *gas_choices(),
            ],
            help=Text("Most published factors are in CO₂e.", "ค่าที่เผยแพร่ส่วนใหญ่เป็น CO₂e"),
        ),
        TextField(
            "factor_source",
            Text("Where the factor comes from", "แหล่งอ้างอิงของค่า"),
            required=True,
            help=Text("The document, year and page, for the verifier.", "ชื่อเอกสาร ปี และหน้า เพื่อให้ผู้ทวนสอบตรวจได้"),
        ),
        replace(NOTE, advanced=True),
    ),
)

OWN_AMOUNTS = Kind(
    key="own-amounts",
    title=Text("Amounts", "ปริมาณ"),
    singular=Text("amount", "ปริมาณ"),
    help=Text(
        "Define the source on the first tab, then enter each amount in its unit.",
        "กำหนดแหล่งปล่อยในแท็บแรกก่อน แล้วกรอกปริมาณตามหน่วยของแหล่งนั้น",
    ),
    named_by=("date", "activity"),
    dated_by="date",
    doubts=(entered_twice,),
    fields=(
        DATE,
        ReferenceField("activity", Text("Source", "แหล่งปล่อย"), required=True, target=OWN_SOURCES.key, creates=False),
        NumberField(
            "quantity", Text("Amount", "ปริมาณ"), required=True, help=Text("In the source's unit.", "ตามหน่วยของแหล่งปล่อย")
        ),
        DEPARTMENT,
        replace(FACILITY, advanced=True),
        TextField(
            "estimate",
            Text("If estimated, how", "วิธีประมาณ (หากเป็นค่าประมาณ)"),
            advanced=True,
        ),
        NOTE,
    ),
)
