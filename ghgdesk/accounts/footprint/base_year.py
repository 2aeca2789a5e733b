"""The years that a footprint is compared with. TGO-Local: one complete, ordinary year, or the mean of three."""

from dataclasses import replace

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year, book_of, pin_of
from ghgdesk.records.organisation.year_facts import BASE_YEAR
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.store.view import RecordView


def base_years(records: RecordView) -> list[int]:
    """One year or three; none until the base year is chosen."""
    base = records.single(BASE_YEAR)
    first = base.first_year
    return [] if first is None else list(range(first, first + (3 if base.span == "three" else 1)))


def footprint_in(number: int, footprint: Footprint) -> Footprint:
    """Another year of the same project: for a closed footprint, as that year stood at the closing."""
    return footprint if number == footprint.year.number else Footprint.of(Year.of(footprint.year.project, number))


def is_recalculated(records: RecordView) -> bool:
    return bool(records.single(BASE_YEAR).recalculated)


def with_factors_of(year: Year, number: int) -> Year:
    """Another year's records, as reported, under this year's edition and GWP set. Nothing is stored."""
    book = book_of(year.project, number, pin_of(year.project, year.number))
    return replace(Year.of(year.project, number).as_reported(), book=book)


def base_footprints(footprint: Footprint) -> list[Footprint]:
    """What the year is compared with: the base years as reported or, if that is chosen, recalculated."""
    reported = reported_bases(footprint)
    return recalculated_bases(footprint, reported) if is_recalculated(footprint.year.project) else reported


def recalculated_bases(footprint: Footprint, reported: list[Footprint]) -> list[Footprint]:
    return [Footprint.of(with_factors_of(footprint.year, base.year.number)) for base in reported]


def reported_bases(footprint: Footprint) -> list[Footprint]:
    """Empty if no base year is chosen, or if one of its years has no data, which would pull the mean down."""
    found = [footprint_in(number, footprint) for number in base_years(footprint.year.project)]
    return found if all(_comparable(each, footprint) for each in found) else []


def footprints_so_far(footprint: Footprint) -> list[Footprint]:
    """Every year with emissions up to and including this one, oldest first."""
    numbers = [number for number in footprint.year.project.years_of() if number < footprint.year.number]
    found = (footprint_in(number, footprint) for number in (*numbers, footprint.year.number))
    return [each for each in found if _comparable(each, footprint)]


def year_before(footprint: Footprint) -> list[Footprint]:
    """Empty where that year has nothing to compare with."""
    number = footprint.year.number - 1
    found = [footprint_in(number, footprint)] if number in footprint.year.project.years_of() else []
    return [each for each in found if _comparable(each, footprint)]


def _comparable(other: Footprint, footprint: Footprint) -> bool:
    """A landfill emits in years for which nothing else was gathered. Such a year compares only with its like."""
    return bool(other.lines) and (_gathered(other) or not _gathered(footprint))


def _gathered(footprint: Footprint) -> bool:
    kinds = (entry.record.kind for line in footprint.lines for entry in line.entries)
    return any(not kind.history and kind is not WASTE_SITES for kind in kinds)
