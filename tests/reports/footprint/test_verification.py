"""TGO's verification form TCFO_R_02. TGO-Local's example: 10,000 L of diesel in a generator give 27.08 tCO2e."""

import pytest

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.footprint.answers import leave_out
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.verification.quality import band_of
from ghgdesk.accounts.footprint.verification.significance import is_significant, rounded_up
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.own_sources import OWN_AMOUNTS, OWN_SOURCES
from ghgdesk.records.footprint.verification import CONFIRMATIONS, MONITORING, SCOPE_3_CHOICES, STATEMENTS
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.reports.document import Bullets, Table, cell_text
from ghgdesk.reports.footprint.verification import verification_tables
from ghgdesk.store.closing import close_year
from ghgdesk.store.locks import YearClosed
from tests.entering import STEP, add, edit, enter

GENERATOR = {"asset": "Generator", "fuel": "diesel", "use": "stationary", "department": "Works"}


def blocks(project, year=2018):
    return [block for _, sheet in verification_tables(Footprint.of(Year.of(project, year))) for block in sheet]


def rows(project, key, year=2018):
    table = next(block for block in blocks(project, year) if isinstance(block, Table) and block.key == key)
    return [[cell_text(cell) for cell in row] for row in (*table.rows, *filter(None, [table.total]))]


@pytest.fixture
def town(project):
    """With 2 t of scope 3 from a factor of its own."""
    enter(project, FUEL, date="1/3/2561", quantity=10_000, **GENERATOR)
    enter(project, OWN_SOURCES, name="Toner", scope="3", unit="box", factor=20, factor_source="A study")
    enter(project, OWN_AMOUNTS, date="1/3/2561", activity="Toner", quantity=100)
    return project


def test_an_empty_project_has_no_sheets(project):
    assert blocks(project) == []


def test_totals_are_rounded_up_and_intensities_are_given_with_and_without_scope_3(town):
    add(town, YEAR_FACTS, year=2018, service_users=1000)
    assert [row[2] for row in rows(town, "whole-tonnes")] == ["28", "2", "28", "30"]
    assert rows(town, "intensity-by-scopes") == [["Per service user", "27.08", "29.08"]]
    assert rounded_up(Figure("", 0.1 * 30)).value == 3


@pytest.mark.parametrize(("part", "expected"), [(4.99, False), (5, True), (None, None)])
def test_a_source_is_significant_from_five_per_cent(part, expected):
    assert is_significant(Figure("", part), Figure("", 100)) is expected


def test_the_bands_are_those_of_the_form():
    assert [band_of(points) for points in (1, 6, 6.9, 7, 12, 13, 18, 19, 24)] == [1, 1, 1, 2, 2, 3, 3, 4, 4]


def test_the_seven_gases_add_up_to_scope_1(sample):
    footprint = Footprint.of(Year.of(sample, 2026))
    sheets = verification_tables(footprint)
    assert all(len(title.en) <= 31 and len(title.th) <= 31 for title, _ in sheets)
    table = next(block for _, sheet in sheets for block in sheet if getattr(block, "key", "") == "seven-gases")
    assert [str(column.heading) for column in table.columns[1:-1]] == [
        "CO₂",
        "CH₄",
        "N₂O",
        "HFCs",
        "PFCs",
        "SF₆",
        "NF₃",
    ]
    for row in (*table.rows, table.total):
        assert sum(cell.value for cell in row[1:-1] if isinstance(cell, Figure)) == pytest.approx(row[-1].value)
    assert table.total[-1].value == pytest.approx(footprint.scope(1).value)


def test_the_score_is_data_times_factor_and_what_is_not_stated_earns_one(town):
    assert [row[2:] for row in rows(town, "quality-score")] == [
        ["3", "3", "9", "2"],
        ["1", "1", "1", "1"],
        ["", "", "8.4", "2"],
    ]
    add(town, MONITORING, source="own-scope-3", basis="continuous", own_factor="measured")
    assert rows(town, "quality-score")[1][2:] == ["6", "4", "24", "4"]
    assert rows(town, "monitoring")[1][-1] == "A study (1)"


def test_an_estimate_stays_one_whatever_is_said_of_its_source(town):
    enter(town, OWN_AMOUNTS, date="1/4/2561", activity="Toner", quantity=5, estimate="a guess")
    add(town, MONITORING, source="own-scope-3", basis="measured")
    assert sorted(row[3] for row in rows(town, "monitoring")[1:]) == ["Estimated", "Measured"]


def test_a_suggestion_is_printed_only_once_accepted(town):
    enter(town, all_kinds()["extinguishers"], date="1/3/2561", agent="CO2", quantity=10)
    assert rows(town, "monitoring")[1][3] == "Not stated"
    assert rows(town, "scope-3-choice")[0][2:] == ["Yes", "–", "–", "–", "Counted"]
    add(town, MONITORING, source="extinguishers")
    add(town, SCOPE_3_CHOICES, source="own-scope-3", influence=True, risk=False, outsourced=False)
    assert rows(town, "monitoring")[1][3] == "Paid for"
    assert rows(town, "scope-3-choice")[0][2:] == ["Yes", "Yes", "No", "No", "Counted"]


def test_a_source_that_is_left_out_is_assessed_with_its_reason(town):
    with town.transaction(STEP) as transaction:
        leave_out(transaction, all_sources()["flights"], "No tickets kept", 0.5)
    assert rows(town, "scope-3-choice")[1] == ["Flights", "≈ 0.50", "No", "–", "–", "–", "Left out: No tickets kept"]


def test_a_statement_is_printed_for_the_year_confirmed_and_locked_with_it(town):
    enter(town, FUEL, date="1/3/2562", quantity=9000, **GENERATOR)
    add(town, CONFIRMATIONS, year=2018, statement="trained")
    said = {year: [b.items for b in blocks(town, year) if isinstance(b, Bullets)] for year in (2018, 2019)}
    assert said == {2018: [[STATEMENTS["trained"]]], 2019: []}
    close_year(town, 2018)
    with pytest.raises(YearClosed):
        add(town, CONFIRMATIONS, year=2018, statement="checked")


def test_corrections_are_counted_in_their_own_year(town):
    kept, gone, later = enter(
        town, FUEL, *({"date": day} for day in ("2/3/2561", "3/3/2561", "1/3/2562")), quantity=50, **GENERATOR
    )
    for record, quantity in ((kept, 60), (kept, 70), (later, 60)):
        edit(town, record, quantity=quantity)
    with town.transaction(STEP) as transaction:
        transaction.delete(gone)
    assert [row[:3] for row in rows(town, "amendments")] == [["Fuel receipts", "1", "1"]]


def test_a_base_of_three_years_is_given_by_source_with_its_mean(town):
    enter(town, FUEL, {"date": "1/3/2562"}, {"date": "1/3/2563"}, quantity=10_000, **GENERATOR)
    add(town, BASE_YEAR, first_year=2018, span="three")
    assert [row[2:] for row in rows(town, "base-by-source", 2020)[:2]] == [["27.08"] * 4, ["2.00", "–", "–", "0.67"]]


@pytest.mark.parametrize(
    ("weighed", "before", "after"), [("yes", "Measured", "Measured"), ("no", "Not stated", "Estimated")]
)
def test_a_dump_is_called_measured_only_if_its_waste_is_weighed(project, weighed, before, after):
    enter(
        project,
        all_kinds()["landfill"],
        {"year": 2560},
        {"year": 2561},
        site="Dump",
        site_type="managed",
        tonnes=500,
        weighed=weighed,
    )
    assert [row[3] for row in rows(project, "monitoring")] == [before]
    add(project, MONITORING, source="landfill")
    assert [row[3] for row in rows(project, "monitoring")] == [after]
