"""The trial of slips, as docs/methods/plausibility.md describes it. `python -m tests.slips` runs it in full."""

import argparse
import random
import tempfile
from collections import Counter
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.inventory import TOTALS, CityInventory
from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.landfill.caveats import landfill_caveats
from ghgdesk.accounts.landfill.summary import landfill_summary
from ghgdesk.accounts.trees.caveats import tree_caveats
from ghgdesk.accounts.trees.summary import tree_summary
from ghgdesk.accounts.tver.caveats import tver_caveats
from ghgdesk.accounts.tver.results import forecast_years, monitored_years, reported
from ghgdesk.accounts.waste.caveats import waste_caveats
from ghgdesk.accounts.waste.summary import sampled_year
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.exchange.sample import create_sample_town
from ghgdesk.records.fields import NumberField
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.waste.weighings import Container, WeighingsField
from ghgdesk.text.language import as_text
from tests.towns import TOWNS

MATERIAL_SHARE = 0.05
IMMATERIAL, REFUSED, CAUGHT, SILENT = "immaterial", "refused", "caught", "silent"
_WRONG_BY_YEARS = (-1, 1, -10)


def _footprint(year):
    footprint = Footprint.of(year)
    return [footprint.total.value, *(footprint.scope(number).value for number in SCOPES)]


def _city(year):
    inventory = CityInventory.of(year)
    return [inventory.total(total).value for total in TOTALS]


def _tver(year):
    result = reported(year.number, forecast_years(year.project), monitored_years(year.project))
    return [figure.value for figure in result.figures] if result else []


def _waste(year):
    sampled = sampled_year(year)
    return [max(sampled.composition.fractions.values()), sampled.density.value] if sampled else []


def _trees(year):
    summary = tree_summary(year.project)
    return [one["carbon_kg"] for one in summary["censuses"]] + [one["co2_kg_per_year"] for one in summary["changes"]]


TOPICS = {
    "footprint": (_footprint, lambda year: footprint_caveats(Footprint.of(year))),
    "city": (_city, lambda year: city_caveats(CityInventory.of(year))),
    "landfill": (lambda year: [landfill_summary(year)["ch4_emitted_t"]], landfill_caveats),
    "tver": (_tver, tver_caveats),
    "waste": (_waste, waste_caveats),
    "trees": (_trees, lambda year: tree_caveats(year.project)),
}
"""Each topic's headline figures, and its caveats."""
_TOPICS_BY_SUBJECT = {
    "city": ["city"],
    "trees": ["trees"],
    **{subject: ["footprint"] for subject in ("fuel", "electricity", "goods", "travel", "footprint")},
    **{subject: ["footprint", "city"] for subject in ("wastewater", "organisation")},
    **{subject: ["footprint", "city", "landfill", "tver"] for subject in ("landfill", "treatment", "tver")},
    "waste": ["footprint", "city", "landfill", "tver", "waste"],
}


class Slip(NamedTuple):
    record: Record
    how: str
    values: dict | None
    """None to enter the record again."""

    def __str__(self):
        return f"{self.record.kind.key}: {self.how} in {list(map(str, self.record.values.values()))[:6]}"


def topics_of(kind):
    return _TOPICS_BY_SUBJECT.get(kind.record_type.__module__.split(".")[-2], [])


def slips_in(project):
    for kind in all_kinds().values():
        for record in project.all(kind) if topics_of(kind) and not kind.internal else ():
            yield from _slips_of(record)


def _slips_of(record):
    kind = record.kind
    for name, value in record.values.items():
        for how, factor in (("× 10", 10), ("÷ 10", 0.1)):
            field = kind.by_name[name]
            if isinstance(field, NumberField) and isinstance(value, int | float) and value:
                slipped = float(round(value * factor)) if field.whole else value * factor
                yield Slip(record, f"{name} {how}", {name: slipped})
            elif isinstance(field, WeighingsField):
                gross, tare = value[0]
                yield Slip(record, f"{name} {how}", {name: (Container(gross * factor, tare), *value[1:])})
    if not kind.single:
        yield Slip(record, "doubled", None)
    if when := kind.dated_by and record[kind.dated_by]:
        for years in _WRONG_BY_YEARS:
            moved = date(when.year + years, when.month, min(when.day, 28)) if isinstance(when, date) else when + years
            yield Slip(record, f"year {years:+}", {kind.dated_by: moved})


class _TakenBack(Exception):
    pass


class Trial:
    def __init__(self, project, years=None):
        self.project = project
        self.years = years or [year for year in project.years_of() if project.in_year(all_kinds()["fuel"], year)]
        results = [(topic, year) for topic in TOPICS for year in self.years]
        self.figures = {result: self._figures(*result) for result in results}
        self.alarms = {result: self.alarms_of(*result) for result in results}

    def outcome(self, slip):
        """Caught only if every result that the slip moves says so."""
        try:
            with self._made(slip) as slipped:
                moved = [result for result in self._reached(slip.record, slipped) if self._has_moved(result)]
                return self.judged(moved) if moved else IMMATERIAL
        except UserError:
            return REFUSED

    def judged(self, moved):
        return CAUGHT if all(self.alarms_of(*result) - self.alarms[result] for result in moved) else SILENT

    def alarms_of(self, topic, year):
        """Not by their wording, which changes with the figures that it quotes."""
        found = TOPICS[topic][1](Year.of(self.project, year)).open
        alarms = (one for one in found if one.severity is not Severity.ADVICE)
        return Counter((one.code, one.field, one.records[0].id if one.records else None) for one in alarms)

    @contextmanager
    def _made(self, slip):
        with suppress(_TakenBack), self.project.transaction(as_text("Slip")) as transaction:
            record, _, edit = slip
            yield transaction.update(record, edit) if edit else transaction.add(record.kind, record.values)
            raise _TakenBack

    def _reached(self, record, slipped):
        kind = record.kind
        own_years = {kind.year_of(one, self.project.fiscal) for one in (record, slipped)}
        reaches_later = not kind.dated_by or "landfill" in topics_of(kind)
        years = [year for year in self.years if reaches_later or year in own_years]
        return [(topic, year) for topic in topics_of(kind) for year in (self.years[-1:] if topic == "trees" else years)]

    def _figures(self, topic, year):
        return [figure or 0 for figure in TOPICS[topic][0](Year.of(self.project, year))]

    def _has_moved(self, result):
        before, after = self.figures[result], self._figures(*result)
        pairs = zip(before, after, strict=False)
        return len(before) != len(after) or any(abs(new - old) > MATERIAL_SHARE * abs(old) for old, new in pairs)


def some_of_each_kind(slips, most, seed):
    """At most so many slips of each kind of record, so that receipts and trees do not crowd out the rest."""
    chance, by_kind = random.Random(seed), {}
    for slip in slips:
        by_kind.setdefault(slip.record.kind, []).append(slip)
    return [slip for alike in by_kind.values() for slip in chance.sample(alike, min(most, len(alike)))]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--town", choices=TOWNS, default="sample")
    parser.add_argument("--most", type=int, default=10**9, help="slips of each kind of record")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, create_sample_town(Path(folder, "town.ghgdesk")) as sample:
        trial, counts = Trial(TOWNS[arguments.town].remake(sample)), Counter()
        for slip in some_of_each_kind(slips_in(sample), arguments.most, seed=1):
            counts[outcome := trial.outcome(slip)] += 1
            if outcome == SILENT:
                print(slip, flush=True)
    print(", ".join(f"{counts[outcome]} {outcome}" for outcome in (IMMATERIAL, REFUSED, CAUGHT, SILENT)))


if __name__ == "__main__":
    main()
