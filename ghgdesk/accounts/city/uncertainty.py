"""The city's base years, and the intervals of its totals."""

from collections.abc import Sequence
from typing import Any

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.footprint.base_year import base_years, is_recalculated, with_factors_of
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.uncertainty.interval import Intervals
from ghgdesk.accounts.uncertainty.propagation import Uncertainty
from ghgdesk.accounts.uncertainty.summary import interval_keys, limit_keys
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, TERRITORIAL


def base_inventories(inventory: CityInventory) -> list[CityInventory]:
    """Empty in the base year itself, and when one of the base years has no figures."""
    project = inventory.year.project
    if (numbers := base_years(project)) == [inventory.year.number]:
        return []
    found = inventories_in(numbers, inventory.year, is_recalculated(project))
    return found if all(each.lines(BASIC_PLUS) for each in found) else []


def inventories_in(numbers: Sequence[int], year: Year, recalculated: bool) -> list[CityInventory]:
    """Of other years, each with its own factors or with those of `year`."""
    years = (with_factors_of(year, number) if recalculated else Year.of(year.project, number) for number in numbers)
    return [CityInventory.of(each) for each in years]


def unlike_refs(inventory: CityInventory, bases: Sequence[CityInventory]) -> list[str]:
    """The lines of BASIC+ that have a figure in only some of the years."""
    rows = [row for row in inventory.rows.values() if row.gpc.counts_in(BASIC_PLUS)]
    return [row.gpc.ref for row in rows if any(bool(base.rows[row.gpc.ref].lines) != bool(row.lines) for base in bases)]


def trend_bases(inventory: CityInventory, bases: Sequence[CityInventory]) -> list[tuple[Year, list[Line]]]:
    """None unless the years cover the same lines, since a change of coverage is no trend."""
    return [] if unlike_refs(inventory, bases) else [(base.year, base.lines(BASIC_PLUS)) for base in bases]


def city_interval_keys(inventory: CityInventory) -> dict[str, Any]:
    totals = {"basic_plus": BASIC_PLUS, "basic": BASIC, "territorial": TERRITORIAL}
    found = {name: Uncertainty.of(name, inventory.lines(total), inventory.year) for name, total in totals.items()}
    bases = trend_bases(inventory, base_inventories(inventory))
    keys = interval_keys("basic_plus_tco2e", found["basic_plus"], inventory.year, bases, {})
    keys["uncertainty_not_assessed_pct"] = found["basic_plus"].left_out_pct.value
    for name in ("basic", "territorial"):
        keys |= limit_keys(f"{name}_uncertainty", Intervals(found[name]).of(name))
        keys[f"{name}_uncertainty_not_assessed_pct"] = found[name].left_out_pct.value
    return keys
