"""What a reader of the sample town's reports could trip over."""

import re
import shutil
from functools import cache

import pytest

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.year import Year
from ghgdesk.reports.catalogue import REPORTS
from ghgdesk.reports.city.table import gas_blocks
from ghgdesk.reports.document import Facts, Heading, PageBreak, Paragraph, Signatures, Table, cell_text
from ghgdesk.store.project import Project


@pytest.fixture(scope="module")
def blocks(sample_file, tmp_path_factory):
    path = tmp_path_factory.mktemp("pages") / "town.ghgdesk"
    with Project.open(shutil.copyfile(sample_file, path), "Tester") as town:
        made = cache(lambda name: REPORTS[name].document(Year.of(town, 2026)).blocks)
        yield lambda name, sort=object: [block for block in made(name) if isinstance(block, sort)]


@pytest.fixture
def tables(blocks):
    """Those with a column of the given heading."""
    return lambda name, heading: [t for t in blocks(name, Table) if heading in [str(c.heading) for c in t.columns]]


def texts(row):
    return [cell_text(cell) for cell in row]


def rows(tables):
    return [texts(row) for table in tables for row in table.rows]


def facts(blocks):
    return [(str(name), cell_text(value)) for block in blocks for name, value in block.items]


@pytest.mark.parametrize("name", ["footprint", "city"])
def test_each_factor_is_listed_once_under_its_subject_and_the_counts_are_of_that_list(blocks, tables, name):
    (table,) = [each for each in tables(name, "Factor") if str(each.columns[0].heading) == "Factor"]
    listed = [tuple(row[:3]) for row in rows([table]) if len(row) > 1]
    assert len(listed) == len(set(listed))
    assert texts(table.rows[0])[0].startswith("Fuel") and 0 in table.group_rows
    weak = sum(bool(re.search("stand-in|Unconfirmed", row[3])) for row in rows([table]) if len(row) > 1)
    assert any(f": {weak} of {len(listed)}." in str(block.text) for block in blocks(name, Paragraph))


@pytest.mark.parametrize("name", ["footprint", "city"])
def test_a_printed_equation_names_what_it_gives(blocks, name):
    notes = [str(block.text) for block in blocks(name, Paragraph) if block.tone == "small"]
    assert [note for note in notes if "parts below" in note or (" × " in note and "=" not in note)] == []
    assert sum(note.startswith("N₂O = N %") for note in notes) == (name == "footprint")


def test_no_two_lines_of_a_city_table_look_alike(tables):
    for table in tables("city", "kgCO₂e per unit"):
        names = [row[0] for row in rows([table])]
        assert len(names) == len(set(names))


def test_the_citys_waste_annex_holds_only_what_the_city_counts(tables):
    (sites,) = tables("city", "Who runs it")
    assert all(row[-1].startswith("III.") for row in rows([sites]))
    assert "Septic tanks" not in [str(table.caption) for table in tables("city", "Item")]


def test_a_gass_printed_tonnes_give_its_emission(sample):
    table = gas_blocks(CityInventory.of(Year.of(sample, 2026)))  # of BASIC+, since BASIC has no refrigerants
    gases = {row[0]: [float(re.sub("[≈, ]", "", n) or 0) for n in row[1:]] for row in rows(table)}
    tonnes, tco2e = gases["HFC-125"]
    assert tonnes * 3170 == pytest.approx(tco2e, rel=0.005)


def test_an_optional_line_is_not_called_blank(tables):
    assert next(row for row in rows(tables("city", "Source or reason")) if row[0] == "II.5.3")[-1].startswith(
        "Optional"
    )


def test_each_landfill_states_its_own_oxidation(blocks):
    assert [value for name, value in facts(blocks("footprint", Facts)) if name.endswith("(OX)")] == ["0.1", "0"]


def test_an_uncertain_source_larger_than_its_category_says_so(tables):
    (diesel,) = [row[1] for row in rows(tables("footprint", "Share of variance (%)")) if "Diesel" in row[1]]
    assert re.fullmatch(r"Mobile combustion, on road: .* across \d categories", diesel)


def test_scopes_head_their_sources_in_the_comparison(tables):
    (table,) = tables("footprint", "From factors")
    assert [texts(table.rows[index])[0][:7] for index in table.group_rows] == ["Scope 1", "Scope 2", "Scope 3"]


def test_the_tree_report_leads_from_its_total_to_sites_and_plots(blocks, tables):
    _, (_, total), *sites = facts(blocks("trees", Facts))
    assert len(sites) == 3 and sum(float(value) for _, value in sites) == pytest.approx(float(total), abs=0.015)
    register = tables("trees", "Tag")[-1]
    carbon_kg = sum(float(row[7]) for row in rows([register]) if row[1] == "P1")
    assert carbon_kg == pytest.approx(float(rows(tables("trees", "Stratum"))[2][-1]), abs=0.02)
    assert len(register.total) == len(register.columns)
    assert tables("trees", "Whole site (8.00 rai)")
    assert texts(tables("trees", "Plots measured")[0].total)[1:3] == ["8.00", "6"]
    species = [str(block.text) for block in blocks("trees", Heading) if "species" in str(block.text)]
    assert species == ["By species", "By species", "By species, measured trees only"]


def test_the_fuel_report_lists_a_factor_once_and_totals_its_shares(tables):
    factors = [tuple(row[:4]) for row in rows(tables("fuel", "Notes"))]
    assert len(factors) == len(set(factors)) == 8
    by_month, *others = (
        texts(table.total)[1:4] for heading in ("Month", "Share (%)") for table in tables("fuel", heading)
    )
    assert others == [by_month, by_month]


def test_weighings_have_the_same_decimals(tables):
    weighed = [cell for row in rows(tables("waste", "Empty tray (g)")) for cell in row[1:4]]
    assert "185.0" in weighed and all(re.fullmatch(r"\d+\.\d", cell) for cell in weighed)


def test_the_head_signs_every_report_alike(blocks):
    assert len({blocks(name, Signatures)[0].signers[-1] for name in ("footprint", "tver", "plan", "city")}) == 1


def test_the_plans_warnings_are_one_list_above_the_signatures(blocks):
    kinds = [type(block) for block in blocks("plan")]
    assert kinds[: kinds.index(Signatures)].count(Table) == 1
    assert str(blocks("plan", Table)[0].columns[0].heading) == "What is missing or in doubt"


def test_each_code_of_practice_project_starts_a_page(blocks):
    assert len(blocks("ecop", PageBreak)) == sum(block.level == 1 for block in blocks("ecop", Heading)) == 2


def test_a_request_has_a_row_for_each_user_of_electricity_and_titles_that_stand_alone(blocks):
    asked = {str(table.caption).partition(" (")[0]: table for table in blocks("city-request", Table)}
    assert len(asked["1. Electricity in buildings and industry"].rows) == 6
    assert "7. The town's wastewater: Population" in asked
