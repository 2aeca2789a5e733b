"""What each measure takes off in each year of its life, at the base year's factors."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from ghgdesk.accounts.electricity.rate import grid_rate
from ghgdesk.accounts.figure import Figure, derived, factors_behind, observed, total_of, value_of
from ghgdesk.accounts.fuel.rate import fuel_rate
from ghgdesk.accounts.landfill.history import Deposit, spans_text
from ghgdesk.accounts.landfill.per_kg import green_office_rate
from ghgdesk.accounts.landfill.site import landfills
from ghgdesk.accounts.line import CH4, N2O, Rate
from ghgdesk.accounts.trees.census import censuses_of
from ghgdesk.accounts.trees.stock_change import changes_between
from ghgdesk.accounts.tver.results import reductions_by_year
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods import plan
from ghgdesk.methods.landfill import emitted_t
from ghgdesk.methods.treatment.biological import generated_t
from ghgdesk.records.fuel.choices import ROAD
from ghgdesk.records.landfill.deposits import LANDFILL, T_CH4
from ghgdesk.records.plan.pathway import PlannedMeasure
from ghgdesk.records.treatment.composting import COMPOST, COMPOSTING, TABLE, WET, factor_row
from ghgdesk.records.treatment.options import SHARE_FIELDS
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.units import BAHT, KG_CO2E, T_CO2E, YEARS

COST = tr("Cost per tonne")
LIFETIME = tr("Lifetime cut")
COST_EQUATION = tr(
    "Cost per tonne = (investment + (running cost − money saved) × years) ÷ reduction over the life; not discounted"
)
EQUATIONS = {
    "led": tr("(Old W − new W) × lamps × hours × 365 ÷ 1,000 × grid factor ÷ 1,000"),
    "solar": tr("kWh made × grid factor ÷ 1,000"),
    "fuel": tr("Litres saved × the fuel's factor ÷ 1,000"),
    "compost": tr("Landfill methane avoided in the year × GWP − emissions of composting"),
    "trees": tr("Trees × kg of CO₂ per tree a year ÷ 1,000"),
    "tver": tr("Baseline − project emissions − leakage, from the T-VER project"),
    "typed": tr("As typed, from the stated source"),
}
_SECTORS = {"led": "I", "solar": "I", "fuel": "II", "compost": "III", "tver": "III", "trees": "V"}
_AVOIDED = tr(
    "Σ methane from the food waste diverted each year, by the site's decay model × (1 − share recovered) × (1 − OX)"
)
_COMPOSTING = tr("Σ tonnes × g of gas per kg × GWP ÷ 1,000")
_BY_FACTOR = tr("Tonnes × the Green Office factor − emissions of composting")
_NO_LANDFILL = tr("Choose a landfill that has recorded waste.")
_NO_RATE = tr("The site needs two surveys that compare; or type a rate.")
_NO_TVER = tr("The T-VER project has no result in these years.")
_LEFT_OUT = tr("“{name}” is left out. {why}")
_CAVEAT = tr("“{name}”, {years}: {what}")
_GROWN_TREES = tr("“{name}” takes the rate of the surveyed trees. Seedlings remove much less in their first years.")
_COUNTED_TREES = tr(
    "“{name}” takes the rate of T-VER's counting option, which is for living trees over 1.30 m on small parcels."
)
_NO_RESULT = tr("no result, so not counted")
_NEGATIVE = tr("emits more than it saves, which is counted as it is")


@dataclass(frozen=True)
class Measure:
    record: PlannedMeasure
    by_year: Mapping[int, Figure]
    """Only the years of its life that have a result."""
    warnings: Sequence[Text]

    @property
    def sector(self) -> str:
        return str(_SECTORS.get(self.record.type) or self.record.sector)

    @property
    def lifetime(self) -> Figure:
        return total_of(
            LIFETIME,
            [replace(part, label=joined([year_text(n), part.label], " ")) for n, part in self.by_year.items()],
            T_CO2E,
        )

    @property
    def cost(self) -> Figure:
        """No data until a cost is given: savings alone would make any measure look free."""
        record, reduced, value = self.record, self.lifetime, None
        if record.investment is not None or record.running is not None:
            net = (record.running or 0.0) - (record.saving or 0.0)
            value = plan.cost_per_tonne(record.investment or 0.0, net, len(self.by_year), reduced.value or 0.0)
        years = Figure(tr("Years counted"), len(self.by_year), YEARS, 0)
        fields = (PlannedMeasure.investment, PlannedMeasure.running, PlannedMeasure.saving)
        money = [observed(record, field) for field in fields]
        return derived(
            COST, value, joined([BAHT, T_CO2E], "/"), COST_EQUATION, *money, years, reduced, record, digits=0
        )


def measure_of(record: PlannedMeasure, year: Year) -> Measure:
    life = range(record.start, record.start + int(record.life))
    remarks: dict[Label, list[int]] = {}
    try:
        if record.type == "tver":
            by_year = _tver(record, year, life, remarks)
        elif record.type == "compost":
            by_year = _compost(record, year, life)
        else:
            by_year = dict.fromkeys(life, _STEADY[record.type](record, year))
    except UserError as error:
        return Measure(record, {}, [_LEFT_OUT.format(name=record.name, why=error.message)])
    remarks[_NO_RESULT] = [number for number in life if number not in by_year]
    remarks[_NEGATIVE] = [number for number, figure in by_year.items() if (figure.value or 0.0) < 0]
    warnings = [
        _CAVEAT.format(name=record.name, years=spans_text(years), what=what) for what, years in remarks.items() if years
    ]
    if record.type == "trees" and record.tree_site:
        warnings.append(_GROWN_TREES.format(name=record.name))
    elif record.type == "trees" and record.kg_per_tree is None:
        warnings.append(_COUNTED_TREES.format(name=record.name))
    return Measure(record, by_year, warnings)


def _reduction(record: PlannedMeasure, tonnes: float, *terms: Figure) -> Figure:
    return derived(record.name, tonnes, T_CO2E, EQUATIONS[record.type], *terms, record)


def _saved(record: PlannedMeasure, amount: float, rate: Rate, unit: Label, *inputs: Figure) -> Figure:
    label, per_unit = tr("Emission factor"), rate.kg_co2e_per_unit
    factor = Figure(
        label, per_unit, joined([KG_CO2E, unit], "/"), 4, lambda: replace(rate.working(), factors=rate.all_factors)
    )
    return _reduction(record, amount * per_unit / 1000, *inputs, factor)


def _led(record: PlannedMeasure, year: Year) -> Figure:
    fields = (PlannedMeasure.old_w, PlannedMeasure.new_w, PlannedMeasure.lamps, PlannedMeasure.hours)
    inputs = [observed(record, field) for field in fields]
    return _saved(record, plan.led_saving_kwh(*map(value_of, inputs)), grid_rate(year.book), "kWh", *inputs)


def _solar(record: PlannedMeasure, year: Year) -> Figure:
    kwh = observed(record, PlannedMeasure.kwh)
    return _saved(record, value_of(kwh), grid_rate(year.book), "kWh", kwh)


def _fuel(record: PlannedMeasure, year: Year) -> Figure:
    assert record.fuel is not None  # every measure of this type is stored with one
    litres = observed(record, PlannedMeasure.litres)
    return _saved(record, value_of(litres), fuel_rate(year.book, record.fuel, ROAD, "L"), "L", litres)


def _typed(record: PlannedMeasure, year: Year) -> Figure:
    tco2e = observed(record, PlannedMeasure.tco2e)
    return _reduction(record, value_of(tco2e), tco2e)


def _trees(record: PlannedMeasure, year: Year) -> Figure:
    if record.kg_per_tree is not None:
        rate = observed(record, PlannedMeasure.kg_per_tree)
    elif record.tree_site:
        rate = _surveyed_rate(record, year)
    else:
        usual = year.book.factor("tree-counting", "t-ver", "rate")
        rate = derived(usual.label, usual.value, usual.unit, usual.row_label, usual)
    trees = observed(record, PlannedMeasure.trees)
    return _reduction(record, value_of(trees) * (rate.value or 0.0) / 1000, trees, rate)


def _surveyed_rate(record: PlannedMeasure, year: Year) -> Figure:
    site = year.project.get(record.tree_site)
    for change in reversed(changes_between(censuses_of(year.project, site), year.project) if site else []):
        removed, trees = change.co2_per_year, change.stocks[0].trees
        if removed.value is not None and trees.value:
            equation = tr("CO₂ removed a year ÷ trees at the earlier survey")
            return derived(
                change.name, removed.value / trees.value, PlannedMeasure.kg_per_tree.unit, equation, removed, trees
            )
    raise UserError(_NO_RATE)


_STEADY: dict[str, Callable[[PlannedMeasure, Year], Figure]] = {
    "led": _led,
    "solar": _solar,
    "fuel": _fuel,
    "trees": _trees,
    "typed": _typed,
}


def _tver(record: PlannedMeasure, year: Year, life: range, remarks: dict[Label, list[int]]) -> dict[int, Figure]:
    results = {number: result for number, result in reductions_by_year(year.project).items() if number in life}
    if not results:
        raise UserError(_NO_TVER)
    for number, result in results.items():
        for caveat in result.caveats:
            remarks.setdefault(caveat, []).append(number)
    return {
        n: replace(each.reduction, label=joined([record.name, *each.caveats], " · ")) for n, each in results.items()
    }


def _compost(record: PlannedMeasure, year: Year, life: range) -> dict[int, Figure]:
    """Methane avoided after the measure has ended is not counted."""
    landfill = next((each for each in landfills(year) if each.site.id == record.landfill), None)
    if landfill is None or not landfill.history.deposits:
        raise UserError(_NO_LANDFILL)
    if landfill.by_factor:
        return dict.fromkeys(life, _compost_by_factor(record, year))
    generated, recovered, _ = landfill.balance(year.number)
    share = (recovered.value or 0.0) / generated.value if generated.value else 0.0
    caught = derived(
        tr("Share recovered"),
        share,
        "",
        tr("Recovered ÷ generated"),
        recovered,
        generated,
    )
    food = {
        "tonnes": record.tonnes,
        "site_type": landfill.history.deposits[-1].site_type,
        SHARE_FIELDS["food"].name: 100.0,
    }
    deposits = [Deposit.of(LANDFILL.record(food | {"year": number})) for number in life]
    factors = list(dict.fromkeys(factors_behind(landfill.decay.methane(deposits[0], life[0], "food"))))
    gwp, composting, by_year = year.book.gwp(CH4), _composting(record, year), {}
    for number in life:
        made_t = math.fsum(landfill.methane_t(number, [each for each in deposits if each.year <= number]).values())
        ox = landfill.oxidation(number)
        tonnes = emitted_t(made_t, made_t * share, ox.value)
        terms = (
            observed(record, PlannedMeasure.tonnes),
            Figure(tr("Years run"), number - life[0] + 1, YEARS, 0),
            caught,
        )
        avoided = derived(tr("Methane avoided"), tonnes, T_CH4, _AVOIDED, *terms, *factors, ox, digits=3)
        net = tonnes * gwp.value - (composting.value or 0.0)
        by_year[number] = derived(record.name, net, T_CO2E, EQUATIONS["compost"], avoided, composting, gwp, record)
    return by_year


def _compost_by_factor(record: PlannedMeasure, year: Year) -> Figure:
    """At the factor that the site is counted by, so that a later inventory shows the same cut."""
    rate, tonnes, composting = (
        green_office_rate(year),
        observed(record, PlannedMeasure.tonnes),
        _composting(record, year),
    )
    net = value_of(tonnes) * rate.kg_co2e_per_unit / 1000 - (composting.value or 0.0)
    return derived(record.name, net, T_CO2E, _BY_FACTOR, tonnes, composting, *rate.factors, record)


def _composting(record: PlannedMeasure, year: Year) -> Figure:
    batch = COMPOSTING.record({"process": COMPOST, "basis": WET})
    pairs = [
        (year.book.factor(TABLE, factor_row(batch, year.project, gas.lower()), gas.lower()), year.book.gwp(gas))
        for gas in (CH4, N2O)
    ]
    composted = observed(record, PlannedMeasure.tonnes)
    tonnes = math.fsum(generated_t(value_of(composted), factor.value) * gwp.value for factor, gwp in pairs)
    label = tr("Emissions of composting")
    return derived(label, tonnes, T_CO2E, _COMPOSTING, composted, *(f for pair in pairs for f in pair))
