"""Refrigerant refills and fire extinguishers."""

from dataclasses import replace

from ghgdesk.factors.gases import refrigerant_number
from ghgdesk.factors.library import shipped_library
from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, TextField
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.goods.water_and_paper import DATE, KG, entered_twice
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Label, tr, tr_in

CARBON_DIOXIDE = tr("Carbon dioxide (CO₂)")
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


class CoolingEquipment(Record):
    """An air conditioner or fridge."""

    name = required(TextField(label=tr("Name"), synonyms=("asset", "equipment", "ชื่อครุภัณฑ์")))
    department = optional(DEPARTMENT)
    facility = optional(FACILITY)
    charge_kg = optional(
        NumberField(
            label=tr("Full charge"),
            unit=units.KG,
            positive=True,
            help=tr("On the nameplate. A larger refill will be questioned."),
        )
    )
    note = optional(NOTE)


EQUIPMENT = Kind(
    key="cooling-equipment",
    record_type=CoolingEquipment,
    title=tr("Cooling equipment"),
    singular=tr("cooling equipment"),
    help=tr("Add the air conditioners, fridges and vehicle air conditioners that were refilled."),
    unique=("name",),
)


class Refill(Record):
    """Refrigerant put into one piece of equipment."""

    date = required(DATE)
    asset = required(
        ReferenceField(
            label=tr_in("the unit that was refilled", "Equipment"),
            to=EQUIPMENT,
            passes=("department", "facility"),
            synonyms=("equipment", "เครื่องปรับอากาศ", "อุปกรณ์", "ครุภัณฑ์"),
        )
    )
    gas = required(
        ChoiceField(
            label=tr("Refrigerant"),
            options=refrigerant_choices,
            synonyms=("น้ำยา", "น้ำยาแอร์", "ชนิดน้ำยา", "ชนิดสารทำความเย็น"),
            help=tr("On the nameplate or the bill, such as R-32."),
        )
    )
    kg = required(
        replace(
            KG,
            label=tr("Amount put in"),
            likely=(0, 200),
            help=tr("Ask the technician for the weight. “Pounds” on a bill is often the pressure."),
        )
    )
    department = optional(replace(DEPARTMENT, advanced=True))
    facility = optional(replace(FACILITY, advanced=True))
    note = optional(NOTE)


REFRIGERANT = Kind(
    key="refrigerant",
    record_type=Refill,
    title=tr("Refills"),
    singular=tr("refill"),
    help=tr("Enter each refill from the repair bill. What was put in is taken to be what leaked out."),
    named_by=("date", "asset"),
    dated_by="date",
    doubts=(entered_twice,),
)


class ExtinguisherUse(Record):
    """Like extinguishers that were emptied or refilled."""

    date = required(DATE)
    agent = required(
        ChoiceField(
            label=tr_in("of a fire extinguisher", "Contents"),
            synonyms=("gas", "ชนิด"),
            options=(
                Choice("CO2", CARBON_DIOXIDE, ("คาร์บอนไดออกไซด์", "CO₂")),
                Choice(NO_GAS, tr("Dry powder, foam or water"), ("ผงเคมีแห้ง", "โฟม", "foam")),
                Choice("HFC-227ea", "HFC-227ea (FM-200)", ("FM-200",)),
                Choice("HFC-236fa", "HFC-236fa (FE-36)", ("FE-36",)),
                *(Choice(gas, gas) for gas in ("HFC-125", "HFC-23", "HCFC-123", "Halon-1211", "Halon-1301")),
            ),
            help=tr("On the label. Dry powder, foam and water count as no gas."),
        )
    )
    quantity = required(
        NumberField(label=tr("Contents of one"), likely=(0, 500), help=tr("Without the weight of the cylinder."))
    )
    unit = required(
        ChoiceField(
            label=tr("Unit"),
            default="kg",
            options=(
                Choice("kg", units.KG, ("กก", "กิโลกรัม")),
                Choice("lb", tr("pounds"), ("lbs", "pound")),
            ),
        )
    )
    count = required(NumberField(label=tr("How many"), default=1, whole=True, positive=True))
    department = optional(DEPARTMENT)
    facility = optional(replace(FACILITY, advanced=True))
    note = optional(NOTE)


EXTINGUISHERS = Kind(
    key="extinguishers",
    record_type=ExtinguisherUse,
    title=tr("Extinguishers used or refilled"),
    singular=tr("extinguisher use"),
    help=tr("Enter the extinguishers emptied at fires and drills, or refilled after a leak. Unused ones do not count."),
    named_by=("date", "agent"),
    dated_by="date",
    doubts=(entered_twice,),
)
