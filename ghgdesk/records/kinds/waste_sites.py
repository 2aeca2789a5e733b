"""Places where waste or wastewater is taken. Who runs one, and where it lies, decide how it is counted."""

from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, ReferenceField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text.language import Text

US, OTHERS, PUBLIC = "organisation", "others", "public"
INSIDE, OUTSIDE = "inside", "outside"
OWN_TOWN, BROUGHT_IN = "own", "brought-in"

WASTE_SITE = ReferenceField(
    "site",
    Text("Disposal site", "สถานที่กำจัดขยะ"),
    target="waste-sites",
    required=True,
    synonyms=("location", "place", "landfill", "สถานที่", "บ่อขยะ", "จุดเก็บตัวอย่าง"),
)
ORIGIN = ChoiceField(
    "origin",
    Text("Where it comes from", "ที่มา"),
    required=True,
    default=OWN_TOWN,
    options=(
        Choice(OWN_TOWN, Text("Our own town", "ในเขตของเรา")),
        Choice(BROUGHT_IN, Text("Brought in from elsewhere", "รับมาจากนอกเขต")),
    ),
    help=Text("If the site takes both, enter a record for each.", "หากรับทั้งสองแบบ ให้บันทึกแยกเป็นสองรายการ"),
)

WASTE_SITES = Kind(
    key="waste-sites",
    title=Text("Disposal sites", "สถานที่กำจัดขยะ"),
    singular=Text("disposal site", "สถานที่กำจัดขยะ"),
    help=Text("Add the landfill, dump or plant that takes the waste.", "เพิ่มหลุมฝังกลบ บ่อขยะ หรือโรงงานที่รับขยะไปกำจัด"),
    unique=("name",),
    fields=(
        TextField("name", Text("Name of the site", "ชื่อสถานที่"), required=True),
        ChoiceField(
            "operator",
            Text("Who runs it", "ผู้ดำเนินการ"),
            required=True,
            default=US,
            options=(
                Choice(US, Text("We do", "องค์กรของเรา")),
                Choice(OTHERS, Text("A contractor or another town, for us", "ผู้รับจ้างหรือ อปท. อื่น ทำให้เรา")),
                Choice(PUBLIC, Text("Households or businesses, by themselves", "ครัวเรือนหรือเอกชน ทำเอง")),
            ),
            help=Text(
                "Ours is scope 1. What others treat for us is scope 3. The rest counts only in the city inventory.",
                "หากทำเองเป็นขอบเขต 1 หากผู้อื่นทำให้เป็นขอบเขต 3 นอกนั้นนับเฉพาะในบัญชีระดับเมือง",
            ),
        ),
        ChoiceField(
            "lies",
            Text("Where it lies", "ที่ตั้ง"),
            required=True,
            default=INSIDE,
            options=(
                Choice(INSIDE, Text("Inside our boundary", "ในเขตของเรา")),
                Choice(OUTSIDE, Text("Outside our boundary", "นอกเขตของเรา")),
            ),
            help=Text("Decides its line in the city inventory.", "ใช้กำหนดหมวดในบัญชีระดับเมือง"),
        ),
        DEPARTMENT,
        replace(FACILITY, advanced=True),
        NOTE,
    ),
)
