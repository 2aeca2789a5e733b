from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from ghgdesk.errors import UserError
from ghgdesk.exchange.importing.meter_grid import GridCell
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.evidence import evidence_of
from ghgdesk.records.footprint.boundary import SOURCE_ANSWERS
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.fuel.totals import FUEL_TOTALS
from ghgdesk.records.goods.fertiliser import FERTILISER
from ghgdesk.records.goods.water_and_paper import PAPER, TAP_WATER
from ghgdesk.records.landfill.loads import LANDFILL_LOADS, LANDFILL_MONTHS
from ghgdesk.records.organisation.profile import DEPARTMENTS
from tests.entering import enter


def stored(project):
    return [(project[b["meter"]]["name"], str(b["date"]), b["kwh"]) for b in project.all(ELECTRICITY)]


def open_grid(person, project):
    enter(project, SOURCE_ANSWERS, *({"source": key, "applies": "no"} for key in ("fuel", "tap-water", "paper")))
    hall, _ = enter(project, METERS, {"name": "Hall"}, {"name": "Pump"})
    page = person.open(project, "year")
    page.session.show_year(2024)
    page.reveal(hall)
    return page.grid


def test_typing_correcting_and_deleting(person, project):
    grid = open_grid(person, project)
    person.type("1,200\n๓๐\nๅ-จจ\t1400\n")
    assert "Hall | 1,200 | 1,300 | 1,400 | missing" in person.reads()
    assert "3,900 | kWh" in person.reads()
    with person.meeting(lambda dialog: dialog.reject()) as said:
        person.type("x\n")
    assert "Pump, Dec 2023" in said[0]
    person.type("40\n")
    with person.meeting("Correct it"):
        person.type("14000\n")
    grid.view.setCurrentIndex(grid.model.index(0, 1))
    person.type("1250\n")
    person.press(Qt.Key.Key_Delete)
    assert stored(project) == [
        ("Hall", "2023-10-01", 1250),
        ("Hall", "2023-11-01", 1300),
        ("Hall", "2023-12-01", 1400),
        ("Pump", "2023-12-01", 40),
    ]


def test_a_copied_table_pastes_back_unchanged(person, project):
    open_grid(person, project)
    QGuiApplication.clipboard().setText("10\t\t12.5\r\n20\t21\t\r\n")
    person.press(Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    before = stored(project)
    assert before[1:3] == [("Hall", "2023-12-01", 12.5), ("Pump", "2023-10-01", 20)]
    person.choose("Copy the table")
    with person.meeting("It is right") as said:
        person.choose("Paste from Excel")
    assert "overwrites: 4" in said[0]
    assert stored(project) == before


def test_a_new_meters_first_bill_is_typed_at_once(person, project):
    person.open(project, "year").session.show_year(2024)
    with person.meeting(lambda dialog: person.type("Hall\n")):
        person.choose("Add meter")
    person.type("900\n")
    assert stored(project) == [("Hall", "2023-10-01", 900)]


def test_the_selected_months_bill_is_marked_checked(person, project):
    open_grid(person, project)
    with person.meeting("Close") as said:
        person.click("Evidence")
    assert "First select" in said[0]
    person.type("1200\n30\n")
    person.press(Qt.Key.Key_Left)
    with person.meeting(lambda dialog: (person.click("Mark as checked"), dialog.accept())):
        person.press(Qt.Key.Key_E, Qt.KeyboardModifier.ControlModifier)
    assert [bool(evidence_of(bill, project).mark) for bill in project.all(ELECTRICITY)] == [True, False]


def open_truck(person, project, **usual):
    [truck] = enter(project, ASSETS, {"name": "Truck", "tank_size": "70", **usual})
    page = person.open(project, "year")
    page.session.show_year(2024)
    page.reveal(truck)
    return page.grid


def test_fuel_water_and_paper_are_typed_down_a_month_and_undone(person, project):
    grid = open_truck(person, project, fuel="diesel", use="road")
    person.type("500\n40\n12\n520\n")
    assert [(str(total.date), total.quantity) for total in project.all(FUEL_TOTALS)] == [
        ("2023-10-01", 500),
        ("2023-11-01", 520),
    ]
    assert (project.all(TAP_WATER)[0].volume_m3, project.all(PAPER)[0].quantity) == (40, 12)
    grid.session.undo()
    assert "Truck | 500 | missing" in person.reads()


def test_a_cell_with_receipts_opens_them_and_takes_no_number(person, project):
    grid = open_truck(person, project, fuel="diesel", use="road")
    person.type("100\n")
    enter(project, FUEL, {"asset": "Truck", "date": "2023-10-09", "quantity": "60", "receipt": "A7"})
    grid.view.setCurrentIndex(grid.model.index(0, 1))
    person.wait()
    assert "Truck | ! 60 |" in person.reads() and "monthly total (100.00 L) does not" in person.reads()
    person.type("55")
    with person.meeting("Close") as said:
        person.press(Qt.Key.Key_Space)
    assert "A7" in said[0]
    person.choose("Copy the table")
    with pytest.raises(UserError, match="no numbers"):
        grid.paste()
    assert [record.quantity for kind in (FUEL, FUEL_TOTALS) for record in project.all(kind)] == [60, 100]


def test_a_vehicle_of_unknown_fuel_is_asked_about(person, project):
    open_truck(person, project)

    def answer(dialog):
        dialog.form.set_cells({"fuel": "diesel", "use": "road"})
        person.click("Save")

    with person.meeting(answer):
        person.type("90\n")
    assert "Truck | 90 |" in person.reads()


def test_a_pasted_name_finds_its_row_and_an_unknown_one_stores_nothing(person, project):
    grid = open_truck(person, project, fuel="diesel", use="road")
    QGuiApplication.clipboard().setText("truck\t1\t2\nTruk\t3\t4\n")
    with pytest.raises(UserError, match="Truk"):
        grid.paste()
    QGuiApplication.clipboard().setText("Tap water\t30\t31\ntruck\t1\t2\n")
    grid.paste()
    assert "Truck | 1 | 2 |" in person.reads() and "Tap water | 30 | 31 |" in person.reads()


def test_a_source_that_needs_more_than_a_number_opens_its_form_for_the_month(person, project):
    person.open(project, "year/fertiliser").session.show_year(2024)
    person.open(project, "year/fertiliser")
    person.type("\t")

    def answer(dialog):
        dialog.form.set_cells({"formula": "46-0-0", "kg": "50"})
        person.click("Save")

    with person.meeting(answer):
        person.press(Qt.Key.Key_Space)
    assert str(project.all(FERTILISER)[0].date) == "2023-11-01"


def test_a_landfill_kept_by_month_shows_its_tickets_and_takes_a_total(person, project):
    [ticket] = enter(project, LANDFILL_LOADS, {"site": "Dump", "date": "2023-10-09", "tonnes": "6"})
    page = person.open(project, "year")
    page.session.show_year(2024)
    page.reveal(project[ticket.site])
    person.type("180\n")
    assert "Dump · t | 6 | 180 | missing" in person.reads()
    assert [(str(total.month), total.tonnes) for total in project.all(LANDFILL_MONTHS)] == [("2023-11-01", 180)]


@pytest.mark.parametrize("pause_after", range(1, 12))
def test_keys_that_queue_up_on_a_slow_laptop_are_all_kept(person, project, pause_after):
    """The program gets its first idle moment in the middle of the typing."""
    open_grid(person, project)
    for count, key in enumerate("810\t820\t830\t", 1):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab if key == "\t" else key)
        if count == pause_after:
            QApplication.processEvents()
    person.wait()
    assert [kwh for _, _, kwh in stored(project)] == [810, 820, 830]


def test_another_change_leaves_a_half_typed_cell_alone(person, project):
    grid = open_grid(person, project)
    person.type("12")
    enter(project, ELECTRICITY, {"meter": project.all(METERS)[1].id, "date": date(2023, 10, 1), "kwh": 40.0})
    grid.model.dataChanged.emit(grid.view.currentIndex(), grid.view.currentIndex())
    person.type("50\n")
    assert ("Hall", "2023-10-01", 1250) in stored(project)


def test_the_first_total_of_a_vehicle_without_a_fuel_takes_the_unit_of_the_fuel_chosen(person, project):
    [mower] = enter(project, ASSETS, {"name": "Mower"})
    person.open(project, "year").reveal(mower)
    units = []

    def choose_fuel(dialog):
        person.press(Qt.Key.Key_Down)
        units.append(dialog.form.cells()["unit"])
        dialog.reject()

    with person.meeting(choose_fuel):
        person.type("10\t")
    assert units == ["L"]


def test_a_later_bill_replaces_the_typed_kwh(person, project):
    grid, heard = open_grid(person, project), []
    grid.model.typed.connect(lambda cell, *_: heard.append(cell))
    person.type("900\n")
    assert heard == [GridCell("Hall", date(2023, 10, 1), "900")]
    enter(project, ELECTRICITY, meter="Hall", date="2023-10-20", kwh=880)
    assert grid.model.rows[0].total.value == 880
    assert len(grid.model.rows[0].records[date(2023, 10, 1)]) == 2


def test_a_new_meter_is_asked_for_its_department(person, project):
    [works] = enter(project, DEPARTMENTS, name="Works")
    person.open(project, "year")

    def fill(dialog):
        person.type("Hall\n")
        with person.meeting(lambda question: (asked.append(person.reads(question)), question.reject())):
            dialog.form.submit()
        assert dialog.focusWidget() is dialog.form.editors["department"].widget
        dialog.form.set_cells({"department": works.id})
        dialog.form.submit()

    asked = []
    with person.meeting(fill):
        person.choose("Add meter")
    assert "No department" in asked[0]
    assert [meter.department for meter in project.all(METERS)] == [works.id]
