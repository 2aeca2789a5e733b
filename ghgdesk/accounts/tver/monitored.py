"""A year's activity from its monthly records and its own samples. Nothing stands in for what is missing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from ghgdesk.accounts.figure import Figure, derived, observed, total_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.tver.activity import (
    WASTE,
    WASTEWATER,
    Activity,
    Entry,
    Haul,
    fuel_factors,
    sampled_makeup,
    sampling_gaps,
)
from ghgdesk.accounts.tver.crediting import Span, gwp_days
from ghgdesk.accounts.tver.schedule import DUTIES, FUEL, TONNAGE, Month, State, months_of
from ghgdesk.accounts.waste.composition import mean_figure
from ghgdesk.accounts.waste.summary import sampled_year
from ghgdesk.accounts.year import Year
from ghgdesk.methods.tver import tonnes_from_trips
from ghgdesk.records.kind import AnyRecord
from ghgdesk.records.showing import choice_label, record_name
from ghgdesk.records.tver.monitoring import HAULAGE, MONTHS, TRIP_FIELDS, TverHaulage, TverMonth
from ghgdesk.records.tver.project import PLANT, TverForecast
from ghgdesk.records.waste.sampling import SEASONS
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import joined, tr, tr_in
from ghgdesk.text.units import CUBIC_METRE, MG_PER_L, TONNE

AS_ENTERED = tr_in("origin of a value", "As entered")
_BY_TRIPS = tr("Tonnes = trips × load volume × density ÷ 1,000")
_MISSED = tr("{months}: no record of {what}.")
_UNFINISHED = tr("The year is not over. Still to come: {months}.")


def month_figure(record: TverMonth | TverHaulage, name: str) -> Figure:
    label = month_text(record.month)
    if name == "tonnes" and isinstance(record, TverMonth) and record.trips is not None:
        tonnes = tonnes_from_trips(*(record[each] for each in TRIP_FIELDS))
        terms = [observed(record, each) for each in TRIP_FIELDS]
        return derived(label, tonnes, TONNE, _BY_TRIPS, *terms, record, estimated=True)
    digits = 2 if name == "tonnes" else None
    return derived(label, record[name], record.kind.by_name[name].unit, AS_ENTERED, record, digits=digits)


def has_cod(record: TverMonth | TverForecast) -> bool:
    """One without the other, or of a month without flow, would skew the year's difference."""
    return record.cod_in is not None and record.cod_out is not None and record.wastewater_m3 != 0


def monitored_activity(year: Year, crediting: Span, today: date, window: Span | None = None) -> Activity:
    plant, months = year.project.single(PLANT), months_of(year, crediting, today, window)
    running = Span(plant.start or date.min, date.max)

    def entry(record: AnyRecord, month: Month) -> Entry[AnyRecord]:
        return Entry(record, month.credited.days, (Span.of_month(month.first_day) & running).days)

    def amounts(name: str) -> list[Figure]:
        return [each.part_of(month_figure(each.record, name)) for each in entries]

    def cod(name: str) -> Figure:
        tests = [month_figure(each.record, name) for each in entries if has_cod(each.record)]
        return mean_figure(MONTHS.by_name[name].label, tests, MG_PER_L, 0)

    entries = [entry(month.record, month) for month in months if month.record]
    hauled = [entry(record, month) for month in months for record in year.project.where(HAULAGE, month=month.first_day)]
    sampled = sampled_year(year, year.project.get(plant.site))
    weighed = [month.credited for month in months if month.states[TONNAGE] is State.DONE]
    return Activity(
        year=year,
        span=(window or Span.of_year(year.period)) & crediting,
        entries=entries,
        tonnes=total_of(WASTE, amounts("tonnes"), TONNE),
        wastewater_m3=total_of(WASTEWATER, amounts("wastewater_m3"), CUBIC_METRE),
        cod_in=cod("cod_in"),
        cod_out=cod("cod_out"),
        hauls=[_haul(year, each) for each in hauled],
        makeup=sampled_makeup(year, sampled) if sampled else None,
        gwp_days=gwp_days(year, weighed),
        deposit_known=len(weighed) == len(months) and sampled is not None and len(sampled.seasons) == len(SEASONS),
        gaps=[*_month_gaps(months), *sampling_gaps(year, sampled)],
    )


def _haul(year: Year, entry: Entry[TverHaulage]) -> Haul:
    record = entry.record
    ncv, co2 = fuel_factors(year, record.fuel)
    quantity = replace(month_figure(record, "quantity"), label=choice_label(record, TverHaulage.fuel))
    return Haul(
        entry,
        record_name(record, year.project),
        quantity,
        observed(record, TverHaulage.ncv) if record.ncv else ncv,
        co2,
    )


def _month_gaps(months: Sequence[Month]) -> Iterator[Finding]:
    missed: dict[tuple[str, ...], list[Month]] = {}
    for month in months:
        if duties := tuple(duty for duty, state in month.states.items() if state is State.MISSED):
            missed.setdefault(duties, []).append(month)
    for duties, alike in missed.items():
        what = joined([DUTIES[duty] for duty in duties], " · ")
        message = _MISSED.format(months=joined(month_text(month.first_day) for month in alike), what=what)
        if duties == (FUEL,):
            yield Finding(Severity.GAP, message, "tver/haulage", code="missing-months")
        else:
            yield Finding(
                Severity.GAP,
                message,
                "tver/months",
                [month.record for month in alike if month.record],
                code="missing-months",
            )
    if coming := [month.first_day for month in months if {State.DUE, State.LATER} & set(month.states.values())]:
        names = joined(map(month_text, sorted({coming[0], coming[-1]})), " – ")
        yield Finding(
            Severity.GAP,
            _UNFINISHED.format(months=names),
            "tver/calendar",
            code="year-unfinished",
            can_be_settled=False,
        )
