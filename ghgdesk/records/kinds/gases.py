"""Refrigerant refills and fire extinguishers."""

from dataclasses import replace

from ghgdesk.factors.gases import refrigerant_number
from ghgdesk.factors.library import shipped_library
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.goods import DATE, KG, entered_twice
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text

CARBON_DIOXIDE = Text("Carbon dioxide (CO₂)", "คาร์บอนไดออกไซด์ (CO₂)")
NO_GAS = "no-gas"
_COMMONEST = ("HFC-32", "R-410A", "HCFC-22", "HFC-134a", "R-404A", "R-407C")


def _gas_choice(gas: str, label: Label) -> Choice:
    number = refrigerant_number(gas)
    if number is None:
        return Choice(gas, label)
    return Choice(gas, f"R-{number} ({gas})", (f"R{number}", number, f"น้ำยา R{number}"))


def gas_choices() -> list[Choice]:
    """Every single gas that can be given a warming potential."""
    return [Choice("CO2", CARBON_DIOXIDE), *(Choice(*row) for row in shipped_library().table("gwp").labels.items())]


def refrigerant_choices() -> list[Choice]:
    blends = [
        Choice(blend, label, (blend[2:], f"HFC{blend[2:]}", f"น้ำยา {blend}", *(["R507"] if blend == "R-507A" else [])))
        for blend, label in shipped_library().table("refrigerant-blends").labels.items()
    ]
    gases = [_gas_choice(gas.key, gas.label) for gas in gas_choices() if gas.key not in ("CH4", "CH4-fossil")]
    choices = {choice.key: choice for choice in [*blends, *gases]}
    return [*(choices.pop(key) for key in _COMMONEST), *choices.values()]


EQUIPMENT = Kind(
    key="cooling-equipment",
    title=Text("Cooling equipment", "เครื่องทำความเย็น"),
    singular=Text("cooling equipment", "เครื่องทำความเย็น"),
    help=Text(
        "Add the air conditioners, fridges and vehicle air conditioners that were refilled.",
        "เพิ่มเครื่องปรับอากาศ ตู้เย็น และแอร์รถยนต์ที่มีการเติมน้ำยา",
    ),
    unique=("name",),
    fields=(
        TextField("name", Text("Name", "ชื่อ"), required=True, synonyms=("asset", "equipment", "ชื่อครุภัณฑ์")),
        DEPARTMENT,
        FACILITY,
        NumberField(
            "charge_kg",
            Text("Full charge", "ปริมาณน้ำยาเต็มระบบ"),
            unit=units.KG,
            positive=True,
            help=Text("On the nameplate. A larger refill will be questioned.", "ดูที่ป้ายข้างเครื่อง หากเติมเกินนี้โปรแกรมจะเตือน"),
        ),
        NOTE,
    ),
)

REFRIGERANT = Kind(
    key="refrigerant",
    title=Text("Refills", "การเติมน้ำยา"),
    singular=Text("refill", "การเติมน้ำยา"),
    help=Text(
        "Enter each refill from the repair bill. What was put in is taken to be what leaked out.",
        "กรอกการเติมน้ำยาแอร์แต่ละครั้งตามใบเสร็จค่าซ่อม โดยถือว่าปริมาณที่เติมเท่ากับปริมาณที่รั่วออกไป",
    ),
    named_by=("date", "asset"),
    dated_by="date",
    doubts=(entered_twice,),
    fields=(
        DATE,
        ReferenceField(
            "asset",
            Text("Equipment", "เครื่องที่เติม"),
            required=True,
            target=EQUIPMENT.key,
            passes=("department", "facility"),
            synonyms=("equipment", "เครื่องปรับอากาศ", "อุปกรณ์", "ครุภัณฑ์"),
        ),
        ChoiceField(
            "gas",
            Text("Refrigerant", "สารทำความเย็น"),
            required=True,
            options=refrigerant_choices,
            synonyms=("น้ำยา", "น้ำยาแอร์", "ชนิดน้ำยา", "ชนิดสารทำความเย็น"),
            help=Text("On the nameplate or the bill, such as R-32.", "ดูที่ป้ายข้างเครื่องหรือใบเสร็จ เช่น R-32"),
        ),
        replace(
            KG,
            label=Text("Amount put in", "ปริมาณที่เติม"),
            likely=(0, 200),
            help=Text(
                "Ask the technician for the weight. “Pounds” on a bill is often the pressure.",
                "สอบถามน้ำหนักจากช่าง คำว่า “ปอนด์” ในใบเสร็จมักหมายถึงแรงดัน ไม่ใช่น้ำหนัก",
            ),
        ),
        replace(DEPARTMENT, advanced=True),
        replace(FACILITY, advanced=True),
        NOTE,
    ),
)

EXTINGUISHERS = Kind(
    key="extinguishers",
    title=Text("Extinguishers used or refilled", "ถังดับเพลิงที่ใช้หรือเติม"),
    singular=Text("extinguisher use", "การใช้ถังดับเพลิง"),
    help=Text(
        "Enter the extinguishers emptied at fires and drills, or refilled after a leak. Unused ones do not count.",
        "กรอกถังดับเพลิงที่ฉีดใช้ในการดับเพลิงหรือฝึกซ้อม หรือที่เติมเพราะรั่ว ถังที่ยังไม่ได้ใช้ไม่ต้องกรอก",
    ),
    named_by=("date", "agent"),
    dated_by="date",
    doubts=(entered_twice,),
    fields=(
        DATE,
        ChoiceField(
            "agent",
            Text("Contents", "สารดับเพลิง"),
            required=True,
            synonyms=("gas", "ชนิด"),
            options=(
                Choice("CO2", CARBON_DIOXIDE, ("คาร์บอนไดออกไซด์", "CO₂")),
                Choice(NO_GAS, Text("Dry powder, foam or water", "ผงเคมีแห้ง โฟม หรือน้ำ"), ("ผงเคมีแห้ง", "โฟม", "foam")),
                Choice("HFC-227ea", "HFC-227ea (FM-200)", ("FM-200",)),
                Choice("HFC-236fa", "HFC-236fa (FE-36)", ("FE-36",)),
                *(Choice(gas, gas) for gas in ("HFC-125", "HFC-23", "HCFC-123", "Halon-1211", "Halon-1301")),
            ),
            help=Text(
                "On the label. Dry powder, foam and water count as no gas.", "ดูที่ฉลากถัง ผงเคมีแห้ง โฟม และน้ำ ถือว่าไม่ปล่อยก๊าซ"
            ),
        ),
        NumberField(
            "quantity",
            Text("Contents of one", "ขนาดบรรจุต่อถัง"),
            required=True,
            likely=(0, 500),
            help=Text("Without the weight of the cylinder.", "ไม่รวมน้ำหนักตัวถัง"),
        ),
        ChoiceField(
            "unit",
            Text("Unit", "หน่วย"),
            required=True,
            default="kg",
            options=(
                Choice("kg", units.KG, ("กก", "กิโลกรัม")),
                Choice("lb", Text("pounds", "ปอนด์"), ("lbs", "pound")),
            ),
        ),
        NumberField("count", Text("How many", "จำนวนถัง"), required=True, default=1, whole=True, positive=True),
        DEPARTMENT,
        replace(FACILITY, advanced=True),
        NOTE,
    ),
)
