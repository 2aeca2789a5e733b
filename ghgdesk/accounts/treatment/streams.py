"""Each place or stream of waste and wastewater that the town has in a year, with its amount, result and caveats."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.gathering import gathered
from ghgdesk.accounts.grounds import Grounds, entered_for
from ghgdesk.accounts.landfill.history import filled_history
from ghgdesk.accounts.landfill.site import landfill_sites
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.accounts.sources.landfill import LANDFILL_SOURCE
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.landfill.deposits import LANDFILL, UNKNOWN_ROUTE
from ghgdesk.records.treatment.burning import INCINERATION, OPEN_BURNING
from ghgdesk.records.treatment.composting import COMPOSTING
from ghgdesk.records.treatment.sites import OWN_TOWN, WasteSite
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS, WASTEWATER
from ghgdesk.text.language import Label, joined
from ghgdesk.text.units import CUBIC_METRE, PEOPLE, TONNE

_ONE_EACH: tuple[Kind, ...] = (UNKNOWN_ROUTE, COMPOSTING, INCINERATION, OPEN_BURNING, SEPTIC_TANKS, WASTEWATER)
_AMOUNTS = {"tonnes": TONNE, "volume_m3": CUBIC_METRE, "people": PEOPLE}


@dataclass(frozen=True, slots=True)
class Stream:
    source: Source
    title: Label
    subject: Record | None
    """A landfill's site, or the stream's own record. None where it stands for the whole source."""
    record: Record | None = None
    """What holds its answers: of this year, or else of the latest before."""
    amount: tuple[float, Label] | None = None
    tco2e: float | None = None
    lines: Sequence[Line] = ()
    caveats: Sequence[Finding] = ()
    to_confirm: bool = False
    """Known from an earlier year, with nothing entered for this one."""


def waste_streams(year: Year) -> list[Stream]:
    sources = (source for source in all_sources().values() if source.treats_waste)
    return [
        stream
        for source in sources
        if source.has_records(year.project) or source is LANDFILL_SOURCE
        for stream in streams_of(source, year)
    ]


def streams_of(source: Source, year: Year) -> list[Stream]:
    found = list(source.calculate(year))
    lines = [item for item in found if isinstance(item, Line)]
    said = [*(item for item in found if isinstance(item, Finding)), *(source.review(year) if source.review else ())]
    streams = [*_landfills(year, lines)] if source is LANDFILL_SOURCE else []
    for kind in source.kinds:
        streams += _one_each(source, kind, year, lines) if kind in _ONE_EACH else []
    shown = {id(line) for stream in streams for line in stream.lines}
    if (rest := [line for line in lines if id(line) not in shown]) or (not streams and source.count_in(year)):
        streams.append(Stream(source, source.title, None, tco2e=_total(rest), lines=rest))
    dated = [kind for kind in source.kinds if kind.dated_by]
    grounds = Grounds.of(year.project, lines, entered_for(year, dated), kinds=dated)
    caveats = gathered(said, grounds, year.number, source.link, empty=False, lines=lines, total_tco2e=_total(lines))
    still_open = [each for each in caveats.open if each.severity is not Severity.ADVICE]
    return [replace(each, caveats=[c for c in still_open if _owner(c, streams) is each]) for each in streams]


def _owner(finding: Finding, streams: Sequence[Stream]) -> Stream:
    """What names no stream is said once, on the source's first."""
    ids = [record.id for record in finding.records] + [record.values.get("site") for record in finding.records]
    return next((each for known in ids for each in streams if each.subject and each.subject.id == known), streams[0])


def _total(lines: Sequence[Line]) -> float | None:
    return math.fsum(line.tco2e for line in lines) if lines else None


def _landfills(year: Year, lines: Sequence[Line]) -> Iterator[Stream]:
    for site in landfill_sites(year):
        deposits = filled_history(year, site).deposits
        if deposits and deposits[0].year > year.number:
            continue
        own = [line for line in lines if line.subject and line.subject.id == site.id]
        tonnes = [deposit.tonnes for deposit in deposits if deposit.year == year.number]
        records = year.project.where(LANDFILL, site=site.id, origin=OWN_TOWN)
        latest = max((r for r in records if r.year <= year.number), key=lambda record: record.year, default=None)
        amount = (math.fsum(tonnes), TONNE) if tonnes else None
        to_confirm = bool(latest and not tonnes and not site.closed)
        yield Stream(LANDFILL_SOURCE, site.name, site, latest, amount, _total(own), own, to_confirm=to_confirm)


def _one_each(source: Source, kind: Kind, year: Year, lines: Sequence[Line]) -> Iterator[Stream]:
    def title(record: Record) -> Label:
        site = year.project.get(record.values.get("site"))
        names = [site.name if isinstance(site, WasteSite) else None, record.values.get("name")]
        return joined(filter(None, names), " · ") if any(names) else kind.title

    def identity(record: Record) -> list[object]:
        return [record.values.get(name) for name in ("site", "name", "facility", "waste_type", "origin")]

    present = year.records(kind)
    for record in present:
        own = [line for line in lines if any(entry.record.id == record.id for entry in line.entries)]
        parts = [
            line.tco2e * entry.amount / whole
            for line in own
            if (whole := math.fsum(each.amount for each in line.entries))
            for entry in line.entries
            if entry.record.id == record.id
        ]
        amount = next(((record[name], unit) for name, unit in _AMOUNTS.items() if record.values.get(name)), None)
        yield Stream(source, title(record), record, record, amount, math.fsum(parts) if own else None, own)
    for record in year.project.in_year(kind, year.number - 1):
        if identity(record) not in map(identity, present):
            yield Stream(source, title(record), record, record, to_confirm=True)
