"""Products that give off gases where they are used."""

from dataclasses import replace

from ghgdesk.records.city.fields import CityRecord, city_kind_of
from ghgdesk.records.city.industry import percent_field, product_field
from ghgdesk.records.declaring import conditional, optional, required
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


class RefrigerationStock(CityRecord):
    """Cooling equipment of one type and refrigerant."""

    product = required(_equipment("city-refrigeration"))
    gas = required(_GAS)
    count = conditional(_count("count", _IN_USE, _BY_TYPE))
    charge_kg = conditional(
        _kg(
            "charge_kg",
            tr("Charge of one"),
            tr("The usual full charge, from the nameplate."),
            _BY_TYPE,
        )
    )
    bank_kg = conditional(_kg("bank_kg", _HELD, tr("In all equipment up to 15 years old."), (ALL_COOLING,)))
    new = optional(
        _count(
            "new",
            tr("Newly filled"),
            _BY_TYPE,
            tr("New units filled inside the area this year. Left blank, none."),
        )
    )
    retired = optional(
        _count(
            "retired",
            tr("Scrapped"),
            _BY_TYPE,
            tr("Left blank, it is estimated as the number in use ÷ their life."),
        )
    )
    filling_pct = optional(percent_field("filling_pct", tr_in("rate", "Lost in filling"), product=_BY_TYPE))
    leak_pct = optional(percent_field("leak_pct", _LEAK))
    left_pct = optional(percent_field("left_pct", _LEFT, product=_BY_TYPE))
    recovered_pct = optional(percent_field("recovered_pct", _RECOVERED, _NONE_RECOVERED, product=_BY_TYPE))


REFRIGERATION = city_kind_of(
    RefrigerationStock,
    "city-refrigeration",
    tr("Air conditioners and fridges"),
    tr("group of equipment"),
    tr(
        "Enter how many there are in the whole area, by type and refrigerant. "
        "CFCs and HCFCs, such as R-22, stay outside the totals."
    ),
)


class GasProduct(CityRecord):
    """The gas in sprays, solvents, foam, extinguishers or medical use."""

    product = required(product_field("city-gas-products"))
    gas = conditional(replace(_GAS, only_if={"product": ("aerosol", "solvent", *_FOAMS, *_FIRE)}))
    kg = conditional(
        _kg(
            "kg",
            tr("This year"),
            tr("Gas sold, supplied or put into foam."),
            (*_TWO_YEARS, *_FOAMS),
        )
    )
    last_year_kg = conditional(
        _kg(
            "last_year_kg",
            tr("Last year"),
            tr("Half of it escapes this year. If unknown, repeat this year's."),
            _TWO_YEARS,
        )
    )
    earlier_kg = conditional(
        _kg(
            "earlier_kg",
            tr("The 20 years before"),
            tr("All the gas first put into foam in those years."),
            ("foam-closed",),
        )
    )
    bank_kg = conditional(_kg("bank_kg", _HELD, tr("In all the cylinders installed."), _FIRE))


GAS_PRODUCTS = city_kind_of(
    GasProduct,
    "city-gas-products",
    tr("Sprays, foam, extinguishers and N₂O"),
    tr("product"),
    tr(
        "Enter the mass of the gas itself, not of the product. Hospitals know their nitrous oxide (N₂O). "
        "CFCs, HCFCs and halons stay outside the totals."
    ),
)


class Sf6Equipment(CityRecord):
    """Switchgear or accelerators that hold SF₆."""

    product = required(_equipment("city-sf6"))
    bank_kg = conditional(_kg("bank_kg", _HELD, tr("The sum of the nameplates of all in use."), _ELECTRICAL))
    count = conditional(_count("count", _IN_USE, (ACCELERATOR,)))
    made_kg = optional(
        _kg(
            "made_kg",
            tr("Used in manufacture"),
            tr("Only by factories in the area."),
            _ELECTRICAL,
            required=False,
        )
    )
    retired_kg = optional(
        _kg(
            "retired_kg",
            tr("In scrapped equipment"),
            tr("By the nameplates, this year."),
            _ELECTRICAL,
            required=False,
        )
    )
    making_pct = optional(percent_field("making_pct", tr("Lost in manufacture"), product=_ELECTRICAL))
    leak_pct = optional(percent_field("leak_pct", _LEAK))
    left_pct = optional(percent_field("left_pct", _LEFT, product=_ELECTRICAL))
    recovered_pct = optional(percent_field("recovered_pct", _RECOVERED, _NONE_RECOVERED, product=_ELECTRICAL))


SF6_EQUIPMENT = city_kind_of(
    Sf6Equipment,
    "city-sf6",
    tr("SF₆ in electrical equipment"),
    tr("SF₆ equipment"),
    tr(
        "Ask the electricity authority how much SF₆ its switchgear holds. There is no Thai default: "
        "choose the region whose equipment is most alike. Research accelerators go here too."
    ),
)


class LubricantUse(CityRecord):
    """Lubricant or wax used in the year."""

    product = required(product_field("city-lubricants"))
    quantity = required(
        NumberField(
            label=tr("Amount in the year"),
            help=tr("For litres, multiply by the density on the product sheet to get kg."),
        )
    )
    unit = required(
        ChoiceField(
            label=tr("Unit"),
            default="kg",
            options=(
                Choice("kg", units.KG, ("กก", "กิโลกรัม")),
                Choice("t", units.TONNE, ("tonnes",)),
                Choice("TJ", "TJ"),
            ),
        )
    )


LUBRICANTS = city_kind_of(
    LubricantUse,
    "city-lubricants",
    tr("Lubricants and wax"),
    tr("lubricant or wax"),
    tr("Enter what was sold or used in the area. Two-stroke oil burnt with fuel belongs under transport."),
)
