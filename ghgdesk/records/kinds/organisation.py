"""The organisation and its departments."""

from ghgdesk.factors.editions import shipped_editions
from ghgdesk.records.fields import Choice, ChoiceField, ReferenceField, TextField, YearField
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import Text

USUAL_DEPARTMENTS = (
    Text("Clerk's office", "สำนักปลัด"),
    Text("Finance", "กองคลัง"),
    Text("Public works", "กองช่าง"),
    Text("Health and environment", "กองสาธารณสุขและสิ่งแวดล้อม"),
    Text("Education", "กองการศึกษา"),
    Text("Planning", "กองวิชาการและแผนงาน"),
    Text("Welfare", "กองสวัสดิการและสังคม"),
    Text("Waterworks", "กองประปา"),
    Text("Pawnshop", "สถานธนานุบาล"),
)

YEAR = YearField("year", Text("Reporting year", "ปีที่รายงาน"), required=True)
NOTE = TextField("note", Text("Note", "หมายเหตุ"), synonyms=("notes", "comment", "remark"))
DEPARTMENT = ReferenceField("department", Text("Department", "หน่วยงาน"), target="departments", synonyms=("กอง", "สังกัด"))


def edition_choices() -> list[Choice]:
    return [Choice(edition.key, edition.label) for edition in shipped_editions().values()]


ORGANISATION = Kind(
    key="organisation",
    title=Text("Organisation", "องค์กร"),
    singular=Text("organisation", "ข้อมูลองค์กร"),
    help=Text("These details appear on every report.", "ข้อมูลเหล่านี้จะปรากฏในรายงานทุกฉบับ"),
    single=True,
    fields=(
        TextField("name", Text("Name of the organisation", "ชื่อองค์กร"), required=True),
        ChoiceField(
            "type",
            Text("Type", "ประเภท"),
            options=(
                Choice("subdistrict-municipality", Text("Subdistrict municipality", "เทศบาลตำบล")),
                Choice("town-municipality", Text("Town municipality", "เทศบาลเมือง")),
                Choice("city-municipality", Text("City municipality", "เทศบาลนคร")),
                Choice("subdistrict-administration", Text("Subdistrict administration", "องค์การบริหารส่วนตำบล")),
                Choice("provincial-administration", Text("Provincial administration", "องค์การบริหารส่วนจังหวัด")),
                Choice("other", Text("Other", "อื่น ๆ")),
            ),
        ),
        TextField("district", Text("District", "อำเภอ")),
        TextField("province", Text("Province", "จังหวัด")),
        TextField("head", Text("Head, who signs the report", "ผู้บริหารที่ลงนามในรายงาน")),
        TextField("head_position", Text("Head's position", "ตำแหน่งของผู้บริหาร")),
        ChoiceField(
            "year_basis",
            Text("Reporting year", "รอบปีที่รายงาน"),
            required=True,
            default="fiscal",
            options=(
                Choice("fiscal", Text("Fiscal year (October to September)", "ปีงบประมาณ (ตุลาคม ถึง กันยายน)")),
                Choice("calendar", Text("Calendar year (January to December)", "ปีปฏิทิน (มกราคม ถึง ธันวาคม)")),
            ),
            help=Text("Most local governments report by fiscal year.", "อปท. ส่วนใหญ่รายงานตามปีงบประมาณ"),
        ),
        ChoiceField(
            "edition",
            Text("Factor edition for new years", "ฉบับค่าการปล่อยของปีที่เพิ่มใหม่"),
            options=edition_choices,
            help=Text(
                "TGO's list of how much gas each litre or kWh gives off. "
                "Leave it empty and each year takes the list in force on its last day.",
                "ตารางของ อบก. ที่บอกว่าน้ำมันหนึ่งลิตรหรือไฟฟ้าหนึ่งหน่วยปล่อยก๊าซเท่าใด หากเว้นว่าง แต่ละปีจะใช้ฉบับที่มีผลในวันสุดท้ายของปีนั้น",
            ),
        ),
    ),
)

DEPARTMENTS = Kind(
    key="departments",
    title=Text("Departments", "หน่วยงาน"),
    singular=Text("department", "หน่วยงาน"),
    help=Text("Add the offices and divisions by which you want totals.", "เพิ่มสำนักและกองที่ต้องการแยกยอดรวม"),
    unique=("name",),
    fields=(
        TextField("name", Text("Department", "ชื่อหน่วยงาน"), required=True, suggestions=lambda: USUAL_DEPARTMENTS),
        TextField("contact", Text("Who keeps its records", "ผู้รับผิดชอบข้อมูล")),
    ),
)
