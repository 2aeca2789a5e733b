"""The choices on which TGO's manuals and the IPCC differ, and a composition typed with a record."""

import math
from collections.abc import Iterator

from ghgdesk.records.declaring import required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.waste.sampling import CLASSES
from ghgdesk.text.language import Label, Text, tr
from ghgdesk.text.units import PERCENT

INDUSTRIAL_WASTE = "industrial"
COMPONENTS = {
    **{key: label for key, label in CLASSES.items() if key != "other"},
    "metal": tr("Metal"),
    "glass": tr("Glass"),
    "other": CLASSES["other"],
    INDUSTRIAL_WASTE: tr("Industrial waste"),
}
"""The nine sorted classes, the metal and glass of published tables, and a landfill's industrial waste."""
SCALED_UP_TO_POINTS = 2.0
TGO = "tgo"
_PUBLISHED_AS = {
    "food": ("food organic", "เศษอาหาร"),
    "paper": ("paper cardboard",),
    "garden": ("yard garden green",),
    "plastics": ("plastic", "พลาสติก"),
}

LANDFILL_SHARE_FIELDS = {
    key: NumberField(
        f"{key}_pct",
        label,
        unit=PERCENT,
        maximum=100,
        advanced=True,
        synonyms=_PUBLISHED_AS.get(key, ()),
        help=tr("Share of the wet weight. Leave all shares empty to use your sampling results, or else the default.")
        if key == "wood"
        else None,
    )
    for key, label in COMPONENTS.items()
}
SHARE_FIELDS = {key: field for key, field in LANDFILL_SHARE_FIELDS.items() if key != INDUSTRIAL_WASTE}


def typed_shares_pct(record: Record) -> dict[str, float]:
    return {
        key: record.values[field.name] for key, field in LANDFILL_SHARE_FIELDS.items() if field.name in record.values
    }


def shares_add_up(record: Record, records: Records) -> Iterator[Problem]:
    shares = typed_shares_pct(record)
    total = math.fsum(shares.values())
    if shares and abs(total - 100) > SCALED_UP_TO_POINTS + 1e-9:
        message = tr("The shares add up to {total:g} %, not 100 %. Correct them, or put the rest under Other.")
        yield Problem(SHARE_FIELDS["other"].name, message.format(total=round(total, 3)))


def _option(label: Text, explanation: Text, **options: Label) -> ChoiceField:
    """The first option is the default."""
    choices = [Choice(key.replace("_", "-"), text) for key, text in options.items()]
    return ChoiceField(label=label, default=choices[0].key, options=choices, help=explanation)


class WasteOptions(Record):
    """The project's choices where published methods differ."""

    composition = required(
        ChoiceField(
            label=tr("Composition without samples"),
            default="thailand-2019",
            options=rows_of("waste-composition"),
            help=tr("Used until you have sorted waste yourselves."),
        )
    )
    docf = required(
        _option(
            tr("Carbon that decays in a landfill (DOCf)"),
            tr("TGO-LCC's value gives a fifth more methane."),
            ipcc="IPCC 2006: 0.5",
            tgo="TGO-LCC: 0.6",
            ipcc_2019=tr("IPCC 2019: by kind of waste"),
        )
    )
    oxidation = required(
        _option(
            tr("Methane oxidised in the cover (OX = 0.1)"),
            tr("A soil cover breaks down a tenth of the methane."),
            managed=tr("TGO-LCC: at every managed site"),
            covered=tr("IPCC: only under soil or compost cover"),
            everywhere=tr("CDM: at every site"),
        )
    )
    compost_n2o = required(
        _option(
            tr("N₂O from composting, g per wet kg"),
            tr("TGO-LCC's value is a quarter higher."),
            ipcc="IPCC 2006: 0.24",
            tgo="TGO-LCC: 0.3",
        )
    )
    digestion_ch4 = required(
        _option(
            tr("CH₄ from digestion, g per wet kg"),
            tr("The IPCC's value already allows for gas that is recovered."),
            ipcc="IPCC 2006: 0.8",
            tgo=tr("TGO-LCC: 1, less what is recovered"),
        )
    )
    open_burning = required(
        _option(
            tr("Carbon oxidised in open burning (OF)"),
            tr("An open fire leaves some carbon as char and ash."),
            ipcc="IPCC 2006: 58 %",
            ipcc_2019="IPCC 2019: 71 %",
        )
    )
    sludge_carbon = required(
        _option(
            tr("Carbon in dry sewage sludge that is burned"),
            tr("Changes only the biogenic CO₂."),
            ipcc="IPCC 2006: 45 %",
            ipcc_2019="IPCC 2019: 30 %",
        )
    )
    bod = required(
        _option(
            tr("BOD, g per person a day"),
            tr("BOD measures the organic matter in wastewater."),
            ipcc=tr("IPCC 2006, Asia: 40"),
            tgo="TGO-City: 18",
        )
    )
    non_consumed_protein = required(
        _option(
            tr("Food protein washed down drains (F_NON-CON)"),
            tr("The IPCC keeps 1.4 for homes with sink grinders."),
            ipcc="IPCC 2006: 1.1",
            tgo="TGO-LCC: 1.4",
        )
    )


WASTE_OPTIONS = Kind(
    key="waste-options",
    record_type=WasteOptions,
    title=tr("Method choices"),
    singular=tr("waste method choices"),
    help=tr("Reports print these choices."),
    single=True,
)
