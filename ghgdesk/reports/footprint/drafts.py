"""The passages that are drafted from the year's figures. Each is a list of paragraphs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.figure import Figure, share_of
from ghgdesk.accounts.footprint.inventory import NO_DEPARTMENT, SCOPES, Footprint
from ghgdesk.accounts.grouping import by_month, gas_emission, gases_of, grouped
from ghgdesk.accounts.line import CH4, CO2E, FOSSIL_CH4, Line, emission_of, gas_label
from ghgdesk.records.footprint.passages import UNDRAFTED, edited_passage
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.document import Paragraph
from ghgdesk.reports.footprint.change_draft import change_draft
from ghgdesk.reports.footprint.outline import listed, own_lines, paragraphs_of
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import LANGUAGES, Label, Text, as_text, current_language, joined, tr, tr_in

_INTRODUCTION = tr(
    "This report sets out the greenhouse gases given off by the work of {name} in the period {span}. It follows the "
    "guideline for local governments of the Thailand Greenhouse Gas Management Organization (TGO). It covers the "
    "organisation's own work, and not everything that happens in the area it governs."
)
_UNNAMED = tr_in("in a sentence", "the organisation")
_BACKGROUND = (
    tr(
        "Greenhouse gases hold heat in the atmosphere. Burning fuel, making electricity and disposing of waste add to "
        "them, and the world is warming as a result. Local governments meet the effects first, as heat, drought and "
        "floods."
    ),
    tr(
        "A local government also gives off these gases as it provides its services. Measuring them each year shows "
        "which work emits most, where a reduction would count, and whether the measures taken are working."
    ),
)
_SIZE = tr("{amount} ({share} % of the total)")
_NAMED = tr("“{name}” at {amount} ({share} %)")
_TOTAL = tr("The emissions recorded for the year come to {total}.")
_UNFINISHED = tr("The year has not ended, so this is not yet a full year's figure.")
_ONE_SCOPE = tr("All of it is in scope {n}.")
_SCOPE = tr("{amount} ({share} %) in scope {n}")
_SCOPES = tr("That is made up of {scopes}.")
_ONLY_SOURCE = tr("The only source recorded is “{name}”.")
_LARGEST = tr("The largest source is “{name}”, at {size}.")
_WITHIN = tr("Within “{source}”, the largest item is “{name}”, at {amount}.")
_NEXT = tr("It is followed by {names}.")
_TOGETHER = tr("These three make up {share} % of the total, so a reduction in them would count most.")
_ESTIMATED = tr("The figures marked as estimates come to {size}.")
_GAS = tr("Of the gases that can be told apart, “{name}” counts for most, at {size}.")
_ALL_METHANE = tr("CH₄, fossil included")
_UNSPLIT = tr("Some factors are given only as CO₂e, so {size} cannot be split by gas.")
_DEPARTMENT = tr("“{name}” emits most, at {size}.")
_ONE_DEPARTMENT = tr("The records name one department, “{name}”, with {size}.")
_MAINLY = tr("The largest source of “{department}” is “{name}”.")
_UNASSIGNED = tr("Records that name no department account for {size}.")
_MONTHS = tr("Of the months with records, {high} was the highest, at {most}, and {low} the lowest, at {least}.")
_GAP = tr("Most of the difference between them is in “{name}”.")
_YEARLY = tr("Figures known only for the whole year come to {size}, and belong to no month.")


def draft(footprint: Footprint, key: str) -> list[Label]:
    """Empty where there is nothing to say. What only the office can write starts from its text for all years."""
    if key in UNDRAFTED:
        return list(own_lines(footprint, key))
    if key == "background":
        return list(_BACKGROUND)
    if key == "introduction":
        name = footprint.year.project.single(ORGANISATION).name or _UNNAMED
        return [_INTRODUCTION.format(name=name, span=footprint.year.period.span)]
    paragraphs = (list(sentences) for sentences in _FROM_FIGURES[key](footprint)) if footprint.total.value else ()
    return [joined(sentences, " ") for sentences in paragraphs if sentences]


def passage(footprint: Footprint, key: str) -> list[Paragraph]:
    """The office's words in the current language, or else the draft. An undrafted one serves both languages."""
    year = footprint.year
    for language in (current_language(), *(LANGUAGES if key in UNDRAFTED else ())):
        if edited := edited_passage(year.project, year.number, key, language):
            return [Paragraph(text) for text in paragraphs_of(edited.text)]
    return [Paragraph(text) for text in draft(footprint, key)]


def _ranked(figures: Iterable[Figure]) -> list[Figure]:
    return sorted((figure for figure in figures if figure.value), key=lambda figure: -(figure.value or 0))


def _sized(sentence: Text, figure: Figure, footprint: Footprint, **more: object) -> Text:
    values = {"amount": figure.amount, "share": share_of(figure, footprint.total).number}
    return sentence.format(name=figure.label, size=_SIZE.format(**values), **values, **more)


def _largest(lines: Sequence[Line], name: Callable[[Line], Label]) -> list[Figure]:
    return _ranked(emission_of(*group) for group in grouped(lines, name).items())


def _followers(figures: Sequence[Figure], footprint: Footprint) -> Iterator[Text]:
    if named := [_sized(_NAMED, figure, footprint) for figure in figures[1:3] if round(figure.value or 0, 2)]:
        yield _NEXT.format(names=listed(named))


def _scopes(footprint: Footprint) -> Iterator[Text]:
    yield _TOTAL.format(total=footprint.total.amount)
    scopes = [number for number in SCOPES if footprint.scope(number).value]
    if len(scopes) == 1:
        yield _ONE_SCOPE.format(n=scopes[0])
    else:
        yield _SCOPES.format(scopes=listed([_sized(_SCOPE, footprint.scope(n), footprint, n=n) for n in scopes]))
    if footprint.year.today in footprint.year.period:
        yield _UNFINISHED


def _sources(footprint: Footprint) -> Iterator[Text]:
    sources = _ranked(footprint.by_category.values())
    yield _sized(_LARGEST if len(footprint.by_category) > 1 else _ONLY_SOURCE, sources[0], footprint)
    yield from _followers(sources, footprint)
    if len(sources) > 3:
        top = sum(figure.value or 0 for figure in sources[:3])
        yield _TOGETHER.format(share=share_of(Figure("", top), footprint.total).number)
    category = next(each for each, figure in footprint.by_category.items() if figure is sources[0])
    lines = [line for line in footprint.lines if line.category == category]
    items = _largest(lines, lambda line: (line.subject and line.subject.values.get("name")) or line.label)
    if len(items) > 1:
        yield _WITHIN.format(source=category.label, name=items[0].label, amount=items[0].amount)
    if footprint.estimated.value:
        yield _sized(_ESTIMATED, footprint.estimated, footprint)


def _gases(footprint: Footprint) -> Iterator[Text]:
    lines = footprint.lines
    kinds = grouped(gases_of(lines), lambda gas: CH4 if gas == FOSSIL_CH4 else gas)
    totals = {
        kind: Figure(gas_label(kind), sum(gas_emission(gas, lines).value or 0 for gas in gases), footprint.total.unit)
        for kind, gases in kinds.items()
    }
    if len(kinds.get(CH4, ())) > 1:
        totals[CH4] = replace(totals[CH4], label=_ALL_METHANE)
    unsplit = totals.pop(CO2E, None)
    if gases := _ranked(totals.values()):
        yield _sized(_GAS, gases[0], footprint)
        yield from _followers(gases, footprint)
    if unsplit and unsplit.value:
        yield _sized(_UNSPLIT, unsplit, footprint)


def _departments(footprint: Footprint) -> Iterator[Text]:
    groups = footprint.by_department()
    unassigned = groups.pop(NO_DEPARTMENT, [])
    if named := _ranked(emission_of(*group) for group in groups.items()):
        yield _sized(_DEPARTMENT if len(groups) > 1 else _ONE_DEPARTMENT, named[0], footprint)
        yield from _followers(named, footprint)
        sources = _largest(groups[named[0].label], lambda line: line.category.label)
        if len(sources) > 1:
            yield _MAINLY.format(department=named[0].label, name=sources[0].label)
    if unassigned and groups:
        yield _sized(_UNASSIGNED, emission_of(NO_DEPARTMENT, unassigned), footprint)


def _months(footprint: Footprint) -> Iterator[Text]:
    months = by_month(footprint.lines, footprint.year.period)
    dated = _ranked(emission_of(month_text(month), lines) for month, lines in months.items() if month)
    if dated and dated[0].number != dated[-1].number:
        yield _MONTHS.format(high=dated[0].label, most=dated[0].amount, low=dated[-1].label, least=dated[-1].amount)
        named = {month_text(month): lines for month, lines in months.items() if month}
        yield from _gap_between(*(named[as_text(each.label)] for each in (dated[0], dated[-1])))
    if yearly := months.get(None):
        yield _sized(_YEARLY, emission_of("", yearly), footprint)


def _gap_between(high: Sequence[Line], low: Sequence[Line]) -> Iterator[Text]:
    """Names the source that makes up more than half of the difference, where there are several."""
    gaps: dict[Label, float] = {}
    for sign, lines in ((1, high), (-1, low)):
        for line in lines:
            gaps[line.category.label] = gaps.get(line.category.label, 0) + sign * line.tco2e
    name = max(gaps, key=lambda label: gaps[label])
    if len(gaps) > 1 and gaps[name] > sum(gaps.values()) / 2:
        yield _GAP.format(name=name)


_FROM_FIGURES: dict[str, Callable[[Footprint], Iterable[Iterable[Text]]]] = {
    "sources": lambda footprint: [_scopes(footprint), _sources(footprint)],
    "gases": lambda footprint: [_gases(footprint)],
    "departments": lambda footprint: [_departments(footprint)],
    "months": lambda footprint: [_months(footprint)],
    "comparison": change_draft,
}
