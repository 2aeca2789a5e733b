"""The equations that come with the program, for reference."""

from ghgdesk.accounts.trees.equation import Equation
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.tree_equations import TABLE
from ghgdesk.records.fields import rows_of
from ghgdesk.reports.document import Block, Cell, Column, Table
from ghgdesk.text.language import joined, tr
from ghgdesk.text.numbers import format_number

_COLUMNS = (
    Column(tr("Equation, and its name in an import"), 2),
    Column(tr("Dry mass above ground, W (kg)"), 4),
    Column(tr("Roots ÷ W"), 0.8, "right"),
    Column(tr("Carbon fraction"), 0.9, "right"),
    Column(tr("Status"), 1.5),
)


def equation_blocks(book: FactorBook) -> list[Block]:
    equations = [Equation.of(book, choice.key) for choice in rows_of(TABLE)()]
    in_both = [equation for equation in equations if equation.needs_diameter and equation.needs_height]
    in_one = [equation for equation in equations if equation not in in_both]
    return [
        Table(_COLUMNS, [_row(equation) for equation in group], caption=caption)
        for group, caption in (
            (in_both, tr("From diameter and height")),
            (in_one, tr("From one measurement")),
        )
    ]


def _row(equation: Equation) -> list[Cell]:
    statuses = dict.fromkeys(factor.status.label for factor in (*equation.mass_factors, *equation.carbon_factors))
    return [
        joined([equation.label, equation.key], "\n"),
        joined(filter(None, [equation.expression, equation.warning]), "\n"),
        *(format_number(factor.value, None) for factor in equation.carbon_factors),
        joined(statuses, " / "),
    ]
