"""Landfills and dumps, for the screen and for reports."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.figure import Figure, derived, total_of
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.landfill.decay import DECAYING
from ghgdesk.accounts.landfill.history import Deposit, spans_text
from ghgdesk.accounts.landfill.lines import site_lines, unknown_route_lines
from ghgdesk.accounts.landfill.outlook import generation_by_component
from ghgdesk.accounts.landfill.per_kg import FACTOR_ALONE
from ghgdesk.accounts.landfill.review import review_landfill
from ghgdesk.accounts.landfill.site import Landfill, landfills
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.landfill.deposits import T_CH4, UNKNOWN_ROUTE, LandfillYear
from ghgdesk.records.treatment.options import COMPONENTS, WASTE_OPTIONS, WasteOptions
from ghgdesk.records.treatment.sites import IPCC_DECAY, PUBLIC, WasteSite
from ghgdesk.reports.document import BarChart, Block, Cell, Column, Facts, Heading, KeyFigures, Paragraph, Series, Table
from ghgdesk.reports.lines import advice_blocks, category_blocks, estimate_notes, finding_blocks
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, Text, joined, tr

_YEARS_AHEAD = 20
_MOST_YEARS_BACK = 50
_CHART = tr("Methane generated each year; projected after {year}")
_ASSUMPTION = tr(
    "The projection repeats an open site's latest tonnage until it closes. All years use this year's factors."
)
_BY_DEPOSIT = tr("Methane generated in {year}, by year of deposit ({unit})")
_WAITING = tr("The waste of {year} ({waste}) is not in the table, since its methane begins in the following year.")
_OXIDISED = tr("Share of the methane oxidised (OX)")
_NOT_YET = tr("Buried waste takes months to start giving off methane, so this year's waste counts from next year on.")


def landfill_blocks(year: Year, *, footprint_only: bool = False, with_lines: bool = True) -> list[Block]:
    """A section for each site, under level-2 headings. Empty when there is nothing to report."""
    year = year.as_reported()
    shown = [each for each in landfills(year) if not (footprint_only and each.site.operator == PUBLIC)]
    blocks = [block for landfill in shown for block in _site_blocks(landfill, with_lines=with_lines)]
    if unknown := list(unknown_route_lines(year)):
        blocks += [Heading(UNKNOWN_ROUTE.title, 2), *finding_blocks(x for x in unknown if not isinstance(x, Line))]
        blocks += category_blocks(line for line in unknown if isinstance(line, Line))
    return blocks


def _site_blocks(landfill: Landfill, *, with_lines: bool) -> list[Block]:
    number = landfill.year.number
    heading = Heading(landfill.site.name, 2)
    advice = advice_blocks(review_landfill(landfill))
    try:
        balance, lines = landfill.balance(number), list(site_lines(landfill))
    except UserError as error:
        return [heading, Paragraph(error.message, "warning"), *advice]
    if not lines:
        return [heading, *advice] if advice else []
    if landfill.by_factor:
        return [heading, *advice, *category_blocks(lines), Paragraph(FACTOR_ALONE, "small")]
    return [
        heading,
        *advice,
        KeyFigures([*balance, emission_of(tr("Emissions"), lines)]),
        *([Paragraph(_NOT_YET)] if _only_fresh_waste(landfill) else []),
        _chart(landfill),
        Paragraph(_ASSUMPTION, "small"),
        *(category_blocks(lines) if with_lines else []),
        *_deposit_blocks(landfill),
        *([] if with_lines else estimate_notes(lines)),
        Facts(list(_settings(landfill))),
    ]


def _only_fresh_waste(landfill: Landfill) -> bool:
    number = landfill.year.number
    if landfill.history.deposits[0].year != number:
        return False
    now, following = generation_by_component(landfill, range(number, number + 2)).values()
    return not any(now.values()) and any(following.values())


def _chart(landfill: Landfill) -> BarChart:
    number = landfill.year.number
    first = max(landfill.history.deposits[0].year, number - _MOST_YEARS_BACK)
    by_year = generation_by_component(landfill, range(first, number + _YEARS_AHEAD + 1))
    series = [Series(COMPONENTS[key], [parts[key] for parts in by_year.values()]) for key in DECAYING]
    names = [year_text(each) for each in by_year]
    title = joined([landfill.site.name, _CHART.format(year=year_text(number))], ": ")
    return BarChart(title, names, [each for each in series if any(each.values)], T_CH4, stacked=True, digits=2)


def _is_waiting(landfill: Landfill, deposit: Deposit) -> bool:
    """It gives no methane until next year."""
    number, methane_t = landfill.year.number, landfill.decay.methane_t
    return not any(methane_t(deposit, number).values()) and any(methane_t(deposit, number + 1).values())


def _deposit_blocks(landfill: Landfill) -> list[Block]:
    number, decay = landfill.year.number, landfill.decay
    deposits = [each for each in landfill.deposits_behind(number) if not _is_waiting(landfill, each)]
    if not deposits:
        return []
    keys = [key for key in DECAYING if any(key in decay.methane_t(deposit, number) for deposit in deposits)]
    rows: list[list[Cell]] = []
    for deposit in reversed(deposits):
        parts = [replace(decay.methane(deposit, number, key), digits=2) for key in (None, *keys)]
        rows.append([year_text(deposit.year), deposit.waste, *parts])
    waste = total_of(TOTAL, [deposit.waste for deposit in deposits], deposits[0].waste.unit, 0)
    table = Table(
        [
            Column(tr("Year of deposit")),
            Column(tr("Waste (t)"), 1.2, "right"),
            Column(tr("All methane"), 1.2, "right"),
            *(Column(COMPONENTS[key], 1.1, "right") for key in keys),
        ],
        rows,
        total=[TOTAL, waste, *(landfill.generated(number, key) for key in (None, *keys))],
        caption=joined([landfill.site.name, _BY_DEPOSIT.format(year=year_text(number), unit=T_CH4)], ": "),
    )
    if waiting := [each.waste for each in landfill.deposits_behind(number) if _is_waiting(landfill, each)]:
        fresh = total_of(TOTAL, waiting, waste.unit, 0)
        return [table, Paragraph(_WAITING.format(year=year_text(number), waste=fresh.amount), "small")]
    return [table]


def _settings(landfill: Landfill) -> Iterator[tuple[Label, Cell]]:
    model, year = landfill.model, landfill.year
    yield WasteSite.method.label, WasteSite.method.show(model.method)
    if not landfill.commits:
        yield WasteSite.climate.label, WasteSite.climate.show(model.climate)
    if model.method == IPCC_DECAY:
        delay = WasteSite.delay_months
        yield delay.label, Figure(delay.label, model.delay_months, delay.unit, None)
    deposits, site_type = landfill.deposits_behind(year.number), LandfillYear.site_type
    yield site_type.label, _by_years(grouped(deposits, lambda deposit: site_type.show(deposit.site_type)))
    yield tr("Composition"), _by_years(grouped(deposits, lambda d: landfill.decay.mix(d).basis))
    docf = WasteOptions.docf
    yield docf.label, docf.show(year.project.single(WASTE_OPTIONS).docf)
    ox = landfill.oxidation(year.number)
    yield _OXIDISED, derived(_OXIDISED, ox.value, "", ox.label, ox, digits=None)


def _by_years(groups: dict[Label, list[Deposit]]) -> Text:
    return joined([joined([spans_text(d.year for d in alike), text], ": ") for text, alike in groups.items()], "\n")
