"""Electricity bought from the grid."""

from ghgdesk.accounts.electricity.lines import PAGE, electricity_lines
from ghgdesk.accounts.electricity.review import review_electricity
from ghgdesk.accounts.sources import Source
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.electricity.estimates import ESTIMATES
from ghgdesk.text.language import tr

ELECTRICITY_SOURCE = Source(
    key=PAGE,
    title=tr("Electricity"),
    question=tr("Do you use electricity for buildings, street lights or pumps?"),
    scope=2,
    rank=0,
    page=PAGE,
    kinds=(ELECTRICITY, METERS, ESTIMATES),
    calculate=electricity_lines,
    review=review_electricity,
)
