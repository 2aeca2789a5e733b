"""Fuel burnt in the organisation's own vehicles, machines and buildings."""

from ghgdesk.accounts.fuel.lines import PAGE, fuel_lines
from ghgdesk.accounts.fuel.review import review_fuel
from ghgdesk.accounts.sources import Source
from ghgdesk.records.fuel.estimates import FUEL_ESTIMATES
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.fuel.totals import FUEL_TOTALS
from ghgdesk.text.language import tr

FUEL_SOURCE = Source(
    key=PAGE,
    title=tr("Fuel"),
    question=tr("Do you buy fuel for vehicles, machines or cooking?"),
    scope=1,
    rank=0,
    page=PAGE,
    kinds=(FUEL, ASSETS, FUEL_ESTIMATES, FUEL_TOTALS),
    calculate=fuel_lines,
    review=review_fuel,
)
