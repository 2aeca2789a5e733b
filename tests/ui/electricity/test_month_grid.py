from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.evidence import evidence_of
from tests.entering import enter


def stored(project):
    return [(project[b["meter"]]["name"], str(b["date"]), b["kwh"]) for b in project.all(ELECTRICITY)]


def open_grid(person, project):
    hall, _ = enter(project, METERS, {"name": "Hall"}, {"name": "Pump"})
    page = person.open(project, "electricity")
    page.session.show_year(2024)
    page.reveal(hall)
    return page.grid


def test_typing_correcting_and_deleting(person, project):
    grid = open_grid(person, project)
    person.type("1,200\n๓๐\n1300\t1400\n")
    assert "Hall | 1,200 | 1,300 | 1,400 | no bill" in person.reads()
    assert "Total | 1,230 | 1,300" in person.reads()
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
    person.click("Copy the table")
    with person.meeting("It is right") as said:
        person.click("Paste from Excel")
    assert "overwrites: 4" in said[0]
    assert stored(project) == before


def test_a_new_meters_first_bill_is_typed_at_once(person, project):
    person.open(project, "electricity").session.show_year(2024)
    with person.meeting(lambda dialog: person.type("Hall\n")):
        person.click("Add meter")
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
