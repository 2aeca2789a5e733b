"""The rank of each factor's source (TGO-Local, step 5), and the quality score of TGO's verification form."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ghgdesk.accounts.footprint.verification.monitoring import Stream
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Category, Line
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.records.footprint.verification import CONTINUOUS, MEASURED, PAID
from ghgdesk.text.language import Label, as_text, tr

RANKS = {"measured": 1, "national": 2, "research": 3, "general": 4, "international": 5}
# What is not stated scores 1, as an estimate and an international factor do.
_FACTOR_POINTS: dict[int | None, int] = {1: 4, 2: 3, 3: 3}
_DATA_POINTS: dict[str | None, int] = {CONTINUOUS: 6, MEASURED: 3, PAID: 3}
_BAND_WIDTH = 6
_INTERNATIONAL = ("IPCC", "CDM", "ASHRAE")


class Origin(NamedTuple):
    name: Label
    rank: int | None
    """None for a factor of the office's own, until it says where that comes from."""


class Score(NamedTuple):
    category: Category
    lines: Sequence[Line]
    data_points: int
    factor_points: int

    @property
    def points(self) -> int:
        return self.data_points * self.factor_points


def origins_of(line: Line, own: str | None) -> list[Origin]:
    """A gas that is released as it is, such as a refrigerant, has only the IPCC's GWP for a factor."""
    factors = line.rate.factors or [each for each in line.rate.gwp.values() if each.status is Status.OWN]
    return [_origin(factor, own) for factor in factors] or [Origin("IPCC", RANKS["international"])]


def _origin(factor: Factor, own: str | None) -> Origin:
    source = as_text(factor.source).en
    if factor.status is Status.OWN:
        return Origin(factor.source, RANKS.get(own or ""))
    if source.startswith("TGO"):
        return Origin(tr("TGO"), RANKS["national"])
    if body := next((name for name in _INTERNATIONAL if source.startswith(name)), None):
        return Origin(body, RANKS["international"])
    return Origin(factor.source, RANKS["general"])


def scores_of(streams: Sequence[Stream]) -> list[Score]:
    """A source has one for each mark that its lines earn. A line is as good as its weakest factor."""

    def marks(stream: Stream, line: Line) -> tuple[Category, int, int]:
        origins = origins_of(line, stream.answer.own_factor)
        weakest = min(_FACTOR_POINTS.get(origin.rank, 1) for origin in origins)
        return stream.category, _DATA_POINTS.get(stream.way.basis, 1), weakest

    groups = grouped(((stream, line) for stream in streams for line in stream.lines), lambda pair: marks(*pair))
    return [Score(key[0], [line for _, line in pairs], *key[1:]) for key, pairs in groups.items()]


def mean_points(scores: Sequence[Score]) -> float | None:
    """Weighted by emissions."""
    weighted = [(score.points, abs(line.tco2e)) for score in scores for line in score.lines]
    whole = math.fsum(tco2e for _, tco2e in weighted)
    return math.fsum(points * tco2e for points, tco2e in weighted) / whole if whole else None


def band_of(points: float) -> int:
    """1 for 1–6 points, up to 4 for 19–24. A mean must reach a band's first number, as printed, to be in it."""
    return (math.floor(round(points, 1)) - 1) // _BAND_WIDTH + 1
