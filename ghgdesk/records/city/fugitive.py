"""Gas that escapes from coal mines and from oil and gas systems."""

from collections.abc import Iterator

from ghgdesk.records.city.fields import CityRecord, city_kind_of
from ghgdesk.records.city.fuels import FUEL_UNIT
from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, rows_of
from ghgdesk.records.kind import Problem, Records
from ghgdesk.text import units
from ghgdesk.text.language import tr

LIQUID_SYSTEMS = ("lpg-transport", "oil-pipeline", "oil-tankers")


class CoalMining(CityRecord):
    """The coal dug from one type of mine."""

    mine = required(
        ChoiceField(
            label=tr("Type of mine"),
            options=rows_of("city-coal-mines"),
            help=tr("Overburden is the soil and rock above the coal."),
        )
    )
    coal_t = required(
        NumberField(label=tr("Raw coal mined"), unit=units.TONNE, help=tr("As dug, before washing or sorting."))
    )
    recovered_m3 = optional(
        NumberField(
            label=tr("Methane recovered"),
            unit=units.CUBIC_METRE,
            advanced=True,
            help=tr("Underground mines only. Enter it also as natural gas where it is burnt or flared."),
        )
    )


def _recovered_underground(record: CoalMining, records: Records) -> Iterator[Problem]:
    if record.recovered_m3 and not record.mine.startswith("underground"):
        message = tr("Recovered methane is subtracted only for underground mines.")
        yield Problem("recovered_m3", message)


CITY_COAL_MINES = city_kind_of(
    CoalMining,
    "city-coal-mines",
    tr("Coal mines"),
    tr("coal mined"),
    tr("Add the coal or lignite mined in the area in a year."),
    rules=(_recovered_underground,),
)


class OilGasSystem(CityRecord):
    """What passes through one part of the oil and gas system."""

    system = required(
        ChoiceField(
            label=tr("Activity"),
            options=(
                Choice("gas-distribution", tr("Gas distribution")),
                Choice("gas-transmission", tr("Gas transmission")),
                Choice("gas-storage", tr("Gas storage")),
                Choice("gas-production", tr("Gas production")),
                Choice("gas-processing", tr("Gas processing")),
                Choice("lpg-transport", tr("LPG transport")),
                Choice("oil-pipeline", tr("Oil by pipeline")),
                Choice("oil-tankers", tr("Oil by road or rail")),
            ),
        )
    )
    quantity = required(
        NumberField(label=tr("Amount in the year"), help=tr("What was produced, carried or sold, not what leaked."))
    )
    unit = required(
        ChoiceField(
            label=tr("Unit"),
            options=(
                *(FUEL_UNIT.choices[key] for key in ("L", "kL", "m3")),
                Choice("million-m3", tr("million m³")),
                Choice("MMscf", tr("million scf")),
            ),
        )
    )


def _unit_fits(record: OilGasSystem, records: Records) -> Iterator[Problem]:
    if record.system in LIQUID_SYSTEMS and record.unit == "MMscf":
        yield Problem("unit", tr("Give a liquid in litres or m³."))
    elif record.system not in LIQUID_SYSTEMS and record.unit in ("L", "kL"):
        yield Problem("unit", tr("Give a gas in m³ or million scf."))


CITY_OIL_GAS = city_kind_of(
    OilGasSystem,
    "city-oil-gas",
    tr("Leaks from oil and gas systems"),
    tr("oil or gas system"),
    tr("Add what passes in a year through the area's gas wells, plants and pipes, and its oil transport."),
    rules=(_unit_fits,),
)
