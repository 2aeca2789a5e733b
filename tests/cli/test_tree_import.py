import json

import pytest

from ghgdesk.__main__ import main
from ghgdesk.records.checks import InvalidRecord
from tests.trees import survey


@pytest.fixture
def imported(tmp_path, capsys):
    """Imports a table, and returns what was printed and the surveys that the project then holds."""
    town, table = str(tmp_path / "imported.ghgdesk"), tmp_path / "table.csv"
    main(["new", town])

    def run(text, kind="trees"):
        table.write_text(text, encoding="utf-8")
        given = ["--set", "date=2024-01-01", "--set", "site=Park"] if kind == "trees" else []
        main(["import", town, kind, str(table), *given])
        said = "".join(capsys.readouterr())
        main(["results", town, "trees", "--json"])
        return said, json.loads(capsys.readouterr().out or "{}").get("censuses")

    return run


def test_an_own_equation_is_imported_and_then_named_in_a_column(imported):
    imported("name,stem_a,stem_b,root_shoot,carbon_fraction,source\nMine,0.03,1,0,0.5,A thesis\n", "tree-equations")
    _, (census,) = imported("tag,dbh_cm,height_m,equation\n1,30,20,Mine\n")
    assert census["biomass_kg"] == pytest.approx(0.03 * 30**2 * 20)


def test_of_two_trees_the_one_without_a_height_is_named(imported):
    _, (census,) = imported("tag,dbh_cm,height_m\n1,30,20\nK9,20,0\n")
    assert (census["trees"], census["tags_left_out"]) == (2, ["K9"])
    assert census["biomass_kg"] == pytest.approx(552.444, abs=0.001)


def test_a_repeated_tag_is_reported_and_not_dropped_silently(imported):
    said, censuses = imported("tag,dbh_cm,height_m\n7,30,20\n8,30,20\n7,10,8\n")
    assert "Nothing was imported" in said
    assert not censuses
    assert "Tree 7, stem 1, is already in survey" in said


def test_impossible_diameters_are_each_reported_and_not_summed(imported):
    said, censuses = imported("tag,dbh_cm,height_m\n1,5005,20\n2,999,20\n3,-1,20\n")
    assert all(words in said for words in ("5,005 is too large", "999 is too large", "more than zero"))
    assert not censuses


def test_a_diameter_gets_one_message_typed_or_imported(imported, project):
    with pytest.raises(InvalidRecord) as typed:
        survey(project, "2024-01-01", tag=1, dbh_cm=520)
    message = typed.value.problems[0].message.en
    assert message in imported("tag,dbh_cm\n1,520\n")[0]
