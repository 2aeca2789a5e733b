"""The `trees` topic of the command line."""

from typing import Any

from ghgdesk.accounts.trees.census import Census, surveyed_sites
from ghgdesk.accounts.trees.change import StockChange, changes_between
from ghgdesk.store.project import Project


def tree_summary(project: Project) -> dict[str, Any]:
    """Every survey and every change between two, oldest first. Biomass is above ground; deaths are positive."""
    sites = surveyed_sites(project)
    censuses = sorted((census for site in sites for census in site), key=lambda census: census.day)
    changes = sorted((change for site in sites for change in changes_between(site)), key=lambda c: c.later.day)
    return {"censuses": [_census(census) for census in censuses], "changes": [_change(change) for change in changes]}


def _census(census: Census) -> dict[str, Any]:
    return {
        "site": census.site["name"],
        "census": census.key,
        "date": census.day.isoformat(),
        "trees": census.tree_count,
        "biomass_kg": census.biomass.value,
        "carbon_kg": census.carbon.value,
        "co2_kg": census.co2.value,
        "o2_kg": census.o2.value,
        "tags_left_out": list(dict.fromkeys(stem.record["tag"] for stem in census.unweighed)),
    }


def _change(change: StockChange) -> dict[str, Any]:
    return {
        "site": change.later.site["name"],
        "from": change.earlier.key,
        "to": change.later.key,
        "years": change.years.value,
        "carbon_kg_per_year": change.carbon_per_year.value,
        "co2_kg_per_year": change.co2_per_year.value,
        "o2_kg_per_year": change.o2_per_year.value,
        "growth_kg": change.growth.biomass.value,
        "recruits_kg": change.recruits.biomass.value,
        "deaths_kg": change.deaths.biomass.value,
        "unresolved_kg": change.unresolved.biomass.value,
        "restated_kg": change.restated.biomass.value,
    }
