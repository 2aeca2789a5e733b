"""How far a landfill's inputs may be out, by IPCC 2006, volume 5, table 3.5, and what Approach 1 makes of that."""

import math
from collections.abc import Sequence

from ghgdesk.accounts.landfill.history import DEFAULTS, Deposit
from ghgdesk.accounts.landfill.site import Landfill
from ghgdesk.accounts.year import Year
from ghgdesk.methods.uncertainty import after_recovery_pct, product_pct
from ghgdesk.records.landfill.deposits import LandfillYear, UnknownRouteWaste
from ghgdesk.records.landfill.loads import LandfillLoad
from ghgdesk.records.treatment.options import typed_shares_pct
from ghgdesk.records.waste.sampling import SAMPLES

PARAMETERS = ("doc", "docf-ipcc", "methane-share")


def default_pct(year: Year, row: str) -> float:
    return year.book.factor(DEFAULTS, row, "uncertainty_pct").value


def tonnage_pct(year: Year, deposit: Deposit) -> float:
    record = deposit.record
    if deposit.waste.estimated or isinstance(record, UnknownRouteWaste):
        return default_pct(year, "poor")
    ticketed = deposit.weighings and all(isinstance(each, LandfillLoad) for each in deposit.weighings)
    weighed = ticketed or (isinstance(record, LandfillYear) and record.weighed)
    return default_pct(year, "measured" if weighed else "ordinary")


def composition_pct(year: Year, deposit: Deposit) -> float:
    sampled = year.project.years_of(SAMPLES) and not typed_shares_pct(deposit.record)
    return default_pct(year, "measured" if sampled else "ordinary")


def mcf_pct(year: Year, site_type: str) -> float | None:
    found = year.book.row("landfill-sites", site_type).get("uncertainty_pct")
    return found.value if found else None


def recovery_pct(landfill: Landfill) -> float:
    """A year's recorded tonnes count as metered, and a share of all future methane does not."""
    row = "recovery-unmetered" if landfill.commits else "recovery-metered"
    return landfill.year.book.factor("uncertainty-ranges", row, "pct").value


def generated_pcts(
    year: Year, deposits: Sequence[Deposit], methane_t: Sequence[float]
) -> tuple[float | None, float | None]:
    """Of tonnage and composition, and of DOC, DOCf, F and MCF, weighted by methane."""
    total_t = math.fsum(methane_t)
    if not total_t:
        return None, None

    def weighted(values: Sequence[float]) -> float:
        return math.fsum(value * tonnes for value, tonnes in zip(values, methane_t, strict=True)) / total_t

    activity_pct = weighted([product_pct(tonnage_pct(year, each), composition_pct(year, each)) for each in deposits])
    mcf = [mcf_pct(year, deposit.site_type) for deposit in deposits]
    if None in mcf:
        return activity_pct, None
    parameters = (default_pct(year, row) for row in PARAMETERS)
    return activity_pct, product_pct(weighted([pct or 0.0 for pct in mcf]), *parameters)


def emitted_pcts(
    landfill: Landfill, deposits: Sequence[Deposit], methane_t: Sequence[float], recovered_share: float
) -> tuple[float | None, float | None]:
    """Recorded tonnes of recovery leave the whole error of generation on the rest. A share recovered scales it."""
    activity_pct, factor_pct = generated_pcts(landfill.year, deposits, methane_t)
    if activity_pct is None or not 0 < recovered_share < 1:
        return activity_pct, factor_pct
    of_recovery = after_recovery_pct(0, recovery_pct(landfill), recovered_share)
    fixed_share = 0 if landfill.commits else recovered_share
    return (
        product_pct(after_recovery_pct(activity_pct, 0, fixed_share), of_recovery),
        factor_pct and after_recovery_pct(factor_pct, 0, fixed_share),
    )
