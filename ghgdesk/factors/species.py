"""The starter list of tree species, found by Thai or scientific name."""

import csv
from dataclasses import dataclass
from functools import cache, lru_cache

from ghgdesk.bundled import bundled_path
from ghgdesk.text.language import Text
from ghgdesk.text.matching import folded


@dataclass(frozen=True, slots=True)
class Species:
    thai_name: str
    scientific_name: str
    group: str
    other_names: tuple[str, ...]

    @property
    def label(self) -> Text:
        return Text(self.scientific_name, self.thai_name)

    @property
    def names(self) -> tuple[str, ...]:
        return (self.thai_name, self.scientific_name, *self.other_names)


@cache
def all_species() -> list[Species]:
    with bundled_path("resources", "species.csv").open(encoding="utf-8", newline="") as lines:
        return [
            Species(
                row["thai_name"],
                row["scientific_name"],
                row["group"],
                tuple(filter(None, f"{row['thai_aliases_model_labelled']};{row['synonym_model_labelled']}".split(";"))),
            )
            for row in csv.DictReader(lines)
        ]


@cache
def _by_name() -> dict[str, list[Species]]:
    found: dict[str, list[Species]] = {}
    for species in all_species():
        for name in species.names:
            found.setdefault(folded(name), []).append(species)
    return found


def species_named(name: str) -> Species | None:
    """Only a whole name counts (สนทะเล is no pine), and not one that two species share (ประดู่)."""
    found = _by_name().get(folded(name), [])
    return found[0] if len(found) == 1 else None


def species_names() -> list[str]:
    """Every name that means one species, for completing what is typed."""
    return [name for species in all_species() for name in species.names if species_named(name)]


@lru_cache(maxsize=4096)
def species_key(name: str | None) -> str | None:
    """The same for every name of a listed species; None for a tree that was not identified."""
    if not name:
        return None
    species = species_named(name)
    return folded(species.scientific_name if species else name)


@lru_cache(maxsize=4096)
def proposed_group(name: str) -> str | None:
    """The key of a listed name's equation. A name that two species share has one if they agree."""
    groups = {species.group for species in _by_name().get(folded(name), [])}
    return groups.pop().replace("_", "-") if len(groups) == 1 else None
