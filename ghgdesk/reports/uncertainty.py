"""How sure a total is: its range, the sources that widen it most, and what it leaves out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.accounts.uncertainty.interval import LOWER, UPPER, Intervals, Trend, simulated_trend
from ghgdesk.accounts.uncertainty.propagation import Cluster, Uncertainty, relative
from ghgdesk.accounts.uncertainty.rating import RatedLine
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Status
from ghgdesk.methods.uncertainty import LOPSIDED_ABOVE_PCT, ROUGH_ABOVE_PCT, ROUNDS
from ghgdesk.reports.document import Block, Cell, Column, KeyFigures, Paragraph, Table
from ghgdesk.reports.lines import EMISSION
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text.language import Label, joined, tr, tr_in

UNCERTAINTY = tr("Uncertainty")
_MOST_ON_PAPER = 10
_SOURCE = tr_in("of emissions", "Source")
_ASSESSED = tr("Emissions assessed")
_PLUS_MINUS = Column("± tCO₂e", 1.4, "right")
_PCT = Column("± %", 1.1, "right")
_RANGE = tr("The 95 % interval of the total is {lower} to {upper}.")
_LEFT_OUT = tr(
    "No uncertainty is known for {amount}, which is {pct} % of the emissions. That part counts in the total, but its "
    "error is left out, so the true interval is wider."
)
_BY_SIZE = tr("The tonnes are net of removals; the share counts removals by their size.")
_ZERO = tr("Emissions and removals cancel, so there is no percentage.")
_SIMPLER = tr(
    "The ± figures come from the simpler Approach 1, and serve to rank the sources. For the part assessed it gives "
    "±{amount}."
)
_ROUGH = tr("Above ±60 % such a figure is rough: the true range reaches further up than down.")
_LOPSIDED = tr(
    "“{name}” (±{pct} %) has a very lopsided published range: it may be many times larger, but not below zero."
)
_WITHOUT = tr("Without such sources the uncertainty is ±{pct} %.")
_METHOD = tr(
    "The intervals are by IPCC 2006 Approach 2: {rounds:,} Monte Carlo rounds with skewed ranges, in which a shared "
    "factor is drawn once and a landfill is worked out from its own parameters. The uncertainty of GWPs is left out."
).format(rounds=ROUNDS)
_UNCONFIRMED = tr("Unconfirmed default: {name}, ±{pct:g} % ({source}).")
_FIXED = tr("The intervals do not follow changes made in this workbook.")
_TREND = tr("The total has changed by {change} (95 % interval: {lower} to {upper}).")
_CLEAR = tr("The change from the base year is significant: its 95 % interval excludes zero.")
_UNCLEAR = tr("The change from the base year is within its uncertainty, so it may not be real.")
_UNTESTED = tr(
    "The change from the base year rests on emissions whose uncertainty is not known, so it may not be real."
)


def uncertainty_blocks(
    year: Year,
    groups: Mapping[Label, Sequence[Line]],
    bases: Sequence[tuple[Year, Sequence[Line]]] = (),
    *,
    on_paper: bool = False,
) -> list[Block]:
    """`groups` are the scopes or sectors that make up the total, `bases` the base years' lines. Empty without lines."""
    whole = Uncertainty.of(_ASSESSED, [line for lines in groups.values() for line in lines], year)
    if not whole.rated:
        return []
    warning: list[Block] = [Paragraph(text, "warning") for text in _left_out(whole)]
    if not whole.clusters:
        return [*warning, _unknown_table(whole)]
    intervals = Intervals(whole)
    total = intervals.of(tr("Total emissions"))
    return [
        KeyFigures(total),
        Paragraph(_RANGE.format(lower=total.low.number, upper=total.high.amount)),
        *warning,
        _group_table(intervals, groups),
        *_trend_blocks(simulated_trend(whole, year, bases)),
        _ranking(whole, _MOST_ON_PAPER if on_paper else None),
        Paragraph(joined(_about_ranking(whole), " "), "small"),
        *([_unknown_table(whole)] if whole.unknown else []),
        *([] if on_paper else [_line_table(whole)]),
        Paragraph(_METHOD, "small"),
        *(
            Paragraph(_UNCONFIRMED.format(name=factor.row_label, pct=factor.value, source=factor.source), "small")
            for factor in whole.defaults
            if factor.status is Status.UNCONFIRMED
        ),
    ]


def uncertainty_notes(
    year: Year, lines: Sequence[Line], bases: Sequence[tuple[Year, Sequence[Line]]] = ()
) -> Iterator[Label]:
    """The same in a few sentences, for a workbook."""
    whole = Uncertainty.of(_ASSESSED, lines, year)
    if not whole.clusters:
        return
    _, low, high = Intervals(whole).of(TOTAL)
    yield joined([_RANGE.format(lower=low.number, upper=high.amount), *_left_out(whole)], " ")
    if trend := simulated_trend(whole, year, bases):
        change, low, high = trend.tco2e
        said = _TREND.format(change=change.amount, lower=low.number, upper=high.number)
        yield joined([said, _verdict(trend)], " ")
    yield joined([_METHOD, _FIXED], " ")


def _left_out(whole: Uncertainty) -> Iterator[Label]:
    if whole.unknown:
        text = _LEFT_OUT.format(amount=whole.left_out.amount, pct=whole.left_out_pct.number)
        yield joined([text, _BY_SIZE], " ") if any(each.line.tco2e < 0 for each in whole.rated) else text


def _verdict(trend: Trend) -> Label:
    return _CLEAR if trend.significant else _UNTESTED if trend.rests_on_unassessed else _UNCLEAR


def _pct(cluster: Cluster) -> float:
    return relative(cluster.half_width, cluster.emission).value or 0


def _about_ranking(whole: Uncertainty) -> Iterator[Label]:
    yield _SIMPLER.format(amount=whole.half_width.amount)
    if whole.pct.value is None:
        yield _ZERO
    if max(*map(_pct, whole.clusters), whole.pct.value or 0) > ROUGH_ABOVE_PCT:
        yield _ROUGH
    lopsided = [
        cluster
        for cluster in whole.clusters
        if (whole.variance_share(cluster).value or 0) >= 1
        and any((member.factor.value or 0) > LOPSIDED_ABOVE_PCT for member in cluster.members)
    ]
    for cluster in lopsided:
        yield _LOPSIDED.format(name=cluster.name, pct=f"{_pct(cluster):,.0f}")
    if lopsided and (rest := whole.without(lopsided).pct).value is not None:
        yield _WITHOUT.format(pct=rest.number)


def _group_table(intervals: Intervals, groups: Mapping[Label, Sequence[Line]]) -> Table:
    whole = intervals.whole

    def cells(label: Label, lines: Sequence[Line]) -> list[Cell]:
        these = set(map(id, lines))
        unknown = [each.line for each in whole.unknown if id(each.line) in these]
        return [label, *intervals.of(label, lines), emission_of(whole.left_out.label, unknown)]

    headings = (tr("Emissions"), LOWER, UPPER, tr_in("state", "Not assessed"))
    columns = [Column(tr("Part (tCO₂e)"), 3), *(Column(heading, 1.6, "right") for heading in headings)]
    rows = [cells(label, lines) for label, lines in groups.items() if lines]
    return Table(columns, rows, total=cells(TOTAL, [each.line for each in whole.rated]))


def _ranking(whole: Uncertainty, most: int | None) -> Table:
    columns = [Column("#", 0.5, "right"), Column(_SOURCE, 5.5), EMISSION, _PLUS_MINUS, _PCT]
    columns.append(Column(tr("Share of variance (%)"), 2, "right"))
    rows: list[list[Cell]] = [
        [str(rank), c.name, c.emission, c.half_width, relative(c.half_width, c.emission), whole.variance_share(c)]
        for rank, c in enumerate(whole.clusters[:most], 1)
    ]
    return Table(columns, rows, caption=tr("Where better data would help most"))


def _trend_blocks(trend: Trend | None) -> list[Block]:
    if trend is None:
        return []
    headings = (tr_in("difference between years", "Change"), LOWER, UPPER)
    columns = [Column(tr("Unit"), 3), *(Column(heading, 1.6, "right") for heading in headings)]
    rows: list[list[Cell]] = [[each.figure.unit, *each] for each in (trend.tco2e, trend.pct)]
    return [Table(columns, rows, caption=trend.tco2e.figure.label), Paragraph(_verdict(trend))]


def _unknown_table(whole: Uncertainty) -> Table:
    def missing(rated: RatedLine) -> Label:
        if rated.activity.value is not None:
            return tr("Of the factor")
        if rated.factor.value is None:
            return tr("Of amount and factor")
        return tr("Of the estimate") if rated.line.estimate else tr("Of the amount")

    groups = grouped(whole.unknown, lambda each: (each.line.category.label, missing(each)))
    found = [(name, what, emission_of(name, [each.line for each in rated])) for (name, what), rated in groups.items()]
    found.sort(key=lambda row: -abs(row[2].value or 0))
    return Table(
        [Column(_SOURCE, 5), Column(tr("Uncertainty missing"), 3), EMISSION],
        found,
        total=[TOTAL, None, whole.left_out],
        caption=whole.left_out.label,
    )


def _line_table(whole: Uncertainty) -> Table:
    def cells(rated: RatedLine) -> list[Cell]:
        alone = Uncertainty(rated.line.name, [rated])
        width = replace(alone.half_width, label=rated.line.name)
        line = rated.line
        return [line.category.label, line.name, line.emission(), rated.activity, rated.factor, alone.pct, width]

    columns = [Column(_SOURCE, 3), Column(tr("Item"), 4), EMISSION]
    columns += [Column(tr("Amount ± %"), 1.4, "right")]
    columns += [Column(tr("Factor ± %"), 1.7, "right"), _PCT, _PLUS_MINUS]
    return Table(columns, [cells(rated) for rated in whole.rated], caption=tr("Every line"))
