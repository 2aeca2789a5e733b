"""Reporting years with their pinned factors, and the user's own factors."""

from collections.abc import Iterator

from ghgdesk.factors.book import GWP_SETS
from ghgdesk.factors.library import shipped_library
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import edition_choices
from ghgdesk.text.language import Text

YEARS = Kind(
    key="years",
    title=Text("Reporting years", "ปีที่รายงาน"),
    singular=Text("reporting year", "ปีที่รายงาน"),
    help=Text(
        "A year appears here with its first record, and keeps the factors it had then.",
        "ปีจะปรากฏที่นี่เมื่อมีรายการแรก และจะใช้ค่าการปล่อยชุดเดิมนั้นต่อไป",
    ),
    named_by=("year",),
    unique=("year",),
    fields=(
        YearField("year", Text("Year", "ปี"), required=True),
        ChoiceField("edition", Text("Factor edition", "ฉบับค่าการปล่อย"), required=True, options=edition_choices),
        ChoiceField(
            "gwp_set",
            Text("GWP set", "ชุดค่า GWP"),
            options=[Choice(key, label) for key, label in GWP_SETS.items()],
            help=Text(
                "How strongly each gas warms, compared with CO₂. Leave it empty for the edition's own set.",
                "ค่าที่บอกว่าก๊าซแต่ละชนิดทำให้โลกร้อนเป็นกี่เท่าของ CO₂ หากเว้นว่างจะใช้ชุดประจำฉบับค่าการปล่อย",
            ),
        ),
        TextField("library", Text("Pinned factor files", "ชุดไฟล์ค่าการปล่อยที่ตรึงไว้"), hidden=True),
        TextField("closed", Text("Snapshot of the closed year", "สำเนาข้อมูลของปีที่ปิดแล้ว"), hidden=True),
    ),
)


def _names_a_factor(own: Record, records: Records) -> Iterator[Problem]:
    table, _, rest = own["factor"].partition(":")
    row, _, column = rest.rpartition(":")
    library = shipped_library()
    if table not in library or row not in library.table(table).labels or column not in library.table(table).columns:
        message = Text(
            "“{key}” names no factor. Choose one in the list of factors.",
            "ไม่มีค่าการปล่อยรหัส “{key}” โปรดเลือกจากรายการค่าการปล่อย",
        )
        yield Problem("factor", message.format(key=own["factor"]))


OWN_FACTORS = Kind(
    key="own-factors",
    title=Text("Own factors", "ค่าที่กำหนดเอง"),
    singular=Text("own factor", "ค่าที่กำหนดเอง"),
    help=Text(
        "To use a measured or newer value, choose the factor in the list and press “Use own value”.",
        "หากต้องการใช้ค่าที่วัดเองหรือค่าที่ใหม่กว่า ให้เลือกค่านั้นในรายการแล้วกด “ใช้ค่าของตนเอง”",
    ),
    named_by=("factor", "year"),
    unique=("factor", "year"),
    rules=(_names_a_factor,),
    fields=(
        TextField("factor", Text("Factor", "รหัสค่าการปล่อย"), required=True),
        NumberField("value", Text("Value", "ค่า"), required=True, minimum=-1e12),
        TextField(
            "source",
            Text("Source", "แหล่งอ้างอิง"),
            required=True,
            help=Text("The document a verifier can look the value up in.", "เอกสารที่ผู้ทวนสอบใช้ตรวจค่านี้ได้"),
        ),
        YearField(
            "year",
            Text("Only for the year", "ใช้เฉพาะปี"),
            help=Text("Leave it empty for every year.", "เว้นว่างหากใช้กับทุกปี"),
        ),
    ),
)
