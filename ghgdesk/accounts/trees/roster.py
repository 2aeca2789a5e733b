"""The trees that a survey should find again, with what they measured last time."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain, count, islice

from ghgdesk.accounts.trees.suggestions import tag_after
from ghgdesk.records.kind import Values
from ghgdesk.records.trees.census import TREES, Tree, TreeSite
from ghgdesk.records.trees.stem_history import before_survey, size_as, standing, tape_height_m
from ghgdesk.records.trees.stems import BREAST_HEIGHT_M, READINGS, census_of, height_of, stem_of
from ghgdesk.store.cache import Bookmark
from ghgdesk.store.view import RecordView
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.text.matching import folded, natural_order
from ghgdesk.text.numbers import NO_VALUE

_SIZES = ("girth_cm", "dbh_cm")


@dataclass(frozen=True, slots=True)
class Visit:
    """A tree as it was last seen."""

    history: Sequence[Tree]
    stems: Sequence[Tree]
    """Those not known to be dead; none when the whole tree is."""
    tag: str
    species: str
    plot: str
    partial: bool = False
    """This survey has some of its stems already, and `stems` are the rest."""

    @classmethod
    def of(cls, history: Sequence[Tree]) -> "Visit":
        species = plot = ""
        for stem in sorted(history, key=lambda stem: stem.date) if len(history) > 1 else history:
            species, plot = stem.species or species, stem.plot or plot
        return cls(history, standing(history), history[0].tag, species, plot)

    @property
    def day(self) -> date:
        latest: date = max(stem.date for stem in self.stems or self.history)
        return latest

    @property
    def tape_height_m(self) -> float | None:
        """Where all its stems were measured, when that was not breast height."""
        heights = {tape_height_m(stem) for stem in self.stems}
        return heights.pop() if len(heights) == 1 and BREAST_HEIGHT_M not in heights else None

    @property
    def remark(self) -> Label:
        remarks: list[Label] = []
        if self.partial:
            numbers = ", ".join(stem.stem or "1" for stem in self.stems)
            remarks.append(tr("still to measure: stem {stems}").format(stems=numbers))
        if any(tape_height_m(stem) != BREAST_HEIGHT_M for stem in self.stems):
            heights = "+".join(dict.fromkeys(f"{tape_height_m(stem):g}" for stem in self.stems))
            remarks.append(tr("measured at {m} m").format(m=heights))
        if max(self.history, key=lambda stem: stem.date).status == "missing":
            remarks.append(tr("not found last time"))
        return joined(remarks, " · ") if remarks else ""

    def sizes(self, field: str, plus: str = "+") -> str:
        return plus.join(_number(size_as(stem, field)) for stem in self.stems)

    def heights(self, plus: str = "+") -> str:
        heights = [_number(height_of(stem.values)) for stem in self.stems]
        return plus.join(heights if len(set(heights)) > 1 else heights[:1])

    def matched(self, rows: Sequence[Values]) -> list[Values]:
        """Sizes typed in the order of last time's stems take those stems' numbers, and 0 is a stem that died."""
        if not self.stems or not all(row.keys() & _SIZES for row in rows):
            return list(rows)
        used = {stem_of(stem.values) for stem in self.history}
        unused = (str(number) for number in count(1) if str(number) not in used)
        numbers = chain((stem.stem or ("1" if len(rows) > 1 else None) for stem in self.stems), unused)
        matched = []
        for index, (row, number) in enumerate(zip(rows, numbers, strict=False)):
            if len(rows) > 1 and index < len(self.stems) and any(row.get(name) == 0 for name in _SIZES):
                kept = row.keys() - {*_SIZES, *READINGS, "height_m"}
                row = {name: row[name] for name in kept} | {"status": "dead"}
            matched.append(row | {"stem": number} if number else row)
        return matched


def _number(value: float | None) -> str:
    return NO_VALUE if value is None else f"{value:.1f}"


def standing_trees(stems: Iterable[Tree]) -> list[Visit]:
    """The trees among one site's records that are not known to be dead, plot by plot in the order of their tags."""
    trees: dict[str, list[Tree]] = {}
    for stem in stems:
        trees.setdefault(folded(stem.tag), []).append(stem)
    visits = [visit for visit in map(Visit.of, trees.values()) if visit.stems]
    plots = {plot: natural_order(plot) for plot in {visit.plot for visit in visits}}
    return sorted(visits, key=lambda visit: (plots[visit.plot], natural_order(visit.tag)))


class Roster:
    """Follows one survey as it is typed. Only a change to another survey makes it sort the site's trees again."""

    def __init__(self, records: RecordView, site: TreeSite, census: str, day: date, plot: str = "") -> None:
        self._records, self._site, self._census, self._day, self._plot = records, site, census, day, folded(plot)
        self._bookmark: Bookmark | None = None
        self._entered: list[Tree] = []
        self._others: list[Tree] = []
        """The site's stems of other surveys."""
        self._visited: set[str] = set()
        """The expected trees with no stem left to measure."""
        self._expected: dict[str, tuple[int, Visit]] = {}

    def entered(self) -> list[Tree]:
        """This survey's stems, in the order of entry."""
        self._catch_up()
        return list(self._entered)

    def expected(self) -> int:
        """How many trees there are to find again; none in a first survey."""
        self._catch_up()
        return len(self._expected)

    def still_waiting(self) -> int:
        self._catch_up()
        return len(self._expected) - len(self._visited)

    def waiting(self) -> list[Visit]:
        self._catch_up()
        visited = self._visited
        return [self._rest_of(visit) for tag, (_, visit) in self._expected.items() if tag not in visited]

    def next_after(self, tag: str | None) -> Visit | None:
        """The next tree not yet visited, going round to those that were passed over."""
        if not self.still_waiting():
            return None
        start = self._expected.get(folded(tag or ""), (-1,))[0] + 1
        onwards = chain(islice(self._expected, start, None), self._expected)
        return self._expected[next(tag for tag in onwards if tag not in self._visited)][1]

    def new_tag(self) -> str:
        """For a tree that no survey has had: it follows this survey's last new tree, else the last of the old ones."""
        recruits = (stem.tag for stem in reversed(self.entered()) if folded(stem.tag) not in self._expected)
        old = (visit.tag for _, visit in reversed(self._expected.values()))
        return self.unused_from(next(filter(tag_after, chain(recruits, old)), "1"))

    def unused_from(self, tag: str) -> str:
        """A dead tree keeps its tag too."""
        while tag and self._records.where(TREES, site=self._site.id, tag=tag):
            tag = tag_after(tag)
        return tag

    def last_visit(self, tag: str) -> Visit | None:
        stems = self._records.where(TREES, site=self._site.id, tag=tag) if tag.strip() else []
        history = before_survey(stems, self._census, self._day)
        return self._rest_of(Visit.of(history)) if history else None

    def _unmeasured(self, visit: Visit) -> list[Tree]:
        tree = self._records.where(TREES, site=self._site.id, tag=visit.tag)
        measured = {stem_of(stem.values) for stem in tree if census_of(stem.values) == self._census}
        return [stem for stem in visit.stems if stem_of(stem.values) not in measured]

    def _rest_of(self, visit: Visit) -> Visit:
        rest = self._unmeasured(visit) if len(visit.stems) > 1 else []
        return replace(visit, stems=rest, partial=True) if 0 < len(rest) < len(visit.stems) else visit

    def _catch_up(self) -> None:
        """After a new tree only that tree is looked at; after an edit or an undo, the whole site."""
        added, self._bookmark = self._records.added_since(TREES, self._bookmark)
        known = self._others
        if added is None:
            added = self._records.where(TREES, site=self._site.id)
            self._entered, self._others, self._visited = [], [], set()
        entered: list[Tree] = []
        others: list[Tree] = []
        for stem in added:
            if stem.site == self._site.id:
                (entered if census_of(stem.values) == self._census else others).append(stem)
        self._entered += entered
        if others:
            self._others = self._others + others
        if self._others is not known and self._others != known:
            visits = standing_trees(before_survey(self._others, self._census, self._day))
            here = [visit for visit in visits if not self._plot or folded(visit.plot) in (self._plot, "")]
            self._expected = {folded(visit.tag): (index, visit) for index, visit in enumerate(here)}
            self._visited, entered = set(), self._entered
        if self._expected:
            reached = self._expected.keys() & {folded(stem.tag) for stem in entered}
            self._visited |= {tag for tag in reached if not self._unmeasured(self._expected[tag][1])}
