"""The fields with which a province's figure is scaled down to the city."""

from collections.abc import Iterator

from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.text.language import Text

QUANTITY = NumberField(
    "quantity",
    Text("Amount in the year", "ปริมาณทั้งปี"),
    required=True,
    synonyms=("amount", "ปริมาณ"),
    help=Text(
        "If you have only the province's figure, enter that and fill in “Scale from the province by” (More details).",
        "หากมีเฉพาะตัวเลขของจังหวัด ให้กรอกตัวเลขนั้น แล้วเลือก “เทียบสัดส่วนจากจังหวัดด้วย” ในรายละเอียดเพิ่มเติม",
    ),
)
SCALING = (
    ChoiceField(
        "scaled_by",
        Text("Scale from the province by", "เทียบสัดส่วนจากจังหวัดด้วย"),
        advanced=True,
        options=(
            Choice("population", Text("Population", "จำนวนประชากร"), ("ประชากร",)),
            Choice("households", Text("Households", "จำนวนครัวเรือน"), ("ครัวเรือน",)),
            Choice("vehicles", Text("Registered vehicles", "จำนวนรถจดทะเบียน")),
            Choice("businesses", Text("Businesses or factories", "จำนวนสถานประกอบการ")),
            Choice("workers", Text("Workers", "จำนวนแรงงาน")),
            Choice("area", Text("Area", "พื้นที่")),
            Choice("output", Text("Value of output", "มูลค่าผลผลิต")),
            Choice("other", Text("Another measure, named in the note", "ตัวชี้วัดอื่นตามหมายเหตุ")),
        ),
        help=Text(
            "Only for a figure of a province or district. The result is marked as an estimate.",
            "ใช้เฉพาะเมื่อตัวเลขเป็นของจังหวัดหรืออำเภอ ผลลัพธ์จะแสดงว่าเป็นค่าประมาณ",
        ),
    ),
    NumberField(
        "city_size",
        Text("That measure for our area", "จำนวนในเขตของเรา"),
        advanced=True,
        help=Text(
            "An empty population is taken from the facts of the year.", "หากเว้นจำนวนประชากรไว้ จะใช้ค่าจากข้อมูลประจำปี"
        ),
    ),
    NumberField(
        "province_size",
        Text("That measure for the province", "จำนวนทั้งจังหวัด"),
        advanced=True,
        positive=True,
        help=Text("For the same area as the amount, ours included.", "ของพื้นที่เดียวกับตัวเลขที่กรอก โดยรวมเขตของเราด้วย"),
    ),
)
LARGER_THAN_PROVINCE = Text(
    "Our area cannot be larger than the province. Check both numbers.",
    "จำนวนในเขตของเรามากกว่าทั้งจังหวัดไม่ได้ โปรดตรวจสอบทั้งสองค่า",
)
_NEEDED = Text("To scale from the province, fill this in too.", "หากจะเทียบสัดส่วนจากจังหวัด โปรดกรอกช่องนี้ด้วย")


def scaling_is_whole(record: Record, records: Records) -> Iterator[Problem]:
    """Half-filled scaling is refused, or the whole province would be counted as ours."""
    empty = [field.name for field in SCALING if record[field.name] is None]
    if not empty and record["city_size"] > record["province_size"]:
        yield Problem("city_size", LARGER_THAN_PROVINCE)
    if len(empty) < len(SCALING):
        optional = "city_size" if record["scaled_by"] == "population" else None
        yield from (Problem(name, _NEEDED) for name in empty if name != optional)
