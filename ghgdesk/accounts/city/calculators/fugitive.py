"""Gas that escapes from coal mines (I.7.1) and from oil and gas systems (I.8.1)."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.energy_amounts import converted, energy_uncertainty, typed_quantity
from ghgdesk.accounts.city.terms import city_activity
from ghgdesk.accounts.figure import derived, observed
from ghgdesk.accounts.line import CO2, FOSSIL_CH4, N2O, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.library import shipped_library
from ghgdesk.methods.city.energy import SCF_PER_M3, leak_kg_per_m3, mine_methane_m3
from ghgdesk.records.city.fugitive import CITY_COAL_MINES, CITY_OIL_GAS, LIQUID_SYSTEMS, CoalMining, OilGasSystem
from ghgdesk.text import units
from ghgdesk.text.language import tr

_M3_PER = {"L": 1e-3, "kL": 1, "m3": 1, "million-m3": 1e6, "MMscf": 1e6 / SCF_PER_M3}
_GASES = {"ch4": FOSSIL_CH4, "co2": CO2, "n2o": N2O}
_RELEASED = tr("CH₄ (m³) = raw coal × m³ per tonne")
_NET = tr("CH₄ (m³) = raw coal × m³ per tonne − methane recovered")
_DENSITY = tr("kg of CH₄ per m³ = its density")
_LEAK = tr("kg of gas per m³ = tonnes per {m3:,} m³ × 1,000 ÷ {m3:,}")
_TOO_MUCH_RECOVERED = tr(
    "More methane is recovered than the mine gives off by its factor. Check the amount, or give the mine's own "
    "factor under Factors."
)


def _mined(record: CoalMining, year: Year) -> Iterator[Activity]:
    density = year.book.factor("city-mine-gas", "methane", "density")
    rate = Rate.of(year.book, {FOSSIL_CH4: density.value}, _DENSITY, [density])
    for stage, recovered_m3 in (("mining", record.recovered_m3 or 0), ("post-mining", 0)):
        factor = year.book.factor("city-coal-mines", record.mine, stage)
        m3 = mine_methane_m3(record.coal_t, factor.value, recovered_m3)
        if m3 < 0:
            raise UserError(_TOO_MUCH_RECOVERED)
        inputs = [
            observed(record, CoalMining.coal_t),
            *([observed(record, CoalMining.recovered_m3)] if recovered_m3 else []),
        ]
        equation = _NET if recovered_m3 else _RELEASED
        amount = derived(factor.column_label, m3, units.CUBIC_METRE, equation, *inputs, factor, record)
        own_range = f"{stage}-{record.mine.partition('-')[0]}"
        row = own_range if year.book.has("city-energy-uncertainty", own_range) else stage
        yield city_activity("I.7.1", factor.label, amount, rate, energy_uncertainty(year, row))


def _leaked(record: OilGasSystem, year: Year) -> Iterator[Activity]:
    system = record.system
    amount = converted(typed_quantity(record), units.CUBIC_METRE, _M3_PER[record.unit])
    per_m3 = 1000 if system in LIQUID_SYSTEMS else 1_000_000
    uncertainty = energy_uncertainty(year, system if system == "gas-distribution" else "oil-gas")
    for key, label in shipped_library().table("city-oil-gas").labels.items():
        if key.startswith(f"{system}/"):
            row = year.book.row("city-oil-gas", key)
            gases = {_GASES[column]: leak_kg_per_m3(factor.value, per_m3) for column, factor in row.items()}
            notes = list(dict.fromkeys(factor.note for factor in row.values() if factor.note))
            rate = Rate.of(year.book, gases, _LEAK.format(m3=per_m3), row.values(), notes)
            yield city_activity("I.8.1", label, amount, rate, uncertainty)


COAL_MINES = CityCalculator(
    kind=CITY_COAL_MINES,
    sector="I",
    rank=40,
    office=tr("Provincial industry office; the mine"),
    calculate=_mined,
)
OIL_AND_GAS = CityCalculator(
    kind=CITY_OIL_GAS,
    sector="I",
    rank=50,
    office=tr("Department of Mineral Fuels; the operator"),
    calculate=_leaked,
)
