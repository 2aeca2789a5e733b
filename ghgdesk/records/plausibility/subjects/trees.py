"""Sample plots against each other, their trees and their site. Every limit here is our own rule of thumb."""

import math
from collections import Counter

from ghgdesk.methods.conversions import RAI_PER_UNIT
from ghgdesk.records.plausibility.comparison import Declared, Setting
from ghgdesk.records.plausibility.ranges import TIMES, Basis, Range
from ghgdesk.records.plausibility.series import Series
from ghgdesk.records.trees.census import TREES
from ghgdesk.records.trees.design import CARBON_POOLS, TREE_PLOTS, TREE_STRATA, CarbonPool, Plot, SiteStratum
from ghgdesk.records.trees.stems import census_of, diameter_of
from ghgdesk.text import units
from ghgdesk.text.language import tr

_M2_PER_RAI = 1600


def _rai(part: Plot | SiteStratum) -> float:
    return part.area * RAI_PER_UNIT[part.unit]


def _m2(plot: Plot) -> float:
    return _rai(plot) * _M2_PER_RAI


def _site_rai(part: Plot | SiteStratum, setting: Setting) -> float | None:
    site = setting.records.get(part.site)
    return site.area_rai if site else None


def _stems(plot: Plot, setting: Setting) -> float:
    """In the survey that found the most."""
    surveys = Counter(census_of(stem.values) for stem in setting.records.where(TREES, site=plot.site, plot=plot.name))
    return max(surveys.values(), default=0)


def _basal_area_m2(plot: Plot, setting: Setting) -> float:
    surveys: dict[str, float] = {}
    for stem in setting.records.where(TREES, site=plot.site, plot=plot.name):
        survey = census_of(stem.values)
        surveys[survey] = surveys.get(survey, 0) + math.pi * ((diameter_of(stem) or 0) / 200) ** 2
    return max(surveys.values(), default=0)


_SITE = Basis[Plot | SiteStratum](tr("the site's area"), _site_rai, units.RAI)
_STEMS = Basis(tr("its stems"), _stems)
_TRUNKS = Basis(tr("the cross-section of its trunks"), _basal_area_m2, units.SQUARE_METRE)

PLOTS = Declared(
    Series(TREE_PLOTS, Plot.area, [Plot.site, Plot.stratum], amount=_m2, unit=units.SQUARE_METRE),
    Range(TREE_PLOTS, Plot.area, 0, 1.05, TIMES, _SITE, amount=_rai, unit=units.RAI),
    Range(TREE_PLOTS, Plot.area, 1, math.inf, tr("m² a stem"), _STEMS, amount=_m2, unit=units.SQUARE_METRE),
    Range(TREE_PLOTS, Plot.area, 80, math.inf, TIMES, _TRUNKS, amount=_m2, unit=units.SQUARE_METRE),
    Range(TREE_STRATA, SiteStratum.area, 0, 1.05, TIMES, _SITE, amount=_rai, unit=units.RAI),
)
POOLS = Declared(
    Range(
        CARBON_POOLS,
        CarbonPool.carbon_t,
        low,
        high,
        only=only,
        amount=lambda pool: pool.carbon_t / RAI_PER_UNIT[pool.per],
        unit=tr("t a rai"),
    )
    for low, high, only in ((1, 50, lambda pool: pool.pool == "soil"), (0, 2.5, lambda pool: pool.pool == "litter"))
)
