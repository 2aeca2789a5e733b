"""What a year's waste is made of: as typed, else from the town's own samples, else a named default."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.waste.summary import sampled_shares
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.records.kind import Record
from ghgdesk.records.treatment.options import COMPONENTS, SCALED_UP_TO_POINTS, WASTE_OPTIONS, typed_shares_pct
from ghgdesk.records.treatment.sites import WasteSite
from ghgdesk.records.waste.sampling import SAMPLES
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.text.units import PERCENT

_TABLE = "waste-composition"
_TYPED = tr("Composition as entered with the record")
_SAMPLED = tr("Composition from the samples of {year}")
_DEFAULT = tr("Default composition: {name}")
_SCALED = tr("(its shares add up to {total:g} % and were scaled to 100 %)")
_FAR_OFF = tr("{basis}: the shares add up to {total:g} %, not 100 %. Correct your own values under Factors.")


@dataclass(frozen=True, slots=True)
class Mix:
    shares: Mapping[str, Figure]
    """In percent of the wet weight, for the components that occur."""
    basis: Text
    """Where it came from, for a working's notes."""

    @property
    def fractions(self) -> dict[str, float]:
        return {key: (share.value or 0.0) / 100 for key, share in self.shares.items()}


class Mixes:
    """Compositions for any year of deposit, with the default table of the year that is reported."""

    def __init__(self, year: Year) -> None:
        self._year = year
        self._sampled_years = year.project.years_of(SAMPLES)
        self._known: dict[tuple[int, str | None], Mix] = {}

    def of(self, number: int, site: WasteSite | None, record: Record | None = None) -> Mix:
        """A year without samples takes the nearest sampled one, the earlier on a tie. A site's own come first."""
        if record and (typed := typed_shares_pct(record)):
            return _scaled(_TYPED, typed, dict.fromkeys(typed, record))
        nearest = min(self._sampled_years, key=lambda sampled: (abs(sampled - number), sampled), default=0)
        key = (nearest, site.id if site else None)
        if key not in self._known:
            self._known[key] = (self._sampled(nearest, site) if nearest else None) or self._default()
        return self._known[key]

    def _sampled(self, number: int, site: WasteSite | None) -> Mix | None:
        year = replace(self._year, period=self._year.project.period(number))
        sampled = sampled_shares(year, site) or sampled_shares(year)
        if sampled is None:
            return None
        shares = {key: replace(share, label=COMPONENTS[key]) for key, share in sampled.items()}
        return Mix(shares, _SAMPLED.format(year=year.period.name))

    def _default(self) -> Mix:
        name = self._year.project.single(WASTE_OPTIONS).composition
        row = self._year.book.row(_TABLE, name)
        basis = _DEFAULT.format(name=self._year.book.label(_TABLE, name))
        return _scaled(basis, {key: factor.value for key, factor in row.items()}, row)


def _scaled(basis: Text, shares_pct: Mapping[str, float], origins: Mapping[str, Factor | Record]) -> Mix:
    total = math.fsum(shares_pct.values())
    if abs(total - 100) > SCALED_UP_TO_POINTS + 1e-9:
        raise UserError(_FAR_OFF.format(basis=basis, total=round(total, 3)))
    if not math.isclose(total, 100):
        basis = joined([basis, _SCALED.format(total=round(total, 3))], " ")
    shares = {
        key: derived(COMPONENTS[key], 100 * share / total, PERCENT, basis, origins[key], digits=1)
        for key, share in shares_pct.items()
    }
    return Mix(shares, basis)
