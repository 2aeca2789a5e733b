"""A survey's Monte Carlo ranges as blocks, for both the window and the report."""

from dataclasses import dataclass, field, replace

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.trees.census import censuses_of
from ghgdesk.accounts.trees.stock import as_co2
from ghgdesk.accounts.trees.stock_change import changes_between
from ghgdesk.accounts.trees.uncertainty import (
    CALCULATED,
    DEFAULT_RUN,
    NO_SAMPLING_ERROR,
    STATISTICS,
    Run,
    Uncertainty,
    change_uncertainty,
    stock_uncertainty,
)
from ghgdesk.factors.factor import Status
from ghgdesk.progress import Progress
from ghgdesk.records.trees.census import TreeSite
from ghgdesk.reports.document import Block, Cell, Column, Heading, Paragraph, Table
from ghgdesk.store.project import Project
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.numbers import format_number

_STOCK = tr("In 95 of 100 rounds the carbon stock lay between {low} and {high}.")
_CHANGE = tr("In 95 of 100 rounds the carbon gained since survey {earlier} lay between {low} and {high}.")
SPANS_ZERO = tr(
    "{sites}: the range of the yearly change includes zero, so the surveys cannot tell a gain from a loss. "
    "More years between them would help."
)
_UNCONFIRMED = tr(
    "These error terms are assumptions, not published values: {terms}. They can be changed under Factors."
)
_LEFT_OUT = tr("Living stems left out for want of a measurement: {n:,}.")
_RUN = tr("Monte Carlo: {rounds:,} rounds, seed {seed}.")
_NOTHING = tr("No tree of this survey has a mass yet, so there is no range to give.")
_NO_DESIGN = tr(
    "This site is sampled, but its plots or classes are not filled in. Complete them under “Plots and sampling”."
)


@dataclass(frozen=True, slots=True)
class Ranges:
    """In parts, so that a report of several sites can say once what holds for many."""

    blocks: list[Block]
    spans_zero: bool = False
    notes: list[Text] = field(default_factory=list)


def uncertainty_blocks(
    project: Project, site: TreeSite, census_key: str, progress: Progress | None = None, run: Run = DEFAULT_RUN
) -> list[Block]:
    ranges = ranges_of(project, site, census_key, progress, run)
    warning = [Paragraph(SPANS_ZERO.format(sites=site.name), "warning")] if ranges.spans_zero else []
    return [*ranges.blocks, *warning, *(Paragraph(note, "small") for note in ranges.notes)]


def ranges_of(
    project: Project, site: TreeSite, census_key: str, progress: Progress | None = None, run: Run = DEFAULT_RUN
) -> Ranges:
    """The survey's stock and, from a site's second survey on, the yearly change that led to it."""
    censuses = censuses_of(project, site)
    census = next((census for census in censuses if census.key == census_key), None)
    blocks: list[Block] = [Heading(tr("Uncertainty"), 2)]
    if census is None:
        return Ranges([*blocks, Paragraph(_NOTHING)])
    change = next((change for change in changes_between(censuses, project) if change.later is census), None)
    split = 1 / 3 if change else 1.0  # a change reads each stem twice
    stock = stock_uncertainty(project, census, run, _between(progress, 0, split))
    gain = change_uncertainty(project, change, run, _between(progress, split, 1)) if change else None
    if stock:
        blocks += [_verdict(_STOCK, stock), _table(tr("Stock of the site (kg)"), stock)]
    if change and gain:
        blocks.append(_verdict(_CHANGE, gain, earlier=change.earlier.name))
        blocks.append(_table(tr("Change (kg a year)"), gain))
    if not (results := [result for result in (stock, gain) if result]):
        return Ranges([*blocks, Paragraph(_NO_DESIGN if census.weighed else _NOTHING)])
    if census.unweighed:
        blocks.append(Paragraph(_LEFT_OUT.format(n=len(census.unweighed)), "warning"))
    notes = [NO_SAMPLING_ERROR]
    if doubtful := {t.row: t for result in results for t in result.terms if t.status is Status.UNCONFIRMED}:
        terms = [joined([term.row_label, format_number(term.value, None)], " = ") for term in doubtful.values()]
        notes.append(_UNCONFIRMED.format(terms=joined(terms, "; ")))
    spans_zero = gain is not None and (gain.carbon.low.value or 0) < 0 < (gain.carbon.high.value or 0)
    return Ranges(blocks, spans_zero, [*notes, _RUN.format(rounds=run.rounds, seed=run.seed)])


def _between(progress: Progress | None, start: float, end: float) -> Progress | None:
    return (lambda share: progress(start + share * (end - start))) if progress else None


def _verdict(sentence: Text, result: Uncertainty, **more: Label) -> Paragraph:
    return Paragraph(sentence.format(low=result.carbon.low.number, high=result.carbon.high.amount, **more))


def _table(heading: Text, result: Uncertainty) -> Table:
    biomass, carbon = (
        [getattr(found, name) for name in ("calculated", *STATISTICS)] for found in (result.biomass, result.carbon)
    )
    co2: list[Figure] = [replace(as_co2(figure, "CO₂"), digits=figure.digits) for figure in carbon]
    rows: list[list[Cell]] = [[figures[0].label, *figures] for figures in (biomass, carbon, co2)]
    return Table(
        [Column(heading, 1.4), *(Column(name, 1, "right") for name in (CALCULATED, *STATISTICS.values()))], rows
    )
