"""Landfilled waste by the Green Office's ready factor, which needs no composition, type of site or history."""

from ghgdesk.accounts.line import CO2E, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.text.language import tr

BY_FACTOR = tr("Waste landfilled, by the Green Office factor")
FACTOR_ALONE = tr(
    "The Green Office factor counts a year's waste in that year, whatever its composition, the type of site "
    "and the gas recovered. Older waste is not counted."
)
_EQUATION = tr("kgCO₂e per tonne = 1,000 × the factor per kg")


def green_office_rate(year: Year) -> Rate:
    """Per tonne of waste."""
    factor = year.book.factor("landfill-per-kg", "green-office", "co2e")
    return Rate.of(year.book, {CO2E: 1000 * factor.value}, _EQUATION, [factor], [FACTOR_ALONE])
