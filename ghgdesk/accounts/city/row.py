"""One of the 54 lines of the GPC table: what counts in it, or the key that says why nothing does."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ghgdesk.accounts.figure import SUM_OF_PARTS, Figure, Working
from ghgdesk.accounts.line import BIOGENIC_CO2, Line, emission_of, mass_of
from ghgdesk.factors.gpc import CONFIDENTIAL, ELSEWHERE, NOT_ESTIMATED, NOT_OCCURRING, NOTATION_KEYS, GpcLine
from ghgdesk.records.city.table import CityFigure, CityRating, included_in, key_of
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr

BLANK, CALCULATED, DIRECT, BOTH, KEYED = "blank", "calculated", "direct", "both", "key"
_STATES = {
    BLANK: tr("Blank"),
    CALCULATED: tr("Calculated"),
    DIRECT: tr("Entered directly"),
    BOTH: tr("Calculated and entered"),
}
_CLAIMING_LEAST_FIRST = (NOT_ESTIMATED, CONFIDENTIAL, ELSEWHERE, NOT_OCCURRING)
_WORST_FIRST = ("low", "medium", "high")
_REPLACES = tr("It stands in place of {amount} that was calculated.")


@dataclass(frozen=True, slots=True)
class CityRow:
    gpc: GpcLine
    lines: Sequence[Line]
    """All that counts."""
    calculated: Sequence[Line] = ()
    """Those of `lines` that were not entered directly."""
    replaced: Sequence[Line] = ()
    """Calculated, and set aside for a direct figure."""
    records: Sequence[CityFigure] = ()
    """The figures and keys entered for it."""
    rating: CityRating | None = None

    @classmethod
    def of(
        cls,
        gpc: GpcLine,
        calculated: Sequence[Line],
        direct: Sequence[Line],
        records: Sequence[CityFigure],
        rating: CityRating | None,
    ) -> "CityRow":
        if any(not entry.record[CityFigure.in_addition.name] for line in direct for entry in line.entries):
            return cls(gpc, direct, (), calculated, records, rating)
        return cls(gpc, [*calculated, *direct], calculated, (), records, rating)

    @property
    def emission(self) -> Figure:
        total = emission_of(self.gpc.label, self.lines)
        if not self.replaced:
            return total
        note = _REPLACES.format(amount=self.set_aside.amount)
        return replace(
            total, working=lambda: Working(SUM_OF_PARTS, [line.emission() for line in self.lines], notes=[note])
        )

    @property
    def set_aside(self) -> Figure:
        return emission_of(self.gpc.label, self.replaced)

    @property
    def biogenic(self) -> Figure:
        return replace(mass_of(BIOGENIC_CO2, self.lines, tonnes=True), unit=units.T_CO2)

    @property
    def key_records(self) -> list[CityFigure]:
        return [record for record in self.records if key_of(record)]

    @property
    def key(self) -> str | None:
        """None where there is data, which a key never hides. Of several keys, the one that claims least."""
        keys = () if self.lines else [key_of(record) for record in self.records]
        return next((key for key in _CLAIMING_LEAST_FIRST if key in keys), None)

    @property
    def state(self) -> str:
        if not self.lines:
            return KEYED if self.key else BLANK
        if not self.calculated:
            return DIRECT
        return CALCULATED if len(self.calculated) == len(self.lines) else BOTH

    @property
    def state_label(self) -> Text:
        return NOTATION_KEYS[self.key] if self.key else _STATES[self.state]

    @property
    def explanation(self) -> str:
        """The reason for its key, or the source of its direct figures."""
        records = [record for record in self.records if key_of(record) == self.key]
        targets = [f"→ {ref}" for record in records if (ref := included_in(record))]
        return " · ".join(dict.fromkeys([*targets, *(record.note for record in records if record.note)]))

    @property
    def activity_quality(self) -> str | None:
        return self._quality(CityRating.quality.name)

    @property
    def factor_quality(self) -> str | None:
        return self._quality(CityRating.factor_quality.name)

    def _quality(self, name: str) -> str | None:
        """The line's own rating, or else the worst among its records."""
        if not self.lines:
            return None
        own: str | None = self.rating[name] if self.rating else None
        return own or _worst(entry.record.values.get(name) for line in self.lines for entry in line.entries)


def _worst(ratings: Iterable[str | None]) -> str | None:
    given = set(ratings)
    return next((rating for rating in _WORST_FIRST if rating in given), None)
