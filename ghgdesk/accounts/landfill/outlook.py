"""A site's methane in years to come. An open site keeps its latest tonnage, and recovers this year's share."""

import math
from collections.abc import Iterable
from dataclasses import replace

from ghgdesk.accounts.landfill.history import Deposit
from ghgdesk.accounts.landfill.site import Landfill, landfills
from ghgdesk.accounts.treatment.placement import LANDFILLING
from ghgdesk.accounts.year import Year
from ghgdesk.methods.landfill import emitted_t
from ghgdesk.records.treatment.sites import BROUGHT_IN, OWN_TOWN


def expected_deposits(landfill: Landfill, number: int, growth_pct: float = 0.0) -> list[Deposit]:
    """Those up to a year. A site without waste in this year or the last is taken to have closed."""
    deposits, present = landfill.history.deposits, landfill.year.number
    known = [deposit for deposit in deposits if deposit.year <= number]
    if not deposits or number <= present or (last := deposits[-1].year) < present - 1:
        return known

    def repeated(model: Deposit, later: int) -> Deposit:
        tonnes = model.tonnes * (1 + growth_pct / 100) ** (later - last)
        return replace(model, year=later, waste=replace(model.waste, value=tonnes, estimated=True))

    years = range(last + 1, min(number, landfill.site.closed or number) + 1)
    return known + [repeated(model, later) for model in deposits if model.year == last for later in years]


def generation_by_component(landfill: Landfill, numbers: Iterable[int]) -> dict[int, dict[str, float]]:
    """Tonnes of methane generated in each year, past or future."""
    return {number: landfill.methane_t(number, expected_deposits(landfill, number)) for number in numbers}


def projected_ch4_t(year: Year, numbers: Iterable[int], growth_pct: float = 0.0) -> dict[int, dict[str, float]]:
    """Tonnes of methane that the sites emit in each future year, by city reference such as "III.1.1".

    `growth_pct` is the yearly growth of the tonnage. Raises UserError as the year's own calculation does.
    """
    projected: dict[int, dict[str, float]] = {number: {} for number in numbers}
    for landfill in landfills(year):
        generated, recovered, _ = landfill.balance(year.number)
        recovered_share = (recovered.value or 0.0) / generated.value if generated.value else 0.0
        for number, by_ref in projected.items():
            deposits, ox = expected_deposits(landfill, number, growth_pct), landfill.oxidation(number)
            for origin in (OWN_TOWN, BROUGHT_IN):
                own = [deposit for deposit in deposits if deposit.origin == origin]
                if own and (ref := LANDFILLING.city_ref(landfill.site, origin)):
                    tonnes = math.fsum(landfill.methane_t(number, own).values())
                    by_ref[ref] = by_ref.get(ref, 0.0) + emitted_t(tonnes, tonnes * recovered_share, ox.value)
    return projected
