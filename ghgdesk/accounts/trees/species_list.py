"""Every species that a project knows: its own, those that it has surveyed, and the starter list."""

from dataclasses import dataclass

from ghgdesk.factors.species import all_species, species_key
from ghgdesk.records.kind import Records
from ghgdesk.records.trees.census import TREES
from ghgdesk.records.trees.choices import group_of, own_species
from ghgdesk.records.trees.methods import TREE_SPECIES, OwnSpecies
from ghgdesk.text.matching import natural_order


@dataclass(frozen=True, slots=True)
class KnownSpecies:
    name: str
    group: str | None
    entry: OwnSpecies | None
    """The project's own record of it."""


def every_species(records: Records) -> list[KnownSpecies]:
    """Those of the project, with any that lack a group first, and then the rest of the starter list."""
    names = [entry.name for entry in records.all(TREE_SPECIES)]
    names += filter(None, dict.fromkeys(stem.species for stem in records.all(TREES)))
    used = {species_key(name): _known(name, records) for name in reversed(names)}
    others = [species.thai_name for species in all_species() if species_key(species.thai_name) not in used]
    first = sorted(used.values(), key=lambda known: (known.group is not None, natural_order(known.name)))
    return [*first, *(_known(name, records) for name in sorted(others, key=natural_order))]


def _known(name: str, records: Records) -> KnownSpecies:
    entry = own_species(name, records)
    return KnownSpecies(name, group_of(name, entry), entry)
