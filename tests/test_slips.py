"""A seeded part of the trial of slips. `python -m tests.slips` runs all of it."""

import random
from collections import Counter

import pytest

from ghgdesk.accounts.slips import slips_of_year
from ghgdesk.records.checks import doubts_of_many
from ghgdesk.records.kinds import all_kinds
from tests.slips import CAUGHT, SILENT, Trial, slips_in
from tests.towns import TOWNS, YEARS, Town

WEIGHTY = ("landfill", "tver-months", "tree-plots", "commuting", "city-electricity", "city-road-fuel", "city-rice")


def test_at_most_one_material_slip_in_twenty_is_silent(sample):
    trial, year = Trial(sample, YEARS[-1:]), YEARS[-1]
    weighty = (slip for slip in slips_in(sample) if slip.record.kind.key in WEIGHTY)
    slips = [slip for slip in weighty if slip.record.kind.year_of(slip.record, True) in (None, year)]
    outcomes = {str(slip): trial.outcome(slip) for slip in random.Random(1).sample(slips, 30)}
    counts = Counter(outcomes.values())
    assert counts[CAUGHT] >= 10
    assert 20 * counts[SILENT] <= counts[CAUGHT] + counts[SILENT], [s for s in outcomes if outcomes[s] == SILENT]


@pytest.mark.parametrize("town", [*TOWNS.values(), Town(3000, 0.35, 0.1, seed=5), Town(150_000, 0.35, -0.1, seed=6)])
def test_a_believable_town_raises_no_alarm(sample, town):
    town.remake(sample)
    kinds = all_kinds().values()
    doubted = [problems for kind in kinds for problems in doubts_of_many(kind, sample.all(kind), sample).values()]
    assert [str(problem.message) for problems in doubted for problem in problems] == []
    assert [str(found.message) for year in YEARS for found in slips_of_year(sample, year, kinds, {})] == []
