"""Products that give off gases where they are used."""

from dataclasses import replace

from ghgdesk.records.city.fields import city_kind
from ghgdesk.records.city.industry import percent_field, product_field
from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.goods.gases import refrigerant_choices
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr, tr_in

ALL_COOLING, ACCELERATOR = "all", "accelerator"
_BY_TYPE = ("building", "home-fridge", "vehicle", "shop", "commercial", "transport", "industrial", "chiller")
_ELECTRICAL = ("sealed-europe", "closed-europe", "japan", "closed-usa")
_TWO_YEARS = ("aerosol", "solvent", "n2o-medical", "n2o-propellant")
_FIRE = ("fire-fixed", "fire-portable")
_FOAMS = ("foam-closed", "foam-open")
_UNITS = tr("units")
_GAS = ChoiceField(
    "gas",
    tr_in("refrigerant or other substance", "Gas"),
    required=True,
    options=refrigerant_choices,
    synonyms=("น้ำยา", "สารทำความเย็น"),
    help=tr("On the label. CFCs, HCFCs such as R-22, and halons stay outside the city's totals."),
)
_LEAK, _LEFT = tr("Lost each year"), tr("Left when scrapped")
_RECOVERED = tr("Recovered at scrapping")
_NONE_RECOVERED = tr("Left blank, none is recovered.")


def _equipment(table: str) -> ChoiceField:
    return replace(product_field(table), label=tr("Equipment"), synonyms=("equipment",))


def _kg(name: str, label: Text, explanation: Text, products: tuple[str, ...], *, required: bool = True) -> NumberField:
    return NumberField(
        name,
        label,
        unit=units.KG,
        required=required,
        advanced=not required,
        help=explanation,
        only_if={"product": products},
    )


def _count(name: str, label: Text, products: tuple[str, ...], explanation: Text | None = None) -> NumberField:
    """One with an explanation of what a blank means may be left blank."""
    return NumberField(
        name,
        label,
        unit=_UNITS,
        whole=True,
        required=not explanation,
        advanced=bool(explanation),
        help=explanation,
        only_if={"product": products},
    )


_IN_USE = tr("Number in use")
_HELD = tr("Gas held")
REFRIGERATION = city_kind(
    "city-refrigeration",
    tr("Air conditioners and fridges"),
    tr("group of equipment"),
    tr(
        "Enter how many there are in the whole area, by type and refrigerant. "
        "CFCs and HCFCs, such as R-22, stay outside the totals."
    ),
    _equipment("city-refrigeration"),
    _GAS,
    _count("count", _IN_USE, _BY_TYPE),
    _kg(
        "charge_kg",
        tr("Charge of one"),
        tr("The usual full charge, from the nameplate."),
        _BY_TYPE,
    ),
    _kg("bank_kg", _HELD, tr("In all equipment up to 15 years old."), (ALL_COOLING,)),
    _count(
        "new",
        tr("Newly filled"),
        _BY_TYPE,
        tr("New units filled inside the area this year. Left blank, none."),
    ),
    _count(
        "retired",
        tr("Scrapped"),
        _BY_TYPE,
        tr("Left blank, it is estimated as the number in use ÷ their life."),
    ),
    percent_field("filling_pct", tr_in("rate", "Lost in filling"), product=_BY_TYPE),
    percent_field("leak_pct", _LEAK),
    percent_field("left_pct", _LEFT, product=_BY_TYPE),
    percent_field("recovered_pct", _RECOVERED, _NONE_RECOVERED, product=_BY_TYPE),
)
GAS_PRODUCTS = city_kind(
    "city-gas-products",
    tr("Sprays, foam, extinguishers and N₂O"),
    tr("product"),
    tr(
        "Enter the mass of the gas itself, not of the product. Hospitals know their nitrous oxide (N₂O). "
        "CFCs, HCFCs and halons stay outside the totals."
    ),
    product_field("city-gas-products"),
    replace(_GAS, only_if={"product": ("aerosol", "solvent", *_FOAMS, *_FIRE)}),
    _kg(
        "kg",
        tr("This year"),
        tr("Gas sold, supplied or put into foam."),
        (*_TWO_YEARS, *_FOAMS),
    ),
    _kg(
        "last_year_kg",
        tr("Last year"),
        tr("Half of it escapes this year. If unknown, repeat this year's."),
        _TWO_YEARS,
    ),
    _kg(
        "earlier_kg",
        tr("The 20 years before"),
        tr("All the gas first put into foam in those years."),
        ("foam-closed",),
    ),
    _kg("bank_kg", _HELD, tr("In all the cylinders installed."), _FIRE),
)
SF6_EQUIPMENT = city_kind(
    "city-sf6",
    tr("SF₆ in electrical equipment"),
    tr("SF₆ equipment"),
    tr(
        "Ask the electricity authority how much SF₆ its switchgear holds. There is no Thai default: "
        "choose the region whose equipment is most alike. Research accelerators go here too."
    ),
    _equipment("city-sf6"),
    _kg("bank_kg", _HELD, tr("The sum of the nameplates of all in use."), _ELECTRICAL),
    _count("count", _IN_USE, (ACCELERATOR,)),
    _kg(
        "made_kg",
        tr("Used in manufacture"),
        tr("Only by factories in the area."),
        _ELECTRICAL,
        required=False,
    ),
    _kg(
        "retired_kg",
        tr("In scrapped equipment"),
        tr("By the nameplates, this year."),
        _ELECTRICAL,
        required=False,
    ),
    percent_field("making_pct", tr("Lost in manufacture"), product=_ELECTRICAL),
    percent_field("leak_pct", _LEAK),
    percent_field("left_pct", _LEFT, product=_ELECTRICAL),
    percent_field("recovered_pct", _RECOVERED, _NONE_RECOVERED, product=_ELECTRICAL),
)
LUBRICANTS = city_kind(
    "city-lubricants",
    tr("Lubricants and wax"),
    tr("lubricant or wax"),
    tr("Enter what was sold or used in the area. Two-stroke oil burnt with fuel belongs under transport."),
    product_field("city-lubricants"),
    NumberField(
        "quantity",
        tr("Amount in the year"),
        required=True,
        help=tr("For litres, multiply by the density on the product sheet to get kg."),
    ),
    ChoiceField(
        "unit",
        tr("Unit"),
        required=True,
        default="kg",
        options=(Choice("kg", units.KG, ("กก", "กิโลกรัม")), Choice("t", units.TONNE, ("tonnes",)), Choice("TJ", "TJ")),
    ),
)
