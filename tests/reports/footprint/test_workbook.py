import math
import re
from io import BytesIO
from zipfile import ZipFile

import pytest

from ghgdesk.accounts.footprint.intensity import intensities
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.electricity.estimates import ESTIMATES, UNMETERED
from ghgdesk.records.footprint.boundary import BOUNDARY, FACILITIES
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.organisation.year_facts import BASE_YEAR
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.reports.footprint.workbook.summary import ROUNDED_UP
from ghgdesk.reports.xlsx import limits
from tests.entering import add, edit, enter
from tests.workbook_reading import formulas, recalculated, sheets, without_stored_values

TOTAL = "Scopes 1, 2 and 3"
# TGO-Local's worked example: 10,000 L of diesel in a generator give 27.08 t.
T_PER_LITRE = 2.708e-3


def workbook(project, year, language="en"):
    return report_bytes(REPORTS["footprint"], Year.of(project, year), language, ".xlsx")


def summary(content):
    return {row[0]: row[1:] for row in sheets(content)["Summary"]}


def half_owned_generator(project):
    """Three base years of 1,000, 2,000 and 6,000 L, the last of which is the year reported."""
    plant = add(project, FACILITIES, name="Plant", equity_pct=50.0)
    add(project, BOUNDARY, approach="equity")
    add(project, BASE_YEAR, first_year=2018, span="three")
    rows = [(2018, 1000), (2019, 2000), (2020, 1679), (2020, 4321)]
    receipts = [{"date": f"{year}-03-01", "quantity": litres} for year, litres in rows]
    receipts = enter(project, FUEL, *receipts, asset="=Generator", fuel="diesel", use="stationary")
    edit(project, project.get(receipts[0]["asset"]), facility=plant.id)
    return receipts[-1]


def with_450_meters_that_each_have_a_bill_and_an_estimate(project, year):
    """In Thai, the sum of the estimated lines is too long for one formula."""
    meters = [{"meter": f"Meter {n}"} for n in range(450)]
    enter(project, ELECTRICITY, *meters, date=f"{year}-03-01", kwh=100)
    enter(project, ESTIMATES, *meters, year=year, method=UNMETERED, watts=300, hours_per_day=12)
    return workbook(project, year, "th")


def test_recalculated_by_libreoffice_it_gives_the_programs_totals(sample, project, tmp_path):
    receipt = half_owned_generator(project)
    written = {"town": workbook(sample, 2026), "thai": workbook(project, 2020, "th"), "mean": workbook(project, 2020)}
    written["meters"] = with_450_meters_that_each_have_a_bill_and_an_estimate(project, 2022)
    books = {name: without_stored_values(content) for name, content in written.items()}
    changed = without_stored_values(written["mean"], ("<v>4321</v>", "<v>7321</v>"))
    results = recalculated(tmp_path, changed=changed, **books)

    for name, content in written.items():
        found = sheets(results[name])
        for sheet, rows in sheets(content).items():
            for stored, computed in zip(rows, found[sheet], strict=True):
                assert computed == pytest.approx(stored), (name, sheet)

    assert max(map(len, formulas(written["meters"]))) < 8192
    parts = [row[1] for row in sheets(results["meters"])["ผลรวมย่อย"][2:]]
    assert sum(parts) == pytest.approx(Footprint.of(Year.of(project, 2022)).estimated.value)

    town, footprint = summary(results["town"]), Footprint.of(Year.of(sample, 2026))
    scopes = [footprint.scope(number).value for number in SCOPES]
    assert [town[str(name)][0] for name in SCOPES.values()] == pytest.approx(scopes)
    assert town[TOTAL][0] == pytest.approx(footprint.total.value)
    assert town[TOTAL][2] == pytest.approx(Footprint.of(Year.of(sample, 2025)).total.value)
    assert town[str(ROUNDED_UP)][0] == sum(map(math.ceil, scopes))
    assert town["≈ Of the total, estimated"][0] == pytest.approx(footprint.estimated.value)
    for figure in (footprint.biogenic, footprint.non_kyoto_total, footprint.removals, *intensities(footprint)):
        assert town[f"{figure.label} ({figure.unit})"][0] == pytest.approx(figure.value)

    edit(project, receipt, quantity=7321.0)
    now, _, *bases, mean, change, _ = summary(results["changed"])[TOTAL]
    assert now == pytest.approx(Footprint.of(Year.of(project, 2020)).total.value)
    assert [*bases, mean] == pytest.approx(
        [0.5 * litres * T_PER_LITRE for litres in (1000, 2000, 9000, 4000)], rel=1e-3
    )
    assert change == pytest.approx(9000 / 4000 - 1, rel=1e-3)


def test_each_record_and_factor_can_be_traced(project):
    half_owned_generator(project)
    found = sheets(workbook(project, 2020))
    assert [row[3] for row in found["Records"] if row[0] == "2020/1"] == [1679, 4321]
    line = next(row for row in found["Inventory"] if row[0] == "2020/1")
    assert line[1].startswith("=Generator")
    assert line[4:7] == [6000, 0.5, 3000]
    listed = {(row[1], row[5]) for row in found["Factors"]}
    assert {(str(f.label), str(f.source)) for f in Footprint.of(Year.of(project, 2020)).factors} <= listed


def test_an_empty_year_shows_no_data_and_never_zero(project):
    rows = summary(workbook(project, 2026))
    assert [rows[name][0] for name in (TOTAL, str(ROUNDED_UP), str(SCOPES[1]))] == ["–"] * 3


def test_receipt_number_baht_and_vehicle_have_columns(project):
    receipt = {"date": "2020-03-01", "quantity": 40, "baht": 1200, "receipt": "007", "note": "Flood"}
    enter(project, FUEL, receipt, asset="Truck", fuel="diesel", use="road")
    enter(project, ELECTRICITY, {"date": "2020-03-01", "kwh": 100, "baht": 450, "bill": "B1"}, meter="Hall")
    rows = [row for row in sheets(workbook(project, 2020))["Records"] if row[6]]
    assert [row[5:8] for row in rows[1:]] == [["Truck", "007", 1200], ["Hall", "B1", 450]]
    assert "Flood" in rows[1][8]


def test_records_beyond_a_sheets_last_row_go_on_in_another(project, monkeypatch):
    monkeypatch.setattr(limits, "MOST_ROWS", 80)
    receipts = [{"date": "2020-03-01", "quantity": 100 + n} for n in range(100)]
    enter(project, FUEL, *receipts, asset="Pump", fuel="diesel", use="stationary")
    content = workbook(project, 2020)
    found = sheets(content)
    assert sorted(row[3] for name in ("Records", "Records 2") for row in found[name][3:]) == list(range(100, 200))
    assert "SUM('Records'!D4:D80,'Records 2'!D4:D26)" in formulas(content)


def test_long_lists_print_only_their_opening(project):
    receipts = [{"date": "2020-03-01", "quantity": 100 + n} for n in range(30)]
    enter(project, FUEL, *receipts, asset="Pump", fuel="diesel", use="road")
    names = ZipFile(BytesIO(workbook(project, 2020))).read("xl/workbook.xml").decode()
    assert re.findall(">Records!(.*?)<", names) == ["$A$3:$J$33", "$A$1:$H$18", "$3:$3"]
    with ZipFile(BytesIO(workbook(project, 2020))) as book:
        assert not any(b"fitToWidth" in book.read(name) for name in book.namelist()), "a sheet is over a page wide"


def test_the_verification_forms_tables_are_sheets_with_numbers(project):
    half_owned_generator(project)
    found = sheets(workbook(project, 2020))
    assert {"Fr-03.2 Significance", "Monitoring", "Base year by source", "Data quality"} <= set(found)
    numbers = [cell for row in found["Gases and totals"] for cell in row if isinstance(cell, float)]
    assert pytest.approx(3000 * T_PER_LITRE, rel=1e-3) in numbers
