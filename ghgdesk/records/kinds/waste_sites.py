"""Places where waste is taken."""

from ghgdesk.records.fields import ReferenceField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds.organisation import NOTE
from ghgdesk.text.language import Text

WASTE_SITE = ReferenceField(
    "site",
    Text("Disposal site", "สถานที่กำจัดขยะ"),
    target="waste-sites",
    required=True,
    synonyms=("location", "place", "landfill", "สถานที่", "บ่อขยะ", "จุดเก็บตัวอย่าง"),
)

WASTE_SITES = Kind(
    key="waste-sites",
    title=Text("Disposal sites", "สถานที่กำจัดขยะ"),
    singular=Text("disposal site", "สถานที่กำจัดขยะ"),
    help=Text("Add the landfill, dump or plant that takes the waste.", "เพิ่มหลุมฝังกลบ บ่อขยะ หรือโรงงานที่รับขยะไปกำจัด"),
    unique=("name",),
    fields=(TextField("name", Text("Name of the site", "ชื่อสถานที่"), required=True), NOTE),
)
