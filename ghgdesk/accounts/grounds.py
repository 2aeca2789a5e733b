"""The records that a result rests on, found by following its workings down."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.line import Line, StatedEntries
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.records.fields import ReferenceField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.kinds.years import OWN_FACTORS
from ghgdesk.store.project import Project


@dataclass(frozen=True)
class Grounds:
    project: Project
    by_kind: dict[Kind, list[Record]]
    """A kind that the result reads has an entry, even with no records."""

    @classmethod
    def of(cls, project: Project, *parts: Iterable[Line | Figure | Record], kinds: Iterable[Kind] = ()) -> "Grounds":
        """With every record that the parts cite at any depth, what those refer to, and the own factors among them."""
        cited = [item for part in parts for item in _cited(part)]
        ids: defaultdict[Kind, set[str]] = defaultdict(set, {kind: set() for kind in kinds})
        waiting = [item for item in cited if isinstance(item, Record)]
        waiting += _own_factors(project, {item for item in cited if isinstance(item, Factor)})
        while waiting:
            fresh: defaultdict[Kind, list[Record]] = defaultdict(list)
            for record in waiting:
                if record.id not in (known := ids[record.kind]):
                    known.add(record.id)
                    fresh[record.kind].append(record)
            waiting = [target for kind, many in fresh.items() for target in _referred_to(project, kind, many)]
        return cls(project, {kind: [r for r in project.all(kind) if r.id in known] for kind, known in ids.items()})

    @property
    def kinds(self) -> Iterable[Kind]:
        return self.by_kind.keys()

    @cached_property
    def _ids(self) -> set[str]:
        return {record.id for records in self.by_kind.values() for record in records}

    def __contains__(self, record: Record) -> bool:
        return record.id in self._ids


def entered_for(year: Year, kinds: Iterable[Kind]) -> list[Record]:
    """The year's records of dated kinds, whether or not they could be counted, and all those of the other kinds."""
    return [record for kind in kinds for record in (year.records(kind) if kind.dated_by else year.project.all(kind))]


def _cited(parts: Iterable[Line | Figure | Record]) -> Iterator[Record | Factor]:
    seen: dict[int, Figure] = {}  # holding the figure keeps its id from being used again
    waiting: list[Figure] = []
    for part in parts:
        if isinstance(part, Record):
            yield part
        elif isinstance(part, Figure):
            waiting.append(part)
        else:
            yield from filter(None, (part.subject, part.facility, part.department))
            yield from part.rate.all_factors
            waiting += part.rate.inputs
            if isinstance(part.entries, StatedEntries):
                yield from part.entries.records
            else:
                yield from (entry.record for entry in part.entries)
                waiting += (entry.derivation for entry in part.entries if entry.derivation)
    while waiting:
        figure = waiting.pop()
        if figure.working and id(figure) not in seen:
            seen[id(figure)] = figure
            working = figure.working()
            yield from working.records
            yield from working.factors
            waiting += working.inputs


def _referred_to(project: Project, kind: Kind, many: Sequence[Record]) -> Iterator[Record]:
    for field in kind.fields:
        if isinstance(field, ReferenceField):
            yield from filter(None, map(project.get, {record.values.get(field.name) for record in many}))


def _own_factors(project: Project, factors: set[Factor]) -> list[Record]:
    used = {(factor.key, factor.value) for factor in factors if factor.status is Status.OWN}
    return [record for record in project.all(OWN_FACTORS) if (record.factor, record.value) in used]
