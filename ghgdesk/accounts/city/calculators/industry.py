"""Industrial processes: minerals, chemicals, metals, electronics, and processes with the user's own factor."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.industry_terms import Product, fraction, percentage, product_activity
from ghgdesk.accounts.city.terms import city_activity
from ghgdesk.accounts.figure import derived, entered, observed
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import CH4, CO2, FOSSIL_CH4, N2O, Rate, gas_label
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.factors.gases import is_kyoto
from ghgdesk.methods.city import industry
from ghgdesk.records.city.industry import (
    ABATED_ADIPIC,
    AMMONIAS,
    CEMENTS,
    CHEMICALS,
    DIRECT_IRON,
    ELECTRONICS,
    GLASSES,
    METALS,
    MINERALS,
    OTHER_INDUSTRY,
    PROCESSES,
    SOLAR_CELLS,
    ChemicalProduction,
    ElectronicsProduction,
    MetalProduction,
    MineralProduction,
    OtherProcess,
)
from ghgdesk.text import units
from ghgdesk.text.language import joined, tr

_ENERGY_INDUSTRIES = "I.4.1"
_PFCS = ("CF4", "C2F6")
_OFFICE = tr("Provincial industry office, or the factory")
_PER_UNIT = tr("Gas = amount × factor")
_CLINKER = tr("Clinker made = cement × clinker share − brought in + sent out")
_GLASS = tr("CO₂ = glass × factor × (1 − cullet share)")
_AMMONIA = tr("CO₂ per tonne = fuel × carbon content × 44/12 − urea ÷ ammonia × 44/60 × 1,000")
_ADIPIC = tr("N₂O = acid × factor × (1 − share destroyed × share of time running)")
_SUBSTRATE = tr("Area counted = area × each share below")
_TOO_MUCH_CLINKER = tr("More clinker was brought in than the cement holds. Check the amounts and the clinker share.")
_TOO_MUCH_UREA = tr("The urea binds more CO₂ than the ammonia gave off. Enter only urea made with this plant's CO₂.")
_NO_GAS = tr("The methane of direct reduced iron is left out. Enter the natural gas used.")
_MIXED_SETS = tr("Iron and steel use both IPCC 2006 and IPCC 2019 factors. Choose one set.")
_CEMENT_AND_CLINKER = tr("Both cement and clinker are entered. If they are of one plant, its clinker counts twice.")


def _gas_factors(record: Product, year: Year) -> list[Factor]:
    return [factor for gas, factor in year.book.row(record.kind.key, record.product).items() if is_kyoto(gas)]


def _rate(year: Year, factors: Sequence[Factor]) -> Rate:
    """The tables give CO2 in tonnes and the other gases in kg. Methane here comes from coke and coal."""
    kg = {FOSSIL_CH4 if f.column == CH4 else f.column: f.value * (1000 if f.column == CO2 else 1) for f in factors}
    return Rate.of(year.book, kg, _PER_UNIT, factors)


def _mineral(record: MineralProduction, year: Year) -> Iterator[Activity]:
    product, amount = record.product, observed(record, MineralProduction.tonnes)
    factor = year.book.factor(MINERALS.key, "cement-clinker" if product in CEMENTS else product, CO2)
    rate = _rate(year, [factor])
    if product in CEMENTS:
        share, trade = (
            percentage(record, year, "clinker"),
            entered(record, MineralProduction.clinker_in, MineralProduction.clinker_out),
        )
        made = industry.clinker_made_t(record.tonnes, fraction(share), record.clinker_in or 0, record.clinker_out or 0)
        if made < 0:
            raise UserError(_TOO_MUCH_CLINKER)
        amount = derived(
            tr("Clinker made"),
            made,
            tr("t of clinker"),
            _CLINKER,
            amount,
            share,
            *trade,
            record,
        )
    elif product in GLASSES:
        cullet = percentage(record, year, "cullet", "glass")
        kg = 1000 * industry.glass_co2_per_t(factor.value, fraction(cullet))
        rate = Rate.of(year.book, {CO2: kg}, _GLASS, [factor], inputs=[cullet])
    yield product_activity(record, year, PROCESSES, amount, rate)


def _clinker_twice(year: Year) -> Iterator[Finding]:
    records = year.records(MINERALS)
    for clinker in (record for record in records if record.product == "cement-clinker"):
        if cement := [each for each in records if each.product in CEMENTS and each.plant == clinker.plant]:
            yield Finding(
                Severity.DOUBT, _CEMENT_AND_CLINKER, MINERAL_INDUSTRY.link, [clinker, *cement], code="cement-overlap"
            )


def _ammonia_rate(record: ChemicalProduction, year: Year) -> Rate:
    fuel, carbon = (year.book.factor(CHEMICALS.key, record.product, column) for column in ("fuel", "carbon"))
    co2_t = industry.ammonia_co2_t(record.tonnes, fuel.value, carbon.value, record.urea or 0)
    if co2_t < 0:
        raise UserError(_TOO_MUCH_UREA)
    inputs = entered(record, ChemicalProduction.tonnes, ChemicalProduction.urea) if record.urea else []
    return Rate.of(year.book, {CO2: 1000 * co2_t / record.tonnes}, _AMMONIA, [fuel, carbon], inputs=inputs)


def _chemical(record: ChemicalProduction, year: Year) -> Iterator[Activity]:
    if record.product in AMMONIAS:
        rate = _ammonia_rate(record, year)
    elif record.product in ABATED_ADIPIC:
        factor = year.book.factor(CHEMICALS.key, "adipic", N2O)
        destroyed, running = percentage(record, year, "destruction"), percentage(record, year, "utilisation")
        kg = industry.abated(factor.value, fraction(destroyed), fraction(running))
        rate = Rate.of(year.book, {N2O: kg}, _ADIPIC, [factor], inputs=[destroyed, running])
    else:
        rate = _rate(year, _gas_factors(record, year))
    yield product_activity(record, year, PROCESSES, observed(record, ChemicalProduction.tonnes), rate)


def _metal(record: MetalProduction, year: Year) -> Iterator[Activity]:
    ref = _ENERGY_INDUSTRIES if record.product == "iron-coke" else PROCESSES
    amount, factors = observed(record, MetalProduction.tonnes), _gas_factors(record, year)
    main = product_activity(record, year, ref, amount, _rate(year, [f for f in factors if f.column not in _PFCS]))
    yield main
    if pfcs := [factor for factor in factors if factor.column in _PFCS]:  # far less certain than the CO2
        activity = product_activity(record, year, ref, amount, _rate(year, pfcs), "pfc")
        yield replace(activity, label=joined([main.label, "PFCs"], ": "))
    if record.product == DIRECT_IRON and record.gas_tj is not None:
        factor = year.book.factor(METALS.key, DIRECT_IRON, "gas_ch4")
        rate = Rate.of(year.book, {FOSSIL_CH4: factor.value}, _PER_UNIT, [factor])
        yield replace(main, label=factor.label, amount=observed(record, MetalProduction.gas_tj), rate=rate)


def _review_metals(year: Year) -> Iterator[Finding]:
    records = year.records(METALS)
    if gasless := [record for record in records if record.product == DIRECT_IRON and record.gas_tj is None]:
        yield Finding(Severity.GAP, _NO_GAS, METAL_INDUSTRY.link, gasless, code="not-counted", can_be_settled=False)
    newer = [record for record in records if record.product.endswith("-2019")]
    older = [record for record in records if year.book.has(METALS.key, f"{record.product}-2019")]
    if newer and older:
        yield Finding(Severity.DOUBT, _MIXED_SETS, METAL_INDUSTRY.link, [*older, *newer], code="mixed-factor-sets")


def _electronics(record: ElectronicsProduction, year: Year) -> Iterator[Activity]:
    area, shares = (
        observed(record, ElectronicsProduction.area_m2),
        entered(record, ElectronicsProduction.utilisation_pct),
    )
    if record.product == SOLAR_CELLS:
        shares.append(percentage(record, year, "fluorinated"))
    m2 = math.prod(map(fraction, shares), start=record.area_m2)
    amount = derived(area.label, m2, units.SQUARE_METRE, _SUBSTRATE, area, *shares, record) if shares else area
    yield product_activity(record, year, record.line, amount, _rate(year, _gas_factors(record, year)), "electronics")


def _own_process(record: OtherProcess, year: Year) -> Iterator[Activity]:
    name, gas, unit = record.product, record.gas, OtherProcess.factor.unit
    factor = Factor(
        OTHER_INDUSTRY.key, record.id, gas, name, gas_label(gas), record.factor, unit, record.source, Status.OWN
    )
    rate = Rate.of(year.book, {gas: factor.value}, _PER_UNIT, [factor])
    yield city_activity(
        record.line, name, observed(record, OtherProcess.tonnes), rate, (record.amount_pct, record.factor_pct)
    )


MINERAL_INDUSTRY: CityCalculator = CityCalculator(
    kind=MINERALS, sector="IV", rank=50, office=_OFFICE, calculate=_mineral, review=_clinker_twice
)
CHEMICAL_INDUSTRY = CityCalculator(kind=CHEMICALS, sector="IV", rank=60, office=_OFFICE, calculate=_chemical)
METAL_INDUSTRY: CityCalculator = CityCalculator(
    kind=METALS, sector="IV", rank=70, office=_OFFICE, calculate=_metal, review=_review_metals
)
ELECTRONICS_INDUSTRY = CityCalculator(kind=ELECTRONICS, sector="IV", rank=80, office=_OFFICE, calculate=_electronics)
OWN_PROCESSES = CityCalculator(kind=OTHER_INDUSTRY, sector="IV", rank=90, office=_OFFICE, calculate=_own_process)
