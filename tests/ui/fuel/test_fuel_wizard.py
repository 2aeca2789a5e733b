from datetime import date

import pypdfium2
import pytest
from PySide6.QtCore import Qt

from ghgdesk.accounts.fuel.review import review_fuel
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from tests.entering import add, enter


def stored(project, *names):
    return [tuple(receipt[name] for name in names) for receipt in project.all(FUEL)]


def choose(person, typed):
    person.type(typed)
    person.wait()  # the list of completions opens and closes through the event loop
    person.type("\n")


def fill_up(person, up_to_odometer, receipt_number):
    person.type(up_to_odometer)
    person.press(Qt.Key.Key_Space)
    person.type(f"\t{receipt_number}\n")


def first_page(pdf):
    return pypdfium2.PdfDocument(pdf)[0].get_textpage().get_text_range()


@pytest.fixture
def fleet(project):
    add(project, ASSETS, name="Truck", use="road", fuel="diesel-b7", plate="81-2345")
    add(project, ASSETS, name="Stove", use="stationary", fuel="lpg", unit="kg")
    return project


def test_from_the_first_page_to_a_pdf_with_the_three_warnings(project, person, tmp_path):
    page = person.open(project, "fuel")
    page.session.show_year(2026)
    person.type("รถขยะ\t\t")
    person.press(Qt.Key.Key_Down)
    page.assets.form.set_cells({"fuel": "diesel-b7"})
    person.type("\t\t80\n")
    person.press(Qt.Key.Key_PageDown, Qt.KeyboardModifier.ControlModifier)

    choose(person, "ขยะ")
    fill_up(person, "3/11/2568\n50\n1600\t\t1000\t", "A1")
    fill_up(person, "\n10\n\n1280\t32\t1400\t", "A2")
    assert stored(project, "date", "fuel", "quantity", "baht", "full_tank") == [
        (date(2025, 11, 3), "diesel-b7", 50, 1600, True),
        (date(2025, 11, 10), "diesel-b7", None, 1280, True),
    ]
    assert "90.00 L" in person.reads()  # 50 + 1,280 ÷ 32
    assert "2,880" in person.reads()

    with person.meeting("Correct it") as said:
        fill_up(person, "\n17\n600\n\t\t1300\t", "A2")
    assert all(warning in said[0] for warning in ("already entered", "runs backwards", "more than the tank holds"))
    assert len(project.all(FUEL)) == 2
    page.receipts.form.focus("quantity")
    person.type("60\n\t\t2000\t\tA3")
    person.click("Results")
    assert page.wizard.index == 3
    assert stored(project, "receipt") == [("A1",), ("A2",), ("A3",)]
    assert all(shown in person.reads() for shown in ("150.00", "Biogenic CO₂", "N₂O"))
    assert "≈ 10.0" in person.reads().replace("\xa0", " ")  # 400 km between full tanks on an estimated 40 L

    report = first_page(person.save_report("Fuel report", tmp_path / "fuel.pdf"))
    assert all(shown in report for shown in ("รถขยะ", "150.00", "10.0"))
    assert "Odometer" in first_page(person.save_report("Blank log sheet", tmp_path / "sheet.pdf"))


def test_fuel_unit_and_use_follow_the_vehicle_and_not_the_last_receipt(fleet, person):
    form = person.open(fleet, "fuel").receipts.form
    form.session.show_year(2026)
    choose(person, "2345")
    form.set_cells({"fuel": "diesel-b20"})
    person.type("3/11/2568\n50\n\t30\n")
    person.type("\n\n40\n\n")
    choose(person, "sto")
    person.type("\n15\n\n")
    assert stored(fleet, "fuel", "unit", "use", "quantity", "price") == [
        ("diesel-b20", "L", "road", 50, 30),
        ("diesel-b7", "L", "road", 40, None),
        ("lpg", "kg", "stationary", 15, None),
    ]


def test_a_finding_leads_to_its_receipt_and_enters_nothing_half_typed(fleet, person):
    readings = [{"date": "2023-11-03", "odometer_km": 900}, {"date": "2023-11-09", "odometer_km": 800}]
    enter(fleet, FUEL, *readings, {"date": "2025-11-09"}, asset="Truck", quantity=40)
    page = person.open(fleet, "fuel")
    session = page.session
    session.show_year(2024)
    finding = next(finding for finding in review_fuel(session.year()) if "backwards" in str(finding.message))
    session.show_year(2026)
    person.click("Back")
    person.type("Half a na")
    session.go(finding.page, finding.records[1])
    person.wait()
    page = person.window.workspace.page
    assert page.receipts.table.isVisible()
    assert [receipt["odometer_km"] for receipt in page.receipts.table.selected()] == [800]
    stove = fleet.all(ASSETS)[1]
    session.go("fuel", stove)
    assert [asset["name"] for asset in page.assets.table.selected()] == ["Stove"]
    assert (len(fleet.all(ASSETS)), page.assets.form.cells()["name"]) == (2, "Half a na")


def test_a_receipt_corrected_in_the_table_reaches_its_vehicles_results(fleet, person):
    enter(fleet, FUEL, date="2025-11-09", asset="Stove", quantity=15, receipt="S-1")
    enter(fleet, FUEL, date="2025-11-09", asset="Truck", quantity=40, receipt="T-1")
    page = person.open(fleet, "fuel")
    table = page.receipts.table
    table.view.setCurrentIndex(table.model.index(0, 3))
    table.view.setFocus()
    person.press(Qt.Key.Key_F2)
    person.type("47\n")
    person.click("Results")
    page.results.chooser.setFocus()
    person.press(Qt.Key.Key_End)
    assert all(shown in person.reads() for shown in ("47.00", "T-1"))
    assert "LPG" not in person.reads()


def test_an_estimate_is_added_in_its_dialog_and_labelled_in_the_results(fleet, person):
    enter(fleet, FUEL, date="2025-11-09", asset="Stove", quantity=15)
    person.open(fleet, "fuel")
    person.click("Missing receipts")

    def fill(dialog):
        dialog.form.set_cells({"year": "2569", "asset": "Truck", "km": "4000", "km_per_unit": "8"})
        person.click("Save", dialog)

    with person.meeting(fill):
        person.click("Add fuel estimate")
    person.click("Results")
    assert all(shown in person.reads() for shown in ("≈ 500.00", "worked out from distance", "several months"))
