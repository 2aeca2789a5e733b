"""Fuel burnt in the organisation's own vehicles, machines and buildings."""

from ghgdesk.accounts.fuel.lines import PAGE, fuel_lines
from ghgdesk.accounts.fuel.review import review_fuel
from ghgdesk.accounts.sources import Source
from ghgdesk.records.kinds.fuel import ASSETS, FUEL

FUEL_SOURCE = Source(key=PAGE, kinds=(FUEL, ASSETS), calculate=fuel_lines, review=review_fuel)
