"""What may make a year's waste composition wrong."""

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.gathering import gathered
from ghgdesk.accounts.grounds import Grounds
from ghgdesk.accounts.waste.summary import PAGE, campaigns_in, review_sampling
from ghgdesk.accounts.year import Year
from ghgdesk.records.waste.sampling import SAMPLES


def waste_caveats(year: Year) -> Caveats:
    year = year.as_reported()
    samples, trays = year.records(SAMPLES), [tray for campaign in campaigns_in(year) for tray in campaign.trays]
    grounds = Grounds.of(year.project, samples, trays, kinds=[SAMPLES])
    return gathered(review_sampling(year), grounds, year.number, PAGE, empty=not samples, pages={SAMPLES: PAGE})
