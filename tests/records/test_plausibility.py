"""The general checks, one case of each. tests/test_slips.py tries them on whole towns."""

from datetime import date

import pytest

from ghgdesk.accounts.slips import slips_of_year
from ghgdesk.records.checks import doubts, doubts_of_many
from ghgdesk.records.city.energy import CITY_ELECTRICITY
from ghgdesk.records.city.livestock import HERDS
from ghgdesk.records.goods.gases import REFRIGERANT
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.text.language import as_text

EDIT = as_text("Edit")


def asked(project, kind, **values):
    with project.transaction(EDIT) as transaction:
        transaction.add(kind, values)
        return [str(problem.message) for _, problem in transaction.new_doubts()]


def goats(project, year, head):
    return asked(project, HERDS, year=year, animal="goats", head=head, pasture_pct=100.0)


def homes(project, kwh):
    return asked(project, CITY_ELECTRICITY, year=2025, subsector="residential", quantity=kwh)


def doubted_years(project, kind):
    return sorted(record.year for record in doubts_of_many(kind, project.all(kind), project))


def test_two_years_that_disagree_are_both_in_doubt_until_a_third_decides(project):
    assert goats(project, 2024, 4000.0) == []
    (question,) = goats(project, 2025, 410.0)
    assert all(part in question for part in ("410", "4,000", "2024"))
    assert doubted_years(project, HERDS) == [2024, 2025]
    goats(project, 2026, 390.0)
    assert doubted_years(project, HERDS) == [2024]


def test_one_year_is_checked_per_person(project):
    asked(project, YEAR_FACTS, year=2025, population=5000.0)
    assert homes(project, 40e6) == [
        "The year's total of 40,000,000 kWh against Population (5,000 people) makes 8,000 kWh a person. "
        "The usual figure is between 150 and 3,000."
    ]


def test_a_total_is_not_called_small_while_it_is_being_entered(project):
    asked(project, YEAR_FACTS, year=2025, population=5000.0)
    assert homes(project, 400e3) == []
    assert [found.code for found in slips_of_year(project, 2025, [CITY_ELECTRICITY], {})] == ["unlikely-total"]
    assert homes(project, 3e6) == []
    assert list(slips_of_year(project, 2025, [CITY_ELECTRICITY], {})) == []


def test_a_doubled_record_is_questioned_whatever_its_note(project):
    homes(project, 4e6)
    (question,) = asked(project, CITY_ELECTRICITY, year=2025, subsector="residential", quantity=4e6, note="again")
    assert "Both will count" in question


@pytest.mark.parametrize("wrong_year", [2025, 2027, 2016])
def test_the_year_that_lost_a_record_says_so(sample, wrong_year):
    with sample.transaction(EDIT) as transaction:
        moved = transaction.update(sample.in_year(HERDS, 2026)[0], {"year": wrong_year})
    (found,) = slips_of_year(sample, 2026, [HERDS], {})
    assert (found.code, moved in found.records) == ("wrong-year", True)
    assert bool(doubts(moved, sample)) == (wrong_year != 2027)


def test_the_first_record_of_a_new_year_is_no_slip(sample):
    refill = sample.all(REFRIGERANT)[0]
    assert asked(sample, REFRIGERANT, **{**refill.values, "date": date(2026, 10, 5)}) == []
    assert list(slips_of_year(sample, 2026, [REFRIGERANT], {})) == []


def test_entry_and_import_ask_the_same(sample):
    for key, name in (("tver-months", "tonnes"), ("tree-plots", "area"), ("tap-water", "volume_m3")):
        kind = all_kinds()[key]
        with sample.transaction(EDIT) as transaction:
            first = sample.all(kind)[0]
            slipped = transaction.update(first, {name: first[name] * 10})
        assert doubts_of_many(kind, sample.all(kind), sample) == {slipped: doubts(slipped, sample)}
