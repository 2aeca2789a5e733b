"""The summary: the key figures, and what they say in plain sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.figure import Figure, share_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.footprint.base_year import base_footprints, is_recalculated
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.comparison import Comparison
from ghgdesk.accounts.footprint.inventory import NO_DEPARTMENT, Footprint
from ghgdesk.accounts.footprint.same_months import shared_months
from ghgdesk.accounts.line import emission_of
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.base_year import WITH_RECALCULATED
from ghgdesk.reports.caveats import signed_blocks
from ghgdesk.reports.document import Block, Bullets, Paragraph
from ghgdesk.reports.footprint import results
from ghgdesk.reports.footprint.change_draft import one_sided
from ghgdesk.text.language import Label, Text, tr

LARGEST_CHART = "largest"
NOTHING_RECORDED = tr("No emissions are recorded for this year.")
_NOT_ZERO = tr("No emissions are recorded for this year: {period} ({span}). That does not mean that there were none.")
_OPENING = tr("{period} ({span}): {name} emitted {total} tonnes of carbon dioxide equivalent (tCO₂e).")
_LARGEST = tr("The largest source is {source}.")
_BOTH = tr("{first}, and {second}")
_NEXT = tr("Next: {sources}.")
_DEPARTMENT = tr("The department that emits most is {department}.")
_WITH_SHARE = tr("“{name}” ({amount}, {share} %)")
ESTIMATED_SHARE = tr("Estimates make up {share} % of the total.")
_REMOVALS = tr("Trees took up {amount}. This is reported apart and is not taken off the total.")
_TREES_LOST = tr("The carbon in trees fell, so their removal is {amount}. This is reported apart from the total.")
_ROSE = tr("The total is {change} % above the base year's {base}.")
_FELL = tr("The total is {change} % below the base year's {base}.")
_SPLIT = tr("Of that change, {activity} is from amounts used and {factors} from changed factors.")


def summary_blocks(
    footprint: Footprint, missing: Sequence[Finding] = (), caveats: Caveats | None = None
) -> list[Block]:
    """Whatever is `missing` is among the caveats. The chart gives up its room on the page to them."""
    caveats = caveats or footprint_caveats(footprint)
    sentences = list(_sentences(footprint))
    bullets = [Bullets(sentences)] if sentences else []
    period, name = footprint.year.period, footprint.year.project.single(ORGANISATION).name or ""
    if not footprint.lines:
        nothing = Paragraph(_NOT_ZERO.format(period=period.name, span=period.span), "warning")
        return [nothing, *bullets, *signed_blocks(caveats)]
    opening = _OPENING.format(period=period.name, span=period.span, name=name, total=footprint.total.number)
    chart = [] if caveats.material else [replace(results.category_chart(footprint, 6), key=LARGEST_CHART)]
    return [Paragraph(opening), results.key_figures(footprint), *signed_blocks(caveats), *bullets, *chart]


def _sentences(footprint: Footprint) -> Iterator[Label]:
    def with_share(figure: Figure) -> Text:
        return _WITH_SHARE.format(
            name=figure.label, amount=figure.amount, share=share_of(figure, footprint.total).number
        )

    if footprint.total.value:
        largest, *others = sorted(footprint.by_category.values(), key=lambda figure: -(figure.value or 0))
        yield _LARGEST.format(source=with_share(largest))
        if others:
            named = [with_share(figure) for figure in others[:2]]
            yield _NEXT.format(sources=_BOTH.format(first=named[0], second=named[1]) if named[1:] else named[0])
        departments = list(footprint.by_department().items())
        # While the largest group has no department, no department can be called the largest.
        if len(departments) > 1 and departments[0][0] != NO_DEPARTMENT:
            yield _DEPARTMENT.format(department=with_share(emission_of(*departments[0])))
        yield from _against_base_year(footprint)
        if footprint.estimated.value:
            yield ESTIMATED_SHARE.format(share=share_of(footprint.estimated, footprint.total).number)
    if removed := footprint.removals.value:
        yield (_REMOVALS if removed > 0 else _TREES_LOST).format(amount=footprint.removals.amount)


def _against_base_year(footprint: Footprint) -> Iterator[Label]:
    """A new source is named. With gaps or a vanished one, the change needs the full comparison's warnings."""
    base = base_footprints(footprint)
    if not base or any(each.gaps or set(each.by_category) - set(footprint.by_category) for each in (footprint, *base)):
        return
    if any(set(each.by_category) != set(base[0].by_category) for each in base) or shared_months([footprint, *base]):
        return
    comparison = Comparison(footprint, base)
    difference = comparison.total()
    if percent := difference.percent.value:
        size = replace(difference.percent, value=abs(percent))
        yield (_ROSE if percent > 0 else _FELL).format(change=size.number, base=difference.before.amount)
        if is_recalculated(footprint.year.project):
            yield WITH_RECALCULATED
        # A new list of factors must not pass for the organisation's own doing.
        if round(difference.factors.value or 0, 2):
            yield _SPLIT.format(activity=difference.activity.amount, factors=difference.factors.amount)
        yield from one_sided([each for scope in comparison.scopes() for each in comparison.sources(scope)])
