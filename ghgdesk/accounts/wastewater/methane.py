"""The organic load of septic tanks and wastewater, and the methane that each kilogram of it gives."""

import math
from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.line import CH4, Category, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods.waste import wastewater as equations
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.goods import TAP_WATER
from ghgdesk.records.kinds.wastewater import CONTRACTED, METERED, OWN, PATHWAY, SEPTIC_TANKS, WATER_USED
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, joined

_CONTRACTED = Category("wastewater-contracted", Text("Wastewater treated by others", "น้ำเสียที่ผู้อื่นบำบัด"), 3, 32)
_SEPTIC = {OWN: Category("septic-tanks", SEPTIC_TANKS.title, 1, 60), CONTRACTED: _CONTRACTED}
_PLANTS = {
    OWN: Category("wastewater", Text("Own wastewater treatment", "การบำบัดน้ำเสียขององค์กร"), 1, 61),
    CONTRACTED: _CONTRACTED,
}
_KG_BOD, _KG_COD = Text("kg BOD", "กก. BOD"), Text("kg COD", "กก. COD")
_RATE = Text("kg of CH₄ per kg of BOD or COD = Bo × MCF", "กก. ของ CH₄ ต่อ กก. ของ BOD หรือ COD = Bo × MCF")
_BOD = Text(
    "BOD (kg) = people × g per person a day × days ÷ 1,000", "BOD (กก.) = จำนวนคน × กรัมต่อคนต่อวัน × จำนวนวัน ÷ 1,000"
)
_ALL_COD = Text("COD (kg) = m³ × COD coming in ÷ 1,000", "COD (กก.) = ลบ.ม. × COD น้ำเข้า ÷ 1,000")
_COD_REMOVED = Text(
    "COD removed (kg) = m³ × (COD in − COD out) ÷ 1,000", "COD ที่ถูกกำจัด (กก.) = ลบ.ม. × (COD น้ำเข้า − COD น้ำออก) ÷ 1,000"
)
_COD_AT_EFFICIENCY = Text(
    "COD removed (kg) = removal efficiency × m³ × COD in ÷ 1,000",
    "COD ที่ถูกกำจัด (กก.) = ประสิทธิภาพการบำบัด × ลบ.ม. × COD น้ำเข้า ÷ 1,000",
)
_VOLUME = Text("Wastewater = water used × the share that becomes wastewater", "น้ำเสีย = น้ำใช้ × สัดส่วนที่กลายเป็นน้ำเสีย")
_BILLS = Text("The sum of the tap-water bills below", "ผลรวมของบิลค่าน้ำประปาด้านล่าง")
_FROM_WATER = Text("volume taken as {share} % of water used", "คิดปริมาณน้ำเสียเป็น {share} % ของน้ำใช้")
_FROM_EFFICIENCY = Text("COD removed worked out from the removal efficiency", "คำนวณ COD ที่ถูกกำจัดจากประสิทธิภาพการบำบัด")
_NO_BILLS = Text(
    "{name} is left out: it has no tap-water bills this year. Enter them, or type the water used.",
    "ยังไม่ได้นับ {name} เพราะไม่มีบิลค่าน้ำประปาของปีนี้ โปรดบันทึกบิล หรือกรอกปริมาณน้ำใช้เอง",
)


def septic_tank(group: Record, year: Year) -> Iterator[Activity]:
    usual = year.book.factor("wastewater_defaults", "wastewater", "bod_g")
    kg = equations.bod_kg(group["people"], group["bod_g"] or usual.value, group["days"])
    terms = (observed(group, "people"), observed(group, "days"), observed(group, "bod_g") if group["bod_g"] else usual)
    amount = derived(group["name"], kg, _KG_BOD, _BOD, *terms, group)
    yield Activity(
        category=_SEPTIC[group["operator"]], label=_label(group), amount=amount, rate=_rate(group, year, "bo_bod")
    )


def wastewater(stream: Record, year: Year) -> Iterator[Activity]:
    m3, volume, assumed = _volume(stream, year)
    cod, terms = stream["cod_mg_l"], [volume, observed(stream, "cod_mg_l")]
    if stream["cod_out_mg_l"] is not None:
        kg, equation = equations.cod_removed_kg(m3, cod, stream["cod_out_mg_l"]), _COD_REMOVED
        terms.append(observed(stream, "cod_out_mg_l"))
    elif stream["removal_pct"] is not None:
        kg, equation = equations.cod_removed_at_efficiency_kg(m3, cod, stream["removal_pct"]), _COD_AT_EFFICIENCY
        terms.append(observed(stream, "removal_pct"))
        assumed.append(_FROM_EFFICIENCY)
    else:
        kg, equation = equations.cod_kg(m3, cod), _ALL_COD
    yield Activity(
        category=_PLANTS[stream["operator"]],
        label=_label(stream),
        amount=derived(stream["name"], kg, _KG_COD, equation, *terms, stream, estimated=bool(assumed)),
        rate=_rate(stream, year, "bo_cod"),
        estimate=joined(assumed, "; ") if assumed else None,
    )


def _volume(stream: Record, year: Year) -> tuple[float, Figure, list[Text]]:
    if stream["basis"] == METERED:
        return stream["volume_m3"], observed(stream, "volume_m3"), []
    used_m3, used = (
        (stream["water_m3"], observed(stream, "water_m3")) if stream["basis"] == WATER_USED else _billed(stream, year)
    )
    share = year.book.factor("wastewater_defaults", "wastewater", "return_pct")
    m3 = equations.wastewater_m3(used_m3, share.value)
    volume = derived(
        stream.kind.by_name["volume_m3"].label, m3, units.CUBIC_METRE, _VOLUME, used, share, estimated=True
    )
    return m3, volume, [_FROM_WATER.format(share=f"{share.value:g}")]


def _billed(stream: Record, year: Year) -> tuple[float, Figure]:
    bills = [bill for bill in year.records(TAP_WATER) if stream["facility"] in (None, bill["facility"])]
    if not bills:
        raise UserError(_NO_BILLS.format(name=stream["name"]))
    m3 = math.fsum(bill["volume_m3"] for bill in bills)
    return m3, derived(stream.kind.by_name["water_m3"].label, m3, units.CUBIC_METRE, _BILLS, *bills)


def _label(record: Record) -> Label:
    return joined([record["name"], PATHWAY.show(record["pathway"])], ": ")


def _rate(record: Record, year: Year, bo_column: str) -> Rate:
    bo = year.book.factor("wastewater_defaults", "wastewater", bo_column)
    mcf = year.book.factor("wastewater", record["pathway"], "mcf")
    return Rate.of(year.book, {CH4: equations.methane_per_kg(bo.value, mcf.value)}, _RATE, [bo, mcf])
