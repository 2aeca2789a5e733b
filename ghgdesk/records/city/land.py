"""The city's land (GPC V.2): carbon in its plants and its soil."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ghgdesk.records.city.fields import area_fields, city_kind
from ghgdesk.records.fields import Choice, ChoiceField, Field, FlagField, NumberField, TextField, rows_of
from ghgdesk.records.kind import Problem, Record, Records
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


def _losses_complete(record: Record, _: Records) -> Iterator[Problem]:
    needs = {"wood_m3": "stock", "fuel_trees_m3": "stock", "fuel_parts_m3": "density", "disturbed": "lost_pct"}
    for given, needed in needs.items():
        if record[given] and record[needed] is None:
            message = tr("Fill this in to go with “{other}”.")
            yield Problem(needed, message.format(other=record.kind.by_name[given].label))
    if (record["disturbed"] or 0) > record["area"]:
        yield Problem("disturbed", tr("This is more than the whole area."))


FOREST_GROWTH = city_kind(
    "city-forest",
    tr("Forests"),
    tr("forest"),
    tr("Add each forest with its area, and any wood taken or trees lost this year."),
    _PLACE,
    _FOREST,
    *_AREA,
    ChoiceField(
        "age",
        tr("Age"),
        required=True,
        default="old",
        options=(
            Choice("old", tr("Over 20 years")),
            Choice("young", tr("Up to 20 years")),
        ),
    ),
    _extra("wood_m3", tr("Timber taken"), unit=units.CUBIC_METRE),
    _extra("fuel_trees_m3", tr("Whole trees cut for fuel"), unit=units.CUBIC_METRE),
    ChoiceField(
        "stock",
        tr("Growing stock"),
        options=rows_of("land-wood"),
        advanced=True,
        help=tr("The volume of standing trunks. Needed when trees are cut."),
    ),
    _extra("fuel_parts_m3", tr("Branches taken for fuel"), unit=units.CUBIC_METRE),
    _extra(
        "density",
        tr("Wood density"),
        unit=tr("t/m³"),
        positive=True,
        maximum=1.5,
        help=tr("Dry weight of a cubic metre of the branches."),
    ),
    _extra("disturbed", tr("Area hit by fire, storm or pests"), help=_SAME_UNIT),
    _extra("lost_pct", tr("Biomass lost there"), unit="%", maximum=100),
    _extra("growth", tr("Yearly growth above ground"), unit=DRY_PER_HECTARE, likely=(0, 30), help=_OWN),
    _BIOMASS,
    _ROOTS,
    rules=(_losses_complete,),
)
TREE_CROPS = city_kind(
    "city-tree-crops",
    tr("Orchards and plantations"),
    tr("orchard or plantation"),
    tr("Add the area of young tree crops, and the area felled this year."),
    _PLACE,
    _CLIMATE,
    *area_fields(
        tr("Area still growing"),
        tr("Only trees up to 8 years old in a moist climate, or 5 in a dry or wet one."),
    ),
    NumberField("cleared", tr("Area felled for replanting"), maximum=1e9, help=_SAME_UNIT),
)
_SURVEYED = tr("Dry weight above ground, over the same area both times.")
STOCK_DIFFERENCE = city_kind(
    "city-land-stock",
    tr("Biomass measured twice"),
    tr("pair of surveys"),
    tr("Add land whose biomass is known at two dates. Leave out this project's own tree surveys."),
    _PLACE,
    _CLASS,
    *_AREA,
    NumberField(
        "first",
        tr("Biomass at first"),
        required=True,
        unit=DRY_PER_HECTARE,
        likely=(0, 700),
        help=_SURVEYED,
    ),
    NumberField(
        "second",
        tr("Biomass later"),
        required=True,
        unit=DRY_PER_HECTARE,
        likely=(0, 700),
        help=_SURVEYED,
    ),
    NumberField("years", tr("Time between them"), required=True, unit=units.YEARS, minimum=0.5, maximum=100),
    replace(_FOREST, help=tr("The nearest type; it gives the weight of roots.")),
    _ROOTS,
)


def _really_changed(record: Record, _: Records) -> Iterator[Problem]:
    if record["before"] == record["after"]:
        yield Problem("after", tr("This is the same as before."))


_BEFORE, _AFTER = tr("Use before"), tr("Use now")
CONVERSION = city_kind(
    "city-land-conversion",
    tr("Land that changed use this year"),
    tr("change of use"),
    tr("Add land that was cleared for another use, in the year it happened only."),
    _PLACE,
    ChoiceField("before", _BEFORE, required=True, options=_COVERS),
    replace(_FOREST, only_if={"before": ("forest",)}),
    ChoiceField("after", _AFTER, required=True, options=_COVERS),
    *_AREA,
    _CLIMATE,
    NumberField(
        "carbon_before",
        tr("Carbon in plants before"),
        required=True,
        unit=CARBON_PER_HECTARE,
        only_if={"before": ("wetland", "settlement", "other")},
        help=tr("There is no default. Enter 0 for bare land."),
    ),
    NumberField(
        "carbon_grown",
        tr("Carbon grown in the first year"),
        required=True,
        unit=CARBON_PER_HECTARE,
        only_if={"after": ("forest", "grassland")},
        help=tr("Enter 0 if nothing has grown yet."),
    ),
    replace(_BIOMASS, only_if={"before": ("forest",)}),
    replace(_ROOTS, only_if={"before": ("forest",)}),
    rules=(_really_changed,),
)


def _soil_state(when: str, use: Text, tillage: Text, inputs: Text) -> tuple[Field, ...]:
    explained = tr("How much plant matter and manure goes back into the soil.")
    return (
        ChoiceField(when, use, required=True, options=rows_of("land-uses")),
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


MINERAL_SOIL = city_kind(
    "city-mineral-soil",
    tr("Carbon in ordinary soil"),
    tr("change in soil"),
    tr("Add land whose use or farming changed in the last 20 years. It counts in each of those years."),
    _PLACE,
    *_AREA,
    _CLIMATE,
    ChoiceField(
        "soil",
        tr("Soil"),
        required=True,
        options=rows_of("land-soils"),
        help=tr("Ask the land development station. Old, leached red and yellow soils are low-activity clay."),
    ),
    *_soil_state("before", _BEFORE, tr("Tillage before"), tr("Organic input before")),
    *_soil_state("after", _AFTER, tr("Tillage now"), tr("Organic input now")),
    _extra(
        "years",
        tr("Years between the two maps"),
        unit=units.YEARS,
        positive=True,
        maximum=200,
        help=tr("Only matters if over 20."),
    ),
    FlagField(
        "no_leaching",
        tr("Rain and irrigation never run through the soil"),
        advanced=True,
    ),
)
ORGANIC_SOIL = city_kind(
    "city-organic-soil",
    tr("Drained peat soil"),
    tr("drained peat"),
    tr("Add peat or other organic soil that is kept drained."),
    _PLACE,
    replace(_CLASS, options=_CLASSES[:3], default=None),
    *_AREA,
)
