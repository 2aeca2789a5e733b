"""Fertiliser and crop residues on all the fields of the city."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city.fields import AreaRecord, CityRecord, area_fields, city_kind_of
from ghgdesk.records.city.livestock import SLOTS, percent_field
from ghgdesk.records.declaring import Spliced, conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, Field, FlagField, NumberField, TextField, rows_of
from ghgdesk.records.goods.fertiliser import FertiliserUse
from ghgdesk.records.kind import Problem, Records
from ghgdesk.text import units
from ghgdesk.text.language import tr

_RESIDUE_SHARE = tr("Of the straw, stalks and leaves left at harvest.")
_FROM_FIRES = tr("Left empty, it is taken from the fires that are entered.")
KG_A_RAI = tr("kg/rai")
_FORMULA = FertiliserUse.formula
_FLOODED = FlagField("flooded_rice", tr("Used on flooded rice"))
_AREA = area_fields(tr("Area planted"), tr("Count each season's crop."))


class CityFertiliser(CityRecord):
    """The year's amount of one fertiliser."""

    formula = required(_FORMULA)
    amount = required(NumberField(label=tr("Amount")))
    unit = required(
        ChoiceField(
            label=tr("Unit"),
            default="bag",
            options=(Choice("bag", tr("Bags"), ("ถุง",)), Choice("kg", units.KG), Choice("t", units.TONNE)),
        )
    )
    bag_kg = conditional(
        NumberField(
            label=tr("Weight of a bag"),
            unit=units.KG,
            default=50.0,
            positive=True,
            maximum=2000,
            only_if={"unit": ("bag",)},
        )
    )
    flooded_rice = optional(_FLOODED)
    organic = optional(
        FlagField(label=tr("Organic"), help=tr("Compost, sludge or bought manure. For 2 % nitrogen, write 2-0-0."))
    )
    urea_pct = optional(FertiliserUse.urea_pct)


CITY_FERTILISER = city_kind_of(
    CityFertiliser,
    "city-fertiliser",
    tr("Fertiliser by amount"),
    tr("fertiliser amount"),
    tr("Enter the year's fertiliser by formula. Leave out local herds' manure: it is counted from the livestock."),
)


def _recommendation(slot: int) -> Iterator[Field]:
    yield replace(
        _FORMULA,
        name=f"formula_{slot}",
        label=tr("Formula {n}").format(n=slot),
        required=slot == 1,
        advanced=slot > 2,
        synonyms=(),
    )
    yield NumberField(
        f"rate_{slot}",
        tr("Recommended rate {n}").format(n=slot),
        unit=KG_A_RAI,
        positive=True,
        maximum=5000,
        required=slot == 1,
        advanced=slot > 2,
        help=tr("From the Department of Agriculture."),
    )


class FertilisedCrop(AreaRecord):
    """A crop whose fertiliser is worked out from the area planted."""

    crop = required(TextField(label=tr("Crop")))
    _area = Spliced(_AREA)
    surveyed_rate = required(
        NumberField(
            label=tr("All fertiliser used"),
            unit=KG_A_RAI,
            maximum=5000,
            likely=(0, 300),
            help=tr("From the Office of Agricultural Economics."),
        )
    )
    flooded_rice = optional(_FLOODED)
    _recommendations = Spliced(field for slot in SLOTS for field in _recommendation(slot))


def _in_pairs(crop: FertilisedCrop, _: Records) -> Iterator[Problem]:
    for slot in SLOTS:
        if (crop[f"formula_{slot}"] is None) != (crop[f"rate_{slot}"] is None):
            yield Problem(f"rate_{slot}", tr("Give both the formula and its rate."))


FERTILISER_SHARES = city_kind_of(
    FertilisedCrop,
    "city-fertiliser-share",
    tr("Fertiliser by area planted"),
    tr("fertilised crop"),
    tr("For crops whose fertiliser is not entered by amount. The surveyed rate is split as the recommended rates are."),
    rules=(_in_pairs,),
)


class CropHarvest(AreaRecord):
    """A crop's area and yield, and what becomes of its residue."""

    crop = required(ChoiceField(label=tr("Crop"), options=rows_of("crop-residue-nitrogen")))
    _area = Spliced(_AREA)
    yield_kg_rai = required(
        NumberField(
            label=tr("Fresh yield"),
            unit=KG_A_RAI,
            positive=True,
            maximum=50_000,
            likely=(50, 8000),
            help=tr("The weight of the crop as harvested, before drying."),
        )
    )
    removed_pct = optional(percent_field("removed_pct", tr("Residue taken away"), _RESIDUE_SHARE, advanced=False))
    burnt_pct = optional(percent_field("burnt_pct", tr("Residue set on fire"), _FROM_FIRES, advanced=False))
    combusted_pct = optional(
        percent_field(
            "combusted_pct",
            tr("Of that, consumed by the fire"),
            tr("IPCC gives 80 % for rice and maize."),
            advanced=False,
        )
    )
    upland = optional(FlagField(label=tr("Upland rice, not flooded"), advanced=True, only_if={"crop": ("rice",)}))
    form = required(
        ChoiceField(
            label=tr("Residue equation"),
            default="2006",
            advanced=True,
            options=(Choice("2006", "IPCC 2006"), Choice("2019", "IPCC 2019")),
            help=tr("2006 uses a slope and intercept; 2019 a ratio to the yield."),
        )
    )


def _residue_adds_up(crop: CropHarvest, _: Records) -> Iterator[Problem]:
    if (crop.removed_pct or 0) + (crop.burnt_pct or 0) > 100:
        yield Problem("burnt_pct", tr("Removed and burnt together cannot pass 100 %."))
    if crop.burnt_pct and crop.combusted_pct is None:
        yield Problem("combusted_pct", tr("Say how much the fire consumes."))


CROP_RESIDUES = city_kind_of(
    CropHarvest,
    "city-crop-residues",
    tr("Crop residues left in fields"),
    tr("harvested crop"),
    tr("Enter each crop's area and yield. Its stubble and roots add nitrogen to the soil."),
    rules=(_residue_adds_up,),
)
