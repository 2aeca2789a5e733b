"""The monitoring calendar: what each month and season of a year owes, and whether it has come."""

from dataclasses import dataclass
from datetime import date
from enum import Enum

from ghgdesk.accounts.tver.crediting import Span
from ghgdesk.accounts.waste.summary import campaigns_in
from ghgdesk.accounts.year import Year
from ghgdesk.methods.waste.sampling import usual_season
from ghgdesk.records.tver.monitoring import HAULAGE, MONTHS, TverMonth
from ghgdesk.records.tver.project import ANAEROBIC, NEAR, PLANT
from ghgdesk.records.waste.sampling import SEASONS
from ghgdesk.text.language import tr

TONNAGE, FLOW, COD, FUEL = "tonnage", "flow", "cod", "fuel"
DUTIES = {
    TONNAGE: tr("Waste burnt"),
    FLOW: tr("Wastewater flow"),
    COD: tr("COD in and out"),
    FUEL: tr("Haulage fuel"),
}


class State(Enum):
    DONE = tr("Recorded")
    MISSED = tr("Missed")
    DUE = tr("Due now")
    LATER = tr("Not yet due")


@dataclass(frozen=True, slots=True)
class Month:
    first_day: date
    credited: Span
    record: TverMonth | None
    states: dict[str, State]
    """By duty, for those that the project has."""


def _state(done: bool, span: Span, today: date) -> State:
    if done:
        return State.DONE
    return State.MISSED if today > span.last else State.DUE if today >= span.first else State.LATER


def months_of(year: Year, crediting: Span, today: date, window: Span | None = None) -> list[Month]:
    """Of the year, or of a window that stands in its place."""
    plant, months = year.project.single(PLANT), []
    crediting &= window or Span.of_year(year.period)
    for first_day in crediting.months:
        credited = Span.of_month(first_day) & crediting
        if not credited.days:
            continue
        record = next(iter(year.project.where(MONTHS, month=first_day)), None)
        has = record or MONTHS.record({})
        done = {TONNAGE: has.tonnes is not None or has.trips is not None}
        if plant.wastewater == ANAEROBIC:
            done[FLOW] = has.wastewater_m3 is not None
            done[COD] = has.wastewater_m3 == 0 or None not in (has.cod_in, has.cod_out)
        if plant.haulage not in (None, NEAR):
            done[FUEL] = bool(year.project.where(HAULAGE, month=first_day))
        months.append(Month(first_day, credited, record, {duty: _state(done[duty], credited, today) for duty in done}))
    return months


def seasons_of(year: Year, today: date) -> dict[str, State]:
    """A season is missed once the last of its usual months in the year has passed."""
    held = {c.season for c in campaigns_in(year, year.project.get(year.project.single(PLANT).site))}
    states = {}
    for season in SEASONS:
        spans = [Span.of_month(month) for month in year.period.months if usual_season(month) == season]
        by_month = {_state(season in held, span, today) for span in spans}
        states[season] = next(s for s in (State.DONE, State.DUE, State.LATER, State.MISSED) if s in by_month)
    return states
