"""The GWP set in which someone else worked out a figure that is entered as CO₂e."""

from ghgdesk.factors.book import GWP_SETS
from ghgdesk.records.fields import Choice, ChoiceField
from ghgdesk.text.language import tr

ONLY_CO2 = "co2-only"
GWP_SET = ChoiceField(
    "gwp_set",
    tr("GWP set of the CO₂e"),
    advanced=True,
    options=(
        Choice("sar", "IPCC SAR"),
        Choice("tar", "IPCC TAR"),
        *(Choice(key, label) for key, label in GWP_SETS.items()),
        Choice(ONLY_CO2, tr("Any: it is all CO₂")),
    ),
    help=tr("For a value in CO₂e: the IPCC report that its source used to weigh the gases."),
)
