"""Landfill methane as lines: an entry for each year's deposit, less what is recovered."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.finding import Finding, Severity, gap_from
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.landfill.decay import Decay, Model
from ghgdesk.accounts.landfill.history import Deposit, spans_text
from ghgdesk.accounts.landfill.per_kg import BY_FACTOR, green_office_rate
from ghgdesk.accounts.landfill.site import EMITTED_EQUATION, Landfill, landfill_sites, oxidation
from ghgdesk.accounts.landfill.spread import emitted_pcts, generated_pcts, tonnage_pct
from ghgdesk.accounts.landfill.tonnage import LINK as LINK
from ghgdesk.accounts.line import CH4, Entry, Line, Rate
from ghgdesk.accounts.treatment.mix import Mixes
from ghgdesk.accounts.treatment.placement import LANDFILLING
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.landfill import emitted_t
from ghgdesk.records.landfill.deposits import LANDFILL_GAS, T_CH4, UNKNOWN_ROUTE, UnknownRouteWaste
from ghgdesk.records.treatment.sites import COMMITMENT, GREEN_OFFICE, ORIGIN, OTHERS, OUTSIDE, OWN_TOWN, WASTE_SITES
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.text.units import TONNE

if TYPE_CHECKING:
    from ghgdesk.methods.monte_carlo import Draws, Rounds

_OWN = tr("Methane from our town's waste")
_BROUGHT_IN = tr("Methane from waste brought in")
_ESTIMATED_YEARS = tr("(estimated years)")
_FILLED = tr("the waste of {years} is estimated from the population")
_COPIED = tr("the waste of {years} is copied from that of {source}")
_UNKNOWN = tr("Methane from waste of unknown route")
_ASSUMED = tr("its route is unknown, so it is taken as landfilled, with all its methane booked this year")
_TAKEN_AS_LANDFILLED = tr("its route is unknown, so it is taken as landfilled")
_LESS_RECOVERED = tr("Less methane recovered")
_PRO_RATA = tr("Deducted = − recovered × this line's methane ÷ the site's methane generated")
_HOLES = tr(
    "{site}: the waste of {years} is missing from the total. Enter its tonnes (0 if there was none), "
    "or, once one year is entered, tick “Copy missing years”."
)
_HOLES_STATED = tr("{site}: the waste of {years} is missing from the total.")
_SOMEWHERE_ELSE = WASTE_SITES.record({"operator": OTHERS, "lies": OUTSIDE})


def landfill_lines(year: Year) -> Iterator[Line | Finding]:
    mixes = Mixes(year)
    for site in landfill_sites(year):
        try:
            landfill = Landfill(year, site, mixes)
            yield from list(site_lines(landfill))  # all of a site's lines, or none
            yield from holes_left(landfill)
        except UserError as error:
            gas = [record for record in year.records(LANDFILL_GAS) if record.site == site.id]
            yield gap_from(error, LINK, gas or [site])
    yield from unknown_route_lines(year)


def holes_left(landfill: Landfill) -> Iterator[Finding]:
    number = landfill.year.number
    if holes := [hole for hole in landfill.history.holes if hole == number or (hole < number and not landfill.commits)]:
        yield Finding(
            Severity.GAP,
            _HOLES.format(site=landfill.site.name, years=spans_text(holes)),
            LINK,
            [landfill.site],
            code="missing-years",
            field="leave_gaps" if landfill.site.leave_gaps else "copy_years",
            can_be_settled=False,
            statement=_HOLES_STATED.format(site=landfill.site.name, years=spans_text(holes)),
        )


def how_filled(deposits: Sequence[Deposit]) -> Text:
    """Of years without a record."""
    said = []
    for source, alike in grouped(deposits, lambda deposit: deposit.copied_from).items():
        years = spans_text(deposit.year for deposit in alike)
        said.append(_COPIED.format(years=years, source=spans_text([source])) if source else _FILLED.format(years=years))
    return joined(said, "; ")


def site_lines(landfill: Landfill) -> Iterator[Line]:
    """Recorded and estimated years have a line each, and so has each origin. They share the recovery pro rata."""
    year, site = landfill.year, landfill.site
    generated, recovered, _ = landfill.balance(year.number)
    groups = grouped(landfill.deposits_behind(year.number), lambda deposit: (deposit.origin, deposit.waste.estimated))
    for (origin, estimated), deposits in groups.items():
        placed = partial(
            Line,
            category=LANDFILLING.category(site, origin),
            subject=site,
            department=year.project.get(site.department),
            facility=year.project.get(site.facility),
            city_ref=LANDFILLING.city_ref(site, origin),
            estimate=how_filled(deposits) if estimated else None,
        )
        if landfill.by_factor:
            yield placed(
                label=BY_FACTOR if origin == OWN_TOWN else joined([BY_FACTOR, ORIGIN.show(origin)], " · "),
                unit=TONNE,
                entries=[Entry(d.record, None, d.tonnes, d.waste if d.waste.working else None) for d in deposits],
                rate=green_office_rate(year),
                activity_uncertainty_pct=max(tonnage_pct(year, deposit) for deposit in deposits),
            )
            continue
        parts = [landfill.decay.methane(deposit, year.number) for deposit in deposits]
        entries = [Entry(d.record, None, part.value or 0.0, part) for d, part in zip(deposits, parts, strict=True)]
        label = _OWN if origin == OWN_TOWN else _BROUGHT_IN
        share = (recovered.value or 0.0) / generated.value if generated.value else 0.0
        activity_pct, factor_pct = emitted_pcts(landfill, deposits, [entry.amount for entry in entries], share)
        if recovered.value and generated.value:
            own_t = math.fsum(entry.amount for entry in entries)
            less_t = -own_t * (recovered.value / generated.value)
            terms = (recovered, Figure(label, own_t, T_CH4), Figure(generated.label, generated.value, T_CH4))
            less = derived(_LESS_RECOVERED, less_t, T_CH4, _PRO_RATA, *terms, digits=3)
            entries.append(Entry(site if landfill.commits else landfill.gas[year.number], None, less_t, less))
        yield placed(
            label=joined([label, _ESTIMATED_YEARS], " ") if estimated else label,
            unit=T_CH4,
            entries=entries,
            rate=_rate(year, landfill.oxidation(year.number)),
            activity_uncertainty_pct=activity_pct,
            factor_uncertainty_pct=factor_pct,
            error_gain=1 if landfill.commits or share >= 1 else 1 / (1 - share),
            error=partial(_site_error, landfill, deposits),
        )


def unknown_route_lines(year: Year) -> Iterator[Line | Finding]:
    """With no site there is no history, so these take methane commitment or the Green Office factor."""
    mixes = Mixes(year)

    def calculate(record: UnknownRouteWaste, year: Year) -> Iterator[Activity]:
        deposit = Deposit.of(record)
        if record.method == GREEN_OFFICE:
            yield Activity(
                category=LANDFILLING.category(_SOMEWHERE_ELSE, OWN_TOWN),
                label=BY_FACTOR,
                amount=deposit.waste,
                rate=green_office_rate(year),
                city_ref=LANDFILLING.city_ref(_SOMEWHERE_ELSE, OWN_TOWN),
                estimate=_TAKEN_AS_LANDFILLED,
                activity_uncertainty_pct=tonnage_pct(year, deposit),
            )
            return
        activity_pct, factor_pct = generated_pcts(year, [deposit], [1.0])
        yield Activity(
            category=LANDFILLING.category(_SOMEWHERE_ELSE, OWN_TOWN),
            label=_UNKNOWN,
            amount=Decay(year, Model(COMMITMENT), None, mixes).methane(deposit, year.number),
            rate=_rate(year, oxidation(year, deposit.site_type, covered=False)),
            city_ref=LANDFILLING.city_ref(_SOMEWHERE_ELSE, OWN_TOWN),
            estimate=_ASSUMED,
            activity_uncertainty_pct=activity_pct,
            factor_uncertainty_pct=factor_pct,
        )

    for found in activity_lines(year, UNKNOWN_ROUTE, LINK, calculate):
        if isinstance(found, Line) and found.unit == T_CH4:
            decay = Decay(year, Model(COMMITMENT), None, mixes)
            yield replace(found, error=partial(_unknown_route_error, year, decay, found))
        else:
            yield found


def _rate(year: Year, ox: Factor) -> Rate:
    return Rate.of(year.book, {CH4: 1000 * emitted_t(1, 0, ox.value)}, EMITTED_EQUATION, [ox])


def _site_error(landfill: Landfill, deposits: Sequence[Deposit], draws: "Draws") -> "Rounds":
    from ghgdesk.accounts.landfill.rounds import site_error

    return site_error(landfill, deposits, draws)


def _unknown_route_error(year: Year, decay: Decay, line: Line, draws: "Draws") -> "Rounds":
    from ghgdesk.accounts.landfill.rounds import unknown_route_error

    deposits = [Deposit.of(entry.record) for entry in line.entries if isinstance(entry.record, UnknownRouteWaste)]
    return unknown_route_error(year, decay, deposits, line.rate.factors[0], draws)
