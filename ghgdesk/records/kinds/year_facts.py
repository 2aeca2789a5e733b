"""The size of the organisation in each year, and the base year that later years are compared with."""

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, YearField
from ghgdesk.records.kind import Kind
from ghgdesk.text import units
from ghgdesk.text.language import Text

# Not `dated_by` its year: next year's budget must not make that year the latest with data.
YEAR_FACTS = Kind(
    key="year-facts",
    title=Text("Facts of each year", "ข้อมูลประจำปี"),
    singular=Text("facts of a year", "ข้อมูลประจำปี"),
    help=Text(
        "Add a year's population, staff, floor area and budget to see emissions per person, per m² and per baht.",
        "เพิ่มจำนวนประชากร บุคลากร พื้นที่ใช้สอย และงบประมาณของแต่ละปี เพื่อดูการปล่อยต่อคน ต่อตารางเมตร และต่องบประมาณ",
    ),
    named_by=("year",),
    unique=("year",),
    fields=(
        YearField("year", Text("Year", "ปี"), required=True),
        NumberField("population", Text("Population", "ประชากร"), unit=units.PEOPLE, positive=True, whole=True),
        NumberField("staff", Text("Staff", "บุคลากร"), unit=units.PEOPLE, positive=True, whole=True),
        NumberField(
            "floor_area_m2",
            Text("Floor area", "พื้นที่ใช้สอย"),
            unit=units.SQUARE_METRE,
            positive=True,
            help=Text("Of all the buildings that are counted.", "พื้นที่ใช้สอยรวมของทุกอาคารที่นับในบัญชี"),
        ),
        NumberField("area_km2", Text("Area governed", "พื้นที่เขตปกครอง"), unit=Text("km²", "ตร.กม."), positive=True),
        NumberField("budget_baht", Text("Budget", "งบประมาณ"), unit=units.BAHT, positive=True),
        TextField(
            "change_reason",
            Text("Why emissions differ from the base year", "เหตุที่การปล่อยต่างจากปีฐาน"),
            multiline=True,
            help=Text(
                "Such as a new building or LED street lights. The report prints it.",
                "เช่น มีอาคารใหม่ หรือเปลี่ยนไฟถนนเป็นหลอด LED ข้อความนี้จะปรากฏในรายงาน",
            ),
        ),
    ),
)

BASE_YEAR = Kind(
    key="base-year",
    title=Text("Base year", "ปีฐาน"),
    singular=Text("base year", "ปีฐาน"),
    help=Text(
        "Later years are compared with the base year. Choose an ordinary year whose records are complete.",
        "ปีฐานคือปีที่ใช้เปรียบเทียบกับปีต่อ ๆ ไป ควรเลือกปีที่ดำเนินงานตามปกติและมีข้อมูลครบ",
    ),
    single=True,
    fields=(
        YearField(
            "first_year",
            Text("Base year", "ปีฐาน"),
            help=Text("For a mean of three years, the first of them.", "หากใช้ค่าเฉลี่ยสามปี ให้กรอกปีแรก"),
        ),
        ChoiceField(
            "span",
            Text("Taken as", "วิธีกำหนด"),
            required=True,
            default="one",
            options=(
                Choice("one", Text("That one year", "ใช้ปีเดียว")),
                Choice("three", Text("The mean of three years in a row", "ใช้ค่าเฉลี่ยสามปีติดต่อกัน")),
            ),
            help=Text("A mean suits emissions that swing from year to year.", "ค่าเฉลี่ยเหมาะเมื่อการปล่อยแต่ละปีขึ้นลงมาก"),
        ),
        TextField("reason", Text("Why it was chosen or changed", "เหตุผลที่เลือกหรือเปลี่ยนปีฐาน"), multiline=True),
    ),
)
