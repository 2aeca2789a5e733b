"""The organisation's own size, energy, goods and travel. Every limit here is our own rule of thumb."""

import math

from ghgdesk.records.electricity.bills import ELECTRICITY, FEWEST_TO_COMPARE, ElectricityBill, monthly_kwh
from ghgdesk.records.electricity.estimates import ESTIMATES, ElectricityEstimate
from ghgdesk.records.footprint.own_sources import OWN_AMOUNTS, OwnAmount
from ghgdesk.records.fuel.totals import FUEL_TOTALS, FuelTotal
from ghgdesk.records.goods.fertiliser import FERTILISER, FertiliserUse
from ghgdesk.records.goods.gases import REFRIGERANT, Refill
from ghgdesk.records.goods.water_and_paper import PAPER, TAP_WATER, PaperPurchase, WaterBill
from ghgdesk.records.organisation.year_facts import YEAR_FACTS, YearFacts
from ghgdesk.records.plausibility.comparison import Declared, Setting
from ghgdesk.records.plausibility.ranges import POPULATION, STAFF, TIMES, Basis, Range, own
from ghgdesk.records.plausibility.series import YEARLY_RATIO, Series
from ghgdesk.records.travel.journeys import COMMUTING, FLIGHTS, HAULAGE, TRAVEL, Commute, Flight, Haulage, Journey
from ghgdesk.text import units
from ghgdesk.text.language import tr

_SMALLEST_PRICED_KWH = 100
"""On a smaller bill the service charge outweighs the units."""
_REAMS = tr("reams")


def _charge_kg(refill: Refill, setting: Setting) -> float | None:
    equipment = setting.records.get(refill.asset)
    return equipment.charge_kg if equipment else None


def _by_motorcycle(commute: Commute) -> bool:
    return (commute.vehicle_type or "").startswith("motorcycle")


SIZE = Declared(
    Range(
        YEAR_FACTS,
        YearFacts.staff,
        0,
        60,
        tr("staff for 1,000 people"),
        own(YearFacts.population),
        scale=1000,
    ),
)
ENERGY = Declared(
    Range(
        ELECTRICITY,
        ElectricityBill.baht,
        1,
        15,
        tr("baht per kWh"),
        own(ElectricityBill.kwh),
        only=lambda bill: bill.kwh >= _SMALLEST_PRICED_KWH or (bill.baht or 0) >= 15 * _SMALLEST_PRICED_KWH,
    ),
    Series(
        ELECTRICITY,
        ElectricityBill.kwh,
        [ElectricityBill.meter],
        amount=monthly_kwh,
        least_difference=_SMALLEST_PRICED_KWH,
        longest=FEWEST_TO_COMPARE,
    ),
    Series(FUEL_TOTALS, FuelTotal.quantity, [FuelTotal.asset, FuelTotal.fuel], least_difference=100),
    Range(ESTIMATES, ElectricityEstimate.hours_per_day, 3, 24),
)
GOODS = Declared(
    Series(
        TAP_WATER,
        WaterBill.volume_m3,
        [WaterBill.facility, WaterBill.department, WaterBill.account],
        least_difference=20,
    ),
    Series(OWN_AMOUNTS, OwnAmount.quantity, [OwnAmount.activity, OwnAmount.department, OwnAmount.facility], longest=4),
    Series(FERTILISER, FertiliserUse.kg, [FertiliserUse.formula, FertiliserUse.department], least_difference=1000),
    Range(REFRIGERANT, Refill.kg, 0, 2, TIMES, Basis(tr("the equipment's charge"), _charge_kg, units.KG)),
    Range(
        PAPER,
        PaperPurchase.quantity,
        0,
        15,
        tr("reams a person"),
        STAFF,
        only=lambda purchase: purchase.unit == "ream",
        unit=_REAMS,
        summed=True,
    ),
    Range(FERTILISER, FertiliserUse.kg, 0, 1, tr("kg a person"), POPULATION, summed=True),
)
JOURNEYS = Declared(
    Range(COMMUTING, Commute.people, 0.25, 1.5, TIMES, STAFF, only=lambda row: row.who == "staff", summed=True),
    Range(COMMUTING, Commute.people, 0, 3, TIMES, STAFF, only=lambda row: row.who != "staff", summed=True),
    Range(COMMUTING, Commute.km_a_day, 1, 50, only=_by_motorcycle),
    Range(COMMUTING, Commute.km_a_day, 3, 150, only=lambda row: not _by_motorcycle(row)),
    Range(COMMUTING, Commute.days, 40, math.inf),
    Range(COMMUTING, Commute.people_per_vehicle, 0, 3, only=_by_motorcycle),
    Range(COMMUTING, Commute.people_per_vehicle, 0, 7, only=lambda row: (row.vehicle_type or "").startswith("car")),
    Range(FLIGHTS, Flight.km, 0, 2000, only=lambda flight: flight.reach == "domestic"),
    Range(FLIGHTS, Flight.flights, 0, 12),
    Range(TRAVEL, Journey.quantity, 0, 600),
    Series(HAULAGE, Haulage.tonnes, [Haulage.contractor], ratio=YEARLY_RATIO),
    Series(HAULAGE, Haulage.km, [Haulage.contractor], ratio=YEARLY_RATIO),
    Series(HAULAGE, Haulage.quantity, [Haulage.contractor, Haulage.fuel]),
    Range(HAULAGE, Haulage.km, 0, 250),
    Range(HAULAGE, Haulage.tonnes, 1.5, 30, tr("t a trip"), own(Haulage.trips)),
)
