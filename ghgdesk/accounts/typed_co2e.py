"""A figure entered as CO₂e cannot be weighed again, so its GWP set is compared with the year's."""

import math
from collections.abc import Iterable, Iterator

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import CO2E, Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.city.industry import OtherProcess
from ghgdesk.records.city.table import CityFigure
from ghgdesk.records.footprint.own_sources import OwnAmount, OwnSource
from ghgdesk.records.gwp_set import GWP_SET, ONLY_CO2
from ghgdesk.records.showing import record_name
from ghgdesk.text.language import tr

_Typed = CityFigure | OtherProcess | OwnSource
_OTHER_SET = tr("{name} is entered in CO₂e by {typed}, but {year} uses {own}. Enter it by gas, or convert it.")
_UNKNOWN_SET = tr("{name} is entered in CO₂e. Say which GWP set its source used.")
_UNKNOWN_SETS = tr("Figures in CO₂e whose GWP set is not given")


def typed_co2e(lines: Iterable[Line], year: Year) -> list[tuple[_Typed, float]]:
    """Each record that states a CO₂e, with the tonnes of the lines that rest on it."""
    found: dict[str, tuple[_Typed, list[float]]] = {}
    for line in lines:
        for entry in line.entries if CO2E in line.rate.kg_per_unit else ():
            record = year.project[entry.record.activity] if isinstance(entry.record, OwnAmount) else entry.record
            if isinstance(record, _Typed):
                tco2e = entry.amount * line.share * line.rate.kg_per_unit[CO2E] / 1000
                found.setdefault(record.id, (record, []))[1].append(tco2e)
    return [(record, math.fsum(parts)) for record, parts in found.values()]


def review_gwp_sets(lines: Iterable[Line], year: Year) -> Iterator[Finding]:
    for record, tco2e in typed_co2e(lines, year):
        if not tco2e or record.gwp_set in (year.book.gwp_set, ONLY_CO2):
            continue
        name, page, field = record_name(record, year.project), _page(record), GWP_SET.name
        if record.gwp_set is None:
            message, topic = _UNKNOWN_SET.format(name=name), _UNKNOWN_SETS
            yield Finding(
                Severity.ADVICE, message, page, [record], topic, code="gwp-set-unknown", tco2e=tco2e, field=field
            )
        else:
            typed, own = GWP_SET.show(record.gwp_set), GWP_SET.show(year.book.gwp_set)
            message = _OTHER_SET.format(name=name, typed=typed, year=year.period.name, own=own)
            yield Finding(Severity.DOUBT, message, page, [record], code="other-gwp-set", tco2e=tco2e, field=field)


def _page(record: _Typed) -> str:
    if isinstance(record, OwnSource):
        return "sources/own-sources"
    return "city/table" if isinstance(record, CityFigure) else f"city/{record.kind.key}"
