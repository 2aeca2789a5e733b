import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.trees.census import TREES
from tests.entering import edit
from tests.trees import survey


def tree(project, day="2024-03-01", **cells):
    return survey(project, day, {"tag": "7"} | cells)


def doubted(project, **cells):
    return [doubt.field for stem in tree(project, **cells) for doubt in doubts(stem, project)]


def test_a_list_of_girths_is_one_tree_with_several_stems(project):
    stems = tree(project, girth_cm="๔๕ + 38+20", height_m="9+8+0")
    assert [(s["tag"], s["stem"], s["girth_cm"], s["height_m"]) for s in stems] == [
        ("7", "1", 45, 9),
        ("7", "2", 38, 8),
        ("7", "3", 20, None),
    ]


@given(st.lists(st.floats(0.001, 1e20), min_size=2, max_size=6))
def test_a_list_reads_back(girths):
    assert TREES.columns["girth_cm"].parse("+".join(map(repr, girths))) == tuple(girths)


@pytest.mark.parametrize(
    ("cells", "field"),
    [
        *(({"dbh_cm": dbh}, "dbh_cm") for dbh in ("5005", "999", "-1", "0", "20+520", "20+", "wide")),
        ({"height_m": 8}, "girth_cm"),
        ({"girth_cm": 60, "dbh_cm": 60}, "dbh_cm"),
        ({"girth_cm": 60, "height_m": 279}, "height_m"),
        ({"girth_cm": 60, "height_m": "8+9"}, "height_m"),
        ({"girth_cm": "60+50", "stem": 2}, "stem"),
        ({"girth_cm": 60, "distance_m": 15, "top_reading": 40}, "base_reading"),
        ({"girth_cm": 60, "distance_m": 15, "top_reading": 90, "base_reading": 0}, "top_reading"),
        ({"girth_cm": 60, "distance_m": 15, "top_reading": 5, "base_reading": 40}, "top_reading"),
        ({"girth_cm": 60, "distance_m": 15, "top_reading": 85, "base_reading": 0}, "top_reading"),
    ],
)
def test_impossible_rows_are_refused_at_their_field(project, cells, field):
    with pytest.raises(InvalidRecord) as refused:
        tree(project, **cells)
    assert [problem.field for problem in refused.value.problems] == [field]
    assert not project.all(TREES)


def test_a_row_and_a_correction_get_the_same_message(project):
    with pytest.raises(InvalidRecord) as entered:
        tree(project, dbh_cm=520)
    with pytest.raises(InvalidRecord) as corrected:
        edit(project, tree(project, dbh_cm=52)[0], dbh_cm=520.0)
    assert entered.value.problems == corrected.value.problems


def test_a_tag_is_used_once_in_a_survey_however_the_survey_is_named(project):
    tree(project, girth_cm=60)
    for again in ({}, {"census": "2567"}, {"stem": "1"}):
        with pytest.raises(InvalidRecord, match="already in survey"):
            tree(project, "2024-04-01", girth_cm=61, **again)
    assert tree(project, "2025-03-01", girth_cm=62)


@pytest.mark.parametrize(
    ("cells", "fields"),
    [
        ({"dbh_cm": 20, "height_m": 12}, []),
        ({"status": "ตาย", "girth_cm": 0}, []),
        ({"dbh_cm": 210, "height_m": 44}, ["dbh_cm"]),
        ({"dbh_cm": 60, "height_m": 50}, ["height_m"]),
        ({"dbh_cm": 63, "height_m": 7}, ["height_m"]),
        ({"dbh_cm": 20, "height_m": 0}, ["height_m"]),
        ({"dbh_cm": 20, "distance_m": 5, "top_reading": 65, "eye_height_m": 1.5}, ["top_reading"]),
        ({"dbh_cm": 20, "distance_m": 10, "top_reading": 95, "base_reading": -5, "scale": "%"}, []),
    ],
)
def test_unlikely_rows_are_questioned(project, cells, fields):
    assert doubted(project, **cells) == fields


@pytest.mark.parametrize(
    ("later", "fields"),
    [
        ({"day": "2021-03-01", "dbh_cm": 28}, ["dbh_cm"]),
        ({"day": "2025-03-01", "dbh_cm": 28}, []),
        ({"day": "2021-03-01", "dbh_cm": 28, "measured_at_m": 0.8}, []),
        ({"day": "2021-03-01", "dbh_cm": 19.5}, []),
        ({"day": "2021-03-01", "dbh_cm": 18}, ["dbh_cm"]),
    ],
)
def test_a_leap_or_shrinkage_is_questioned(project, later, fields):
    tree(project, "2020-03-01", dbh_cm=20, height_m=12)
    assert doubted(project, height_m=12, **later) == fields


def test_stems_of_one_tree_share_a_species(project):
    tree(project, dbh_cm=20, height_m=12, species="สัก")
    assert doubted(project, stem=2, dbh_cm=20, height_m=12, species="Tectona grandis") == []
    assert doubted(project, stem=3, dbh_cm=20, height_m=12, species="คูน") == ["species"]


def test_a_felled_tree_loses_all_its_stems(project):
    tree(project, girth_cm="45+38+20", height_m=9)
    assert [stem["stem"] for stem in tree(project, "2025-03-01", status="dead")] == ["1", "2", "3"]
