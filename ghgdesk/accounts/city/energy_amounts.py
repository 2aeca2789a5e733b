"""The steps from a typed amount to a line's activity: scaling to the city, and a change of unit."""

from dataclasses import replace

from ghgdesk.accounts.city.terms import uncertainty_of
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import MissingFactor
from ghgdesk.methods.city.energy import scaled_to_city
from ghgdesk.records.city.energy import CityElectricity, NetworkEnergy
from ghgdesk.records.city.fuels import FuelRecord
from ghgdesk.records.city.fugitive import OilGasSystem
from ghgdesk.records.city.scaling import LARGER_THAN_PROVINCE, ScaledRecord
from ghgdesk.records.city.transport import TransportElectricity
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.year_facts import YEAR_FACTS, YearFacts
from ghgdesk.records.showing import choice_label
from ghgdesk.text.language import Label, Text, tr
from ghgdesk.text.numbers import format_number

SUBSECTOR_REFS = {
    "residential": "I.1",
    "commercial": "I.2",
    "manufacturing": "I.3",
    "energy": "I.4",
    "agriculture": "I.5",
    "unspecified": "I.6",
}
MODE_REFS = {"road": "II.1", "rail": "II.2", "water": "II.3", "air": "II.4", "off-road": "II.5"}

_OURS = tr("Our area's part")
_SCALED = tr("Our part = the province's amount × our size ÷ the province's size")
_HOW = tr("scaled from the province's figure ({driver})")
_CONVERTED = tr("{wanted} = {given} × {times}")
_NO_POPULATION = tr("Scaling needs our population. Enter it in this record, or in the facts of the year.")


def typed_quantity(
    record: FuelRecord | CityElectricity | NetworkEnergy | TransportElectricity | OilGasSystem,
) -> Figure:
    return replace(observed(record, FuelRecord.quantity), unit=choice_label(record, FuelRecord.unit))


def times(amount: Figure, multiple: float) -> float | None:
    return None if amount.value is None else amount.value * multiple


def converted(amount: Figure, unit: Label, multiple: float) -> Figure:
    if amount.unit == unit:
        return amount
    equation = _CONVERTED.format(wanted=unit, given=amount.unit, times=format_number(multiple, None))
    return derived(amount.label, times(amount, multiple), unit, equation, amount, estimated=amount.estimated)


def scaling_note(record: ScaledRecord) -> Text | None:
    return _HOW.format(driver=choice_label(record, ScaledRecord.scaled_by)) if record.scaled_by else None


def city_part(record: ScaledRecord, year: Year, amount: Figure) -> Figure:
    """The amount itself, unless the record says that it is a province's."""
    if not record.scaled_by or amount.value is None:
        return amount
    holder: Record = record
    size, province = ScaledRecord.city_size, observed(record, ScaledRecord.province_size)
    if record.city_size is None and (facts := year.project.where(YEAR_FACTS, year=year.number)):
        holder, size = facts[0], YearFacts.population
    city = observed(holder, size)
    if city.value is None:
        raise UserError(_NO_POPULATION)
    if city.value > value_of(province):
        raise UserError(LARGER_THAN_PROVINCE)
    ours, sizes = scaled_to_city(amount.value, city.value, value_of(province)), (city, province)
    return derived(_OURS, ours, amount.unit, _SCALED, amount, *sizes, *dict.fromkeys([record, holder]), estimated=True)


def energy_uncertainty(year: Year, row: str, estimate: Text | None = None) -> tuple[float | None, float | None]:
    """None where nothing is published and the user has given nothing. An estimate is never surer than a record."""
    try:
        activity, factor = uncertainty_of(year.book, "city-energy-uncertainty", row)
    except MissingFactor:
        activity = factor = None
    if estimate:
        activity = max(activity or 0, year.book.factor("city-energy-uncertainty", "estimated", "activity").value)
    return activity, factor
