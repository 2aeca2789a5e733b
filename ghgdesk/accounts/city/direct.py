"""The lines that need no calculator: figures entered as they are, and what the surveyed trees removed."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.city.terms import city_activity, city_category
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import BIOGENIC_CO2, CO2, CO2E, Entry, Line, Rate, gas_label
from ghgdesk.accounts.trees.census import surveyed_sites
from ghgdesk.accounts.trees.removals import removals_of
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import LAND
from ghgdesk.records.city.table import CITY_DESCRIPTION, CITY_LINES, CityFigure
from ghgdesk.text import units
from ghgdesk.text.language import joined, tr

TABLE_LINK = "city/table"
TREES = tr("Removals by surveyed trees")
_KG_PER_TONNE = 1000.0
_ENTERED = tr("Entered directly")
_AS_ENTERED = tr("Entered in tonnes: 1 t = 1,000 kg")
_SINK = tr("A tonne removed counts as −1,000 kg of CO₂")


def direct_lines(year: Year) -> Iterator[Line | Finding]:
    return activity_lines(year, CITY_LINES, TABLE_LINK, _entered)


def tree_lines(year: Year) -> Iterator[Line]:
    """One for each site whose surveys enclose part of the year; negative when its trees gained."""
    if not year.project.single(CITY_DESCRIPTION).count_trees:
        return
    for censuses in surveyed_sites(year.project):
        removed, site = removals_of([censuses], year.period, year.project), censuses[0].site
        if removed.value is not None:
            yield Line(
                category=city_category(LAND),
                city_ref=LAND,
                label=TREES,
                subject=site,
                unit=units.T_CO2,
                entries=[Entry(site, None, removed.value, removed)],
                rate=Rate.of(year.book, {CO2: -_KG_PER_TONNE}, _SINK, ()),
            )


def _entered(record: CityFigure, year: Year) -> Iterator[Activity]:
    if isinstance(record.value, str):  # a notation key
        return
    spread = record.activity_uncertainty_pct, record.factor_uncertainty_pct
    for gas, tonnes in ((record.gas or CO2E, record.value), (BIOGENIC_CO2, record.biogenic_t)):
        if tonnes is not None:
            label = _ENTERED if gas == CO2E else joined([_ENTERED, gas_label(gas)], ": ")
            amount = Figure(label, tonnes, units.T_CO2E if gas == CO2E else units.TONNE, None)
            rate = Rate.of(year.book, {gas: _KG_PER_TONNE}, _AS_ENTERED, (), [record.note] if record.note else ())
            yield city_activity(record.ref, label, amount, rate, spread)
