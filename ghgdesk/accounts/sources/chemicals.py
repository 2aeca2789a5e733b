"""Chemicals: the gas they give off in use (scope 1), and their making (scope 3)."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import CO2, CO2E, Category, Line, Rate
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.sources.gases import category_for
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.methods.reactions import active_kg, gas_given_off_kg
from ghgdesk.records.goods.chemicals import CHEMICALS, OTHER, ChemicalUse
from ghgdesk.records.showing import choice_label
from ghgdesk.text import units
from ghgdesk.text.language import Label, tr

IN_USE = Category("chemicals", tr("Chemicals in use"), 1, 37)
MAKING = Category("chemical-making", tr("Making of chemicals"), 3, 64)
_BY_RATIO = tr("Gas = mass ratio × % that reacts ÷ 100")
_BY_STRENGTH = tr("Pure chemical = weight × strength ÷ 100")
_STAND_IN = tr("{name} has no factor; that of {similar} stands in.")
_NO_FACTOR = tr(
    "The making of {name} has no factor. Add one under Factors, name a similar chemical that has one, "
    "or untick “Count its making”."
)
_SOLUTION_PCT = {"sodium-hypochlorite": 15, "caustic-soda": 50}
"""The strengths at which TGO's list names them."""
_PER_SOLUTION = tr(
    "{name}: TGO's factor is for a {pct} % solution, and the list does not say whether it is per kg of solution or of "
    "pure chemical. It is taken as pure. Per kg of solution, the making would be {more:,.2f} tCO₂e more."
)


def _name(use: ChemicalUse) -> Label:
    return str(use.name) if use.chemical == OTHER else choice_label(use, ChemicalUse.chemical)


def _pure_mass(use: ChemicalUse) -> Figure:
    weight = observed(use, ChemicalUse.kg)
    if use.strength_pct is None:
        return weight
    kg = active_kg(use.kg, use.strength_pct)
    return derived(_name(use), kg, units.KG, _BY_STRENGTH, weight, observed(use, ChemicalUse.strength_pct), use)


def _in_use(use: ChemicalUse, year: Year) -> Iterator[Activity]:
    reacted_pct = 100 if use.reacted_pct is None else use.reacted_pct
    inputs, factors = [replace(observed(use, ChemicalUse.reacted_pct), value=reacted_pct)], []
    if use.chemical == OTHER and use.gas:
        gas, ratio = use.gas, value_of(observed(use, ChemicalUse.mass_ratio))
        inputs.append(observed(use, ChemicalUse.mass_ratio))
    elif year.book.has("chemical-reactions", use.chemical):
        factors.append(year.book.factor("chemical-reactions", use.chemical, "co2"))
        gas, ratio = CO2, factors[0].value
    else:
        return
    rate = Rate.of(year.book, {gas: gas_given_off_kg(1, ratio, reacted_pct)}, _BY_RATIO, factors, inputs=inputs)
    yield Activity(category=category_for(gas, IN_USE), label=_name(use), amount=_pure_mass(use), rate=rate)


def _making_factor(use: ChemicalUse, year: Year) -> Factor:
    closest_first = (use.similar, OTHER) if use.chemical == OTHER else (use.chemical, use.similar)
    for row in filter(None, closest_first):
        if year.book.has("chemical-making", row):
            factor = year.book.factor("chemical-making", row, "co2e")
            if row == use.chemical != OTHER:
                return factor
            return replace(factor, stand_in=_STAND_IN.format(name=_name(use), similar=factor.row_label))
    raise UserError(_NO_FACTOR.format(name=_name(use)))


def _making(use: ChemicalUse, year: Year) -> Iterator[Activity]:
    if use.count_making:
        factor = _making_factor(use, year)
        rate = Rate.of(year.book, {CO2E: factor.value}, tr("CO₂e per kg"), [factor])
        label = tr("Making of {name}").format(name=_name(use))
        yield Activity(category=MAKING, label=label, amount=_pure_mass(use), rate=rate)


def _lines(year: Year) -> Iterator[Line | Finding]:
    # In two passes, so that a missing factor for making does not take the scope 1 gas with it.
    for calculate in (_in_use, _making):
        for found in activity_lines(year, CHEMICALS, CHEMICAL_SOURCE.link, calculate):
            yield found
            if isinstance(found, Line) and found.category == MAKING:
                yield from _solution_advice(found)


def _solution_advice(line: Line) -> Iterator[Finding]:
    factor = line.rate.factors[0]
    if (pct := _SOLUTION_PCT.get(factor.row)) and factor.status is not Status.OWN:
        more = line.tco2e * (100 / pct - 1)
        message = _PER_SOLUTION.format(name=line.name, pct=pct, more=more)
        records = [entry.record for entry in line.entries]
        yield Finding(Severity.ADVICE, message, CHEMICAL_SOURCE.link, records, code="solution-basis", tco2e=more)


CHEMICAL_SOURCE: Source = Source(
    key="chemicals",
    title=tr("Chemicals"),
    question=tr("Do you use chemicals, such as alum, chlorine or welding gas?"),
    scope=1,
    rank=37,
    kinds=(CHEMICALS,),
    calculate=_lines,
)
