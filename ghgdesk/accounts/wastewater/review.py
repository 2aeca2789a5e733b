"""A COD test against the town's pathway that it replaces, or seems meant to."""

import math
from collections.abc import Iterable, Iterator, Sequence

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.wastewater.domestic import pathway_methane
from ghgdesk.accounts.wastewater.methane import wastewater
from ghgdesk.accounts.wastewater.overlap import tests_of
from ghgdesk.accounts.wastewater.town import town_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.showing import record_name
from ghgdesk.records.treatment.sites import PUBLIC
from ghgdesk.records.wastewater.domestic import PATHWAYS, DomesticPathway
from ghgdesk.records.wastewater.measured import DOMESTIC, WASTEWATER, WastewaterTest
from ghgdesk.text.language import tr

_MOST_TIMES_APART = 20
"""Sewage that has passed through septic tanks and open drains is often several times weaker than the default load."""
_FAR_APART = tr(
    "{name}: the test gives {tested:,.2f} tCO₂e and is counted, but the people on this pathway would give "
    "{town:,.2f}. Check that the test covers all of their water."
)
_OTHER_TREATMENT = tr(
    "{name}: the town's wastewater goes to this site under another treatment, so the test replaces none of it. "
    "If it is the same water, choose the same treatment in both."
)


def review_tests(year: Year, page: str) -> Iterator[Finding]:
    rows = [row for row in year.records(PATHWAYS) if year.project[row.site].operator != PUBLIC]
    replaced = grouped(rows, lambda row: tuple(test.id for test in tests_of(row, year)))
    untested = {(row.site, row.origin) for row in replaced.pop((), [])}
    for alike in replaced.values():
        yield from _compared(alike, year, page)
    matched = {key for keys in replaced for key in keys}
    for test in year.records(WASTEWATER):
        if test.water == DOMESTIC and test.id not in matched and (test.site, test.origin) in untested:
            message = _OTHER_TREATMENT.format(name=record_name(test, year.project))
            size = _tested_tco2e([test], year)
            yield Finding(
                Severity.DOUBT, message, page, [test], code="test-of-other-treatment", tco2e=size, field="pathway"
            )


def _compared(rows: Sequence[DomesticPathway], year: Year, page: str) -> Iterator[Finding]:
    tests = tests_of(rows[0], year)
    tested = _tested_tco2e(tests, year)
    town = _tco2e(pathway_methane(row, town_of(year, row.origin), year) for row in rows)
    if tested is not None and town is not None and max(tested, town) > _MOST_TIMES_APART * min(tested, town):
        message = _FAR_APART.format(name=record_name(tests[0], year.project), tested=tested, town=town)
        yield Finding(Severity.DOUBT, message, page, tests, code="test-unlike-pathway", tco2e=abs(town - tested))


def _tested_tco2e(tests: Sequence[WastewaterTest], year: Year) -> float | None:
    return _tco2e(activity for test in tests for activity in wastewater(test, year))


def _tco2e(activities: Iterable[Activity]) -> float | None:
    """None where one cannot be counted, which is a gap of its own."""
    try:
        return math.fsum(value_of(each.amount) * each.rate.kg_co2e_per_unit / 1000 for each in activities)
    except UserError:
        return None
