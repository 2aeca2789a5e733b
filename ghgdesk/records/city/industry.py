"""What the city's factories make."""

from dataclasses import replace

from ghgdesk.factors.gases import is_kyoto
from ghgdesk.records.city.fields import city_kind
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, rows_of
from ghgdesk.records.goods.gases import gas_choices
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr

PROCESSES, PRODUCT_USE = "IV.1", "IV.2"
CEMENTS = ("cement-portland", "cement-blended")
GLASSES = (
    "glass",
    *(f"glass-{sort}" for sort in ("float", "container", "fibre", "insulation", "tv-panel", "tv-funnel")),
    *(f"glass-{sort}" for sort in ("tableware", "laboratory", "lighting")),
)
AMMONIAS = (
    "ammonia",
    *(f"ammonia-{way}" for way in ("reforming", "excess-air", "oxidation", "average-gas", "average-oxidation")),
)
ABATED_ADIPIC = ("adipic-catalytic", "adipic-thermal", "adipic-to-nitric", "adipic-to-adipic")
DIRECT_IRON, SOLAR_CELLS = "iron-direct", "solar-cells"
_OR_DEFAULT = tr("Left blank, the IPCC default is used.")
_TONNES = NumberField(
    "tonnes", tr("Amount in the year"), required=True, positive=True, unit=units.TONNE, likely=(0, 3e7)
)
_PLANT = TextField("plant", tr("Factory"), advanced=True)
_GPC_LINE = ChoiceField(
    "line",
    tr("Counted under"),
    required=True,
    default=PROCESSES,
    advanced=True,
    options=(
        Choice(PROCESSES, tr("IV.1 Industrial processes")),
        Choice(PRODUCT_USE, tr("IV.2 Product use")),
    ),
    help=tr("The line of the GPC table. Use the same one every year."),
)


def product_field(table: str) -> ChoiceField:
    return ChoiceField("product", tr("Product"), required=True, options=rows_of(table))


def percent_field(
    name: str, label: Text, explanation: Text = _OR_DEFAULT, **only_if: tuple[object, ...]
) -> NumberField:
    return NumberField(name, label, unit=units.PERCENT, maximum=100, advanced=True, help=explanation, only_if=only_if)


def _tonnes_if(name: str, label: Text, explanation: Text, products: tuple[str, ...]) -> NumberField:
    return NumberField(name, label, unit=units.TONNE, help=explanation, only_if={"product": products})


MINERALS = city_kind(
    "city-minerals",
    tr("Cement, lime and glass"),
    tr("mineral product"),
    tr(
        "Enter what kilns in the area made or used. For one plant enter cement or clinker, not both. "
        "Fuel belongs under energy, and concrete mixing does not count."
    ),
    product_field("city-minerals"),
    _TONNES,
    _tonnes_if(
        "clinker_in",
        tr("Clinker brought in"),
        tr("Burnt in a kiln elsewhere, so it is taken off."),
        CEMENTS,
    ),
    _tonnes_if(
        "clinker_out",
        tr("Clinker sent out"),
        tr("Burnt here and sold unground, so it is added."),
        CEMENTS,
    ),
    percent_field("clinker_pct", tr("Clinker in the cement"), product=CEMENTS),
    percent_field("cullet_pct", tr("Recycled glass (cullet)"), product=GLASSES),
    _PLANT,
)
CHEMICALS = city_kind(
    "city-chemicals",
    tr("Chemical industry"),
    tr("chemical product"),
    tr(
        "Enter what factories in the area made, with acids as 100 % acid. Enter a product or its raw material, "
        "not both. Feedstock, and all the gas of an ammonia plant, must not be under energy too."
    ),
    product_field("city-chemicals"),
    _TONNES,
    _tonnes_if(
        "urea",
        tr("Urea made"),
        tr("The CO₂ bound in it is taken off."),
        AMMONIAS,
    ),
    percent_field("destruction_pct", tr("N₂O destroyed"), product=ABATED_ADIPIC),
    percent_field("utilisation_pct", tr("Time the abatement ran"), product=ABATED_ADIPIC),
    _PLANT,
)
METALS = city_kind(
    "city-metals",
    tr("Metal industry"),
    tr("metal product"),
    tr(
        "Enter what was smelted in the area. Rolling and welding do not count. "
        "Coke and coal used to reduce ore must not be under energy too."
    ),
    product_field("city-metals"),
    _TONNES,
    NumberField(
        "gas_tj",
        tr("Natural gas used"),
        unit="TJ",
        only_if={"product": (DIRECT_IRON,)},
        help=tr("Needed for the methane. 1 TJ is about 948 MMBtu."),
    ),
    _PLANT,
)
ELECTRONICS = city_kind(
    "city-electronics",
    tr("Electronics industry"),
    tr("electronic product"),
    tr("Only for factories that etch wafers, panels or solar cells. Assembly does not count."),
    product_field("city-electronics"),
    NumberField(
        "area_m2",
        tr("Area processed"),
        required=True,
        unit=units.SQUARE_METRE,
        help=tr("Of silicon or glass in the year, not of the factory."),
    ),
    percent_field(
        "utilisation_pct",
        tr("Capacity used"),
        tr("Only if the area is the design capacity."),
    ),
    percent_field("fluorinated_pct", tr("Made with fluorinated gases"), product=(SOLAR_CELLS,)),
    _GPC_LINE,
    _PLANT,
)


def _counted_gases() -> list[Choice]:
    return [
        *(gas for gas in gas_choices() if is_kyoto(gas.key)),
        Choice("CO2e", tr("CO₂e, not split by gas")),
        Choice("CO2-biogenic", tr("CO₂ from biomass, as in fermenting")),
    ]


_HALF_INTERVAL = tr("Half the 95 % interval, if known.")
OTHER_INDUSTRY = city_kind(
    "city-other-industry",
    tr("Paper, food and other industry"),
    tr("other process"),
    tr(
        "IPCC gives no default for these, so enter a factor with its source. "
        "Limestone and soda ash used can go under Cement, lime and glass instead."
    ),
    TextField("product", tr("Product or process"), required=True),
    _TONNES,
    ChoiceField("gas", tr("Gas"), required=True, default="CO2", options=_counted_gases),
    NumberField(
        "factor",
        tr("Emission factor"),
        required=True,
        unit=tr("kg/t"),
        help=tr("Kilograms of the gas for a tonne of product."),
    ),
    TextField("source", tr("Source of the factor"), required=True),
    _GPC_LINE,
    percent_field("amount_pct", tr("Uncertainty of the amount"), _HALF_INTERVAL),
    replace(
        percent_field("factor_pct", tr("Uncertainty of the factor"), _HALF_INTERVAL),
        maximum=1000,
    ),
    _PLANT,
)
