"""Charts of a survey's size classes, and of the growth since the survey before."""

from collections import Counter

from ghgdesk.accounts.trees.census import Census
from ghgdesk.accounts.trees.stock import CARBON
from ghgdesk.accounts.trees.stock_change import StockChange
from ghgdesk.methods.trees.growth import years_between
from ghgdesk.records.trees.stem_history import same_tape_height
from ghgdesk.reports.document import BarChart, Block, Curve, Heading, Series, XYChart
from ghgdesk.text.language import tr, tr_in
from ghgdesk.text.units import KG

_CLASS_WIDTHS_CM = (1, 2, 5, 10, 20, 50)
_MOST_CLASSES = 12


def size_blocks(*censuses: Census) -> list[Block]:
    """Living stems by diameter, with a series for each survey. A class includes its lower bound."""
    diameters = [[stem.dbh_cm for stem in census.stems if stem.alive and stem.dbh_cm] for census in censuses]
    if not any(diameters):
        return []
    largest = max(max(each, default=0.0) for each in diameters)
    width = next((width for width in _CLASS_WIDTHS_CM if largest < width * _MOST_CLASSES), _CLASS_WIDTHS_CM[-1])
    classes = range(int(largest // width) + 1)
    counts = [Counter(int(diameter // width) for diameter in each) for each in diameters]
    name = tr("Survey {name}")
    chart = BarChart(
        tr("Living stems measured, by DBH (cm)"),
        [f"{index * width}–{(index + 1) * width}" for index in classes],
        [
            Series(name.format(name=census.name), [counted[index] for index in classes])
            for census, counted in zip(censuses, counts, strict=True)
        ],
        tr("stems"),
        digits=0,
    )
    return [Heading(tr("By size"), 2), chart]


def growth_blocks(change: StockChange) -> list[Block]:
    """The parts of the change, and each survivor's growth where the tape stayed at the same height."""
    points = [
        (before.dbh_cm, (now.dbh_cm - before.dbh_cm) / years)
        for now, before in change.growth.entries
        if now and before and now.dbh_cm and before.dbh_cm and same_tape_height(before.record, now.record)
        if (years := years_between(before.record.date, now.record.date)) > 0
    ]
    flows = change.counted
    parts = BarChart(
        tr("Carbon gained and lost between the surveys, whole site"),
        [flow.label for _, flow in flows],
        [Series(CARBON, [sign * (flow.carbon.value or 0.0) for sign, flow in flows])],
        KG,
        horizontal=True,
        digits=0,
    )
    title = tr("Growth of each stem")
    stems = XYChart(
        title,
        [Curve(title, [x for x, _ in points], [y for _, y in points], "points")],
        tr("DBH last time (cm)"),
        tr("DBH growth (cm a year)"),
    )
    return [Heading(tr_in("chart", "Growth"), 2), parts, *([stems] if points else [])] if change.comparable else []
