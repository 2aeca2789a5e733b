"""The city's herds, and the climate that their manure and the soils lie in."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city.fields import CityRecord, city_kind_of
from ghgdesk.records.declaring import Spliced, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, Field, FlagField, NumberField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr

POULTRY = ("layers", "broilers", "poultry", "pullets", "ducks", "turkeys")
SLOTS = (1, 2, 3)
KG_A_HEAD = tr("kg/head/yr")
_NO_DEFAULT = tr("Replaces IPCC's value. Give its source in the note.")


def percent_field(name: str, label: Text, explanation: Text | None = None, advanced: bool = True) -> NumberField:
    return NumberField(name, label, unit=units.PERCENT, maximum=100, help=explanation, advanced=advanced)


class FarmConditions(Record):
    """The climate and the choice of factors for all herds and fields."""

    temperature_c = optional(
        NumberField(
            label=tr("Mean temperature of the year"),
            unit="°C",
            minimum=-20,
            maximum=40,
            likely=(18, 31),
            help=tr("From the nearest weather station."),
        )
    )
    enteric_set = required(
        ChoiceField(
            label=tr("Factors for digestion"),
            default="2006",
            options=(
                Choice("2006", "IPCC 2006"),
                Choice("2019", tr("IPCC 2019 for cattle and buffalo")),
            ),
            help=tr("TGO's manuals use 2006."),
        )
    )
    no_leaching = optional(
        FlagField(
            label=tr("Rain and irrigation never soak through the soil"),
            help=tr("Only for dry land. Leached nitrogen is then not counted."),
        )
    )


FARM_CONDITIONS = Kind(
    key="city-farm-conditions",
    record_type=FarmConditions,
    title=tr("Climate and method"),
    singular=tr("climate and method"),
    help=tr("Asked once, for all herds and fields."),
    single=True,
    named_by=("temperature_c",),
)


def _system_fields(slot: int) -> Iterator[Field]:
    yield ChoiceField(
        f"system_{slot}",
        tr("Manure system {n}").format(n=slot),
        options=rows_of("livestock-manure-systems"),
        advanced=slot > 1,
        help=tr("Where manure from the pens is kept."),
    )
    yield percent_field(f"share_{slot}", tr("Manure in system {n}").format(n=slot), advanced=slot > 1)
    yield percent_field(f"gas_{slot}", tr("N volatilised in system {n}").format(n=slot), _NO_DEFAULT)
    yield percent_field(f"loss_{slot}", tr("All N lost in system {n}").format(n=slot), _NO_DEFAULT)


_OWN = NumberField(
    "enteric_ef",
    tr("CH₄ from digestion"),
    unit=KG_A_HEAD,
    maximum=1000,
    advanced=True,
    help=_NO_DEFAULT,
)


class Herd(CityRecord):
    """The animals of one sort, and where their manure goes."""

    animal = required(ChoiceField(label=tr("Animal"), options=rows_of("livestock")))
    head = required(
        NumberField(
            label=tr("Number"),
            unit=tr("head"),
            maximum=1e10,
            help=tr("Kept on an average day; or, if you give days alive, raised in the whole year."),
        )
    )
    days_alive = optional(
        NumberField(
            label=tr("Days alive"),
            unit=units.DAYS,
            positive=True,
            maximum=365,
            help=tr("Only when the number is the year's output, as for broilers."),
        )
    )
    pasture_pct = optional(
        percent_field(
            "pasture_pct",
            tr("Manure left on pasture"),
            tr("With the systems below, this makes 100 %."),
            advanced=False,
        )
    )
    _systems = Spliced(field for slot in SLOTS for field in _system_fields(slot))
    fuel_pct = optional(
        percent_field(
            "fuel_pct",
            tr("Dung burnt as fuel"),
            tr("Part of the 100 %. Enter its burning under stationary energy."),
        )
    )
    leach_pct = optional(
        percent_field(
            "leach_pct",
            tr("N leached from the systems"),
            tr("Counted only if you have a local value."),
        )
    )
    diverted_pct = optional(
        percent_field(
            "diverted_pct",
            tr("Stored manure not put on local soil"),
            tr("Used as feed, fuel or building material, or sent away."),
        )
    )
    rice_pct = optional(percent_field("rice_pct", tr("Spread manure that goes on flooded rice")))
    bedding_n = optional(replace(_OWN, label=tr("N in bedding"), help=tr("For solid storage and deep bedding.")))
    poultry_factor = optional(
        ChoiceField(
            label=tr("Poultry manure factor"),
            advanced=True,
            only_if={"animal": POULTRY},
            options=(
                Choice("developing", tr("Developing countries")),
                Choice("developed", tr("Developed countries, dry manure")),
                Choice("developed-wet", tr("Developed countries, wet manure")),
            ),
            help=tr("If empty, developing countries. TGO's Low Carbon City manual prints the others."),
        )
    )
    enteric_ef = optional(_OWN)
    manure_ef = optional(replace(_OWN, label=tr("CH₄ from manure")))
    mass_kg = optional(replace(_OWN, label=tr("Weight of one animal"), unit=units.KG, maximum=10_000, positive=True))
    nex = optional(replace(_OWN, label=tr("Nitrogen excreted")))


def shares_pct(herd: Herd) -> float:
    return float(sum(pct or 0 for pct in (herd.pasture_pct, herd.fuel_pct, *(herd[f"share_{slot}"] for slot in SLOTS))))


def _shares_add_up(herd: Herd, _: Records) -> Iterator[Problem]:
    for slot in SLOTS:
        system, share = herd[f"system_{slot}"], herd[f"share_{slot}"]
        if (share and not system) or (system and share is None):
            yield Problem(
                f"share_{slot}" if system else f"system_{slot}",
                tr("Give both the system and its share."),
            )
            return
    if (total := shares_pct(herd)) and abs(total - 100) > 0.11:
        message = tr("The shares of manure add up to {total:g} %. Make them 100 %, or leave them all empty.")
        yield Problem("pasture_pct", message.format(total=total))


def _wet_is_for_layers(herd: Herd, _: Records) -> Iterator[Problem]:
    if herd.poultry_factor == "developed-wet" and herd.animal in POULTRY and herd.animal != "layers":
        yield Problem("poultry_factor", tr("The wet-manure factor is only for laying hens."))


HERDS = city_kind_of(
    Herd,
    "city-livestock",
    tr("Livestock"),
    tr("herd"),
    tr("Enter how many of each animal are kept, and where their manure goes."),
    rules=(_shares_add_up, _wet_is_for_layers),
)
