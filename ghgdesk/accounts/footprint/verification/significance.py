"""Which sources are significant, and why those of scope 3 are counted or left out. TGO's form TCFO_R_02."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ghgdesk.accounts.figure import Figure, share_of, total_of
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.sources import all_sources
from ghgdesk.records.footprint.boundary import Exclusion
from ghgdesk.records.footprint.verification import SCOPE_3_CHOICES, Scope3Choice
from ghgdesk.store.transaction import Transaction
from ghgdesk.text import units
from ghgdesk.text.language import Label, tr

SIGNIFICANT_PCT = 5
_HARD_TO_INFLUENCE = ("commuting", "visitors", "housing-electricity", "fertiliser-making", "own-scope-3")


class Candidate(NamedTuple):
    """A source of scope 3 that the organisation has."""

    key: str
    name: Label
    size: Figure
    counted: bool
    exclusion: Exclusion | None
    stored: Scope3Choice | None

    @property
    def choice(self) -> Scope3Choice:
        """The office's, or else a suggestion: waste that others handle is outsourced, and a risk."""
        waste = self.key == "haulage" or self.key.endswith("-contracted")
        usual = {"influence": self.key not in _HARD_TO_INFLUENCE, "risk": waste, "outsourced": waste}
        return self.stored or SCOPE_3_CHOICES.record({"source": self.key, **usual})


def scopes_1_and_2(footprint: Footprint) -> Figure:
    return total_of(tr("Scopes 1 and 2"), [footprint.scope(1), footprint.scope(2)], units.T_CO2E)


def is_significant(part: Figure, scopes: Figure) -> bool | None:
    """None where there is nothing to compare."""
    share = share_of(part, scopes).value
    return None if share is None else round(share, 9) >= SIGNIFICANT_PCT


def rounded_up(figure: Figure) -> Figure:
    """To whole tonnes. Noise in the last binary digits must not add one."""
    value = figure.value and math.copysign(math.ceil(abs(round(figure.value, 9))), figure.value)
    return replace(figure, value=value, digits=0)


def scope_3_candidates(footprint: Footprint) -> list[Candidate]:
    project = footprint.year.project
    stored = {each.source: each for each in project.all(SCOPE_3_CHOICES)}
    found = [
        Candidate(category.key, category.label, size, True, None, stored.get(category.key))
        for category, size in footprint.by_category.items()
        if category.scope == 3
    ]
    used = {line.entries[0].record.kind for line in (*footprint.lines, *footprint.outside) if line.entries}
    for source in all_sources().values():
        exclusion = source.exclusion(project)
        if source.scope == 3 and used.isdisjoint(source.counted_kinds) and (exclusion or source.answer(project)):
            size = Figure(source.title, exclusion.tco2e if exclusion else None, units.T_CO2E, estimated=True)
            found.append(Candidate(source.key, source.title, size, False, exclusion, stored.get(source.key)))
    return found


def assess(transaction: Transaction, candidates: Iterable[Candidate], **changes: bool) -> None:
    """Stores each as it is suggested or stands, with the changes."""
    for candidate in candidates:
        if earlier := transaction.where(SCOPE_3_CHOICES, source=candidate.key):
            transaction.update(earlier[0], changes)
        else:
            values = {**candidate.choice.values, **changes}
            transaction.add(SCOPE_3_CHOICES, values, record_id=f"scope-3-{candidate.key}")
