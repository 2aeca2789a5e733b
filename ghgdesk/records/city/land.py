"""The city's land (GPC V.2): carbon in its plants and its soil."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ghgdesk.records.city.fields import AreaRecord, area_fields, city_kind_of
from ghgdesk.records.declaring import Spliced, conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, Field, FlagField, NumberField, TextField, rows_of
from ghgdesk.records.kind import Problem, Records
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr, tr_in

CARBON_PER_HECTARE = tr("t C/ha")
DRY_PER_HECTARE = tr("t d.m./ha")
_CLASSES = (
    Choice("forest", tr("Forest")),
    Choice("cropland", tr("Cropland")),
    Choice("grassland", tr("Grassland")),
    Choice("wetland", tr("Wetland")),
    Choice("settlement", tr("Settlement")),
    Choice("other", tr("Other land")),
)
_COVERS = (
    _CLASSES[0],
    Choice("annual-crop", tr("Rice or field crops")),
    Choice("tree-crop", tr("Tree crops")),
    *_CLASSES[2:],
)
_OWN = tr("From a local survey. Leave blank for the IPCC default.")
_AREA = area_fields(tr_in("of land in a city", "Area"))
_PLACE = TextField(
    "place",
    tr("Name of the land"),
    required=True,
    help=tr("Use the same name wherever this land is entered, so that double counting is noticed."),
)
_CLASS = ChoiceField("land_class", tr("Class of land"), required=True, default="forest", options=_CLASSES)
_FOREST = ChoiceField("forest", tr("Type of forest"), required=True, options=rows_of("land-forests"))
_CLIMATE = ChoiceField(
    "climate",
    tr("Climate"),
    required=True,
    default="moist",
    options=rows_of("land-climates"),
    help=tr("By yearly rain: dry under 1,000 mm, moist to 2,000 mm, wet above. Montane is over 1,000 m high."),
)


def _extra(name: str, label: Text, **more: Any) -> NumberField:
    return NumberField(name, label, advanced=True, **more)


_BIOMASS = _extra("biomass", tr("Biomass above ground"), unit=DRY_PER_HECTARE, likely=(0, 700), help=_OWN)
_ROOTS = _extra("roots", tr("Root to shoot ratio"), maximum=5, help=_OWN)
_SAME_UNIT = tr("In the unit of area chosen above.")


class Land(AreaRecord):
    """A named piece of land."""

    place = required(_PLACE)


class Forest(Land):
    """A forest's growth and losses in the year."""

    forest = required(_FOREST)
    _area = Spliced(_AREA)
    age = required(
        ChoiceField(
            label=tr("Age"),
            default="old",
            options=(
                Choice("old", tr("Over 20 years")),
                Choice("young", tr("Up to 20 years")),
            ),
        )
    )
    wood_m3 = optional(_extra("wood_m3", tr("Timber taken"), unit=units.CUBIC_METRE))
    fuel_trees_m3 = optional(_extra("fuel_trees_m3", tr("Whole trees cut for fuel"), unit=units.CUBIC_METRE))
    stock = optional(
        ChoiceField(
            label=tr("Growing stock"),
            options=rows_of("land-wood"),
            advanced=True,
            help=tr("The volume of standing trunks. Needed when trees are cut."),
        )
    )
    fuel_parts_m3 = optional(_extra("fuel_parts_m3", tr("Branches taken for fuel"), unit=units.CUBIC_METRE))
    density = optional(
        _extra(
            "density",
            tr("Wood density"),
            unit=tr("t/m³"),
            positive=True,
            maximum=1.5,
            help=tr("Dry weight of a cubic metre of the branches."),
        )
    )
    disturbed = optional(_extra("disturbed", tr("Area hit by fire, storm or pests"), help=_SAME_UNIT))
    lost_pct = optional(_extra("lost_pct", tr("Biomass lost there"), unit="%", maximum=100))
    growth = optional(
        _extra("growth", tr("Yearly growth above ground"), unit=DRY_PER_HECTARE, likely=(0, 30), help=_OWN)
    )
    biomass = optional(_BIOMASS)
    roots = optional(_ROOTS)


def _losses_complete(record: Forest, _: Records) -> Iterator[Problem]:
    for given, needed in (
        (Forest.wood_m3, Forest.stock),
        (Forest.fuel_trees_m3, Forest.stock),
        (Forest.fuel_parts_m3, Forest.density),
        (Forest.disturbed, Forest.lost_pct),
    ):
        if record[given.name] and record[needed.name] is None:
            yield Problem(needed.name, tr("Fill this in to go with “{other}”.").format(other=given.label))
    if (record.disturbed or 0) > record.area:
        yield Problem("disturbed", tr("This is more than the whole area."))


FOREST_GROWTH = city_kind_of(
    Forest,
    "city-forest",
    tr("Forests"),
    tr("forest"),
    tr("Add each forest with its area, and any wood taken or trees lost this year."),
    rules=(_losses_complete,),
)


class TreeCrop(Land):
    """An orchard or plantation, growing or felled."""

    climate = required(_CLIMATE)
    _area = Spliced(
        area_fields(
            tr("Area still growing"),
            tr("Only trees up to 8 years old in a moist climate, or 5 in a dry or wet one."),
        )
    )
    cleared = optional(NumberField(label=tr("Area felled for replanting"), maximum=1e9, help=_SAME_UNIT))


TREE_CROPS = city_kind_of(
    TreeCrop,
    "city-tree-crops",
    tr("Orchards and plantations"),
    tr("orchard or plantation"),
    tr("Add the area of young tree crops, and the area felled this year."),
)
_SURVEYED = tr("Dry weight above ground, over the same area both times.")


class LandStock(Land):
    """Land whose biomass was measured at two dates."""

    land_class = required(_CLASS)
    _area = Spliced(_AREA)
    first = required(NumberField(label=tr("Biomass at first"), unit=DRY_PER_HECTARE, likely=(0, 700), help=_SURVEYED))
    second = required(NumberField(label=tr("Biomass later"), unit=DRY_PER_HECTARE, likely=(0, 700), help=_SURVEYED))
    years = required(NumberField(label=tr("Time between them"), unit=units.YEARS, minimum=0.5, maximum=100))
    forest = required(replace(_FOREST, help=tr("The nearest type; it gives the weight of roots.")))
    roots = optional(_ROOTS)


STOCK_DIFFERENCE = city_kind_of(
    LandStock,
    "city-land-stock",
    tr("Biomass measured twice"),
    tr("pair of surveys"),
    tr("Add land whose biomass is known at two dates. Leave out this project's own tree surveys."),
)


_BEFORE, _AFTER = tr("Use before"), tr("Use now")


class LandConversion(Land):
    """Land that changed use in the year."""

    before = required(ChoiceField(label=_BEFORE, options=_COVERS))
    forest = conditional(replace(_FOREST, only_if={"before": ("forest",)}))
    after = required(ChoiceField(label=_AFTER, options=_COVERS))
    _area = Spliced(_AREA)
    climate = required(_CLIMATE)
    carbon_before = conditional(
        NumberField(
            label=tr("Carbon in plants before"),
            unit=CARBON_PER_HECTARE,
            only_if={"before": ("wetland", "settlement", "other")},
            help=tr("There is no default. Enter 0 for bare land."),
        )
    )
    carbon_grown = conditional(
        NumberField(
            label=tr("Carbon grown in the first year"),
            unit=CARBON_PER_HECTARE,
            only_if={"after": ("forest", "grassland")},
            help=tr("Enter 0 if nothing has grown yet."),
        )
    )
    biomass = optional(replace(_BIOMASS, only_if={"before": ("forest",)}))
    roots = optional(replace(_ROOTS, only_if={"before": ("forest",)}))


def _really_changed(record: LandConversion, _: Records) -> Iterator[Problem]:
    if record.before == record.after:
        yield Problem("after", tr("This is the same as before."))


CONVERSION = city_kind_of(
    LandConversion,
    "city-land-conversion",
    tr("Land that changed use this year"),
    tr("change of use"),
    tr("Add land that was cleared for another use, in the year it happened only."),
    rules=(_really_changed,),
)


def _farming(when: str, tillage: Text, inputs: Text) -> tuple[Field, ...]:
    explained = tr("How much plant matter and manure goes back into the soil.")
    return (
        ChoiceField(
            f"{when}_tillage",
            tillage,
            default="full",
            options=rows_of("land-tillage"),
            help=tr("How much the soil is ploughed. Ploughing releases its carbon."),
            advanced=True,
            only_if={when: ("cultivated",)},
        ),
        ChoiceField(
            f"{when}_input",
            inputs,
            default="medium",
            options=rows_of("land-inputs"),
            advanced=True,
            help=explained,
            only_if={when: ("cultivated", "grass-improved")},
        ),
    )


class MineralSoil(Land):
    """Soil whose carbon is settling after a change of use or farming."""

    _area = Spliced(_AREA)
    climate = required(_CLIMATE)
    soil = required(
        ChoiceField(
            label=tr("Soil"),
            options=rows_of("land-soils"),
            help=tr("Ask the land development station. Old, leached red and yellow soils are low-activity clay."),
        )
    )
    before = required(ChoiceField(label=_BEFORE, options=rows_of("land-uses")))
    _farming_before = Spliced(_farming("before", tr("Tillage before"), tr("Organic input before")))
    after = required(ChoiceField(label=_AFTER, options=rows_of("land-uses")))
    _farming_after = Spliced(_farming("after", tr("Tillage now"), tr("Organic input now")))
    years = optional(
        _extra(
            "years",
            tr("Years between the two maps"),
            unit=units.YEARS,
            positive=True,
            maximum=200,
            help=tr("Only matters if over 20."),
        )
    )
    no_leaching = optional(FlagField(label=tr("Rain and irrigation never run through the soil"), advanced=True))


MINERAL_SOIL = city_kind_of(
    MineralSoil,
    "city-mineral-soil",
    tr("Carbon in ordinary soil"),
    tr("change in soil"),
    tr("Add land whose use or farming changed in the last 20 years. It counts in each of those years."),
)


class OrganicSoil(Land):
    """Organic soil that is kept drained."""

    land_class = required(replace(_CLASS, options=_CLASSES[:3], default=None))
    _area = Spliced(_AREA)


ORGANIC_SOIL = city_kind_of(
    OrganicSoil,
    "city-organic-soil",
    tr("Drained peat soil"),
    tr("drained peat"),
    tr("Add peat or other organic soil that is kept drained."),
)
