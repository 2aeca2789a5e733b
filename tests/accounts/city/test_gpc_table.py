import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.__main__ import main
from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.city.review import review_city, table_findings
from ghgdesk.accounts.city.summary import city_summary
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.trees.removals import tree_removals
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, NOTATION_KEYS, TERRITORIAL
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.city.table import CITY_DESCRIPTION, CITY_LINES, CITY_OFFSETS, CITY_RATINGS
from ghgdesk.records.kinds import all_kinds
from ghgdesk.reports.city.table import city_blocks, sector_chart
from ghgdesk.reports.city.workbook import city_workbook
from ghgdesk.store.closing import close_year
from tests.entering import add, edit, enter
from tests.workbook_reading import sheets, without_stored_values

TOTAL_KEYS = ("basic_tco2e", "basic_plus_tco2e", "territorial_tco2e")


def put(project, ref, value, **more):
    return enter(project, CITY_LINES, year=2018, ref=ref, value=value, **more)[0]


def inventory(project, year=2018):
    return CityInventory.of(Year.of(project, year))


def totals(project):
    summary = city_summary(Year.of(project, 2018))
    return tuple(summary[key] for key in TOTAL_KEYS)


def warnings(project, year=2018):
    return " ".join(finding.message.en for finding in table_findings(inventory(project, year)))


def buffalo(project):
    enter(project, all_kinds()["city-livestock"], year=2018, animal="buffalo", head=500)
    return inventory(project).rows["V.1"].emission.value


@pytest.mark.parametrize("name", ["rollup-bangkok-2018", "rollup-madrid-2018"])
def test_published_inventories_through_the_command_line(name, reference_cases, tmp_path, capsys):
    cases = reference_cases("city")
    case = next(case for case in (cases["cases"] if isinstance(cases, dict) else cases) if case["id"] == name)
    town, table = str(tmp_path / "town.ghgdesk"), tmp_path / "lines.csv"
    table.write_text("year,ref,value\n" + "".join(f"2018,{r},{v}\n" for r, v in case["inputs"]["lines"].items()))
    assert not main(["new", town])
    assert not main(["import", town, "city-lines", str(table)])
    capsys.readouterr()
    assert not main(["results", town, "city", "--json"])
    found = json.loads(capsys.readouterr().out)
    sectors = zip(("basic_stationary", "basic_transport", "basic_waste"), found["sectors"], strict=False)
    ours = {key.removesuffix("_tco2e"): found[key] for key in TOTAL_KEYS} | {k: s["basic_tco2e"] for k, s in sectors}
    assert ours == pytest.approx({key: case["expected"][key]["value"] for key in ours}, abs=0.01)
    assert found["basic_complete"]
    assert found["basic_plus_complete"] == ("madrid" in name)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([("I.1.1", 100), ("I.1.1", 50)], (150, 150, 150)),
        ([("III.1.2", 100), ("III.1.3", 40)], (100, 100, 40)),
        ([("I.1.2", 100), ("I.1.3", 7)], (100, 107, None)),
        ([("I.1.1", 100), ("V.2", -150)], (100, -50, -50)),
        ([("I.4.4", 9), ("VI.1", 5)], (None, None, 9)),
        ([("I.1.1", 0)], (0, 0, 0)),
        ([("I.1.1", "NO")], (None, None, None)),
        ([], (None, None, None)),
    ],
)
def test_levels(project, rows, expected):
    for ref, value in rows:
        put(project, ref, value)
    assert totals(project) == expected


def test_sector_six_stands_apart_from_the_scope_totals(project):
    """GPC: the last digit is not the scope, and other scope 3 is in no total."""
    for ref, value in {"I.1.1": 1, "III.1.3": 2, "I.1.2": 10, "I.1.3": 100, "III.1.2": 200, "VI.1": 5000}.items():
        put(project, ref, value)
    city = inventory(project)
    assert [city.scope(scope).value for scope in (1, 2, 3)] == [3, 10, 300]
    assert [city.scope(3, sector).value for sector in ("I", "III", "VI")] == [100, 200, 5000]


def test_an_empty_inventory_says_no_data(project):
    assert "No data" in city_blocks(Year.of(project, 2018))[0].text.en


def test_the_chart_shows_a_sink_even_in_a_sector_that_emits_more(project):
    put(project, "I.1.1", 100), put(project, "V.2", -150), put(project, "V.1", 400)
    [chart] = sector_chart(inventory(project))
    assert [series.values for series in chart.series] == [[100, 400], [None, -150]]


def test_a_gas_keeps_its_mass_and_biogenic_co2_stays_apart(project):
    put(project, "III.1.1", 10, gas="CH4", biogenic_t=30)
    summary = city_summary(Year.of(project, 2018))
    assert (summary["gwp_set"], summary["basic_tco2e"], summary["biogenic_co2_t"]) == ("ar4", 250, 30)
    assert summary["basic_plus_gases"] == [{"gas": "CH4", "tonnes": 10, "tco2e": 250}]


def test_a_key_does_not_hide_data(project):
    before = buffalo(project)
    put(project, "V.1", "NE")
    assert before > 0
    assert inventory(project).rows["V.1"].emission.value == before
    assert "V.1 is marked NE but has data" in warnings(project)


def test_a_direct_figure_stands_in_place_unless_it_is_in_addition(project):
    before = buffalo(project)
    record = put(project, "V.1", 7)
    assert inventory(project).rows["V.1"].emission.value == 7
    assert "stands in place" in warnings(project)
    edit(project, record, in_addition=True)
    assert inventory(project).rows["V.1"].emission.value == pytest.approx(before + 7)
    assert not warnings(project)


def test_keys_need_a_reason_and_ie_a_line_with_a_figure(project):
    put(project, "I.7.1", "no")
    record = put(project, "II.5.1", "IE")
    assert "reason for the key of: I.7.1." in warnings(project)
    assert "marked IE: II.5.1." in warnings(project)
    edit(project, record, note="รวมในII.1.1")
    assert "included in II.1.1, which has no figure" in warnings(project)
    put(project, "II.1.1", 5)
    assert "II.5.1" not in warnings(project)


def test_blank_and_ne_leave_a_level_incomplete(project):
    put(project, "I.1.1", 0), put(project, "I.1.2", "C"), put(project, "I.2.1", "NO"), put(project, "I.2.1", "NE")
    levels = [inventory(project).completeness(total) for total in (BASIC, BASIC_PLUS)]
    assert [(level.done, len(level.rows)) for level in levels] == [(2, 32), (2, 47)]
    assert "more than one key" in warnings(project)
    assert any("not estimated: I.2.1." in found.message.en for found in review_city(Year.of(project, 2018)))


def test_a_line_takes_its_worst_rating_until_it_is_rated_itself(project):
    put(project, "I.1.1", 1, quality="high"), put(project, "I.1.1", 2, quality="low")
    assert inventory(project).rows["I.1.1"].activity_quality == "low"
    enter(project, CITY_RATINGS, year=2018, ref="I.1.1", quality="medium")
    assert inventory(project).rows["I.1.1"].activity_quality == "medium"


@pytest.mark.parametrize("cells", [{"value": "none"}, {"value": "NO", "biogenic_t": 3}, {"value": 1, "ref": "I.9.1"}])
def test_bad_rows_are_refused(project, cells):
    with pytest.raises(InvalidRecord):
        enter(project, CITY_LINES, cells, year=2018, ref="I.1.1")


@given(st.floats(-1e9, 1e9) | st.sampled_from(list(NOTATION_KEYS)))
def test_a_value_reads_back(value):
    field = CITY_LINES.by_name["value"]
    assert field.parse(field.editable(value)) == value


def test_offsets_change_no_total(project):
    put(project, "I.1.1", 100)
    enter(project, CITY_OFFSETS, year=2018, name="Solar roofs", direction="bought", tco2e=40)
    assert totals(project) == (100, 100, 100)
    assert len(inventory(project).offsets) == 1


def test_a_closed_year_reads_its_snapshot(project):
    put(project, "I.1.1", 100)
    described = add(project, CITY_DESCRIPTION, economy="Rice")
    close_year(project, 2018)
    edit(project, described, economy="Tourism")
    assert inventory(project).description["economy"] == "Rice"
    assert totals(project) == (100, 100, 100)


def test_the_sample_counts_waste_once_and_trees_by_the_switch(sample):
    year, city = Year.of(sample, 2025), inventory(sample, 2025)
    placed = [
        line.tco2e
        for source in all_sources().values()
        for line in source.calculate(year)
        if (getattr(line, "city_ref", None) or "").startswith("III")
    ]
    assert sorted(line.tco2e for line in city.lines(sector="III")) == sorted(placed)
    assert city.completeness(BASIC).complete
    assert inventory(sample, 2026).completeness(BASIC).complete
    enter(sample, CITY_LINES, year=2025, ref="V.2", value=-5, in_addition="yes")
    assert "both the surveyed trees" not in warnings(sample, 2025)
    edit(sample, sample.all(CITY_DESCRIPTION)[0], trees_apart=False)
    assert "both the surveyed trees" in warnings(sample, 2025)
    with_trees = inventory(sample, 2025).total(TERRITORIAL).value
    edit(sample, sample.all(CITY_DESCRIPTION)[0], count_trees=False)
    assert tree_removals(year).value > 0
    assert inventory(sample, 2025).total(TERRITORIAL).value - with_trees == pytest.approx(tree_removals(year).value)


def test_the_workbook_has_live_sums_and_keeps_notes_as_text(project):
    put(project, "I.1.1", 10, gas="CH4", note="=1+1"), put(project, "V.2", -150), put(project, "VI.1", 9)
    content = city_workbook(Year.of(project, 2018))
    found, bare = sheets(content), sheets(without_stored_values(content))
    assert next(row for row in found["Summary"] if row[0] == "Total")[1:] == [100, "–", "–", 250, 100, 100]
    assert not any(isinstance(cell, float) for name in ("Summary", "GPC table") for row in bare[name] for cell in row)
    assert next(row for row in bare["GPC table"] if row[0] == "I.1.1")[-1] == "=1+1"
