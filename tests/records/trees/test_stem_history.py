import pytest

from ghgdesk.records.checks import doubts
from ghgdesk.records.trees.census import TREES
from ghgdesk.records.trees.stem_history import unlike_last_time
from tests.trees import survey


def questions(project, day, **cells):
    stems = survey(project, day, {"tag": 7, "height_m": 12} | cells)
    return " ".join(dict.fromkeys(str(doubt.message) for stem in stems for doubt in unlike_last_time(stem, project)))


@pytest.mark.parametrize(
    ("day", "cells", "expected"),
    [
        ("2021-03-01", {"dbh_cm": 28}, "fast growth"),
        ("2025-03-01", {"dbh_cm": 28}, None),
        ("2021-03-01", {"dbh_cm": 28, "measured_at_m": 0.8}, None),
        ("2021-03-01", {"dbh_cm": 28, "measured_at_m": 1.35}, "fast growth"),
        # The tolerance is 4 × (0.006214 × 20 + 0.09036) = 0.859 cm.
        ("2021-03-01", {"dbh_cm": 19.2}, None),
        ("2021-03-01", {"dbh_cm": 19.1}, "shrinks"),
        ("2030-03-01", {"dbh_cm": 38}, None),
        ("2030-03-01", {"dbh_cm": 39}, "fast growth"),
        ("2021-03-01", {"girth_cm": 65}, None),
        ("2030-03-01", {"dbh_cm": 65}, "Girth and DBH"),
        ("2021-03-01", {"girth_cm": 20.5}, "62.8 cm on"),
        ("2021-03-01", {"dbh_cm": 205, "measured_at_m": 3}, "decimal point"),
        ("2021-03-01", {"dbh_cm": 2.1}, "decimal point"),
        ("2021-03-01", {"dbh_cm": 8}, "inch"),
        ("2021-03-01", {"dbh_cm": 21, "species": "Tectona grandis"}, None),
        ("2021-03-01", {"dbh_cm": 21, "species": "คูน"}, "was “สัก”"),
    ],
)
def test_a_tree_is_compared_with_last_time(project, day, cells, expected):
    questions(project, "2020-03-01", dbh_cm=20, species="สัก")
    asked = questions(project, day, **cells)
    assert expected in asked if expected else not asked


@pytest.mark.parametrize(("status", "expected"), [("missing", "shrinks"), ("dead", "recorded as dead")])
def test_a_survey_in_between_hides_nothing(project, status, expected):
    questions(project, "2020-03-01", dbh_cm=20)
    questions(project, "2021-03-01", status=status)
    assert expected in questions(project, "2022-03-01", dbh_cm=17)


def test_a_missed_stem_is_named_until_it_is_accounted_for(project):
    questions(project, "2020-03-01", dbh_cm="20+15+12")
    assert "stem 3" in questions(project, "2021-03-01", dbh_cm="21+16")
    questions(project, "2021-03-01", stem=3, status="dead")
    assert not [doubt for stem in project.all(TREES) for doubt in doubts(stem, project)]
