"""What the city's factories make."""

from dataclasses import replace

from ghgdesk.factors.gases import is_kyoto
from ghgdesk.records.city.fields import CityRecord, city_kind_of
from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, rows_of
from ghgdesk.records.goods.gases import gas_choices
from ghgdesk.records.gwp_set import GWP_SET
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


class MineralProduction(CityRecord):
    """A mineral product made or used in kilns."""

    product = required(product_field("city-minerals"))
    tonnes = required(_TONNES)
    clinker_in = optional(
        _tonnes_if(
            "clinker_in",
            tr("Clinker brought in"),
            tr("Burnt in a kiln elsewhere, so it is taken off."),
            CEMENTS,
        )
    )
    clinker_out = optional(
        _tonnes_if(
            "clinker_out",
            tr("Clinker sent out"),
            tr("Burnt here and sold unground, so it is added."),
            CEMENTS,
        )
    )
    clinker_pct = optional(percent_field("clinker_pct", tr("Clinker in the cement"), product=CEMENTS))
    cullet_pct = optional(percent_field("cullet_pct", tr("Recycled glass (cullet)"), product=GLASSES))
    plant = optional(_PLANT)


MINERALS = city_kind_of(
    MineralProduction,
    "city-minerals",
    tr("Cement, lime and glass"),
    tr("mineral product"),
    tr(
        "Enter what kilns in the area made or used. For one plant enter cement or clinker, not both. "
        "Fuel belongs under energy, and concrete mixing does not count."
    ),
)


class ChemicalProduction(CityRecord):
    """The year's output of one chemical."""

    product = required(product_field("city-chemicals"))
    tonnes = required(_TONNES)
    urea = optional(
        _tonnes_if(
            "urea",
            tr("Urea made"),
            tr("The CO₂ bound in it is taken off."),
            AMMONIAS,
        )
    )
    destruction_pct = optional(percent_field("destruction_pct", tr("N₂O destroyed"), product=ABATED_ADIPIC))
    utilisation_pct = optional(percent_field("utilisation_pct", tr("Time the abatement ran"), product=ABATED_ADIPIC))
    plant = optional(_PLANT)


CHEMICALS = city_kind_of(
    ChemicalProduction,
    "city-chemicals",
    tr("Chemical industry"),
    tr("chemical product"),
    tr(
        "Enter what factories in the area made, with acids as 100 % acid. Enter a product or its raw material, "
        "not both. Feedstock, and all the gas of an ammonia plant, must not be under energy too."
    ),
)


class MetalProduction(CityRecord):
    """The year's output of one metal."""

    product = required(product_field("city-metals"))
    tonnes = required(_TONNES)
    gas_tj = optional(
        NumberField(
            label=tr("Natural gas used"),
            unit="TJ",
            only_if={"product": (DIRECT_IRON,)},
            help=tr("Needed for the methane. 1 TJ is about 948 MMBtu."),
        )
    )
    plant = optional(_PLANT)


METALS = city_kind_of(
    MetalProduction,
    "city-metals",
    tr("Metal industry"),
    tr("metal product"),
    tr(
        "Enter what was smelted in the area. Rolling and welding do not count. "
        "Coke and coal used to reduce ore must not be under energy too."
    ),
)


class ElectronicsProduction(CityRecord):
    """The area of wafers, panels or cells processed."""

    product = required(product_field("city-electronics"))
    area_m2 = required(
        NumberField(
            label=tr("Area processed"),
            unit=units.SQUARE_METRE,
            help=tr("Of silicon or glass in the year, not of the factory."),
        )
    )
    utilisation_pct = optional(
        percent_field(
            "utilisation_pct",
            tr("Capacity used"),
            tr("Only if the area is the design capacity."),
        )
    )
    fluorinated_pct = optional(
        percent_field("fluorinated_pct", tr("Made with fluorinated gases"), product=(SOLAR_CELLS,))
    )
    line = required(_GPC_LINE)
    plant = optional(_PLANT)


ELECTRONICS = city_kind_of(
    ElectronicsProduction,
    "city-electronics",
    tr("Electronics industry"),
    tr("electronic product"),
    tr("Only for factories that etch wafers, panels or solar cells. Assembly does not count."),
)


def _counted_gases() -> list[Choice]:
    return [
        *(gas for gas in gas_choices() if is_kyoto(gas.key)),
        Choice("CO2e", tr("CO₂e, not split by gas")),
        Choice("CO2-biogenic", tr("CO₂ from biomass, as in fermenting")),
    ]


_HALF_INTERVAL = tr("Half the 95 % interval, if known.")


class OtherProcess(CityRecord):
    """A process with a factor that the user supplies."""

    product = required(TextField(label=tr("Product or process")))
    tonnes = required(_TONNES)
    gas = required(ChoiceField(label=tr("Gas"), default="CO2", options=_counted_gases))
    factor = required(
        NumberField(
            label=tr("Emission factor"), unit=tr("kg/t"), help=tr("Kilograms of the gas for a tonne of product.")
        )
    )
    source = required(TextField(label=tr("Source of the factor")))
    gwp_set = optional(replace(GWP_SET, only_if={"gas": ("CO2e",)}))
    line = required(_GPC_LINE)
    amount_pct = optional(percent_field("amount_pct", tr("Uncertainty of the amount"), _HALF_INTERVAL))
    factor_pct = optional(
        replace(percent_field("factor_pct", tr("Uncertainty of the factor"), _HALF_INTERVAL), maximum=1000)
    )
    plant = optional(_PLANT)


OTHER_INDUSTRY = city_kind_of(
    OtherProcess,
    "city-other-industry",
    tr("Paper, food and other industry"),
    tr("other process"),
    tr(
        "IPCC gives no default for these, so enter a factor with its source. "
        "Limestone and soda ash used can go under Cement, lime and glass instead."
    ),
)
