"""Product use: substitutes for ozone-depleting substances, N2O, SF6, lubricants and wax."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.industry_terms import Product, fraction, percentage, product_activity, product_label
from ghgdesk.accounts.city.terms import needed
from ghgdesk.accounts.figure import Figure, derived, entered, observed, total_of, value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import CO2, N2O, Rate
from ghgdesk.accounts.sources.gases import refrigerant_rates
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import MissingFactor
from ghgdesk.factors.gases import is_kyoto
from ghgdesk.methods.city import industry
from ghgdesk.records.city.industry import PRODUCT_USE
from ghgdesk.records.city.products import (
    ACCELERATOR,
    ALL_COOLING,
    GAS_PRODUCTS,
    LUBRICANTS,
    REFRIGERATION,
    SF6_EQUIPMENT,
    GasProduct,
    LubricantUse,
    RefrigerationStock,
    Sf6Equipment,
)
from ghgdesk.records.kind import Kind
from ghgdesk.text import units
from ghgdesk.text.language import Text, joined, tr

_ESCAPED = tr("Gas given off")
_IN_FILLING, _IN_USE = tr("Lost in filling"), tr("Lost in use")
_AT_SCRAPPING = tr("Lost at scrapping")
_LOSS = tr("Loss = mass × share lost")
_SCRAP = tr("Loss = full charge × share left × (1 − share recovered)")
_CHARGE = tr("Mass = number × charge of one")
_TURNOVER = tr("Number scrapped = number in use ÷ life")
_STOCKS = tr("Gas given off = Σ mass × share lost this year")
_ACCELERATORS = tr("SF₆ = number × share that use it × charge × share lost")
_OXIDISED = tr("CO₂ = energy content × carbon content × share oxidised × 44/12")
_OUTSIDE = tr("{gases} is not in the totals: GPC leaves out CFCs, HCFCs and other gases outside the Kyoto Protocol.")
_ODD_CHARGE = tr("{product}: {kg:g} kg in one unit is unusual; most hold {least:g} to {most:g} kg.")
_TIERS_OVERLAP = tr("A refrigerant is entered both for all types together and by type, so it may count twice.")


def _escaping(record: Product, year: Year, gas: str, amount: Figure, group: str | None = None) -> Iterator[Activity]:
    """Only the part that GPC counts."""
    if gas.startswith("R-") or is_kyoto(gas):
        for category, rate in refrigerant_rates(gas, year):
            if not category.non_kyoto:
                activity = product_activity(record, year, PRODUCT_USE, amount, rate, group)
                chosen = isinstance(record, RefrigerationStock | GasProduct) and gas == record.gas
                yield replace(activity, label=joined([activity.label, gas])) if chosen else activity


def _outside_totals(year: Year, kind: Kind[RefrigerationStock | GasProduct], link: str) -> Iterator[Finding]:
    for gas, records in grouped(year.records(kind), lambda each: each.gas).items():
        if not gas:
            continue
        blend = year.book.has("refrigerant-blends", gas)
        if others := [
            part for part in (year.book.row("refrigerant-blends", gas) if blend else [gas]) if not is_kyoto(part)
        ]:
            named = f"{' + '.join(others)} ({gas})" if blend else gas
            yield Finding(Severity.ADVICE, _OUTSIDE.format(gases=named), link, records, code="non-kyoto-gas")


def _loss(
    label: Text, mass: Figure, record: RefrigerationStock | Sf6Equipment, year: Year, column: str
) -> list[Figure]:
    """Nothing where there is no mass, so that a share is asked for only when it is needed."""
    if not mass.value:
        return []
    share = percentage(record, year, column)
    if column != "left":
        kg = industry.released_kg([(mass.value, fraction(share))])
        return [derived(label, kg, units.KG, _LOSS, mass, share, record)]
    kg = mass.value * industry.scrapped_share(fraction(share), (record.recovered_pct or 0) / 100)
    return [
        derived(label, kg, units.KG, _SCRAP, mass, share, *entered(record, RefrigerationStock.recovered_pct), record)
    ]


def _life_cycle(record: RefrigerationStock | Sf6Equipment, year: Year, first: str, masses: Sequence[Figure]) -> Figure:
    """`masses` are those filled, in use and scrapped; `first` is the column of the loss in filling."""
    stages = zip((_IN_FILLING, _IN_USE, _AT_SCRAPPING), masses, (first, "leak", "left"), strict=True)
    parts = [part for label, mass, column in stages for part in _loss(label, mass, record, year, column)]
    return total_of(_ESCAPED, parts or [masses[1]], units.KG)


def _charge_of(record: RefrigerationStock, count: Figure) -> Figure:
    kg = None if count.value is None else count.value * needed(record, RefrigerationStock.charge_kg)
    return derived(tr("Full charge"), kg, units.KG, _CHARGE, count, observed(record, RefrigerationStock.charge_kg))


def _refrigeration(record: RefrigerationStock, year: Year) -> Iterator[Activity]:
    estimate = None
    if record.product == ALL_COOLING:
        bank = observed(record, RefrigerationStock.bank_kg)
        lost = total_of(_ESCAPED, _loss(_IN_USE, bank, record, year, "leak") or [bank], units.KG)
    else:
        new, count, retired = (
            observed(record, field)
            for field in (RefrigerationStock.new, RefrigerationStock.count, RefrigerationStock.retired)
        )
        if retired.value is None:
            life, estimate = year.book.factor(REFRIGERATION.key, record.product, "life"), _TURNOVER
            if life.value <= 0:
                raise MissingFactor(life.table, life.row, life.label)
            retired = derived(
                retired.label, value_of(count) / life.value, retired.unit, _TURNOVER, count, life, estimated=True
            )
        lost = _life_cycle(record, year, "filling", [_charge_of(record, each) for each in (new, count, retired)])
    for activity in _escaping(record, year, record.gas, lost, "refrigeration"):
        yield replace(activity, estimate=estimate)


def _review_refrigeration(year: Year) -> Iterator[Finding]:
    records = year.records(REFRIGERATION)
    yield from _outside_totals(year, REFRIGERATION, COOLING.link)
    for record in records:
        if record.product == ALL_COOLING:
            if typed := [each for each in records if each.gas == record.gas and each.product != ALL_COOLING]:
                yield Finding(
                    Severity.DOUBT, _TIERS_OVERLAP, COOLING.link, [record, *typed], code="refrigeration-overlap"
                )
            continue
        least, most = (year.book.factor(REFRIGERATION.key, record.product, end).value for end in ("least", "most"))
        if record.charge_kg is not None and not least <= record.charge_kg <= most:
            message = _ODD_CHARGE.format(product=product_label(record), kg=record.charge_kg, least=least, most=most)
            yield Finding(Severity.DOUBT, message, COOLING.link, [record], code="unusual-charge", field="charge_kg")


def _gas_product(record: GasProduct, year: Year) -> Iterator[Activity]:
    """Each column of the factor table is named as the field that it multiplies."""
    row = year.book.row(GAS_PRODUCTS.key, record.product)
    shares = {name: share for name, share in row.items() if record[name] is not None}
    kg = industry.released_kg((record[name], share.value / 100) for name, share in shares.items())
    lost = derived(_ESCAPED, kg, units.KG, _STOCKS, *entered(record, *shares), *shares.values(), record)
    return _escaping(record, year, N2O if record.product.startswith("n2o") else needed(record, GasProduct.gas), lost)


def _sf6(record: Sf6Equipment, year: Year) -> Iterator[Activity]:
    if record.product != ACCELERATOR:
        masses = [
            observed(record, field) for field in (Sf6Equipment.made_kg, Sf6Equipment.bank_kg, Sf6Equipment.retired_kg)
        ]
        return _escaping(record, year, "SF6", _life_cycle(record, year, "making", masses), "electrical")
    using, charge = (year.book.factor(SF6_EQUIPMENT.key, ACCELERATOR, column) for column in ("using", "charge"))
    leak = percentage(record, year, "leak")
    kg = industry.accelerator_sf6_kg(
        needed(record, Sf6Equipment.count), using.value / 100, charge.value, fraction(leak)
    )
    lost = derived(
        _ESCAPED, kg, units.KG, _ACCELERATORS, observed(record, Sf6Equipment.count), leak, using, charge, record
    )
    return _escaping(record, year, "SF6", lost)


def _lubricant(record: LubricantUse, year: Year) -> Iterator[Activity]:
    row, unit = year.book.row(LUBRICANTS.key, record.product), record.unit
    factors = [row["carbon"], row["oxidised"]]
    kg = 1000 * industry.oxidised_co2_t_per_tj(row["carbon"].value, row["oxidised"].value / 100)
    if unit != "TJ":
        factors.append(row["energy"])
        kg *= row["energy"].value / (1e3 if unit == "t" else 1e6)
    amount = replace(observed(record, LubricantUse.quantity), unit=LubricantUse.unit.show(unit))
    yield product_activity(record, year, PRODUCT_USE, amount, Rate.of(year.book, {CO2: kg}, _OXIDISED, factors))


COOLING: CityCalculator = CityCalculator(
    kind=REFRIGERATION,
    sector="IV",
    rank=10,
    office=tr("A household survey, dealers and repair shops"),
    calculate=_refrigeration,
    review=_review_refrigeration,
)
OILS_AND_WAX = CityCalculator(
    kind=LUBRICANTS,
    sector="IV",
    rank=20,
    office=tr("Provincial energy office, garages and shops"),
    calculate=_lubricant,
)
GASES_IN_PRODUCTS: CityCalculator = CityCalculator(
    kind=GAS_PRODUCTS,
    sector="IV",
    rank=30,
    office=tr("Hospitals, suppliers and the provincial industry office"),
    calculate=_gas_product,
    review=lambda year: _outside_totals(year, GAS_PRODUCTS, GASES_IN_PRODUCTS.link),
)
SF6_IN_EQUIPMENT = CityCalculator(
    kind=SF6_EQUIPMENT,
    sector="IV",
    rank=40,
    office=tr("The electricity authority (PEA, MEA or EGAT)"),
    calculate=_sf6,
)
