"""Ways to cut a set of lines: by any key, by month and by gas."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import date
from typing import TypeVar

from ghgdesk.accounts.figure import Figure, Working
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, CO2E, FOSSIL_CH4, N2O, Line, gas_label, mass_of
from ghgdesk.text import units
from ghgdesk.text.language import tr
from ghgdesk.text.periods import Period

_Key = TypeVar("_Key", bound=Hashable)
_Item = TypeVar("_Item")
_WEIGHTED = tr("tCO₂e = kg of gas × GWP ÷ 1,000")
_GAS_ORDER = {CO2: 0, FOSSIL_CH4: 1, CH4: 2, N2O: 3, CO2E: 5}


def grouped(items: Iterable[_Item], key: Callable[[_Item], _Key]) -> dict[_Key, list[_Item]]:
    groups: dict[_Key, list[_Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def by_month(lines: Iterable[Line], period: Period) -> dict[date | None, list[Line]]:
    """Every month of the period, then None for what belongs to no one month, if anything does."""
    months: dict[date | None, list[Line]] = {month: [] for month in period.months}
    for line in lines:
        for month, part in line.by_month().items():
            months.setdefault(month, []).append(part)
    return months


def gases_of(lines: Iterable[Line]) -> list[str]:
    """The gases that count towards a total, in the order reports list them."""
    gases = {gas for line in lines for gas in line.rate.kg_per_unit} - {BIOGENIC_CO2}
    return sorted(gases, key=lambda gas: (_GAS_ORDER.get(gas, 4), gas))


def gas_emission(gas: str, lines: Sequence[Line]) -> Figure:
    """One gas in tCO2e. The lines are of one year, and so share a GWP."""
    mass = mass_of(gas, lines)
    rate = next((line.rate for line in lines if gas in line.rate.kg_per_unit), None)
    if rate is None or mass.value is None:
        return Figure(gas_label(gas), None, units.T_CO2E)
    working = Working(_WEIGHTED, [mass], [rate.gwp[gas]] if gas in rate.gwp else [])
    return Figure(
        gas_label(gas), mass.value * rate.weight(gas) / 1000, units.T_CO2E, 2, lambda: working, mass.estimated
    )
