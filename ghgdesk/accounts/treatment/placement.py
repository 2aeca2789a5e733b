"""Where a site's emissions count: their scope in the footprint and their line in the city inventory."""

from dataclasses import dataclass

from ghgdesk.accounts.line import NOT_OURS, Category
from ghgdesk.records.treatment.sites import INSIDE, OTHERS, OWN_TOWN, US, WasteSite
from ghgdesk.text.language import Text, tr


def scope_at(site: WasteSite, origin: str) -> int:
    """All that the organisation treats is scope 1. Of what others treat, only its own town's waste is scope 3."""
    if site.operator == US:
        return 1
    return 3 if site.operator == OTHERS and origin == OWN_TOWN else NOT_OURS


@dataclass(frozen=True, slots=True)
class Treatment:
    key: str
    label: Text
    city_subsector: int

    def category(self, site: WasteSite, origin: str) -> Category:
        rank, scope = 60 + self.city_subsector, scope_at(site, origin)
        if scope == 1:
            return Category(self.key, self.label, 1, rank)
        if scope == 3:
            label = tr("{what}, by others").format(what=self.label)
            return Category(f"{self.key}-contracted", label, 3, rank)
        label = tr("{what}, not in the organisation's footprint")
        return Category(f"{self.key}-not-ours", label.format(what=self.label), NOT_OURS, rank)

    def city_ref(self, site: WasteSite, origin: str) -> str | None:
        """None for another town's waste treated outside this one."""
        digit = {(True, True): 1, (True, False): 2, (False, True): 3}.get((origin == OWN_TOWN, site.lies == INSIDE))
        return f"III.{self.city_subsector}.{digit}" if digit else None


LANDFILLING = Treatment("landfill", tr("Landfills and dumps"), 1)
BIOLOGICAL = Treatment("biological", tr("Composting and digestion"), 2)
BURNING = Treatment("burning", tr("Burning of waste"), 3)
WASTEWATER = Treatment("wastewater", tr("Wastewater"), 4)
