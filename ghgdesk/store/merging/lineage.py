"""One thing's state, worked out from its writes alone: neither clocks nor the order of merging come into it."""

from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise
from typing import Any

from ghgdesk.records.comparing import comparable
from ghgdesk.records.kind import Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.store.history import DELETED
from ghgdesk.store.merging.identity import is_observation, key_names, pointers, precedence, repointed
from ghgdesk.store.merging.writes import Address, Write


class Lineage:
    """The writes to a record, or to several that are recognised as one."""

    def __init__(self, writes: list[Write]) -> None:
        self.writes = writes
        self.kind = all_kinds()[writes[0].kind]
        self.members = {write.record for write in writes}
        self.straight = writes[0].before is None and all(
            later.parents == earlier.operation and later.record == earlier.record for earlier, later in pairwise(writes)
        )
        """Each write followed the one before, as for nearly every record."""
        self.unedited = len(writes) == len(self.members) and all(write.before is None for write in writes)
        """Each record is as it was entered, as after importing one table on two laptops."""
        made = self.members if self.straight else {write.record for write in writes if write.creates}
        self.known = bool(made)
        """False where only undone edits are left of a record that came with an undone merge."""
        self.id = min(made or self.members, key=precedence)

    @property
    def alive(self) -> bool:
        """An edit outweighs a deletion that its author had not seen."""
        if self.straight:
            return not self.writes[-1].deletes
        return self.known and any(not write.deletes for write in self._latest(self._standing))

    @property
    def deletions(self) -> list[Write]:
        """Those a person could still choose. A year comes and goes with its records."""
        return [] if self.unedited or self.kind is YEARS else [write for write in self.last_words if write.deletes]

    @property
    def last_words(self) -> list[Write]:
        """The latest write of each branch, leaving out what was undone."""
        return self.writes[-1:] if self.straight else self._latest(self._counted)

    @property
    def tips(self) -> list[Address]:
        if self.straight:
            return [self.writes[-1].address]
        return [write.address for write in (self.writes if self.unedited else self._latest(self.writes))]

    @cached_property
    def values(self) -> Values:
        """As stored. A disputed field has its provisional value."""
        if self.unedited and (self.straight or is_observation(self.kind)):
            return next(write.values for write in self.writes if write.record == self.id)
        found: Values = {}
        if self.straight:
            for write in self.writes:
                found |= write.values
        else:
            found = {name: heads[0].values.get(name) for name, heads in self.heads.items() if heads}
        return {name: value for name, value in found.items() if value is not None and name != DELETED}

    @cached_property
    def heads(self) -> dict[str, list[Write]]:
        """For each field, the writes that nobody has overwritten, the provisional one first."""
        names = dict.fromkeys(name for write in self.writes for name in write.values if name != DELETED)
        if self.unedited:
            ranked = self._latest(self.writes)
            return {name: self._telling(name, ranked) for name in names}
        return {name: self._telling(name, self._latest(self._writers(name))) for name in names}

    def targets(self) -> set[str]:
        """The records it points to, in any value that could still be chosen."""
        if self.straight:
            return {self.values[name] for name in pointers(self.kind) if name in self.values}
        heads = ((name, write) for name in pointers(self.kind) for write in self.heads.get(name, ()))
        return {target for name, write in heads if (target := write.values.get(name))}

    def disputes(self, aliases: Mapping[str, str]) -> dict[str, list[Write]]:
        """The fields that hold different values, with one write for each value."""
        if self.straight:
            return {}
        first, *others = (repointed(self.kind, write.values, aliases) for write in self.writes)
        if all(values == first for values in others):
            return {}
        found = {}
        for name, heads in self.heads.items():
            if any(write.values.get(name) != heads[0].values.get(name) for write in heads[1:]):
                distinct: dict[str, Write] = {}
                for write in heads:
                    distinct.setdefault(repr(self._meaning(name, write.values.get(name), aliases)), write)
                if len(distinct) > 1:
                    found[name] = list(distinct.values())
        return found

    def _meaning(self, name: str, value: Any, aliases: Mapping[str, str]) -> object:
        if name in pointers(self.kind):
            return aliases.get(value, value)
        if len(self.members) > 1 and name in key_names(self.kind):
            value = comparable(value)
        return float(value) if type(value) is int else value

    def _telling(self, name: str, heads: list[Write]) -> list[Write]:
        """Leaving a detail of a site or vehicle blank does not contradict someone who gave it."""
        if is_observation(self.kind):
            return heads
        return [write for write in heads if not write.creates or write.values.get(name) is not None] or heads

    def _writers(self, name: str) -> list[Write]:
        counted = {write.address for write in self._counted}
        writers = [write for write in self.writes if (name in write.values or write.creates) and not write.deletes]
        pairs = [(done, undo) for done, undo in self._undos if not done.creates]
        unmade = {w.address for pair in self._undos if pair[0].creates for w in pair} - counted
        return self._without_undone([write for write in writers if write.address not in unmade], pairs)

    @cached_property
    def _standing(self) -> list[Write]:
        return self._without_undone(self.writes, self._undos)

    @cached_property
    def _counted(self) -> list[Write]:
        """If its very creation was undone, that counts as a deletion, since others may point to the record."""
        if any(write.creates for write in self._standing):
            return self._standing
        return self._without_undone(self.writes, [pair for pair in self._undos if not pair[0].creates])

    def _without_undone(self, writes: list[Write], pairs: list[tuple[Write, Write]]) -> list[Write]:
        """A step and its undo cancel out, unless someone built on the step without seeing the undo."""
        left = {write.address: write for write in writes}
        waiting = [(done, undo) for done, undo in pairs if undo.address in left]
        while free := [pair for pair in waiting if not any(self._relies(write, *pair) for write in left.values())]:
            for write in (write for pair in free for write in pair):
                left.pop(write.address, None)
            waiting = [pair for pair in waiting if pair[1].address in left]
        return list(left.values())

    def _relies(self, write: Write, done: Write, undo: Write) -> bool:
        unrelated = not (write.undoes == undo.undoes or self._saw(write, undo) or self._saw(undo, write))
        return unrelated and self._saw(write, done)

    @cached_property
    def _undos(self) -> list[tuple[Write, Write]]:
        """Each undo behind the step, or the redo, that it takes back."""
        return [
            (done, undo)
            for undo in self.writes
            if undo.undoes
            for done in self._latest(
                [
                    write
                    for write in self.writes
                    if undo.undoes in (write.operation, write.redoes)
                    and write.record == undo.record
                    and self._saw(undo, write)
                ]
            )
        ]

    def _latest(self, writes: list[Write]) -> list[Write]:
        covered = 0
        for write in writes:
            covered |= self._ancestors[write.address]
        latest = [write for write in writes if not covered & self._bits[write.address]]
        return sorted(latest, key=lambda write: (precedence(write.record), write.operation))

    def _saw(self, later: Write, earlier: Write) -> bool:
        return bool(self._ancestors[later.address] & self._bits[earlier.address])

    @cached_property
    def _bits(self) -> dict[Address, int]:
        return {write.address: 1 << place for place, write in enumerate(self.writes)}

    @cached_property
    def _ancestors(self) -> dict[Address, int]:
        """For each write, the bits of all that its author had seen."""
        parents = {w.address: [seen for seen in w.seen() if seen in self._bits] for w in self.writes}
        found = dict.fromkeys(parents, 0)
        growing = True
        while growing:  # the writes are nearly in causal order, so a few rounds do
            growing = False
            for address, seen in parents.items():
                bits = 0
                for parent in seen:
                    bits |= found[parent] | self._bits[parent]
                growing |= bits != found[address]
                found[address] = bits
        return found
