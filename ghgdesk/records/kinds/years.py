"""Reporting years with their pinned factors, and the user's own factors."""

from collections.abc import Iterator

from ghgdesk.factors.book import GWP_SETS
from ghgdesk.factors.library import shipped_library
from ghgdesk.factors.listing import Listed
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import edition_choices
from ghgdesk.text.language import Text, as_text
from ghgdesk.text.matching import folded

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
        # Hidden, so that no table changes them without showing the effect first.
        ChoiceField("edition", Text("Factor edition", "ฉบับค่าการปล่อย"), hidden=True, options=edition_choices),
        ChoiceField(
            "gwp_set",
            Text("GWP set", "ชุดค่า GWP"),
            hidden=True,
            options=[Choice(key, label) for key, label in GWP_SETS.items()],
            help=Text(
                "How strongly each gas warms, compared with CO₂.",
                "ค่าที่บอกว่าก๊าซแต่ละชนิดทำให้โลกร้อนเป็นกี่เท่าของ CO₂",
            ),
        ),
        TextField("imported", Text("Imported edition", "ฉบับที่นำเข้า"), hidden=True),
        TextField("library", Text("Pinned factor files", "ชุดไฟล์ค่าการปล่อยที่ตรึงไว้"), hidden=True),
        TextField("closed", Text("Snapshot of the closed year", "สำเนาข้อมูลของปีที่ปิดแล้ว"), hidden=True),
    ),
)


def _has_its_own_name(edition: Record, records: Records) -> Iterator[Problem]:
    shipped = ((choice.key, as_text(choice.label).en, as_text(choice.label).th) for choice in edition_choices())
    if folded(edition["name"]) in {folded(name) for names in shipped for name in names}:
        message = Text(
            "“{name}” is an edition of the program. Give the file another name.",
            "“{name}” เป็นชื่อฉบับที่มากับโปรแกรม โปรดตั้งชื่อไฟล์เป็นชื่ออื่น",
        )
        yield Problem("name", message.format(name=edition["name"]))


EDITIONS = Kind(
    key="factor-editions",
    title=Text("Imported factor editions", "ฉบับค่าการปล่อยที่นำเข้า"),
    singular=Text("factor edition", "ฉบับค่าการปล่อย"),
    help=Text("Editions imported on the Factors page appear here.", "ฉบับที่นำเข้าจากหน้าค่าการปล่อยจะปรากฏที่นี่"),
    unique=("name",),
    rules=(_has_its_own_name,),
    internal=True,
    fields=(
        TextField("name", Text("Name of the edition", "ชื่อฉบับ"), required=True),
        ChoiceField("base", Text("Based on", "ฉบับตั้งต้น"), required=True, hidden=True, options=edition_choices),
        TextField("content", Text("Imported file", "ไฟล์ที่นำเข้า"), required=True, hidden=True),
    ),
)


def value_field(item: Listed) -> NumberField:
    """A factor may be negative only where the published one is."""
    signed = item.factor is not None and item.factor.value < 0
    return NumberField("value", Text("Value", "ค่า"), required=True, unit=item.unit, minimum=-1e12 if signed else 0)


def _names_a_factor(own: Record, records: Records) -> Iterator[Problem]:
    if shipped_library().own_factor(own["factor"], own["value"], own["source"]) is None:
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
        "หากต้องการใช้ค่าที่วัดเองหรือค่าที่ใหม่กว่า ให้เลือกค่านั้นในรายการแล้วกด “ใช้ค่าที่กำหนดเอง”",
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
