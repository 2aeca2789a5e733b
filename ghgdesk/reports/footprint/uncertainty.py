"""The footprint's uncertainty, by scope."""

from ghgdesk.accounts.footprint.base_year import base_footprints
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.reports.document import Block
from ghgdesk.reports.uncertainty import uncertainty_blocks


def footprint_uncertainty(footprint: Footprint, *, on_paper: bool = False) -> list[Block]:
    bases = [(base.year, base.lines) for base in base_footprints(footprint)]
    return uncertainty_blocks(
        footprint.year,
        {label: [line for line in footprint.lines if line.category.scope == n] for n, label in SCOPES.items()},
        bases,
        on_paper=on_paper,
    )
