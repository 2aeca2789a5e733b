"""Waste put into landfills and dumps, and the methane taken out of them."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ghgdesk.records.fields import ChoiceField, FlagField, NumberField, YearField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.records.kinds.waste_options import SHARE_FIELDS, shares_add_up
from ghgdesk.records.kinds.waste_sites import ORIGIN, WASTE_SITE
from ghgdesk.text.language import Text
from ghgdesk.text.periods import reporting_year
from ghgdesk.text.units import TONNE

MANAGED_TYPES = ("managed", "semi-aerobic", "semi-aerobic-poor", "aerated", "aerated-poor")
T_CH4 = "tCH₄"

_YEAR = YearField("year", Text("Year", "ปี"), required=True, synonyms=("fiscal year", "ปีงบประมาณ", "พ.ศ."))
_TONNES = NumberField(
    "tonnes",
    Text("Waste in the year", "ปริมาณขยะทั้งปี"),
    required=True,
    unit=TONNE,
    maximum=1e8,
    likely=(0, 5e6),
    synonyms=("tons", "waste", "ตัน", "ปริมาณขยะ", "น้ำหนัก"),
    help=Text(
        "Wet weight: tonnes a day × 365, or tonnes a month × 12. Enter 0 for a year with none.",
        "น้ำหนักเปียก คือ ตันต่อวัน × 365 หรือตันต่อเดือน × 12 ปีที่ไม่มีขยะเข้าให้กรอก 0",
    ),
)
_SITE_TYPE = ChoiceField(
    "site_type",
    Text("Type of site", "ลักษณะบ่อ"),
    required=True,
    options=rows_of("landfill-sites"),
    synonyms=("type", "ประเภท", "วิธีกำจัด"),
    help=Text(
        "As it was in that year. A dump standing in groundwater counts as deep.",
        "ตามสภาพในปีนั้น บ่อเทกองที่มีน้ำใต้ดินสูงให้ถือเป็นเทกองลึก",
    ),
)


def _not_in_the_future(record: Record, records: Records) -> Iterator[Problem]:
    if record["year"] > reporting_year(date.today(), records.fiscal):
        yield Problem("year", Text("This year has not begun.", "ยังไม่ถึงปีที่กรอก"))


def _fits_its_site(deposit: Record, records: Records) -> Iterator[Problem]:
    site, year = records.get(deposit["site"]), deposit["year"]
    if site and deposit["tonnes"] and not (site["opened"] or year) <= year <= (site["closed"] or year):
        yield Problem("year", Text("The site was not open in this year.", "ปีนี้อยู่นอกช่วงที่บ่อเปิดรับขยะ"))
    alike = records.where(deposit.kind, site=deposit["site"], year=year, origin=deposit["origin"])
    if any(other.id != deposit.id for other in alike):
        message = Text(
            "This site already has waste in this year. The two will be added.",
            "สถานที่นี้มีข้อมูลของปีนี้แล้ว ทั้งสองรายการจะถูกนำมารวมกัน",
        )
        yield Problem("year", message)


LANDFILL = Kind(
    key="landfill",
    title=Text("Waste landfilled", "ขยะที่ฝังกลบ"),
    singular=Text("year of landfilling", "ปริมาณขยะฝังกลบรายปี"),
    help=Text(
        "Add the tonnes that each landfill or dump took in each year, as far back as you know. Old waste still emits.",
        "เพิ่มปริมาณขยะที่แต่ละบ่อรับในแต่ละปี ย้อนหลังเท่าที่มีข้อมูล เพราะขยะเก่ายังปล่อยมีเทนอยู่",
    ),
    named_by=("site", "year"),
    dated_by="year",
    history=True,
    rules=(shares_add_up,),
    doubts=(_not_in_the_future, _fits_its_site),
    fields=(
        WASTE_SITE,
        _YEAR,
        _TONNES,
        _SITE_TYPE,
        ORIGIN,
        FlagField("weighed", Text("Weighed", "ชั่งจริง"), help=Text("On a weighbridge.", "ชั่งด้วยเครื่องชั่งรถบรรทุก")),
        *SHARE_FIELDS.values(),
        NOTE,
    ),
)

LANDFILL_GAS = Kind(
    key="landfill-gas",
    title=Text("Gas recovered", "ก๊าซที่เก็บกลับ"),
    singular=Text("year of gas recovery", "มีเทนที่เก็บกลับรายปี"),
    help=Text(
        "If a site's gas is flared or used, add the methane of each year. Count only what is documented.",
        "หากมีการเก็บก๊าซจากหลุมไปเผาทิ้งหรือใช้ประโยชน์ ให้เพิ่มปริมาณมีเทนของแต่ละปี เฉพาะที่มีหลักฐาน",
    ),
    named_by=("site", "year"),
    unique=("site", "year"),
    dated_by="year",
    history=True,
    doubts=(_not_in_the_future,),
    fields=(
        replace(WASTE_SITE, creates=False),
        _YEAR,
        NumberField(
            "recovered_t",
            Text("Methane flared or used", "มีเทนที่เผาทิ้งหรือนำไปใช้"),
            required=True,
            unit=T_CH4,
            help=Text("The weight of the methane alone, not of all the gas.", "น้ำหนักเฉพาะมีเทน ไม่ใช่น้ำหนักก๊าซทั้งหมด"),
        ),
        NOTE,
    ),
)

UNKNOWN_ROUTE = Kind(
    key="waste-unknown-route",
    title=Text("Route unknown", "ไม่ทราบปลายทาง"),
    singular=Text("waste of unknown route", "ขยะที่ไม่ทราบปลายทาง"),
    help=Text(
        "Add waste that others took away, if you cannot learn how it was treated. It is estimated as landfilled.",
        "เพิ่มขยะที่ผู้อื่นรับไปโดยไม่ทราบว่ากำจัดอย่างไร โปรแกรมจะประมาณโดยถือว่านำไปฝังกลบ",
    ),
    named_by=("year",),
    dated_by="year",
    rules=(shares_add_up,),
    doubts=(_not_in_the_future,),
    fields=(
        _YEAR,
        _TONNES,
        replace(_SITE_TYPE, label=Text("Type of site assumed", "ลักษณะบ่อที่สมมติ"), default="unknown"),
        DEPARTMENT,
        *SHARE_FIELDS.values(),
        NOTE,
    ),
)
