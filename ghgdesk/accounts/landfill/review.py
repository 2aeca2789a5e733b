"""What is doubtful in a landfill's history."""

from collections.abc import Iterator
from contextlib import suppress

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.landfill.history import spans_text
from ghgdesk.accounts.landfill.lines import LINK
from ghgdesk.accounts.landfill.site import Landfill, landfills
from ghgdesk.accounts.landfill.tonnage import review_tonnages
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr

_STOPS = tr("{site}: no waste is entered for {years}. Enter it or, if the site has closed, its last year of dumping.")
_NO_START = tr(
    "{site}: the records begin in {year}. Enter the first year of dumping under “Site settings”, "
    "since older waste still emits."
)
_STOPS_STATED = tr("{site}: no waste is recorded for {years}, and the site is not stated to have closed.")
_NO_START_STATED = tr(
    "{site}: the records begin in {year}, and the first year of dumping is not stated. "
    "Any older waste still emits, and is not counted."
)
_WHOLE_TOWN_STATED = tr(
    "{site} has no recorded tonnage, so it is taken to have received the whole town's landfilled waste."
)
_GAS_UNUSED = tr(
    "{site}: methane commitment does not use a year's recovered gas. Enter the share recovered under “Site settings”."
)
_NO_GAS_IN_FACTOR = tr(
    "{site}: the Green Office factor takes no account of recovered gas. Choose another method under “Site settings”."
)
_REPEATED = tr(
    "{site}: the waste of {year} is entered {n} times ({tonnes} t), and all of it is counted. "
    "If it is the same waste, keep one record."
)
_WHOLE_TOWN = tr(
    "{site} has no tonnage at all, so it is taken to have received the whole town's landfilled waste. "
    "Enter the tonnes of at least one year."
)


def review_landfills(year: Year) -> Iterator[Finding]:
    with suppress(UserError):  # what stops the calculation is already a gap
        for landfill in landfills(year):
            yield from review_landfill(landfill)


def review_landfill(landfill: Landfill) -> Iterator[Finding]:
    site, number, deposits = landfill.site, landfill.year.number, landfill.history.deposits
    if not deposits or deposits[0].year > number:
        return
    name, first, last = site.name, deposits[0].year, deposits[-1].year
    if last < number and not site.closed:
        years = spans_text(range(number if landfill.commits else last + 1, number + 1))
        yield Finding(
            Severity.DOUBT,
            _STOPS.format(site=name, years=years),
            LINK,
            [landfill.site],
            code="deposits-stop",
            field="closed",
            statement=_STOPS_STATED.format(site=name, years=years),
        )
    if deposits[0].record is site:
        asked, stated = _WHOLE_TOWN.format(site=name), _WHOLE_TOWN_STATED.format(site=name)
        yield Finding(Severity.DOUBT, asked, LINK, [site], code="no-tonnage", statement=stated)
    yield from _repeated_years(landfill)
    tonnages = review_tonnages(landfill.year, site, landfill.commits)
    yield from (found for found in tonnages if not (landfill.by_factor and found.code == "no-site-type"))
    if landfill.commits:
        if number in landfill.gas:
            yield Finding(
                Severity.DOUBT,
                (_NO_GAS_IN_FACTOR if landfill.by_factor else _GAS_UNUSED).format(site=name),
                LINK,
                [site, landfill.gas[number]],
                code="recovery-unused",
                field="method" if landfill.by_factor else "recovered_pct",
            )
        return
    if not site.opened:
        yield Finding(
            Severity.DOUBT,
            _NO_START.format(site=name, year=year_text(first)),
            LINK,
            [site],
            code="no-first-year",
            field="opened",
            statement=_NO_START_STATED.format(site=name, year=year_text(first)),
        )
    for other, gas in landfill.gas.items():
        try:
            if other < number:
                landfill.balance(other)
        except UserError as error:
            yield Finding(Severity.DOUBT, error.message, LINK, [gas], code="recovery-too-high", field="recovered_t")


def _repeated_years(landfill: Landfill) -> Iterator[Finding]:
    recorded = [each for each in landfill.deposits_behind(landfill.year.number) if not each.waste.estimated]
    for (number, _), alike in grouped(recorded, lambda deposit: (deposit.year, deposit.origin)).items():
        if len(alike) > 1:
            tonnes = " + ".join(deposit.waste.number for deposit in alike)
            message = _REPEATED.format(site=landfill.site.name, year=year_text(number), n=len(alike), tonnes=tonnes)
            records = [deposit.record for deposit in alike]
            yield Finding(Severity.DOUBT, message, LINK, records, code="repeated-year", field="year")
