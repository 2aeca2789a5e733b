"""What a kWh from the grid gives off."""

from ghgdesk.accounts.line import CO2E, Rate
from ghgdesk.factors.book import FactorBook
from ghgdesk.text.language import tr

_AS_PUBLISHED = tr("kgCO₂e per kWh, as published")


def grid_rate(book: FactorBook) -> Rate:
    """Per kWh, at the power stations: without the supply of their fuel."""
    factor = book.factor("grid", "grid", "co2e")
    return Rate.of(book, {CO2E: factor.value}, _AS_PUBLISHED, [factor])
