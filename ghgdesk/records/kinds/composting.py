"""Waste that is composted or digested in a year, and the fields that burning shares with it."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.factors.library import shipped_library
from ghgdesk.methods.waste.biological import generated_t, recovers_too_much
from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import NOTE, YEAR
from ghgdesk.records.kinds.waste_options import TGO, WASTE_OPTIONS
from ghgdesk.records.kinds.waste_sites import ORIGIN, WASTE_SITE
from ghgdesk.text import units
from ghgdesk.text.language import Text

TABLE = "waste-biological"
COMPOST, DIGESTION = "composting", "digestion"
WET, DRY = "wet", "dry"
WEIGHED, ESTIMATED = "weighed", "estimated"

TONNES = NumberField(
    "tonnes",
    Text("Waste in the year", "ปริมาณทั้งปี"),
    unit=units.TONNE,
    required=True,
    positive=True,
    likely=(0, 1_000_000),
    synonyms=("weight", "ตัน", "น้ำหนัก", "ปริมาณขยะ"),
    help=Text("What went in, not what was left. 1,000 kg is one tonne.", "น้ำหนักก่อนกำจัด โดย 1,000 กก. เท่ากับ 1 ตัน"),
)
AMOUNT_FROM = ChoiceField(
    "amount_from",
    Text("Amount from", "ที่มาของปริมาณ"),
    required=True,
    default=WEIGHED,
    options=(
        Choice(WEIGHED, Text("Weighing", "ชั่งน้ำหนัก")),
        Choice(ESTIMATED, Text("Trips or volume", "จำนวนเที่ยวหรือปริมาตร")),
    ),
)
BASIS = ChoiceField(
    "basis",
    Text("Wet or dry weight", "น้ำหนักเปียกหรือแห้ง"),
    required=True,
    default=WET,
    options=(Choice(WET, Text("Wet", "เปียก")), Choice(DRY, Text("Dry", "แห้ง"))),
    help=Text("Waste as it arrives is wet weight.", "ขยะตามสภาพที่รับมาถือเป็นน้ำหนักเปียก"),
)
TOO_MUCH_RECOVERED = Text(
    "{recovered:g} t of methane recovered is more than the {generated:g} t generated. "
    "Leave it empty, or also enter the measured methane generated.",
    "มีเทนที่เก็บกลับ {recovered:g} ตัน มากกว่าที่เกิดขึ้น {generated:g} ตัน โปรดเว้นว่าง หรือกรอกมีเทนที่เกิดขึ้นตามที่วัดได้ด้วย",
)
ALREADY_NET = Text(
    "The IPCC's factor already allows for recovered gas, so the recovery entered is not taken off again.",
    "ค่าของ IPCC หักก๊าซที่เก็บกลับไว้แล้ว จึงไม่นำปริมาณที่กรอกมาหักซ้ำ",
)


def factor_row(batch: Record, records: Records, gas: str) -> str:
    """TGO's manual has a value of its own for one gas of each process, on wet weight."""
    row = f"{batch['process']}-{batch['basis']}"
    option = {("composting-wet", "n2o"): "compost_n2o", ("digestion-wet", "ch4"): "digestion_ch4"}.get((row, gas))
    chosen = option and any(options[option] == TGO for options in records.all(WASTE_OPTIONS))
    return f"{row}-{TGO}" if chosen else row


def already_net(batch: Record, records: Records) -> bool:
    return batch["ch4_g_per_kg"] is None and not factor_row(batch, records, "ch4").endswith(TGO)


def recovery_refusal(batch: Record, g_per_kg: float) -> Text | None:
    recovered = batch["recovered_ch4_t"] or 0.0
    if not recovers_too_much(batch["tonnes"], g_per_kg, recovered):
        return None
    return TOO_MUCH_RECOVERED.format(recovered=recovered, generated=generated_t(batch["tonnes"], g_per_kg))


def _recovery_within_generation(batch: Record, records: Records) -> Iterator[Problem]:
    usual = shipped_library().table(TABLE).rows[factor_row(batch, records, "ch4"), None]["ch4"]
    if refusal := recovery_refusal(batch, batch["ch4_g_per_kg"] or usual.value):
        yield Problem("recovered_ch4_t", refusal)


def _recovery_has_effect(batch: Record, records: Records) -> Iterator[Problem]:
    if batch["recovered_ch4_t"] and already_net(batch, records):
        yield Problem("recovered_ch4_t", ALREADY_NET)


COMPOSTING = Kind(
    key="composting",
    title=Text("Composting and digestion", "การหมักปุ๋ยและหมักไร้อากาศ"),
    singular=Text("composted or digested waste", "ขยะที่นำไปหมัก"),
    help=Text(
        "For each site, add the tonnes of waste made into compost or biogas in the year.",
        "เพิ่มปริมาณขยะที่นำไปทำปุ๋ยหมักหรือก๊าซชีวภาพตลอดปีของแต่ละแห่ง",
    ),
    named_by=("year", "site", "process"),
    unique=("year", "origin", "basis", "process", "site"),
    dated_by="year",
    rules=(_recovery_within_generation,),
    doubts=(_recovery_has_effect,),
    fields=(
        YEAR,
        WASTE_SITE,
        ChoiceField(
            "process",
            Text("Process", "วิธีหมัก"),
            required=True,
            default=COMPOST,
            options=(
                Choice(COMPOST, Text("Composting", "หมักปุ๋ย"), ("compost", "ปุ๋ยหมัก")),
                Choice(DIGESTION, Text("Digestion (biogas)", "หมักไร้อากาศ (ก๊าซชีวภาพ)"), ("biogas", "ก๊าซชีวภาพ")),
            ),
        ),
        TONNES,
        AMOUNT_FROM,
        ORIGIN,
        replace(BASIS, advanced=True),
        NumberField(
            "ch4_g_per_kg",
            Text("Methane generated, if measured", "มีเทนที่เกิดขึ้น หากวัดไว้"),
            unit=Text("kg/t", "กก./ตัน"),
            positive=True,
            maximum=1000,
            likely=(0, 400),
            advanced=True,
            only_if={"process": (DIGESTION,)},
            help=Text("Per tonne of waste, before any is recovered.", "ต่อขยะหนึ่งตัน ก่อนหักส่วนที่เก็บกลับ"),
        ),
        NumberField(
            "recovered_ch4_t",
            Text("Methane recovered", "มีเทนที่เก็บกลับ"),
            unit=units.TONNE,
            advanced=True,
            only_if={"process": (DIGESTION,)},
            help=Text(
                "Flared or used. Leave empty with the IPCC's factor, which already allows for it.",
                "ส่วนที่เผาทิ้งหรือนำไปใช้ หากใช้ค่าของ IPCC ให้เว้นว่าง เพราะหักไว้แล้ว",
            ),
        ),
        replace(NOTE, advanced=True),
    ),
)
