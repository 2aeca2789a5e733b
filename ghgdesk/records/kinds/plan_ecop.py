"""The environmental code of practice (ECOP). The items are our summary of TGO's manual, and placed in phases by us."""

from collections.abc import Iterator
from typing import NamedTuple

from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.text.language import Text

_FORMAL_HEARING_FROM_MW = 10
_PREPARE = Text("Preparation", "ระยะเตรียมการ")
_REPLACE, _AFTER = Text("Replacement", "ระยะเปลี่ยนหลอด"), Text("Assessment after", "ระยะประเมินผล")
_BUILD, _OPERATE = Text("Building", "ระยะก่อสร้าง"), Text("Operation", "ระยะดำเนินการ")


class Item(NamedTuple):
    type: str
    phase: Text
    text: Text


ITEMS = {
    "inform": Item("led", _PREPARE, Text("Explain the project to the public", "สร้างความเข้าใจกับประชาชน")),
    "complaints": Item("led", _PREPARE, Text("Open a channel for complaints", "จัดช่องทางรับเรื่องร้องเรียน")),
    "traffic": Item(
        "led", _REPLACE, Text("Keep traffic safe where lamps are on roads", "ดูแลความปลอดภัยด้านจราจรเมื่อทำงานบนถนน")
    ),
    "sort": Item(
        "led", _REPLACE, Text("Sort, wrap and label old tubes unbroken", "คัดแยก ห่อ และติดฉลากหลอดเก่าโดยไม่ให้แตก")
    ),
    "dispose": Item(
        "led", _REPLACE, Text("Have a qualified handler haul and dispose of them", "ให้ผู้ที่มีคุณสมบัติขนส่งและกำจัดหลอดเก่า")
    ),
    "safety": Item(
        "led", _REPLACE, Text("Protect the workers' health and safety", "ดูแลอาชีวอนามัยและความปลอดภัยของผู้ปฏิบัติงาน")
    ),
    "study": Item("led", _AFTER, Text("Study how effective the project was", "ศึกษาประสิทธิผลของโครงการ")),
    "lawful": Item("solar", _PREPARE, Text("Check that the site is lawful", "ตรวจว่าที่ตั้งถูกต้องตามกฎหมาย")),
    "land": Item(
        "solar",
        _PREPARE,
        Text(
            "Avoid irrigated land, farmland, wetland and sensitive places",
            "เลี่ยงพื้นที่ชลประทาน พื้นที่เกษตร พื้นที่ชุ่มน้ำ และพื้นที่อ่อนไหว",
        ),
    ),
    "survey": Item(
        "solar", _PREPARE, Text("Survey the surroundings (within 1, 3 or 5 km)", "สำรวจพื้นที่โดยรอบ (รัศมี 1, 3 หรือ 5 กม.)")
    ),
    "hearing": Item(
        "solar",
        _PREPARE,
        Text("Hear the public and stakeholders by simple channels", "รับฟังความเห็นประชาชนและผู้มีส่วนได้เสียผ่านช่องทางอย่างง่าย"),
    ),
    "formal-hearing": Item(
        "solar",
        _PREPARE,
        Text("Hear the public and stakeholders by the formal process", "รับฟังความเห็นประชาชนและผู้มีส่วนได้เสียอย่างเป็นทางการ"),
    ),
    "layout": Item("solar", _BUILD, Text("Lay out the site with its green area", "จัดผังโครงการพร้อมพื้นที่สีเขียว")),
    "standards": Item("solar", _BUILD, Text("Design to Thai industrial standards", "ออกแบบตามมาตรฐาน มอก.")),
    "upkeep": Item(
        "solar",
        _OPERATE,
        Text("Keep up the green area (the program's suggestion)", "ดูแลรักษาพื้นที่สีเขียว (ข้อเสนอแนะของโปรแกรม)"),
    ),
}


def checklist(project: Record) -> dict[Text, dict[str, Text]]:
    """The items that apply, by phase."""
    skipped = "hearing" if (project["mw"] or 0) >= _FORMAL_HEARING_FROM_MW else "formal-hearing"
    phases: dict[Text, dict[str, Text]] = {}
    for key, item in ITEMS.items():
        if item.type == project["type"] and key != skipped:
            phases.setdefault(item.phase, {})[key] = item.text
    return phases


def _item_fits(check: Record, records: Records) -> Iterator[Problem]:
    if (project := records.get(check["project"])) and project["type"] != ITEMS[check["item"]].type:
        yield Problem("item", Text("This item is for the other type of project.", "รายการนี้เป็นของโครงการอีกประเภทหนึ่ง"))


ECOP_PROJECTS = Kind(
    key="ecop-projects",
    title=Text("LED and solar projects", "โครงการ LED และโซลาร์"),
    singular=Text("project", "โครงการ"),
    help=Text(
        "Add an LED or solar project to get its environmental checklist.",
        "เพิ่มโครงการ LED หรือโซลาร์ เพื่อใช้รายการตรวจด้านสิ่งแวดล้อม",
    ),
    unique=("name",),
    fields=(
        TextField("name", Text("Project", "โครงการ"), required=True),
        ChoiceField(
            "type",
            Text("Type", "ประเภท"),
            required=True,
            default="led",
            options=(
                Choice("led", Text("LED replacement", "เปลี่ยนหลอด LED")),
                Choice("solar", Text("Solar plant", "ผลิตไฟฟ้าจากแสงอาทิตย์")),
            ),
        ),
        NumberField(
            "mw",
            Text("Capacity", "กำลังผลิต"),
            unit="MW",
            required=True,
            positive=True,
            only_if={"type": ("solar",)},
            help=Text("1,000 kW is 1 MW.", "1,000 kW เท่ากับ 1 MW"),
        ),
        TextField("owner", Text("Owner", "เจ้าของโครงการ")),
        TextField("site", Text("Site", "ที่ตั้ง")),
        TextField("purpose", Text("Purpose", "วัตถุประสงค์"), multiline=True),
        TextField("work_plan", Text("Work plan", "แผนการดำเนินงาน"), multiline=True),
        TextField("permits", Text("Permits", "การอนุญาต"), multiline=True),
        TextField("sources", Text("Sources, with dates", "แหล่งข้อมูลพร้อมวันที่"), multiline=True),
    ),
)
ECOP_CHECKS = Kind(
    key="ecop-checks",
    title=Text("Checklist", "รายการตรวจ"),
    singular=Text("checklist item", "รายการตรวจ"),
    help=Text("Tick what is done, and say how and when.", "ทำเครื่องหมายข้อที่ทำแล้ว และระบุว่าทำอย่างไร เมื่อใด"),
    named_by=("project", "item"),
    unique=("project", "item"),
    rules=(_item_fits,),
    fields=(
        ReferenceField("project", Text("Project", "โครงการ"), required=True, target="ecop-projects", creates=False),
        ChoiceField(
            "item",
            Text("Measure", "มาตรการ"),
            required=True,
            options=[Choice(key, item.text) for key, item in ITEMS.items()],
        ),
        FlagField("done", Text("Done", "ทำแล้ว")),
        TextField("note", Text("How and when", "ทำอย่างไร เมื่อใด")),
    ),
)
