"""A landfill's methane in each Monte Carlo round, through its own parameters. Loaded late: it needs NumPy."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from ghgdesk.accounts.landfill import spread
from ghgdesk.accounts.landfill.decay import Decay
from ghgdesk.accounts.landfill.history import Deposit
from ghgdesk.accounts.landfill.site import Landfill
from ghgdesk.accounts.uncertainty.rating import RANGES, published_range
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.monte_carlo import Draws, Rounds, between, exact, lognormal
from ghgdesk.records.landfill.deposits import LandfillYear

_SAME_K = {"textiles": "paper", "nappies": "garden"}
"""Components that take their decay rate from another's row of IPCC table 3.3."""


def site_error(landfill: Landfill, deposits: Sequence[Deposit], draws: Draws) -> Rounds:
    """Of the line of these deposits. Recovery comes off what the whole site generates in that round."""
    year, decay = landfill.year, landfill.decay
    place = draws.name_of(landfill.site.id, landfill.site.name)
    error = _generation_error(year, decay, place, deposits, draws)
    generated, recovered, _ = landfill.balance(year.number)
    if recovered.value and generated.value:
        share = recovered.value / generated.value
        when = None if landfill.commits else year.number
        drawn = share * lognormal(draws.normal("recovery", place, when), spread.recovery_pct(landfill))
        if not landfill.commits:
            drawn /= _generation_error(year, decay, place, landfill.deposits_behind(year.number), draws)
        error *= np.maximum(1 - drawn, 0) / (1 - share)
    return error * _oxidation_error(year, landfill.oxidation(year.number), draws)


def unknown_route_error(year: Year, decay: Decay, deposits: Sequence[Deposit], ox: Factor, draws: Draws) -> Rounds:
    return _generation_error(year, decay, None, deposits, draws) * _oxidation_error(year, ox, draws)


def _generation_error(year: Year, decay: Decay, place: str | None, deposits: Sequence[Deposit], draws: Draws) -> Rounds:
    @cache
    def k_error(k: Factor) -> Rounds:
        row = f"k-{_SAME_K.get(k.row, k.row)}-{k.column}"
        return between(draws.normal(row), *published_range(year, row))

    @cache
    def share_left(k: Factor, age: int) -> Rounds:
        return decay.model.share_left(k, age) ** k_error(k)  # exp(−k × error × t) = exp(−k × t) ^ error

    def decay_error(k: Factor | None, age: int) -> Rounds | float:
        if k is None:
            return 1.0
        usual = decay.model.share_left(k, age - 1) - decay.model.share_left(k, age)
        return (share_left(k, age - 1) - share_left(k, age)) / usual

    drawn_t, usual_t = exact(0.0), 0.0
    for deposit in sorted(deposits, key=lambda each: (each.year, each.origin, each.site_type, each.tonnes)):
        parts = {key: tonnes for key, tonnes in decay.methane_t(deposit, year.number).items() if tonnes}
        age = year.number - deposit.year
        methane_t = sum(tonnes * decay_error(decay.rate_of(key), age) for key, tonnes in parts.items())
        drawn_t += methane_t * _deposit_error(year, decay, place, deposit, draws)
        usual_t += math.fsum(parts.values())
    for row in spread.PARAMETERS:
        drawn_t *= lognormal(draws.normal(row), spread.default_pct(year, row))
    return drawn_t / usual_t


def _deposit_error(year: Year, decay: Decay, place: str | None, deposit: Deposit, draws: Draws) -> Rounds:
    """Years estimated from one record err together, and so do deposits that are given the same composition."""
    estimated, record = deposit.waste.estimated, deposit.record
    when = deposit.year if not estimated else record.year if isinstance(record, LandfillYear) else None
    tonnage = draws.normal("tonnage", place, deposit.origin, when, estimated)
    shares = sorted((key, round(share, 9)) for key, share in decay.mix(deposit).fractions.items() if share)
    return (
        lognormal(tonnage, spread.tonnage_pct(year, deposit))
        * lognormal(draws.normal("composition", *shares), spread.composition_pct(year, deposit))
        * _mcf_error(year, deposit.site_type, draws)
    )


def _mcf_error(year: Year, site_type: str, draws: Draws) -> Rounds:
    row = f"mcf-{site_type}"
    if year.book.has(RANGES, row):
        error = between(draws.normal(row), *published_range(year, row))
    else:
        error = lognormal(draws.normal(row), spread.mcf_pct(year, site_type) or 0.0)
    mcf = year.book.factor("landfill-sites", site_type, "mcf").value
    return np.minimum(error, 1 / mcf) if 0 < mcf <= 1 else error


def _oxidation_error(year: Year, ox: Factor, draws: Draws) -> Rounds:
    """Of the share that passes through the cover, which cannot exceed the whole."""
    error = between(draws.normal("oxidation"), *published_range(year, "not-oxidised"))
    return np.minimum(error, 1 / (1 - ox.value))
