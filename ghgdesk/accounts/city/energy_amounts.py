"""The steps from a typed amount to a line's activity: scaling to the city, and a change of unit."""

from dataclasses import replace

from ghgdesk.accounts.city.terms import uncertainty_of
from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import MissingFactor
from ghgdesk.methods.city.energy import scaled_to_city
from ghgdesk.records.city.scaling import LARGER_THAN_PROVINCE
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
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


def typed_quantity(record: Record) -> Figure:
    return replace(observed(record, "quantity"), unit=choice_label(record, "unit"))


def times(amount: Figure, multiple: float) -> float | None:
    return None if amount.value is None else amount.value * multiple


def converted(amount: Figure, unit: Label, multiple: float) -> Figure:
    if amount.unit == unit:
        return amount
    equation = _CONVERTED.format(wanted=unit, given=amount.unit, times=format_number(multiple, None))
    return derived(amount.label, times(amount, multiple), unit, equation, amount, estimated=amount.estimated)


def scaling_note(record: Record) -> Text | None:
    return _HOW.format(driver=choice_label(record, "scaled_by")) if record["scaled_by"] else None


def city_part(record: Record, year: Year, amount: Figure) -> Figure:
    """The amount itself, unless the record says that it is a province's."""
    if not record["scaled_by"] or amount.value is None:
        return amount
    holder, name = record, "city_size"
    if record[name] is None:
        holder, name = next(iter(year.project.where(YEAR_FACTS, year=year.number)), record), "population"
    if holder.values.get(name) is None:
        raise UserError(_NO_POPULATION)
    if holder[name] > record["province_size"]:
        raise UserError(LARGER_THAN_PROVINCE)
    ours = scaled_to_city(amount.value, holder[name], record["province_size"])
    sizes = observed(holder, name), observed(record, "province_size")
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
