import random
from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QImage, QPageSize, QPainter, QPdfWriter

from ghgdesk.records.evidence import evidence_of
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from tests.entering import add, enter

CONTROL, ESCAPE = Qt.KeyboardModifier.ControlModifier, Qt.Key.Key_Escape
THAI_LAYOUT = str.maketrans("1234567890./", "ๅ/-ภถุึคตจใฝ")


@pytest.fixture
def step(project, person):
    add(project, ASSETS, name="Truck", use="road", fuel="diesel-b7")
    add(project, ASSETS, name="Mower", use="off-road", fuel="gasohol-95")
    enter(project, FUEL, asset="Truck", date="2025-10-01", quantity=20, baht=640)
    return person.open(project, "fuel").receipts


def entered(project):
    return [(project[r.asset].name, r.date.day, r.quantity, r.baht) for r in project.all(FUEL)[1:]]


def go_to_cell(table, line, name):
    table.view.setCurrentIndex(table.model.index(line, [field.name for field in table.model.fields].index(name)))
    table.view.setFocus()


@pytest.mark.parametrize("seed", [1, 2])
def test_a_steady_rhythm_books_each_receipt_as_meant_and_stops_at_a_slip(project, person, step, seed):
    chance, meant = random.Random(seed), []
    slip = chance.randrange(4, 7)
    for day in range(8):
        name, litres = chance.choice(["Truck", "Mower"]), chance.randrange(150, 250) / 10
        amounts = chance.choice([(litres, None), (None, litres * 30)]) if day != slip else ("2o", None)
        figures = f"{day + 10}/10/68\n{amounts[0] or ''}\n{amounts[1] or ''}\n"
        person.type(f"{name}\n{figures.translate(THAI_LAYOUT) if day % 2 and day != slip else figures}")
        meant.append((name, day + 10, *amounts))
    assert entered(project) == meant[:slip]
    assert step.form.cells()["quantity"] == "2o"
    assert "Press Esc" in person.reads()
    person.press(ESCAPE)
    person.type("20\n\n")
    assert entered(project)[slip:] == [(*meant[slip][:2], 20, None)]
    assert "Press Esc" not in person.reads()


def test_another_year_is_questioned_and_typing_on_does_not_answer(project, person, step):
    def type_on(dialog):
        person.type("Mower\n25\n5 \t\n\n")
        assert dialog.isVisible()
        person.press(ESCAPE)

    with person.meeting(type_on) as said:
        person.type("Truck\n24/10/69\n21\n\n")
    assert "24 Oct 2026 belongs to" in said[0]
    assert (entered(project), person.window.session.year_number) == ([], 2026)
    person.type("24/10/68\n\n\n")
    assert entered(project) == [("Truck", 24, 21, None)]


def test_undo_gives_the_typed_values_back_and_redo_takes_them_again(project, person, step):
    person.type("Truck\n5/10/68\n21\n\nMower\n6\n4\n\n")
    for left, litres in ((1, "4"), (0, "21")):
        person.press(Qt.Key.Key_Z, CONTROL)
        assert (len(entered(project)), step.form.cells()["quantity"]) == (left, litres)
    person.press(Qt.Key.Key_Y, CONTROL)
    assert (entered(project), step.form.begun) == ([("Truck", 5, 21, None)], False)
    person.type("\n\n7")
    person.press(Qt.Key.Key_Z, CONTROL)
    assert (len(entered(project)), step.form.cells()["quantity"]) == (1, "")


def test_enter_moves_down_a_table_and_a_vehicle_brings_its_use(project, person, step):
    enter(project, FUEL, {"date": "2025-10-05"}, {"date": "2025-10-06"}, asset="Truck", quantity=20)
    add(project, ASSETS, name="Digger", use="off-road", fuel="diesel-b7")
    go_to_cell(step.table, 0, "quantity")
    person.press(Qt.Key.Key_F2)
    person.type("/ๅใถ\n")
    person.press(Qt.Key.Key_F2)
    person.type("22\n")
    assert [receipt.quantity for receipt in project.all(FUEL)] == [20, 22, 21.5]
    go_to_cell(step.table, 0, "asset")
    person.press(Qt.Key.Key_F2)
    person.type("Digger\n")
    assert project.all(FUEL)[-1].use == "off-road"

    def change_back(dialog):
        dialog.form.focus("asset")
        person.type("Truck\n")

    go_to_cell(step.table, 0, "asset")
    with person.meeting(change_back):
        step.table.edit()
    assert project.all(FUEL)[-1].use == "road"


@pytest.mark.parametrize("typed", ["ดีเซล", "Diesel"])
def test_plain_diesel_is_the_pump_blend(project, person, step, typed):
    person.type("Truck\n5/10/68\t" + typed + "\n21\n\n")
    assert [receipt.fuel for receipt in project.all(FUEL)] == ["diesel-b7"] * 2


def test_pasting_over_dates_asks_about_day_and_month(project, person, step):
    go_to_cell(step.table, 0, "date")
    QGuiApplication.clipboard().setText("3/4/2026")
    with person.meeting("Month first"):
        step.table.paste()
    assert project.all(FUEL)[0].date == date(2026, 3, 4)


def test_the_picture_beside_the_form_becomes_the_evidence(project, person, step, tmp_path):
    photo = QImage(300, 500, QImage.Format.Format_RGB32)
    photo.fill(Qt.GlobalColor.gray)
    photo.save(str(tmp_path / "a.png"))
    writer = QPdfWriter(str(tmp_path / "b.pdf"))
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A6))
    with QPainter(writer):
        writer.newPage()
    person.choosing_file(tmp_path / "a.png", tmp_path / "b.pdf")
    person.click("Photo or PDF")
    person.type("Truck\n5/10/68\n21\n\n")
    person.press(Qt.Key.Key_Z, CONTROL)
    assert "a.png" in person.reads()
    person.type("\n\n\n\n\n6\n22\n\n")
    assert "page 2 of 2" in person.reads()
    person.type("\n7\n23\n\n\n8\n24\n\n")
    assert [bool(evidence_of(receipt, project).files) for receipt in project.all(FUEL)[1:]] == [True, True, True, False]
