"""The report's main table: each source with its quantity, under its scope's subtotal."""

import math
from collections.abc import Sequence

from ghgdesk.accounts.figure import Figure, share_of
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.reports.document import Cell, Column, Table
from ghgdesk.reports.lines import EMISSION, SHARE
from ghgdesk.reports.workings import TOTAL, UNIT
from ghgdesk.text.language import Label, joined, tr


def main_table(footprint: Footprint) -> Table:
    """With a column for the estimated part, where anything is estimated."""
    estimates = footprint.estimated.value is not None

    def emissions(figure: Figure, lines: Sequence[Line]) -> list[Cell]:
        estimated = emission_of(figure.label, [line for line in lines if line.estimate])
        return [figure, share_of(figure, footprint.total), *([estimated] if estimates else [])]

    rows: list[list[Cell]] = []
    subtotals = []
    for scope, within in grouped(footprint.lines, lambda line: line.category.scope).items():
        subtotals.append(len(rows))
        rows.append([SCOPES[scope], None, None, *emissions(footprint.scope(scope), within)])
        for category, lines in grouped(within, lambda line: line.category).items():
            rows.append([category.label, *_quantities(lines), *emissions(footprint.by_category[category], lines)])
    columns = [
        Column(tr("Scope and source"), 4.2),
        Column(tr("Amount"), 1.8, "right"),
        Column(UNIT, 1.7),
        EMISSION,
        SHARE,
    ]
    columns += [Column(tr("Estimated part"), 1.6, "right")] if estimates else []
    total = [TOTAL, None, None, *emissions(footprint.total, footprint.lines)]
    return Table(columns, rows, total=total, group_rows=subtotals)


def _quantities(lines: Sequence[Line]) -> tuple[Label, Label]:
    """The numbers and their units, a line of print for each unit."""
    by_unit = grouped(lines, lambda line: line.unit)
    sums = (
        Figure("", math.fsum(line.amount for line in alike), estimated=all(line.estimate for line in alike))
        for alike in by_unit.values()
    )
    return "\n".join(figure.number for figure in sums), joined(by_unit, "\n")
