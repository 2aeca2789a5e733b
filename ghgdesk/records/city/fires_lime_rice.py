"""Fires, lime and rice in the city (GPC V.3)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from ghgdesk.records.city.fields import AREA_UNIT, AreaRecord, CityRecord, area_field, area_fields, city_kind_of
from ghgdesk.records.declaring import Spliced, conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, Field, NumberField, rows_of
from ghgdesk.records.kind import Problem, Records
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in

_Value = TypeVar("_Value")


def _when(methods: str, field: Field[_Value]) -> Field[_Value]:
    return replace(field, only_if={"method": tuple(methods.split())})


def _method(*choices: Choice) -> ChoiceField:
    return ChoiceField("method", tr("What is known"), required=True, default=choices[0].key, options=choices)


def _water_regimes() -> list[Choice]:
    """Sheets in use hold the wider name that IPCC 2006 gives the rainfed row."""
    synonyms = ("Rainfed or deep, regime unknown", "นาน้ำฝนหรือน้ำลึก ไม่ทราบระดับน้ำ")
    return [Choice(row.key, row.label, synonyms if row.key == "rainfed" else ()) for row in rows_of("rice-water")()]


class Fire(CityRecord):
    """Vegetation or crop residue burnt in the open."""

    method = required(
        _method(
            Choice("area", tr("Area burnt")),
            Choice("fuel-load", tr("Area and weight of fuel")),
            Choice("harvest", tr("Crop harvested")),
            Choice("rubber", tr("Area of rubber felled")),
        )
    )
    vegetation = conditional(
        _when("area fuel-load", ChoiceField(label=tr("What burnt"), options=rows_of("fire-fuels")))
    )
    residue = conditional(
        _when(
            "harvest",
            ChoiceField(
                label=tr("Residue"),
                options=rows_of("fire-residues"),
                help=tr("What is left of the crop after harvest."),
            ),
        )
    )
    harvest_t = conditional(_when("harvest", NumberField(label=tr("Harvest"), unit=units.TONNE)))
    rubber_part = conditional(
        _when("rubber", ChoiceField(label=tr("Part of the tree"), options=rows_of("fire-rubber")))
    )
    area = conditional(_when("area fuel-load rubber", area_field(tr_in("of land in a city", "Area"))))
    area_unit = conditional(_when("area fuel-load rubber", AREA_UNIT))
    fuel = conditional(
        _when(
            "fuel-load",
            NumberField(
                label=tr("Fuel before the fire"),
                unit=tr("kg/rai"),
                likely=(50, 80_000),
                help=tr("Dry weight of leaves, grass and wood."),
            ),
        )
    )
    dry_pct = conditional(
        _when(
            "harvest rubber",
            NumberField(
                label=tr("Dry matter"),
                unit="%",
                maximum=100,
                likely=(10, 100),
                help=tr("100 less the residue's moisture."),
            ),
        )
    )
    burnt_pct = conditional(
        _when(
            "harvest rubber",
            NumberField(
                label=tr("Share set alight in the open"),
                unit="%",
                maximum=100,
                help=tr("Leave out what is burnt as fuel."),
            ),
        )
    )
    combusted_pct = optional(
        _when(
            "fuel-load harvest rubber",
            NumberField(
                label=tr("Share the fire consumes"),
                unit="%",
                maximum=100,
                likely=(5, 100),
                help=tr("Leave blank for the IPCC default, where there is one."),
            ),
        )
    )


FIRES = city_kind_of(
    Fire,
    "city-fires",
    tr("Field and forest fires"),
    tr("burning"),
    tr("Add the area burnt this year, or a crop's harvest and how much of its residue is burnt."),
)


class Liming(CityRecord):
    """Lime spread on farmland, by weight or by area."""

    material = required(
        ChoiceField(
            label=tr("Material"),
            options=(
                Choice(
                    "limestone",
                    tr("Limestone or marl"),
                    ("A1", "A2", "A5", "paddy", "field crops", "horticulture", "นาข้าว", "พืชไร่", "พืชสวน"),
                ),
                Choice("dolomite", tr("Dolomite"), ("A3", "A4", "perennial trees", "orchards", "ไม้ยืนต้น", "ไม้ผล")),
            ),
            help=tr("If unknown: limestone for paddy, field crops and vegetables; dolomite for trees and orchards."),
        )
    )
    method = required(_method(Choice("mass", tr("Tonnes spread")), Choice("area", tr("Area of acid soil"))))
    mass_t = conditional(_when("mass", NumberField(label=tr("Lime spread"), unit=units.TONNE)))
    area = conditional(_when("area", area_field(tr("Acid farmland"))))
    area_unit = conditional(_when("area", AREA_UNIT))
    acidity = conditional(
        _when(
            "area",
            ChoiceField(
                label=tr("Acidity"),
                options=rows_of("lime-rates"),
                help=tr("From a soil test. The more acid the soil, the more lime it takes."),
            ),
        )
    )
    limed_pct = optional(
        _when(
            "area",
            NumberField(
                label=tr("Share limed this year"),
                unit="%",
                maximum=100,
                help=tr("Blank counts all of it."),
            ),
        )
    )


LIME = city_kind_of(
    Liming,
    "city-lime",
    tr("Lime on farmland"),
    tr("liming"),
    tr("Add the tonnes spread. If unknown, the area of acid farmland gives an upper estimate."),
)
_DRY, _FRESH = (
    tr("Dry weight. Leave out straw that is burnt or removed."),
    tr("Fresh weight."),
)
AMENDMENTS = tuple(
    NumberField(name, label, unit=tr("kg/rai"), likely=(0, 5000), help=weighed, advanced=weighed is _FRESH)
    for name, label, weighed in (
        ("straw_late", tr("Straw dug in under 30 days before"), _DRY),
        ("straw_early", tr("Straw dug in over 30 days before"), _DRY),
        ("compost", tr("Compost"), _FRESH),
        ("manure", tr("Farmyard manure"), _FRESH),
        ("green_manure", tr("Green manure"), _FRESH),
    )
)


class RiceCrop(AreaRecord):
    """One season's rice under one way of watering."""

    season = required(
        ChoiceField(
            label=tr("Season"),
            default="main",
            options=(
                Choice("main", tr("Main crop")),
                Choice("second", tr("Second crop")),
                Choice("third", tr("Third crop")),
            ),
        )
    )
    water = required(
        ChoiceField(
            label=tr("Water in the season"),
            options=_water_regimes,
            help=tr("The longer a field stays flooded, the more methane it gives off."),
        )
    )
    _area = Spliced(area_fields(tr("Area harvested")))
    days = optional(
        NumberField(
            label=tr("Planting to harvest"),
            unit=units.DAYS,
            positive=True,
            maximum=366,
            likely=(70, 220),
            help=tr("Needed unless you choose the IPCC 2019 factors."),
        )
    )
    before = required(
        ChoiceField(
            label=tr("Water before planting"),
            default="unknown",
            options=rows_of("rice-before"),
            help=tr("Whether the field stood flooded in the months before this crop."),
        )
    )
    _amendments = Spliced(AMENDMENTS)
    factors = required(
        ChoiceField(
            label=tr("Set of factors"),
            default="ipcc-2006",
            advanced=True,
            options=rows_of("rice-baseline"),
            help=tr("TGO's manuals use 2006. Use one set for all rows."),
        )
    )


def _season_known(record: RiceCrop, _: Records) -> Iterator[Problem]:
    if record.days is None and record.factors == "ipcc-2006":
        yield Problem(
            "days",
            tr("Enter the days from planting to harvest: IPCC 2006 has no default."),
        )


RICE = city_kind_of(
    RiceCrop,
    "city-rice",
    tr("Rice fields"),
    tr("rice crop"),
    tr("Add one row for each season and way of watering."),
    rules=(_season_known,),
)
