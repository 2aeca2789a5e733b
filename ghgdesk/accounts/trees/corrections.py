"""What this release's factor files would do to the surveys of a year that is pinned to older ones."""

from collections.abc import Iterator, Sequence

from ghgdesk.accounts.corrections import changed_values, corrected_year, correction_finding
from ghgdesk.accounts.figure import Figure, derived, total_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.trees.census import Census, sites_weighed_with
from ghgdesk.accounts.trees.estimate import site_stock
from ghgdesk.accounts.year import Year
from ghgdesk.text.language import tr
from ghgdesk.text.units import KG, T_CO2

_STOCK = tr("CO₂ held by the year's surveyed trees")


def _latest_in(sites: Sequence[Sequence[Census]], year: Year) -> list[Census]:
    return [within[-1] for censuses in sites if (within := [c for c in censuses if c.day in year.period])]


def stock_surveyed_in(sites: Sequence[Sequence[Census]], year: Year) -> Figure:
    kg = total_of(_STOCK, [site_stock(year.project, census).co2 for census in _latest_in(sites, year)], KG)
    return derived(_STOCK, kg.value and kg.value / 1000, T_CO2, "kg ÷ 1,000", kg)


def review_tree_corrections(sites: Sequence[Sequence[Census]], year: Year) -> Iterator[Finding]:
    if not (corrected := corrected_year(year)):
        return
    stems = [stem for census in _latest_in(sites, year) for stem in census.stems]
    equations = {id(stem.equation): stem.equation for stem in stems}.values()
    used = [factor for equation in equations for factor in equation.factors.values()]
    used += [limit for stem in stems if stem.too_small for limit in stem.equation.limits]
    if changes := changed_values(used, year, corrected):
        now, then = (stock_surveyed_in(side, year).value or 0 for side in (sites, sites_weighed_with(corrected)))
        if then != now:
            yield correction_finding(year, changes, _STOCK, then - now)
