"""The records that a set of changes adds up to."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from ghgdesk.records.evidence import fingerprint
from ghgdesk.records.kind import Kind, Values
from ghgdesk.records.kinds.evidence import CHECK_MARKS
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.store.merging.change_graph import RecordChangeNode
from ghgdesk.store.merging.identity import depth, key_names, key_of, repointed
from ghgdesk.store.merging.lineage import Lineage
from ghgdesk.store.stored import record_from_stored


class Outcome:
    def __init__(self, changes: Iterable[RecordChangeNode]) -> None:
        self.lineages = {lineage.id: lineage for lineage in _linked(changes)}
        self.aliases: dict[str, str] = {}
        for lineage in self.lineages.values():
            if not lineage.straight:
                self._note_aliases(lineage)
        self.as_entered = dict(self.lineages)
        """Before those with one key were united."""
        alive = self._alive()
        alive |= self._years_in_use(alive)
        self._recognise(alive)
        self.values = {key: self._shown(lineage) for key, lineage in self.lineages.items() if key in alive}
        """The stored values of every live record."""
        self._carry_marks()

    @property
    def fiscal(self) -> bool:
        organisation = self.lineages.get(ORGANISATION.key)
        return organisation is None or organisation.values.get("year_basis") != "calendar"

    def id_of(self, record_id: str) -> str:
        return self.aliases.get(record_id, record_id)

    def disputed(self) -> list[str]:
        lineages = (self.lineages[key] for key in self.values)
        return [lineage.id for lineage in lineages if lineage.deletions or lineage.disputes(self.aliases)]

    def mixed(self) -> list[str]:
        """The records whose values nobody has entered together."""
        return [
            key
            for key, values in self.values.items()
            if not (lineage := self.lineages[key]).straight
            and all(values != repointed(lineage.kind, change.values, self.aliases) for change in lineage.changes)
        ]

    def _alive(self) -> set[str]:
        """A deleted record stays for as long as a live one points to it; but a check mark keeps nothing alive."""
        waiting = [lineage for lineage in self.lineages.values() if lineage.alive]
        marks = [lineage for lineage in waiting if lineage.kind is CHECK_MARKS]
        waiting = [lineage for lineage in waiting if lineage.kind is not CHECK_MARKS]
        alive = {lineage.id for lineage in waiting}
        while waiting:
            for key in map(self.id_of, waiting.pop().targets()):
                if key not in alive and (target := self.lineages.get(key)) and target.known:
                    alive.add(key)
                    waiting.append(target)
        return alive | {mark.id for mark in marks if self.id_of(mark.values["record"]) in alive}

    def _years_in_use(self, alive: set[str]) -> set[str]:
        """A year keeps its pinned factors while it has records, even if one laptop removed it."""
        gone = [each for key, each in self.lineages.items() if each.kind is YEARS and each.known and key not in alive]
        if not gone:
            return set()
        fiscal = self.fiscal
        live = [self.lineages[key] for key in alive]
        used = {each.kind.year_of(record_from_stored("", each.kind, dict(each.values)), fiscal) for each in live}
        used -= {each.values["year"] for each in live if each.kind is YEARS}
        return {year.id for year in gone if year.values.get("year") in used - {None}}

    def _recognise(self, alive: set[str]) -> None:
        """Sites before their trees, since a tree's key holds its site."""
        by_kind: defaultdict[Kind, list[Lineage]] = defaultdict(list)
        for key, lineage in self.lineages.items():
            if key in alive:
                by_kind[lineage.kind].append(lineage)
        for kind in sorted(filter(key_names, by_kind), key=depth):
            by_key: defaultdict[Hashable, list[Lineage]] = defaultdict(list)
            for lineage in by_kind[kind]:
                by_key[key_of(kind, repointed(kind, lineage.values, self.aliases))].append(lineage)
            for same in by_key.values():
                if len(same) > 1:
                    united = Lineage([change for lineage in same for change in lineage.changes])
                    for lineage in same:
                        if lineage.id != united.id:
                            del self.lineages[lineage.id]
                    self.lineages[united.id] = united
                    self._note_aliases(united)

    def _note_aliases(self, lineage: Lineage) -> None:
        self.aliases |= {member: lineage.id for member in lineage.members if member != lineage.id}

    def _shown(self, lineage: Lineage) -> Values:
        values, fields = repointed(lineage.kind, lineage.values, self.aliases), lineage.kind.by_name
        if lineage.straight:
            return values
        return {name: value for name, value in values.items() if name not in fields or fields[name].applies(values)}

    def _carry_marks(self) -> None:
        """A checked receipt stays checked when only the id of its vehicle changes."""
        for key, mark in self.values.items():
            lineage = self.lineages[key]
            owner = self.as_entered.get(lineage.values["record"]) if lineage.kind is CHECK_MARKS else None
            if owner and mark["fingerprint"] == _fingerprint(owner.kind, owner.values):
                moved = _fingerprint(owner.kind, repointed(owner.kind, owner.values, self.aliases))
                self.values[key] = mark | {"fingerprint": moved}


def _fingerprint(kind: Kind, stored: Values) -> str:
    return fingerprint(record_from_stored("", kind, dict(stored)))


def _linked(changes: Iterable[RecordChangeNode]) -> list[Lineage]:
    """Records that someone has edited as one stay one, whatever they are called since."""
    by_record: dict[str, list[RecordChangeNode]] = {}
    links = []
    for change in changes:
        by_record.setdefault(change.record, []).append(change)
        if "@" in change.parents:
            links += [(change.record, other) for other, _ in change.seen()]
    for one, other in links:
        if other in by_record and by_record[one] is not by_record[other]:
            united = by_record[one] + by_record[other]
            by_record |= {change.record: united for change in united}
    return [Lineage(group) for key, group in by_record.items() if group[0].record == key]
