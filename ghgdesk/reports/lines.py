"""Lines as tables: activity × factor = emission."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.records.landfill.deposits import T_CH4
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
from ghgdesk.reports.workings import TOTAL, UNIT
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr

EMISSION = Column(units.T_CO2E, 1.3, "right")
SHARE = Column(tr("Share (%)"), 1.2, "right")
ESTIMATE = tr("≈ Estimate: {how}")


def line_table(lines: Sequence[Line], caption: Label | None = None) -> Table:
    def cells(line: Line) -> list[Cell]:
        name = line_name(line)
        return [name, replace(line.activity(), label=name), line.unit, line.factor(), line.emission()]

    return Table(
        [
            Column(tr("Item"), 6),
            Column(tr("Amount"), 1.7, "right"),
            Column(UNIT, 1.4),
            Column(tr("kgCO₂e per unit"), 2.1, "right"),
            EMISSION,
        ],
        [cells(line) for line in lines],
        total=[TOTAL, None, None, None, emission_of(caption or TOTAL, lines)] if len(lines) > 1 else None,
        caption=caption,
    )


def without_idle(lines: Iterable[Line]) -> list[Line]:
    """Leaves out a landfill's line of no methane, such as that of its newest waste, if the site has another."""
    lines = list(lines)
    emitting = {(line.category, line.subject) for line in lines if line.unit == T_CH4 and line.tco2e}
    return [line for line in lines if line.tco2e or (line.category, line.subject) not in emitting]


def category_blocks(lines: Iterable[Line]) -> list[Block]:
    """A table for each category, with how its estimates were made."""
    blocks: list[Block] = []
    for category, alike in grouped(without_idle(lines), lambda line: line.category).items():
        blocks += [line_table(alike, category.label), *estimate_notes(alike)]
    return blocks


def estimate_notes(lines: Iterable[Line]) -> list[Block]:
    estimates = dict.fromkeys(line.estimate for line in lines if line.estimate)
    return [Paragraph(ESTIMATE.format(how=how), "small") for how in estimates]


def line_name(line: Line) -> Label:
    """With its department, where no vehicle, meter or site tells it from others."""
    return joined([line.name, line.department.name], " · ") if line.department and not line.subject else line.name


def finding_blocks(findings: Iterable[Finding]) -> list[Block]:
    return [Paragraph(message, "warning") for message in dict.fromkeys(finding.message for finding in findings)]


def advice_blocks(findings: Iterable[Finding]) -> list[Block]:
    """Gaps and doubts are not among them: those are shown with the result's status."""
    return graded_finding_blocks(found for found in findings if found.severity is Severity.ADVICE)


def graded_finding_blocks(findings: Iterable[Finding]) -> list[Block]:
    """Advice in small print, and the rest as warnings."""
    return [Paragraph(f.message, "small" if f.severity is Severity.ADVICE else "warning") for f in findings]
