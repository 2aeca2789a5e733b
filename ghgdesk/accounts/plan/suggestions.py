"""Measures that a town's own footprint suggests, sized with the plan's calculators.

The sizes here are assumptions of ours. Each is stated beside its result and can be changed in the plan.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ghgdesk.accounts.electricity.lines import BOUGHT
from ghgdesk.accounts.figure import Figure, Working, derived
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.fuel.lines import CATEGORIES
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.landfill.site import Landfill, landfills
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.accounts.plan.measures import measure_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods.plan import led_saving_kwh
from ghgdesk.records.electricity.bills import SUPPLIES, Meter
from ghgdesk.records.fuel.choices import FUELS, ROAD, UNIT_FIELD
from ghgdesk.records.kind import Record, Records
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.plan.pathway import MEASURES, T_A_YEAR, PlannedMeasure
from ghgdesk.records.treatment.sites import OWN_TOWN
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import Text, joined, spellings, tr
from ghgdesk.text.numbers import format_number
from ghgdesk.text.periods import reporting_year
from ghgdesk.text.units import YEARS

LIFE_YEARS = 10
COMPOSTED_PCTS = (30, 20, 10, 5)
"""The first is taken that saves no more in any year than the site emits."""
OLD_LAMP_W, NEW_LAMP_W, LIT_HOURS, LAMPS_CHANGED_PCT = 100, 50, 12, 50
SOLAR_PCT, POWER_SAVED_PCT, FUEL_SAVED_PCT = 30, 10, 10
_SMALLEST_TCO2E = 0.01

_COMPOST = tr(
    "“{site}” took {waste} t of the town's waste, of which about {food} t is food. "
    "We assume that {pct} % of the food, {tonnes} t a year, is composted instead."
)
_GROWS = tr("The cut starts small and grows; this is its mean over {years} years.")
_LED = tr(
    "Street lights used {kwh} kWh. We assume that {pct} % of it goes to old {old} W lamps lit {hours} hours a night, "
    "and that these lamps ({lamps:,}) are changed for {new} W LEDs."
)
_SOLAR = tr(
    "“{meter}” used {kwh} kWh. We assume that there is room for panels that make {pct} % of it, {made} kWh a year."
)
_POWER = tr(
    "Buildings used {kwh} kWh. We assume that servicing air conditioners and switching off what is not in use "
    "saves {pct} %."
)
_FUEL = tr(
    "“{vehicle}” takes the most litres on the road: {litres} L of {fuel}. We assume that shorter routes, servicing "
    "and less idling save {pct} %, {saved} L a year."
)
_MEAN = tr("Cut a year = lifetime cut ÷ years")


@dataclass(frozen=True, slots=True)
class Suggestion:
    name: Text
    assumption: Text
    values: Mapping[str, Any]
    """Those of the planned measure, without its wording."""
    cut: Figure
    """The mean of the years of its life."""
    source: Figure
    """What the lines that it acts on emitted in the year."""

    def in_plan(self, records: Records) -> PlannedMeasure | None:
        """A planned measure that may count the same saving, whatever it has been named or resized to."""
        kind = [self.values.get(name) for name in ("type", "sector")]
        planned = records.all(MEASURES)
        return next((m for m in planned if [m.type, m.sector] == kind or m.name in spellings(self.name)), None)

    def add_to_plan(self, transaction: Transaction) -> PlannedMeasure:
        transaction.add(PARTS, {"plan": True})
        wording = {"name": str(self.name), "source": str(self.assumption)}
        return self.in_plan(transaction) or transaction.add(MEASURES, {**self.values, **wording})


def suggestions(footprint: Footprint) -> list[Suggestion]:
    """At most one of each of five kinds, the largest cut first."""
    found: list[Suggestion] = []
    for suggest in (_composting, _lamps, _solar, _power, _vehicle):
        with suppress(UserError):  # what cannot be calculated is a gap of the footprint already
            found += sorted(filter(None, suggest(footprint)), key=_largest_first)[:1]
    return sorted(found, key=_largest_first)


def _largest_first(suggestion: Suggestion) -> float:
    return -(suggestion.cut.value or 0.0)


def _sized(year: Year, name: Text, assumption: Text, lines: Sequence[Line], **values: Any) -> Suggestion | None:
    """None if it saves next to nothing, or more in any year than `lines` emit."""
    start = max(year.number, reporting_year(year.today, year.period.fiscal)) + 1
    values |= {"start": start, "life": float(LIFE_YEARS)}
    measure = measure_of(MEASURES.record(values | {"name": str(name)}), year)
    source, cuts = emission_of(name, lines), [figure.value or 0.0 for figure in measure.by_year.values()]
    mean = math.fsum(cuts) / LIFE_YEARS
    if mean < _SMALLEST_TCO2E or max(cuts) > (source.value or 0.0):
        return None
    if len(set(cuts)) == 1:
        cut = replace(measure.by_year[start], label=name, unit=T_A_YEAR)
    else:
        cut = derived(
            name, mean, T_A_YEAR, _MEAN, measure.lifetime, Figure(PlannedMeasure.life.label, LIFE_YEARS, YEARS, 0)
        )
        assumption = joined([assumption, _GROWS.format(years=LIFE_YEARS)], " ")
    return Suggestion(name, assumption, values, replace(_without_draft(cut), estimated=True), source)


def _without_draft(figure: Figure) -> Figure:
    """The working must not offer to open a measure that is not stored."""
    if (working := figure.working) is None:
        return figure

    def stored_only() -> Working:
        whole = working()
        inputs = [_without_draft(each) for each in whole.inputs]
        return replace(whole, inputs=inputs, records=[each for each in whole.records if each.kind is not MEASURES])

    return replace(figure, working=stored_only)


def _amount(lines: Iterable[Line]) -> float:
    return math.fsum(line.amount for line in lines)


def _whole(amount: float) -> str:
    return format_number(amount, 0)


def _by_subject(lines: Iterable[Line]) -> list[tuple[Record, list[Line]]]:
    groups = grouped(lines, lambda line: line.subject and line.subject.id).values()
    return [(subject, alike) for alike in groups if (subject := alike[0].subject)]


def _supplying(footprint: Footprint, *uses: str) -> list[Line]:
    bought = (line for line in footprint.lines if line.category == BOUGHT)
    return [x for x in bought if isinstance(x.subject, Meter) and (x.subject.supplies or SUPPLIES.default) in uses]


def _composting(footprint: Footprint) -> Iterator[Suggestion | None]:
    emitting = {subject.id: lines for subject, lines in _by_subject(footprint.lines)}
    for landfill in landfills(footprint.year):
        site = landfill.site
        lines = [line for line in emitting.get(site.id, ()) if line.category.key.startswith("landfill")]
        if lines and not (site.closed and site.closed <= footprint.year.number):
            yield next(filter(None, (_composted(landfill, lines, pct) for pct in COMPOSTED_PCTS)), None)


def _composted(landfill: Landfill, lines: Sequence[Line], pct: int) -> Suggestion | None:
    year, site = landfill.year, landfill.site
    ours = [each for each in landfill.history.deposits if (each.year, each.origin) == (year.number, OWN_TOWN)]
    food_t = math.fsum(each.tonnes * landfill.decay.mix(each).fractions.get("food", 0.0) for each in ours)
    tonnes = round(food_t * pct / 100, 1)
    amounts = {"waste": math.fsum(each.tonnes for each in ours), "food": food_t, "tonnes": tonnes}
    said = _COMPOST.format(site=site.name, pct=pct, **{key: format_number(t, 1) for key, t in amounts.items()})
    name = tr("Compost food waste")
    return _sized(year, name, said, lines, type="compost", tonnes=tonnes, landfill=site.id)


def _lamps(footprint: Footprint) -> Iterator[Suggestion | None]:
    lines = _supplying(footprint, "street-lights")
    lamp_kwh = led_saving_kwh(OLD_LAMP_W, 0, 1, LIT_HOURS)
    if lamps := math.floor(_amount(lines) * LAMPS_CHANGED_PCT / 100 / lamp_kwh):
        said = _LED.format(
            kwh=_whole(_amount(lines)),
            pct=LAMPS_CHANGED_PCT,
            old=OLD_LAMP_W,
            new=NEW_LAMP_W,
            hours=LIT_HOURS,
            lamps=lamps,
        )
        sizes = {"lamps": lamps, "hours": LIT_HOURS, "old_w": OLD_LAMP_W, "new_w": NEW_LAMP_W}
        name = tr("Change street lights to LED")
        yield _sized(footprint.year, name, said, lines, type="led", **{key: float(n) for key, n in sizes.items()})


def _solar(footprint: Footprint) -> Iterator[Suggestion | None]:
    if meters := _by_subject(_supplying(footprint, "building", "pumps", "plant")):
        meter, lines = max(meters, key=lambda each: _amount(each[1]))
        made = float(round(_amount(lines) * SOLAR_PCT / 100))
        said = _SOLAR.format(meter=meter.values["name"], kwh=_whole(_amount(lines)), pct=SOLAR_PCT, made=_whole(made))
        yield _sized(footprint.year, tr("Put up solar panels"), said, lines, type="solar", kwh=made)


def _power(footprint: Footprint) -> Iterator[Suggestion | None]:
    if lines := _supplying(footprint, "building"):
        tco2e = round(math.fsum(line.tco2e for line in lines) * POWER_SAVED_PCT / 100, 2)
        said = _POWER.format(kwh=_whole(_amount(lines)), pct=POWER_SAVED_PCT)
        name = tr("Use less electricity in buildings")
        yield _sized(footprint.year, name, said, lines, type="typed", sector="I", tco2e=tco2e)


def _vehicle(footprint: Footprint) -> Iterator[Suggestion | None]:
    on_road = (x for x in footprint.lines if x.category == CATEGORIES[ROAD] and x.unit == UNIT_FIELD.show("L"))
    if vehicles := _by_subject(on_road):
        vehicle, lines = max(vehicles, key=lambda each: _amount(each[1]))
        label, lines = max(grouped(lines, lambda line: line.label).items(), key=lambda each: _amount(each[1]))
        fuel = next(key for key, each in FUELS.items() if each.label == label)
        if not PlannedMeasure.fuel.error(fuel):  # the plan's calculator takes it
            saved, called = float(round(_amount(lines) * FUEL_SAVED_PCT / 100)), vehicle.values["name"]
            said = _FUEL.format(
                vehicle=called, litres=_whole(_amount(lines)), fuel=label, pct=FUEL_SAVED_PCT, saved=_whole(saved)
            )
            name = tr("Save fuel in the thirstiest vehicle")
            yield _sized(footprint.year, name, said, lines, type="fuel", fuel=fuel, litres=saved)
