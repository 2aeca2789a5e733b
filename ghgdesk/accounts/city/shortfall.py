"""Which of the three totals a gap leaves something out of."""

from collections.abc import Iterator

from ghgdesk.accounts.finding import Finding
from ghgdesk.factors.gpc import GpcLine, gpc_lines
from ghgdesk.records.city.table import CityFigure
from ghgdesk.records.kind import Record, Records
from ghgdesk.records.landfill.deposits import LANDFILL, GasRecovery
from ghgdesk.records.treatment.sites import INSIDE, OWN_TOWN, WasteSite

WASTE = "III"
_GRID_LOSSES = "missing-grid-losses"


def lines_at_stake(gap: Finding, sector: str | None, records: Records) -> list[GpcLine]:
    """Those that the gap may belong to. Where its records do not tell, all of its sector."""
    lines = [line for line in gpc_lines().values() if sector in (None, line.sector)]
    if refs := {record.ref for record in gap.records if isinstance(record, CityFigure)}:
        return [line for line in lines if line.ref in refs]
    if gap.code == _GRID_LOSSES:
        return [line for line in lines if line.scope == 3]
    if sector == WASTE and gap.records:
        digits = {digit for record in gap.records for digit in _waste_digits(record, records)}
        return [line for line in lines if line.ref[-1] in digits]
    return lines


def _waste_digits(record: Record, records: Records) -> Iterator[str]:
    """A reference ends in 1 for the town's waste treated inside it, 2 outside it, and 3 for waste brought in."""
    site: Record | None = record if isinstance(record, WasteSite) else records.get(record.values.get("site"))
    if not isinstance(site, WasteSite):
        yield from "12"
        return
    about_the_site = isinstance(record, WasteSite | GasRecovery)
    deposits = records.where(LANDFILL, site=site.id) if about_the_site else []
    for each in list[Record](deposits) or [record]:
        if each.values.get("origin", OWN_TOWN) == OWN_TOWN:
            yield "1" if site.lies == INSIDE else "2"
        elif site.lies == INSIDE:
            yield "3"
