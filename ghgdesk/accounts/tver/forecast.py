"""A year's activity as expected before the project."""

import math
from collections.abc import Iterable
from dataclasses import replace

from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.tver.activity import (
    WASTE,
    WASTEWATER,
    Activity,
    Entry,
    Haul,
    Makeup,
    fuel_factors,
    sampled_makeup,
    sampling_gaps,
)
from ghgdesk.accounts.tver.crediting import Span, gwp_days
from ghgdesk.accounts.tver.monitored import AS_ENTERED
from ghgdesk.accounts.waste.summary import sampled_year
from ghgdesk.accounts.year import Year
from ghgdesk.records.fields import Field
from ghgdesk.records.kind import Record
from ghgdesk.records.tver.project import (
    ANAEROBIC,
    FORECAST,
    NEAR,
    PLANT,
    STUDY,
    STUDY_DRY,
    STUDY_SHARES,
    TverForecast,
    TverStudy,
)
from ghgdesk.records.waste.sampling import SAMPLES
from ghgdesk.store.project import Project
from ghgdesk.text.language import joined, tr
from ghgdesk.text.units import PERCENT

_NO_MAKEUP = tr("The forecast needs the waste's composition: sort samples at the site, or enter a cited study.")
_NO_AMOUNTS = tr("No amounts are forecast for {year}.")
_LACKS = tr("The forecast lacks: {what}.")
_SCALED = tr("The study's share, with all shares scaled to 100 %")


def forecast_makeup(
    project: Project, first_year: int, years: Iterable[Year] | None = None
) -> tuple[Makeup | None, list[Finding]]:
    """A cited study; else the latest samples up to the first year of credits, or the earliest after it."""
    for study in project.all(STUDY):
        return _study_makeup(study), []
    site = project.get(project.single(PLANT).site)
    found = []
    years = (Year.of(project, number) for number in project.years_of(SAMPLES)) if years is None else years
    for year in sorted(years, key=lambda each: (each.number > first_year, abs(each.number - first_year))):
        if sampled := sampled_year(year, site):
            found.append((sampled_makeup(year, sampled), sampling_gaps(year, sampled)))
    # A year with both seasons, all dried, goes before one without.
    return (
        min(found, key=lambda each: bool(each[1]))
        if found
        else (None, [Finding(Severity.GAP, _NO_MAKEUP, "tver/study", code="no-composition", can_be_settled=False)])
    )


def _study_makeup(study: TverStudy) -> Makeup:
    total = math.fsum(study[field.name] for field in STUDY_SHARES.values())
    shares = {
        key: derived(field.label, 100 * study[field.name] / total, PERCENT, _SCALED, study, digits=1)
        for key, field in STUDY_SHARES.items()
    }
    dry = {key: _entered(study, field) for key, field in STUDY_DRY.items()}
    return Makeup(shares, dry, joined([STUDY.title, study.source], ": "))


def _entered(record: Record, field: Field[float]) -> Figure:
    typed = observed(record, field)
    return derived(typed.label, typed.value, typed.unit, AS_ENTERED, record, digits=None)


def forecast_activity(
    year: Year, crediting: Span, makeup: Makeup | None, makeup_gaps: list[Finding], window: Span | None = None
) -> Activity:
    window = window or Span.of_year(year.period)
    plant, span = year.project.single(PLANT), window & crediting
    earlier = [row for row in year.project.all(FORECAST) if row.from_year <= year.number]
    row = max(earlier, key=lambda each: each.from_year, default=FORECAST.record({}))
    entry = Entry(row, span.days, window.days)
    needed = [TverForecast.diesel_l] if plant.haulage not in (None, NEAR) else []
    if plant.wastewater == ANAEROBIC and row.wastewater_m3 != 0:
        needed += [TverForecast.wastewater_m3, TverForecast.cod_in, TverForecast.cod_out]
    gaps = list(makeup_gaps)
    if not earlier:
        gaps.append(
            Finding(
                Severity.GAP,
                _NO_AMOUNTS.format(year=year.period.name),
                "tver/amounts",
                code="missing-forecast",
                can_be_settled=False,
            )
        )
    elif lacking := [field.label for field in needed if observed(row, field).value is None]:
        gaps.append(
            Finding(
                Severity.GAP,
                _LACKS.format(what=joined(lacking, " · ")),
                "tver/amounts",
                [row],
                code="missing-forecast",
                can_be_settled=False,
            )
        )
    diesel = _entered(row, TverForecast.diesel_l)
    return Activity(
        year=year,
        span=span,
        entries=[entry] if earlier else [],
        tonnes=replace(entry.part_of(_entered(row, TverForecast.tonnes)), label=WASTE, digits=2, estimated=False),
        wastewater_m3=replace(
            entry.part_of(_entered(row, TverForecast.wastewater_m3)), label=WASTEWATER, estimated=False
        ),
        cod_in=_entered(row, TverForecast.cod_in),
        cod_out=_entered(row, TverForecast.cod_out),
        hauls=[] if diesel.value is None else [Haul(entry, diesel.label, diesel, *fuel_factors(year, "diesel"))],
        makeup=makeup,
        gwp_days=gwp_days(year, [span]),
        deposit_known=bool(earlier),
        gaps=gaps,
    )
