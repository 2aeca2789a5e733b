"""Energy from a grid, in scope 2, and what is lost on its way, in scope 3."""

from collections.abc import Iterator
from functools import partial

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.energy_amounts import (
    MODE_REFS,
    SUBSECTOR_REFS,
    city_part,
    converted,
    energy_uncertainty,
    scaling_note,
    typed_quantity,
)
from ghgdesk.accounts.city.terms import city_activity
from ghgdesk.accounts.electricity.rate import grid_rate
from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import CO2E, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.methods.city.energy import grid_losses
from ghgdesk.records.city.energy import CITY_ELECTRICITY, CITY_HEAT, CityElectricity, NetworkEnergy
from ghgdesk.records.city.transport import CITY_TRANSPORT_ELECTRICITY, TransportElectricity
from ghgdesk.records.kind import Kind
from ghgdesk.records.showing import choice_label
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr

_GridUse = CityElectricity | NetworkEnergy | TransportElectricity
_KINDS: tuple[Kind[_GridUse], ...] = (CITY_ELECTRICITY, CITY_HEAT, CITY_TRANSPORT_ELECTRICITY)
_KWH_PER = {"kWh": 1, "MWh": 1e3, "GWh": 1e6}
_GRID = tr("Grid electricity")
_LOST = tr("{energy}, lost on the way")
_LOSSES = tr("Losses = use × loss rate ÷ 100")
_OWN_FACTOR = tr("kgCO₂e per unit, as entered")
_SOURCE = tr("Source of the factor: {source}")
_NO_LOSS_RATE = tr(
    "Grid losses are left out of {refs} where no loss rate is given. BASIC+ needs them: ask the supplier for the rate."
)
_UTILITY = tr("Provincial or Metropolitan Electricity Authority")


def _heading(record: _GridUse) -> str:
    return MODE_REFS[record.mode] if isinstance(record, TransportElectricity) else SUBSECTOR_REFS[record.subsector]


def _used_and_lost(
    record: _GridUse, year: Year, label: Label, typed: Figure, rate: Rate, row: str
) -> Iterator[Activity]:
    used, estimate = city_part(record, year, typed), scaling_note(record)
    uncertainty = energy_uncertainty(year, row, estimate)
    yield city_activity(f"{_heading(record)}.2", label, used, rate, uncertainty, estimate)
    if record.loss_pct is not None and used.value is not None:
        name, value = _LOST.format(energy=label), grid_losses(used.value, record.loss_pct)
        terms = used, observed(record, CityElectricity.loss_pct), record
        lost = derived(name, value, used.unit, _LOSSES, *terms, estimated=used.estimated)
        yield city_activity(f"{_heading(record)}.3", name, lost, rate, uncertainty, estimate)


def _electricity(record: CityElectricity | TransportElectricity, year: Year) -> Iterator[Activity]:
    kwh = converted(typed_quantity(record), units.KWH, _KWH_PER[record.unit])
    return _used_and_lost(record, year, _GRID, kwh, grid_rate(year.book), "grid")


def _heat(record: NetworkEnergy, year: Year) -> Iterator[Activity]:
    typed = typed_quantity(record)
    factor = Figure(NetworkEnergy.factor.label, record.factor, joined([units.KG_CO2E, typed.unit], "/"), None)
    source = _SOURCE.format(source=record.factor_source)
    rate = Rate.of(year.book, {CO2E: record.factor}, _OWN_FACTOR, [], [source], [factor])
    return _used_and_lost(record, year, choice_label(record, NetworkEnergy.energy), typed, rate, "heat")


def _missing_losses(kind: Kind[_GridUse], year: Year) -> Iterator[Finding]:
    """A line that has some losses but not all looks complete, so that is a gap; an empty one shows by itself."""
    without = [record for record in year.records(kind) if record.loss_pct is None]
    if without:
        every = (r for each in _KINDS for r in year.records(each))
        counted = {_heading(record) for record in every if record.loss_pct is not None}
        headings = sorted({_heading(record) for record in without})
        message = _NO_LOSS_RATE.format(refs=", ".join(f"{heading}.3" for heading in headings))
        yield Finding(
            Severity.ADVICE if counted.isdisjoint(headings) else Severity.GAP,
            message,
            f"city/{kind.key}",
            without,
            code="missing-grid-losses",
        )


ELECTRICITY = CityCalculator(
    kind=CITY_ELECTRICITY,
    sector="I",
    rank=10,
    office=_UTILITY,
    calculate=_electricity,
    review=partial(_missing_losses, CITY_ELECTRICITY),
)
HEAT = CityCalculator(
    kind=CITY_HEAT,
    sector="I",
    rank=30,
    office=tr("The network's operator or the industrial estate"),
    calculate=_heat,
    review=partial(_missing_losses, CITY_HEAT),
)
TRANSPORT_ELECTRICITY = CityCalculator(
    kind=CITY_TRANSPORT_ELECTRICITY,
    sector="II",
    rank=40,
    office=_UTILITY,
    calculate=_electricity,
    review=partial(_missing_losses, CITY_TRANSPORT_ELECTRICITY),
)
