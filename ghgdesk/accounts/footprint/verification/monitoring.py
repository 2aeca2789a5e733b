"""How each source's data is obtained, what backs it, and who handles it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Category, Line, StatedEntries
from ghgdesk.records.evidence import fingerprint
from ghgdesk.records.fields import YearField
from ghgdesk.records.footprint.boundary import BOUNDARY
from ghgdesk.records.footprint.verification import ESTIMATED, MEASURED, MONITORING, PAID, Monitoring
from ghgdesk.records.kind import Kind, Record, Records
from ghgdesk.records.kinds.evidence import CHECK_MARKS, SOURCE_DOCUMENTS
from ghgdesk.records.landfill.deposits import LandfillYear
from ghgdesk.store.transaction import Transaction
from ghgdesk.store.view import RecordView
from ghgdesk.text.language import Label, Text, joined, tr, tr_in

_MOST_NAMED = 3


class Way(NamedTuple):
    basis: str | None = None
    point: Label | None = None
    evidence: Label | None = None


_RECEIPTS, _BILLS = tr_in("evidence", "Receipts"), tr_in("evidence", "Bills")
_SELLER, _LOG = tr("At the seller"), tr("The site's log")
# What the kind of record itself says, and so needs no confirming.
_KNOWN = {
    "fuel": Way(PAID, _SELLER, _RECEIPTS),
    "electricity": Way(PAID, tr("Electricity meter"), _BILLS),
    "tap-water": Way(PAID, tr("Water meter"), _BILLS),
} | dict.fromkeys(("septic-tanks", "commuting", "wastewater-population", "domestic-wastewater"), Way(ESTIMATED))
_SUGGESTED = (
    dict.fromkeys(("fuel-totals", "fertiliser", "chemicals", "paper"), Way(PAID, _SELLER, _RECEIPTS))
    | dict.fromkeys(("refrigerant", "extinguishers"), Way(PAID, tr("At refilling"), _RECEIPTS))
    | dict.fromkeys(("travel", "flights"), Way(PAID, None, tr("Travel claims")))
    | dict.fromkeys(
        ("landfill", "landfill-months", "landfill-loads", "composting", "incineration", "tver-months"),
        Way(MEASURED, tr("At the gate"), _LOG),
    )
    | dict.fromkeys(("wastewater", "industrial-wastewater"), Way(MEASURED, tr("The plant's inlet"), _LOG))
    | {"haulage": Way(PAID, None, tr("The contractor's invoices"))}
)


@dataclass(frozen=True)
class Stream:
    """The lines of one source whose data is obtained in one way."""

    category: Category
    lines: Sequence[Line]
    way: Way
    answer: Monitoring
    project: RecordView

    @cached_property
    def kinds(self) -> list[Kind]:
        return list(dict.fromkeys(kind for line in self.lines if (kind := _kind_of(line))))

    @cached_property
    def _records(self) -> dict[str, Record]:
        return {record.id: record for line in self.lines for record in _records_of(line)}

    @property
    def evidence(self) -> Label | None:
        """The office's own words, or else the documents named on the records; for an estimate, how it was made."""
        if hows := [line.estimate for line in self.lines if line.estimate]:
            return some(hows, 2)
        if self.answer.evidence:
            return self.answer.evidence
        named = Counter(each.document for each in self.project.all(SOURCE_DOCUMENTS) if each.record in self._records)
        return some(name for name, _ in named.most_common()) or self.way.evidence

    @property
    def recorders(self) -> list[Label]:
        return _either([self.answer.recorder], (line.department.name for line in self.lines if line.department))

    @property
    def frequencies(self) -> list[Label]:
        return _either([self.answer.frequency], map(_frequency, self.kinds))

    @property
    def checkers(self) -> list[Label]:
        """Whoever is named for the source, has marked its records as they stand, or is named for the office."""
        marks = (mark for mark in self.project.all(CHECK_MARKS) if mark.record in self._records)
        names = (
            name
            for name, own in grouped(marks, lambda mark: mark.name).items()
            if any(mark.fingerprint == fingerprint(self._records[mark.record]) for mark in own)
        )
        return _either([self.answer.checker], names, [self.project.single(BOUNDARY).checker])

    @property
    def compilers(self) -> list[Label]:
        boundary = self.project.single(BOUNDARY)
        return _either([self.answer.compiler], [boundary.coordinator], [boundary.responsible])


def streams_of(footprint: Footprint, *, suggesting: bool = False) -> list[Stream]:
    """A suggestion that the office has not accepted is left out, unless it is asked for."""
    project = footprint.year.project
    streams: list[Stream] = []
    for category, lines in grouped(footprint.lines, lambda line: line.category).items():
        stored = monitoring_of(project, category.key)
        answer = stored or MONITORING.record({})
        ways: dict[Way, list[Line]] = {}
        for line in lines:
            ways.setdefault(_way_of(line, answer, suggesting or bool(stored)), []).append(line)
        streams += [Stream(category, alike, way, answer, project) for way, alike in ways.items()]
    return streams


def monitoring_of(records: Records, source: str) -> Monitoring | None:
    return next(iter(records.where(MONITORING, source=source)), None)


def accept_monitoring(transaction: Transaction, sources: Iterable[str]) -> None:
    for source in sources:
        if not monitoring_of(transaction, source):  # the same id on every laptop, so that copies of a project agree
            transaction.add(MONITORING, {"source": source}, record_id=f"monitoring-{source}")


def some(labels: Iterable[Label], most: int = _MOST_NAMED) -> Label | None:
    """Each once, and of many only the first few."""
    found = list(dict.fromkeys(labels))
    names = joined(found[:most], "; ")
    if len(found) > most:
        return tr_in("of any kind", "{names} and {n} more").format(names=names, n=len(found) - most)
    return names if found else None


def _either(*choices: Iterable[Label | None]) -> list[Label]:
    """The first that names anything."""
    return next((named for choice in choices if (named := [label for label in choice if label])), [])


def _way_of(line: Line, answer: Monitoring, accepted: bool) -> Way:
    if line.estimate:
        return Way(ESTIMATED)
    key = kind.key if (kind := _kind_of(line)) else ""
    usual = _KNOWN.get(key) or (_SUGGESTED.get(key) if accepted else None) or Way()
    if key == "landfill":
        weighed = [isinstance(each, LandfillYear) and each.weighed for each in _records_of(line)]
        if all(weighed):
            usual = Way(MEASURED, tr("Weighbridge"), usual.evidence)
        elif accepted and not any(weighed):
            usual = Way(ESTIMATED)
    if answer.basis == ESTIMATED:
        usual = Way()
    return Way(answer.basis or usual.basis, answer.point or usual.point, usual.evidence)


def _kind_of(line: Line) -> Kind | None:
    return line.entries[0].record.kind if line.entries else None


def _records_of(line: Line) -> list[Record]:
    entries = line.entries
    return entries.records if isinstance(entries, StatedEntries) else [entry.record for entry in entries]


def _frequency(kind: Kind) -> Text:
    if not kind.dated_by or isinstance(kind.by_name[kind.dated_by], YearField):
        return tr("Yearly")
    if kind.dated_by == "month" or kind.key in ("electricity", "tap-water"):
        return tr("Monthly")
    return tr("Each time")
