"""What may make the plan's pathway wrong."""

from dataclasses import replace

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.finding import gap_from
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.passages import OUTDATED
from ghgdesk.accounts.gathering import gathered
from ghgdesk.accounts.grounds import Grounds, entered_for
from ghgdesk.accounts.plan.pathway import PAGE, Pathway
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.plan.pathway import FOOTPRINT, GROWTH, MEASURES, PLAN


def plan_caveats(year: Year) -> Caveats:
    """The plan's own, and those of its base year's inventory. They are the same whichever year is open."""
    project, kinds = year.project, (PLAN, GROWTH, MEASURES)
    entered, pages = entered_for(year, kinds), dict.fromkeys(kinds, PAGE)
    try:
        pathway, gaps = Pathway.of(project), []
    except UserError as error:
        pathway, gaps = None, [gap_from(error, PAGE, ())]
    if pathway is None:
        return gathered(gaps, Grounds.of(project, entered), None, PAGE, empty=True, pages=pages)
    base = pathway.basis.year
    is_footprint = pathway.basis.level == FOOTPRINT
    inventory = footprint_caveats(Footprint.of(base)) if is_footprint else city_caveats(CityInventory.of(base))
    cuts = [figure for measure in pathway.measures for figure in measure.by_year.values()]
    own = gathered(
        [found for found in pathway.findings() if found.code != "base-year-incomplete"],  # its gaps are named below
        Grounds.of(project, entered, cuts),
        base.number,
        PAGE,
        empty=False,
        total_tco2e=pathway.without(base.number).value,
        pages=pages,
    )
    of_figures = [found for found in inventory.open if found.code != OUTDATED]  # a plan prints no such text
    return own.joined_by(replace(inventory, open=of_figures))
