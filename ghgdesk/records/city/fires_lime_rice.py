"""Fires, lime and rice in the city (GPC V.3)."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city.fields import CityRecord, area_fields, city_kind_of
from ghgdesk.records.declaring import Spliced, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, Field, NumberField, rows_of
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in


def _when(methods: str, *fields: Field) -> list[Field]:
    return [replace(field, only_if={"method": tuple(methods.split())}) for field in fields]


def _method(*choices: Choice) -> ChoiceField:
    return ChoiceField("method", tr("What is known"), required=True, default=choices[0].key, options=choices)


class Fire(CityRecord):
    method = required(
        _method(
            Choice("area", tr("Area burnt")),
            Choice("fuel-load", tr("Area and weight of fuel")),
            Choice("harvest", tr("Crop harvested")),
            Choice("rubber", tr("Area of rubber felled")),
        )
    )
    _vegetation_and_so_on = Spliced(
        _when(
            "area fuel-load",
            ChoiceField("vegetation", tr("What burnt"), required=True, options=rows_of("fire-fuels")),
        )
    )
    _residue_and_so_on = Spliced(
        _when(
            "harvest",
            ChoiceField(
                "residue",
                tr("Residue"),
                required=True,
                options=rows_of("fire-residues"),
                help=tr("What is left of the crop after harvest."),
            ),
            NumberField("harvest_t", tr("Harvest"), required=True, unit=units.TONNE),
        )
    )
    _rubber_part_and_so_on = Spliced(
        _when(
            "rubber",
            ChoiceField("rubber_part", tr("Part of the tree"), required=True, options=rows_of("fire-rubber")),
        )
    )
    _area_and_so_on = Spliced(_when("area fuel-load rubber", *area_fields(tr_in("of land in a city", "Area"))))
    _fuel_and_so_on = Spliced(
        _when(
            "fuel-load",
            NumberField(
                "fuel",
                tr("Fuel before the fire"),
                required=True,
                unit=tr("kg/rai"),
                likely=(50, 80_000),
                help=tr("Dry weight of leaves, grass and wood."),
            ),
        )
    )
    _dry_pct_and_so_on = Spliced(
        _when(
            "harvest rubber",
            NumberField(
                "dry_pct",
                tr("Dry matter"),
                required=True,
                unit="%",
                maximum=100,
                likely=(10, 100),
                help=tr("100 less the residue's moisture."),
            ),
            NumberField(
                "burnt_pct",
                tr("Share set alight in the open"),
                required=True,
                unit="%",
                maximum=100,
                help=tr("Leave out what is burnt as fuel."),
            ),
        )
    )
    _combusted_pct_and_so_on = Spliced(
        _when(
            "fuel-load harvest rubber",
            NumberField(
                "combusted_pct",
                tr("Share the fire consumes"),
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
    material = required(
        ChoiceField(
            label=tr("Material"),
            options=(
                Choice("limestone", tr("Limestone or marl"), ("A1", "A2", "A5")),
                Choice("dolomite", tr("Dolomite"), ("A3", "A4")),
            ),
            help=tr("If unknown: limestone for paddy, field crops and vegetables; dolomite for trees and orchards."),
        )
    )
    method = required(_method(Choice("mass", tr("Tonnes spread")), Choice("area", tr("Area of acid soil"))))
    _mass_t_and_so_on = Spliced(
        _when("mass", NumberField("mass_t", tr("Lime spread"), required=True, unit=units.TONNE))
    )
    _area_and_so_on = Spliced(
        _when(
            "area",
            *area_fields(tr("Acid farmland")),
            ChoiceField(
                "acidity",
                tr("Acidity"),
                required=True,
                options=rows_of("lime-rates"),
                help=tr("From a soil test. The more acid the soil, the more lime it takes."),
            ),
            NumberField(
                "limed_pct",
                tr("Share limed this year"),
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


def _season_known(record: Record, _: Records) -> Iterator[Problem]:
    if record["days"] is None and record["factors"] == "ipcc-2006":
        yield Problem(
            "days",
            tr("Enter the days from planting to harvest: IPCC 2006 has no default."),
        )


class RiceCrop(CityRecord):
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
            options=rows_of("rice-water"),
            help=tr("The longer a field stays flooded, the more methane it gives off."),
        )
    )
    _area_and_so_on = Spliced(area_fields(tr("Area harvested")))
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
    _straw_late_and_so_on = Spliced(AMENDMENTS)
    factors = required(
        ChoiceField(
            label=tr("Set of factors"),
            default="ipcc-2006",
            advanced=True,
            options=rows_of("rice-baseline"),
            help=tr("TGO's manuals use 2006. Use one set for all rows."),
        )
    )


RICE = city_kind_of(
    RiceCrop,
    "city-rice",
    tr("Rice fields"),
    tr("rice crop"),
    tr("Add one row for each season and way of watering."),
    rules=(_season_known,),
)
