"""Landfills and dumps, open or closed."""

from ghgdesk.accounts.landfill.lines import landfill_lines
from ghgdesk.accounts.landfill.review import review_landfills
from ghgdesk.accounts.sources import Source
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS, UNKNOWN_ROUTE
from ghgdesk.records.landfill.loads import LANDFILL_LOADS, LANDFILL_MONTHS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.text.language import tr

LANDFILL_SOURCE = Source(
    key="landfill",
    interviewed=True,
    title=tr("Landfills and dumps"),
    question=tr("Does your waste go to a landfill or dump, or do you have one that has closed?"),
    scope=1,
    rank=55,
    kinds=(LANDFILL, LANDFILL_GAS, UNKNOWN_ROUTE, WASTE_SITES, LANDFILL_MONTHS, LANDFILL_LOADS),
    page="disposal",
    calculate=landfill_lines,
    review=review_landfills,
)
