"""What changed since the year before and the base year, and why, in sentences."""

from collections.abc import Iterator, Sequence

from ghgdesk.accounts.footprint.base_year import base_footprints, base_years, is_recalculated, year_before
from ghgdesk.accounts.footprint.comparison import Comparison, Difference
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.review import missing_records
from ghgdesk.reports.base_year import WITH_RECALCULATED
from ghgdesk.reports.footprint.outline import listed
from ghgdesk.text.dates import month_name, year_text
from ghgdesk.text.language import Label, Text, joined, tr, tr_in
from ghgdesk.text.numbers import format_number

_LAST = tr("the year before ({years})")
_BASE = tr("the base year ({years})")
_MEAN = tr("the mean of the base years ({years})")
_PART = tr("Only part of the year can be compared, so these figures are for {months} of each year.")
_HIGHER = tr("Against {then}, emissions were {change} tCO₂e ({percent} %) higher, at {now} compared with {before}.")
_LOWER = tr("Against {then}, emissions were {change} tCO₂e ({percent} %) lower, at {now} compared with {before}.")
_SAME = tr("Against {then}, emissions were unchanged, at {now}.")
_AMOUNTS = (
    tr("In the sources recorded on both sides, changes in the amounts of activity added {size} tCO₂e."),
    tr("In the sources recorded on both sides, changes in the amounts of activity took off {size} tCO₂e."),
)
_FACTORS = (
    tr("Different emission factors or GWP values added {size} tCO₂e."),
    tr("Different emission factors or GWP values took off {size} tCO₂e."),
)
_NOT_FACTORS = tr("None of the change comes from the factors.")
_ROSE = tr("The continuing source that rose most is “{name}”, by {size} tCO₂e.")
_FELL = tr("The continuing source that fell most is “{name}”, by {size} tCO₂e.")
_NEW = tr("Sources recorded only this year added {size} tCO₂e: {names}.")
_GONE = tr("Sources with no records this year took off {size} tCO₂e: {names}.")
_OTHERS = tr_in("sources", "{n} more")
_MISSING = tr("Records are missing for {years}, so part of this change may not be real.")
_MOST_NAMED = 4


def change_draft(footprint: Footprint) -> Iterator[Iterator[Text]]:
    """A paragraph for each comparison that the report tabulates, in the same order."""
    number, chosen = footprint.year.number, base_years(footprint.year.project)
    if chosen != [number] and (base := base_footprints(footprint)):
        recalculated = [WITH_RECALCULATED] if is_recalculated(footprint.year.project) else []
        yield _paragraph(footprint, base, _MEAN if base[1:] else _BASE, recalculated)
    if chosen != [number - 1] and (last := year_before(footprint)):
        yield _paragraph(footprint, last, _LAST, [])


def _paragraph(
    footprint: Footprint, earlier: Sequence[Footprint], name: Text, remarks: Sequence[Text]
) -> Iterator[Text]:
    comparison = Comparison.like_for_like(footprint, earlier)
    total = comparison.total()
    if not total.before.value:
        return
    years = [year_text(each.year.number) for each in comparison.earlier]
    then = name.format(years=joined(dict.fromkeys((years[0], years[-1])), "–"))
    change = round(total.change.value or 0, 2)
    yield (_HIGHER if change > 0 else _LOWER if change else _SAME).format(
        then=then,
        change=_size(change),
        percent=format_number(abs(total.percent.value or 0), 1),
        now=total.now.amount,
        before=total.before.amount,
    )
    if places := comparison.months:
        months = comparison.footprint.year.period.months
        ends = dict.fromkeys(month_name(months[place].month) for place in (places[0], places[-1]))
        yield _PART.format(months=joined(ends, " – "))
    yield from remarks
    yield from _causes([each for scope in comparison.scopes() for each in comparison.sources(scope)])
    if short := sorted({each.year.number for each in (footprint, *earlier) if each.gaps or missing_records(each)}):
        yield _MISSING.format(years=listed([year_text(number) for number in short]))


def _causes(sources: Sequence[Difference]) -> Iterator[Text]:
    """Amounts, factors, new sources and vanished ones add up to the whole change."""
    sources = sorted(sources, key=lambda each: -abs(each.change.value or 0))
    both = [each for each in sources if None not in (each.before.value, each.now.value)]
    if amounts := round(sum(each.activity.value or 0 for each in both), 2):
        yield _AMOUNTS[amounts < 0].format(size=_size(amounts))
    if factors := round(sum(each.factors.value or 0 for each in both), 2):
        yield _FACTORS[factors < 0].format(size=_size(factors))
    elif amounts:
        yield _NOT_FACTORS
    for sentence, sign in ((_ROSE, 1), (_FELL, -1)) if len(both) > 1 else ():
        if moved := next((each for each in both if sign * round(each.change.value or 0, 2) > 0), None):
            yield sentence.format(name=moved.label, size=_size(moved.change.value or 0))
    yield from one_sided(sources)


def one_sided(sources: Sequence[Difference]) -> Iterator[Text]:
    """What new sources added, and what vanished ones took off."""
    sources = sorted(sources, key=lambda each: -abs(each.change.value or 0))
    new = [each for each in sources if each.before.value is None]
    gone = [each for each in sources if each.now.value is None]
    for sentence, alike in ((_NEW, new), (_GONE, gone)):
        if alike:
            names: list[Label] = [joined(["“", each.label, "”"], "") for each in alike[:_MOST_NAMED]]
            names += [_OTHERS.format(n=len(alike) - _MOST_NAMED)] if alike[_MOST_NAMED:] else []
            yield sentence.format(size=_size(sum(each.change.value or 0 for each in alike)), names=listed(names))


def _size(tco2e: float) -> str:
    return format_number(abs(tco2e), 2)
