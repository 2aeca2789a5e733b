"""Chemicals used in waterworks, treatment plants and workshops."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.declaring import conditional, optional, required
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


class ChemicalUse(Record):
    """A weight of one chemical that was used."""

    date = required(DATE)
    chemical = required(ChoiceField(label=tr("Chemical"), options=rows_of("chemical-making")))
    name = conditional(TextField(label=tr("Its name"), only_if=_ONLY_OTHER))
    kg = required(replace(KG, likely=(0, 500_000)))
    count_making = optional(
        FlagField(label=tr("Count its making"), default=True, help=tr("Scope 3, which is optional. It needs a factor."))
    )
    department = optional(DEPARTMENT)
    gas = optional(
        ChoiceField(
            label=tr("Gas given off in use"),
            options=gas_choices,
            only_if=_ONLY_OTHER,
            help=tr("The greenhouse gas that it forms or releases, if any."),
        )
    )
    mass_ratio = optional(
        NumberField(
            label=tr("Mass ratio"),
            likely=(0, 4),
            only_if=_ONLY_OTHER,
            help=tr("kg of gas per kg of chemical, from the reaction."),
        )
    )
    similar = optional(
        ChoiceField(
            label=tr("Similar chemical"),
            options=lambda: [choice for choice in rows_of("chemical-making")() if choice.key != OTHER],
            advanced=True,
            help=tr("Its factor for making stands in where there is none."),
        )
    )
    strength_pct = optional(
        NumberField(
            label=tr("Strength"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            advanced=True,
            help=tr("For a solution. If empty, the chemical is pure."),
        )
    )
    reacted_pct = optional(
        NumberField(
            label=tr("Part that gives off gas"),
            unit=units.PERCENT,
            maximum=100,
            advanced=True,
            help=tr("If empty, all of it reacts."),
        )
    )
    facility = optional(replace(FACILITY, advanced=True))
    note = optional(NOTE)


def _gas_with_its_ratio(use: ChemicalUse, records: Records) -> Iterator[Problem]:
    if use.chemical == OTHER and (use.gas is None) != (use.mass_ratio is None):
        message = tr("Give both the gas and its mass ratio, or neither.")
        yield Problem("mass_ratio" if use.gas else "gas", message)


CHEMICALS = Kind(
    key="chemicals",
    record_type=ChemicalUse,
    title=tr("Chemicals used"),
    singular=tr("chemical use"),
    help=tr("Enter the chemicals used for tap water, wastewater and repairs."),
    named_by=("date", "chemical"),
    dated_by="date",
    rules=(_gas_with_its_ratio,),
    doubts=(entered_twice,),
)
