from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget

from ghgdesk.records.fuel.receipts import ASSETS
from ghgdesk.ui.dialogs import Dialog
from ghgdesk.ui.widgets import Slot, button, column, row
from tests.entering import enter


def tabbed_to(person, presses, key=Qt.Key.Key_Tab):
    names = []
    for _ in range(presses):
        person.press(key)
        reached = person.front.focusWidget()
        names.append(reached.accessibleName() or reached.property("text"))
    return names


def sidebar(person):
    return next(each for each in person.find(QListWidget) if each.accessibleName() == "Pages")


def test_tab_goes_by_rows_and_columns_whenever_a_part_was_made(person):
    a, b, c, d, e = (button(name, print) for name in "abcde")
    dialog, late = Dialog(person.window, "Order"), Slot()
    dialog.lay_out(column(row(column(a, late), d), e), 300)
    late.fill(row(b, c))

    def walk(dialog):
        a.setFocus()
        assert tabbed_to(person, 5) == list("bcdea")
        assert tabbed_to(person, 2, Qt.Key.Key_Backtab) == list("ed")
        dialog.reject()

    with person.meeting(walk):
        dialog.run()


def test_tab_leads_from_the_last_field_of_a_receipt_to_its_save_button(person, project):
    enter(project, ASSETS, name="Truck")
    person.open(project, "fuel").receipts.form.focus("receipt")
    assert tabbed_to(person, 2) == ["More details", "Save receipt"]


def test_arrows_pass_the_pages_that_take_the_cursor_and_tab_passes_undo(person, project):
    enter(project, ASSETS, name="Truck")
    person.open(project, "year")
    sidebar(person).setFocus()
    for page in ("fuel", "disposal", "results", "readiness"):
        person.press(Qt.Key.Key_Down)
        assert person.window.workspace.page_key == page
    assert tabbed_to(person, 1) == ["Year in view"]


def test_enter_leads_from_the_list_of_pages_to_where_typing_starts(person, project):
    person.open(project, "waste")
    person.open(project, "trees")
    sidebar(person).setFocus()
    person.press(Qt.Key.Key_Down)
    person.type("\nDump")
    assert person.window.workspace.page.wizard.form.cells()["site"] == "Dump"


def test_enter_leads_into_a_page_that_has_no_form(person, project):
    page = person.open(project, "reports")
    sidebar(person).setFocus()
    person.type("\n")
    assert page.isAncestorOf(person.window.focusWidget())


def test_more_details_puts_the_cursor_in_the_first_of_them(person, project):
    enter(project, ASSETS, name="Truck")
    form = person.open(project, "fuel").receipts.form
    form.focus("receipt")
    person.type("\t\n\tPaid in cash")
    assert form.cells()["note"] == "Paid in cash"
