"""Chemicals used in waterworks, treatment plants and workshops."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import ChoiceField, FlagField, NumberField, TextField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.gases import gas_choices
from ghgdesk.records.kinds.goods import DATE, KG, entered_twice
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Text

OTHER = "other"
_ONLY_OTHER = {"chemical": (OTHER,)}


def _gas_with_its_ratio(use: Record, records: Records) -> Iterator[Problem]:
    if use["chemical"] == OTHER and (use["gas"] is None) != (use["mass_ratio"] is None):
        message = Text(
            "Give both the gas and its mass ratio, or neither.", "โปรดกรอกทั้งชนิดก๊าซและอัตราส่วนมวล หรือเว้นว่างทั้งคู่"
        )
        yield Problem("mass_ratio" if use["gas"] else "gas", message)


CHEMICALS = Kind(
    key="chemicals",
    title=Text("Chemicals used", "สารเคมีที่ใช้"),
    singular=Text("chemical use", "การใช้สารเคมี"),
    help=Text(
        "Enter the chemicals used for tap water, wastewater and repairs. "
        "To count their making, add a factor with its source under Factors.",
        "กรอกสารเคมีที่ใช้ผลิตน้ำประปา บำบัดน้ำเสีย และงานซ่อม หากจะนับการผลิตสารเคมี ให้เพิ่มค่าพร้อมแหล่งอ้างอิงที่หน้าค่าการปล่อย",
    ),
    named_by=("date", "chemical"),
    dated_by="date",
    rules=(_gas_with_its_ratio,),
    doubts=(entered_twice,),
    fields=(
        DATE,
        ChoiceField("chemical", Text("Chemical", "สารเคมี"), required=True, options=rows_of("chemical-making")),
        TextField("name", Text("Its name", "ชื่อสารเคมี"), required=True, only_if=_ONLY_OTHER),
        replace(KG, likely=(0, 500_000)),
        FlagField(
            "count_making",
            Text("Count its making", "นับการผลิตด้วย"),
            default=True,
            help=Text("Scope 3, which is optional. It needs a factor.", "เป็นขอบเขตที่ 3 ซึ่งไม่บังคับ และต้องมีค่าการปล่อย"),
        ),
        DEPARTMENT,
        ChoiceField(
            "gas",
            Text("Gas given off in use", "ก๊าซที่เกิดเมื่อใช้"),
            options=gas_choices,
            only_if=_ONLY_OTHER,
            help=Text(
                "The greenhouse gas that it forms or releases, if any.", "ก๊าซเรือนกระจกที่เกิดขึ้นหรือระเหยออกมาเมื่อใช้สารนี้ หากมี"
            ),
        ),
        NumberField(
            "mass_ratio",
            Text("Mass ratio", "อัตราส่วนมวล"),
            likely=(0, 4),
            only_if=_ONLY_OTHER,
            help=Text("kg of gas per kg of chemical, from the reaction.", "กก. ของก๊าซต่อ กก. ของสารเคมี ตามสมการเคมี"),
        ),
        ChoiceField(
            "similar",
            Text("Similar chemical", "สารเคมีที่ใกล้เคียง"),
            options=lambda: [choice for choice in rows_of("chemical-making")() if choice.key != OTHER],
            advanced=True,
            help=Text(
                "Its factor for making stands in where there is none.", "ใช้ค่าการผลิตของสารนี้แทน เมื่อไม่มีค่าเฉพาะของสารที่ใช้"
            ),
        ),
        NumberField(
            "strength_pct",
            Text("Strength", "ความเข้มข้น"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            advanced=True,
            help=Text("For a solution. If empty, the chemical is pure.", "สำหรับสารละลาย หากเว้นว่างถือว่าเป็นสารบริสุทธิ์"),
        ),
        NumberField(
            "reacted_pct",
            Text("Part that gives off gas", "ส่วนที่เกิดก๊าซ"),
            unit=units.PERCENT,
            maximum=100,
            advanced=True,
            help=Text("If empty, all of it reacts.", "หากเว้นว่างถือว่าทำปฏิกิริยาทั้งหมด"),
        ),
        replace(FACILITY, advanced=True),
        NOTE,
    ),
)
