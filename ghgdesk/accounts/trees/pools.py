"""Optional carbon pools of a site. They stand beside the trees' stock and never enter removals."""

from ghgdesk.accounts.figure import Figure, Working
from ghgdesk.accounts.trees.expansion import site_area_rai
from ghgdesk.methods.conversions import RAI_PER_UNIT
from ghgdesk.records.kind import Records
from ghgdesk.records.trees.census import TreeSite
from ghgdesk.records.trees.design import CARBON_POOLS, CarbonPool
from ghgdesk.text.language import joined, tr
from ghgdesk.text.units import KG, RAI, TONNE

_EQUATION = tr("Carbon = tonnes per rai × area × 1,000, where 1 ha = 6.25 rai")


def pools_of(project: Records, site: TreeSite) -> dict[CarbonPool, Figure]:
    """Kilograms of carbon. No data while neither the pool nor the site has an area."""
    whole = site_area_rai(project, site)
    return {pool: _carbon(pool, pool.area_rai or whole) for pool in project.where(CARBON_POOLS, site=site.id)}


def pool_density(pool: CarbonPool) -> Figure:
    return Figure(CarbonPool.carbon_t.label, pool.carbon_t, joined([TONNE, CarbonPool.per.show(pool.per)], "/"), None)


def _carbon(pool: CarbonPool, area_rai: float | None) -> Figure:
    value = None if area_rai is None else pool.carbon_t / RAI_PER_UNIT[pool.per] * area_rai * 1000
    inputs = [pool_density(pool), Figure(CarbonPool.area_rai.label, area_rai, RAI)]
    working = Working(_EQUATION, inputs, records=[pool], notes=[pool.source])
    return Figure(CarbonPool.pool.show(pool.pool), value, KG, 2, lambda: working)
