"""What each worked-out amount was worked out from, read from its working."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.landfill.decay import AGE
from ghgdesk.accounts.line import Line
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
from ghgdesk.reports.lines import line_name
from ghgdesk.text.language import Label, as_text, joined, tr, tr_in

_CAPTION = tr("{source}: what the figures were worked out from")
_RANGES = tr("Where an input takes several values, the lowest and highest are given.")
_FACTORS = tr("factors as in Annex B")
_SERIES = tr("“{first}” to “{last}”")
_DIGITS = re.compile(r"\d+")
_MOST_ENTRIES_APART, _MOST_FACTORS = 4, 4


def input_blocks(lines: Sequence[Line]) -> list[Block]:
    """For the lines of one category. Nothing where every amount is stated in its record."""
    rows: list[list[Cell]] = []
    ranged = False
    for line in lines:
        for name, figures in _worked_out(line):
            terms = list(_terms(figures, line.rate.inputs))
            ranged |= any(is_range for _, is_range in terms)
            rows += [[name, joined((term for term, _ in terms), "; ")]] if terms else []
    if not rows:
        return []
    columns = [Column(tr("Item"), 2), Column(tr_in("of an estimate", "Inputs"), 3.4)]
    table = Table(columns, rows, caption=_CAPTION.format(source=lines[0].category.label))
    return [table, *([Paragraph(_RANGES, "small")] if ranged else [])]


def _worked_out(line: Line) -> Iterator[tuple[Label, list[Figure]]]:
    """A few records each get a row, so that their sums can be repeated."""
    figures = [entry.derivation for entry in line.entries if entry.derivation]
    if 1 < len(figures) <= _MOST_ENTRIES_APART:
        for figure in figures:
            yield joined([line_name(line), figure.label, figure.amount], " · "), [figure]
    else:
        yield line_name(line), figures


def _terms(amounts: Sequence[Figure], of_rate: Sequence[Figure]) -> Iterator[tuple[Label, bool]]:
    """Each with whether it is a range."""
    inputs, factors = _leaves(amounts)
    inputs = [figure for figure in inputs if figure.label != AGE]  # it follows from the years of deposit
    for unit, alike in grouped([*inputs, *of_rate], lambda figure: figure.unit).items():
        # Names that differ only in a year, such as each year's population, are one series.
        for series in grouped(alike, lambda figure: _DIGITS.sub("", as_text(figure.label).en)).values():
            named = grouped(series, lambda figure: figure.label)
            if len(named) > _MOST_ENTRIES_APART:
                names = sorted(named, key=lambda name: as_text(name).en)
                named = {_SERIES.format(first=names[0], last=names[-1]): series}
            yield from (_term(name, unit, figures) for name, figures in named.items())
    if len(factors) > _MOST_FACTORS:
        yield _FACTORS, False
    else:
        yield from (_term(factor.label, factor.unit, [factor]) for factor in factors)


def _term(name: Label, unit: Label, figures: Iterable[Figure]) -> tuple[Label, bool]:
    ordered = sorted(figures, key=lambda figure: figure.value or 0)
    ends = dict.fromkeys((ordered[0].number, ordered[-1].number))
    return joined(filter(None, [name or tr("Amount"), "=", " – ".join(ends), unit]), " "), len(ends) > 1


def _leaves(amounts: Sequence[Figure]) -> tuple[list[Figure], list[Figure]]:
    """The figures at which the workings end, and the factors met on the way."""
    inputs: list[Figure] = []
    factors: dict[Figure, None] = {}
    seen: dict[int, Figure] = {}  # holding the figure keeps its id from being used again

    def follow(figure: Figure, amount: Figure) -> None:
        if figure.value is None or id(figure) in seen:
            return
        seen[id(figure)] = figure
        working = figure.working() if figure.working else None
        parts = working.inputs if working else ()
        factors.update((Figure(f.label, f.value, f.unit, None), None) for f in (working.factors if working else ()))
        # A sum or mean of like figures, such as a year's bills, is one input.
        is_sum = len(parts) > 1 and all(part.unit == figure.unit for part in parts)
        if figure is amount or (parts and not is_sum):
            for part in parts:
                follow(part, amount)
        else:
            inputs.append(replace(figure, label="") if figure.label == amount.label else figure)

    for each in amounts:
        follow(each, each)
    return inputs, list(factors)
