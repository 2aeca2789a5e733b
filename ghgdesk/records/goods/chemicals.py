"""Chemicals used in waterworks, treatment plants and workshops."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import ChoiceField, FlagField, NumberField, TextField, rows_of
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.goods.gases import gas_choices
from ghgdesk.records.goods.water_and_paper import DATE, KG, entered_twice
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import tr

OTHER = "other"
_ONLY_OTHER = {"chemical": (OTHER,)}


def _gas_with_its_ratio(use: Record, records: Records) -> Iterator[Problem]:
    if use["chemical"] == OTHER and (use["gas"] is None) != (use["mass_ratio"] is None):
        message = tr("Give both the gas and its mass ratio, or neither.")
        yield Problem("mass_ratio" if use["gas"] else "gas", message)


CHEMICALS = Kind(
    key="chemicals",
    title=tr("Chemicals used"),
    singular=tr("chemical use"),
    help=tr(
        "Enter the chemicals used for tap water, wastewater and repairs. "
        "To count their making, add a factor with its source under Factors."
    ),
    named_by=("date", "chemical"),
    dated_by="date",
    rules=(_gas_with_its_ratio,),
    doubts=(entered_twice,),
    fields=(
        DATE,
        ChoiceField("chemical", tr("Chemical"), required=True, options=rows_of("chemical-making")),
        TextField("name", tr("Its name"), required=True, only_if=_ONLY_OTHER),
        replace(KG, likely=(0, 500_000)),
        FlagField(
            "count_making",
            tr("Count its making"),
            default=True,
            help=tr("Scope 3, which is optional. It needs a factor."),
        ),
        DEPARTMENT,
        ChoiceField(
            "gas",
            tr("Gas given off in use"),
            options=gas_choices,
            only_if=_ONLY_OTHER,
            help=tr("The greenhouse gas that it forms or releases, if any."),
        ),
        NumberField(
            "mass_ratio",
            tr("Mass ratio"),
            likely=(0, 4),
            only_if=_ONLY_OTHER,
            help=tr("kg of gas per kg of chemical, from the reaction."),
        ),
        ChoiceField(
            "similar",
            tr("Similar chemical"),
            options=lambda: [choice for choice in rows_of("chemical-making")() if choice.key != OTHER],
            advanced=True,
            help=tr("Its factor for making stands in where there is none."),
        ),
        NumberField(
            "strength_pct",
            tr("Strength"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            advanced=True,
            help=tr("For a solution. If empty, the chemical is pure."),
        ),
        NumberField(
            "reacted_pct",
            tr("Part that gives off gas"),
            unit=units.PERCENT,
            maximum=100,
            advanced=True,
            help=tr("If empty, all of it reacts."),
        ),
        replace(FACILITY, advanced=True),
        NOTE,
    ),
)
