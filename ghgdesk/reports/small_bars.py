"""Finds the bars that a much larger one would hide, so that they can be drawn again on their own scale."""

import math
from dataclasses import replace

from ghgdesk.reports.document import BarChart, Series
from ghgdesk.text.language import tr

_ENLARGED = tr("Small bars enlarged ({unit})")
_WITHOUT = tr("Without {name} ({unit})")
_HIDDEN_SHARE = 0.08


def small_bars(chart: BarChart) -> BarChart | None:
    """The chart with its large values blanked, or None if it reads well as it is. Its unit says what is shown."""
    places = range(len(chart.categories))
    sizes = [[_size(series, place) for place in places] for series in chart.series]
    if not sizes or not places:
        return None
    lengths = [sum(bars) if chart.stacked else max(bars) for bars in zip(*sizes, strict=True)]
    limit = max(lengths) * _HIDDEN_SHARE
    small = {place for place in places if 0 < lengths[place] < limit}
    if len(small) >= max(2, sum(map(bool, lengths)) / 2):
        shown = [_only(series, small) for series in chart.series]
        return replace(chart, series=shown, unit=_ENLARGED.format(unit=chart.unit))
    largest = max(range(len(sizes)), key=lambda index: sum(sizes[index]))
    if any((value or 0) < 0 for series in chart.series for value in series.values):
        return None  # removals point the other way, where nothing hides them
    others = [bars for index, bars in enumerate(sizes) if index != largest]
    if 0 < max((sum(bars) for bars in zip(*others, strict=True)), default=0.0) < limit:
        shown = [_only(series, set() if at == largest else set(places)) for at, series in enumerate(chart.series)]
        return replace(chart, series=shown, unit=_WITHOUT.format(name=chart.series[largest].name, unit=chart.unit))
    return None


def _size(series: Series, place: int) -> float:
    value = series.values[place] if place < len(series.values) else None
    return abs(value) if value and math.isfinite(value) else 0.0


def _only(series: Series, places: set[int]) -> Series:
    return replace(series, values=[value if place in places else None for place, value in enumerate(series.values)])
