"""The change from one survey to the next, stem by stem.

later stock − earlier stock = growth + recruits − deaths + unresolved + restated, and only the first three are removals.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ghgdesk.accounts.figure import SUM_OF_PARTS, Figure, Working
from ghgdesk.accounts.trees.census import Census
from ghgdesk.accounts.trees.stem import Stem
from ghgdesk.accounts.trees.stock import as_co2, as_o2, named
from ghgdesk.methods.trees.growth import years_between
from ghgdesk.text.dates import date_text
from ghgdesk.text.language import Label, Text, joined
from ghgdesk.text.units import DAYS, KG, YEARS

_PER_YEAR = Text("kg a year", "กก./ปี")
_DIFFERENCE = Text("The first amount less the second", "ค่าแรกลบด้วยค่าที่สอง")


@dataclass
class Flow:
    """One part of a change. Each entry adds its first stem and takes away its second."""

    label: Text
    entries: list[tuple[Stem | None, Stem | None]] = field(default_factory=list)

    @property
    def stems(self) -> list[Stem]:
        return [stem for added, taken in self.entries if (stem := added or taken)]

    @cached_property
    def biomass(self) -> Figure:
        return self._net(lambda stem: stem.mass_kg, lambda stem: stem.biomass)

    @cached_property
    def carbon(self) -> Figure:
        return self._net(lambda stem: stem.carbon_kg, lambda stem: stem.carbon)

    def _net(self, amount: Callable[[Stem], float], figure: Callable[[Stem], Figure]) -> Figure:
        def net(added: Stem | None, taken: Stem | None) -> float:
            return (amount(added) if added else 0.0) - (amount(taken) if taken else 0.0)

        def dated(stem: Stem | None) -> Figure:
            if stem is None:
                return Figure(Text("Not in the total", "ไม่อยู่ในยอดรวม"), 0.0, KG)
            return named(figure(stem), joined([stem.name, date_text(stem.record["date"])], " · "))

        def part(name: Label, added: Stem | None, taken: Stem | None) -> Figure:
            if added and not taken:
                return dated(added)
            return Figure(name, net(added, taken), KG, 2, lambda: Working(_DIFFERENCE, [dated(added), dated(taken)]))

        def working() -> Working:
            return Working(
                SUM_OF_PARTS, [part(s.name, *pair) for s, pair in zip(self.stems, self.entries, strict=True)]
            )

        return Figure(self.label, math.fsum([net(*pair) for pair in self.entries]), KG, 2, working)


class StockChange:
    def __init__(self, earlier: Census, later: Census) -> None:
        self.earlier, self.later = earlier, later
        self.growth = Flow(Text("Growth of surviving trees", "การเติบโตของต้นเดิม"))
        self.recruits = Flow(Text("New trees", "ต้นใหม่"))
        self.deaths = Flow(Text("Dead or felled", "ตายหรือถูกตัด"))
        self.unresolved = Flow(Text("Unresolved: in one survey only", "ยังสรุปไม่ได้: วัดได้เพียงรอบเดียว"))
        self.restated = Flow(Text("Change of equation or factors", "ผลจากการเปลี่ยนสมการหรือค่าคงที่"))

    @property
    def name(self) -> Text:
        return joined([self.later.site["name"], joined([self.earlier.name, self.later.name], " – ")], ", ")

    @property
    def years(self) -> Figure:
        first, last = self.earlier.day, self.later.day
        days = Figure(joined([date_text(first), date_text(last)], " – "), (last - first).days, DAYS, 0)
        equation = Text("Years = days ÷ 365.25", "จำนวนปี = จำนวนวัน ÷ 365.25")
        label = Text("Time between", "ระยะห่างสองรอบ")
        return Figure(label, years_between(first, last), YEARS, 3, lambda: Working(equation, [days]))

    @property
    def carbon_per_year(self) -> Figure:
        """No data when no time passed, or no stem can be compared."""
        years, flows = self.years, (self.growth, self.recruits, self.deaths)
        growth, recruits, deaths = (flow.carbon.value or 0.0 for flow in flows)
        value = (growth + recruits - deaths) / years.value if years.value and any(f.entries for f in flows) else None
        equation = Text(
            "Carbon a year = (growth + new trees − dead or felled) ÷ years",
            "คาร์บอนต่อปี = (การเติบโต + ต้นใหม่ − ตายหรือถูกตัด) ÷ จำนวนปี",
        )
        label = Text("Carbon gained", "คาร์บอนที่เพิ่มขึ้น")
        return Figure(label, value, _PER_YEAR, 2, lambda: Working(equation, [*(f.carbon for f in flows), years]))

    @property
    def co2_per_year(self) -> Figure:
        return as_co2(self.carbon_per_year, Text("CO₂ removed", "CO₂ ที่ดูดกลับ"))

    @property
    def o2_per_year(self) -> Figure:
        return as_o2(self.carbon_per_year)


def changes_between(censuses: Sequence[Census]) -> list[StockChange]:
    """For a site's surveys, oldest first. A stem that one survey missed is compared with its last measurement."""
    changes: list[StockChange] = []
    last_weighed: dict[tuple[str, str], Stem] = {}
    seen: set[tuple[str, str]] = set()
    plots: set[str | None] = set()
    for index, census in enumerate(censuses):
        if index:
            changes.append(_compare(censuses[index - 1], census, last_weighed, seen, plots))
        for stem in census.stems:
            seen.add(stem.key)
            plots.add(stem.record.values.get("plot"))
            if stem.weighed:
                last_weighed[stem.key] = stem
            elif stem.record["status"] == "dead":
                last_weighed.pop(stem.key, None)
    return changes


def _compare(
    earlier: Census,
    later: Census,
    last_weighed: dict[tuple[str, str], Stem],
    seen: set[tuple[str, str]],
    plots: set[str | None],
) -> StockChange:
    change = StockChange(earlier, later)
    unmatched = {stem.key: stem for stem in earlier.weighed}
    for stem in later.stems:
        before = last_weighed.get(stem.key)
        if before and (stem.weighed or stem.record["status"] == "dead"):
            if unmatched.pop(stem.key, None) is None:
                change.unresolved.entries.append((before, None))  # it left on this line when it was missed
            _follow(change, before, stem)
        elif stem.weighed:
            plot = stem.record["plot"]
            on_new_land = plot is not None and None not in plots and plot not in plots
            (change.unresolved if stem.key in seen or on_new_land else change.recruits).entries.append((stem, None))
    change.unresolved.entries += [(None, stem) for stem in unmatched.values()]
    return change


def _follow(change: StockChange, before: Stem, now: Stem) -> None:
    if not now.alive:
        change.deaths.entries.append((before, None))
        return
    comparable = before.weighed_like(now)
    change.growth.entries.append((now, comparable))
    if comparable is not before:
        change.restated.entries.append((comparable, before))
