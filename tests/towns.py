"""Believable variations of the sample town: other sizes, seasons, growth and fewer years."""

import random
from dataclasses import dataclass

from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import as_text

SAMPLE_POPULATION = 8420
YEARS = (2025, 2026)
_WITH_THE_PEOPLE = {
    "year-facts": ("population", "area_km2", "budget_baht"),
    "wastewater-population": ("people",),
    "industrial-wastewater": ("product_t",),
    **dict.fromkeys(("landfill", "composting", "incineration"), ("tonnes",)),
    "haulage": ("tonnes", "trips"),
    "tver-months": ("tonnes", "trips", "wastewater_m3"),
    "tver-forecast": ("tonnes", "wastewater_m3"),
    **dict.fromkeys(("city-electricity", "city-road-fuel", "city-lubricants", "city-fuel"), ("quantity",)),
    **dict.fromkeys(("city-rice", "city-fires", "city-crop-residues", "city-fertiliser-share"), ("area",)),
    "city-tree-crops": ("area", "cleared"),
    "city-livestock": ("head",),
    "city-refrigeration": ("count",),
    "city-fertiliser": ("amount",),
    "city-lime": ("mass_t",),
    "city-lines": ("value",),
}
_WITH_THE_STAFF = {
    "year-facts": ("staff", "floor_area_m2"),
    **dict.fromkeys(("commuting", "septic-tanks"), ("people",)),
    "electricity": ("kwh", "baht"),
    "electricity-estimates": ("watts",),
    "tap-water": ("volume_m3",),
    "paper": ("quantity",),
    "fertiliser": ("kg",),
}
_STEADY = ("year-facts", "wastewater-population", "tver-forecast")


@dataclass(frozen=True)
class Town:
    population: int = SAMPLE_POPULATION
    swing: float = 0
    """Each month's amount is off by up to this share, and each year's by half of it."""
    growth: float = 0
    one_year: bool = False
    seed: int = 1

    def remake(self, sample):
        with sample.transaction(as_text("Another town")) as transaction:
            if self.one_year:
                _drop_the_first_year(transaction)
            chance, size = random.Random(self.seed), self.population / SAMPLE_POPULATION
            for fields, factor in ((_WITH_THE_PEOPLE, size), (_WITH_THE_STAFF, size**0.8)):
                for key, names in fields.items():
                    for record in transaction.all(all_kinds()[key]):
                        if not record.values.get("scaled_by"):
                            _multiply(transaction, record, names, factor * self._variation(record, chance))
        return sample

    def _variation(self, record, chance):
        kind = record.kind
        swing = 0 if kind.key in _STEADY else self.swing / 2 if kind.dated_by == "year" else self.swing
        year = kind.year_of(record, True) or record.values.get("year", YEARS[-1])
        return chance.uniform(1 - swing, 1 + swing) * (1 + self.growth) ** (year - YEARS[0])


TOWNS = {
    "sample": Town(),
    "village": Town(3000, swing=0.3, seed=2),
    "city": Town(150_000, swing=0.3, growth=0.1, seed=3),
    "one-year": Town(20_000, swing=0.2, one_year=True, seed=4),
}


def _multiply(transaction, record, names, factor):
    amounts = {name: record[name] * factor for name in names if isinstance(record[name], int | float)}
    whole = {name: float(max(1, round(value))) for name, value in amounts.items() if record.kind.by_name[name].whole}
    transaction.update(record, amounts | whole)


def _drop_the_first_year(transaction):
    """A landfill's past and the earlier tree survey stay, since one year's results need them."""
    for kind in all_kinds().values():
        if not (kind.history or kind.internal or kind.key.startswith("tree")):
            for record in transaction.all(kind):
                year = kind.year_of(record, True) or record.values.get("year")
                drawn_from = record.values.get("like_year") or record.values.get("first_year")
                if YEARS[0] in (year, drawn_from) and kind.key != "years":
                    transaction.delete(record)
