"""A closed year's fingerprint: a short code on its reports that ties the printed figures to the closed records."""

import hashlib
import re

from ghgdesk.accounts.city.inventory import TOTALS, CityInventory
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.store.locks import closed_years
from ghgdesk.store.project import Project
from ghgdesk.store.snapshot import FrozenProject, as_closed
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr

_DIGITS, _GROUP = 16, 4
_OPEN = tr("The year {year} is not closed, so it has no fingerprint.")
_DIFFERS = tr(
    "The fingerprint of {year} is {found}, not {given}. The report was made from other records, "
    "or its figures differ from those that this version works out."
)


def year_fingerprint(project: Project, number: int) -> str | None:
    """Worked out afresh from the snapshot, with the figures to two decimals. None while the year is open."""
    closed = as_closed(project, number)
    if not isinstance(closed, FrozenProject) or closed.year != number:
        return None
    year = Year.of(closed, number)
    footprint, city = Footprint.of(year), CityInventory.of(year)
    figures = [footprint.total, *map(footprint.scope, SCOPES), footprint.removals, *map(city.total, TOTALS)]
    numbers = ("" if figure.value is None else f"{figure.value:z.2f}" for figure in figures)
    digest = hashlib.sha256("|".join([str(number), closed.records_digest, *numbers]).encode()).hexdigest().upper()
    return "-".join(digest[start : start + _GROUP] for start in range(0, _DIGITS, _GROUP))


def year_with_fingerprint(project: Project, given: str) -> int | None:
    """The closed year that has it, or failing that the latest closed year."""
    years = sorted(closed_years(project), reverse=True)
    matching = (number for number in years if _same(year_fingerprint(project, number) or "", given))
    return next(matching, max(years, default=None))


def confirm_fingerprint(number: int, found: str | None, given: str) -> None:
    if found is None:
        raise UserError(_OPEN.format(year=year_text(number)))
    if not _same(found, given):
        raise UserError(_DIFFERS.format(year=year_text(number), found=found, given=f"“{given}”"))


def _same(found: str, given: str) -> bool:
    """It is copied from paper, so case, spaces and dashes do not count."""
    return found.replace("-", "") == re.sub(r"[\W_]", "", given).upper()
