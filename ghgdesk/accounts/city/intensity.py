"""The city's emissions for its size."""

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.records.organisation.year_facts import YEAR_FACTS, YearFacts
from ghgdesk.text.language import tr
from ghgdesk.text.units import T_CO2E

_SIZES = (
    (YearFacts.population, tr("Per resident")),
    (YearFacts.gdp_million_baht, tr("Per million baht of GDP")),
)
_EQUATION = tr("Intensity = total emissions ÷ size")


def city_intensities(inventory: CityInventory) -> list[Figure]:
    """Of the total at the declared level, for each size that is entered."""
    total = inventory.total(inventory.level)
    return [
        derived(label, total.value / size.value, T_CO2E, _EQUATION, total, size, facts, estimated=total.estimated)
        for facts in inventory.year.project.where(YEAR_FACTS, year=inventory.year.number)
        for field, label in _SIZES
        if (size := observed(facts, field)).value and total.value is not None
    ]
