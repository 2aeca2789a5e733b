"""What joining twins would do, and what a person must decide first. Nothing is written here."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from ghgdesk.records.electricity.bills import ElectricityBill
from ghgdesk.records.evidence import fingerprint
from ghgdesk.records.fields import Field
from ghgdesk.records.fuel.receipts import FuelReceipt
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.trees.census import TREES
from ghgdesk.store.locks import closed_years, owning_year
from ghgdesk.store.merging.identity import depth, is_observation, key_names, pointers, precedence
from ghgdesk.store.twins.finding import Twins, groups_of, identity, meaning, meanings
from ghgdesk.store.view import RecordView


@dataclass(frozen=True, slots=True)
class Question:
    versions: list[list[Record]]
    """One for each twin that has something to say, in the order of the twins."""
    detail: Field | None = None
    """The field in which descriptions differ. Without one, it is whole entries that differ."""

    @property
    def may_keep_all(self) -> bool:
        kind = self.versions[0][0].kind
        return not self.detail and (kind is TREES or not kind.unique)

    @property
    def key(self) -> Hashable:
        """An answer holds only for the values that the person saw."""
        return self.detail, *((record.id, fingerprint(record)) for version in self.versions for record in version)


@dataclass(slots=True)
class Union:
    """Records that become one: the first stays."""

    members: list[Record]
    questions: list[Question] = field(default_factory=list)


class JoinPlan:
    def __init__(self, records: RecordView, twins: Twins) -> None:
        self._records = records
        self.twins = twins
        self.unions: list[Union] = []
        self.rivals: list[Question] = []
        """Entries that differ, of which one or all may stay."""
        self.aliases: dict[str, str] = {}
        """For each site, meter or the like that goes, the one that stays."""
        self.referring: dict[str, Record] = {}
        """All that point to one of those."""
        self.sides = {twin.id: side for side, twin in enumerate(twins)}
        """Which twin each record belongs to."""
        self.repeats: Counter[Kind] = Counter()
        """How many records are there under two twins with equal values."""
        self._united: set[str] = set()
        self._closed = closed_years(records)
        self._unite(twins)
        for kind in sorted({*all_kinds().values()} - {twins[0].kind}, key=lambda kind: (depth(kind), kind.key)):
            own = [record for record in self.referring.values() if record.kind is kind]
            if own and key_names(kind):
                for alike in groups_of(own, lambda record: identity(record, records)):
                    if len(self._by_side(alike)) > 1:
                        self._unite(alike)
            elif own and not kind.single:
                self._pair(own)

    @property
    def questions(self) -> list[Question]:
        return [*(question for union in self.unions for question in union.questions), *self.rivals]

    def _unite(self, members: list[Record]) -> None:
        """Descriptions are blended, detail by detail. Of differing measurements, one stays whole."""
        kind, records = members[0].kind, self._records
        equal = len({meanings(member, records) for member in members}) == 1
        if is_observation(kind) and not equal:
            self.rivals.append(Question([[member] for member in members]))
            return
        referring = {member.id: [other for other, _ in records.referring_to(member)] for member in members}
        staying, *going = sorted(members, key=lambda member: self._rank(member, referring[member.id]))
        self.unions.append(Union([staying, *going], [] if equal else list(self._differences(members))))
        self.aliases |= {member.id: staying.id for member in going}
        self._united.update(member.id for member in members)
        if members is not self.twins:
            self.repeats[kind] += len(going)
        for member in members:
            for other in referring[member.id]:
                self.referring[other.id] = other
                self.sides.setdefault(other.id, self.sides[member.id])

    def _rank(self, record: Record, referring: Sequence[Record]) -> tuple[int, tuple[bool, str]]:
        """Records of a closed year cannot move, so their twin stays. Else the choice is the same on every laptop."""
        fiscal = self._records.fiscal
        locked = sum(owning_year(other, fiscal) in self._closed for other in referring) if self._closed else 0
        return -locked, precedence(record.id)

    def _differences(self, members: list[Record]) -> Iterator[Question]:
        for detail in members[0].kind.fields:
            filled = [member for member in members if member[detail.name] is not None]
            if len({meaning(member, detail.name, self._records) for member in filled}) > 1:
                yield Question([[member] for member in filled], detail)

    def _pair(self, entries: list[Record]) -> None:
        """Equal entries of one twin all stand, as in importing. Each answers for one entry of another twin."""
        for occasion in groups_of(entries, self._occasion):
            if len(self._by_side(occasion)) == 1:
                continue
            alone = []
            for equal in groups_of(occasion, lambda entry: meanings(entry, self._records)):
                for line in zip_longest(*self._by_side(equal)):
                    if len(same := list(filter(None, line))) > 1:
                        self._unite(same)
                    else:
                        alone += same
            if len(versions := self._by_side(alone)) > 1:
                self.rivals.append(Question(versions))

    def _by_side(self, entries: list[Record]) -> list[list[Record]]:
        """By the very records that they point to: one department may itself hold twin meters."""
        return groups_of(
            sorted(entries, key=lambda entry: self.sides[entry.id]),
            lambda entry: frozenset(self._united.intersection(map(entry.values.get, pointers(entry.kind)))),
        )

    def _occasion(self, entry: Record) -> Hashable:
        """Equal for entries that may tell of the same bill, fill or sample."""
        if isinstance(entry, ElectricityBill):
            return entry.date.year, entry.date.month
        if isinstance(entry, FuelReceipt):
            return (entry.date,)
        owners = [name for name in pointers(entry.kind) if entry.kind.by_name[name].required]
        return tuple(meaning(entry, name, self._records) for name in (*entry.kind.named_by, *owners))
