"""A doubt ends when a person gives a reason, and never because a question was dismissed."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit

from ghgdesk.accounts.caveats import UNLIKELY_VALUE
from ghgdesk.accounts.fingerprint import year_fingerprint
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.kinds.settlements import SETTLEMENTS
from ghgdesk.store.closing import close_year
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.project import Project
from ghgdesk.ui.session import NotKept
from tests.entering import STEP, edit, enter
from tests.troubled_town import make_troubled

CONTROL = Qt.KeyboardModifier.ControlModifier


def caveats(project):
    return footprint_caveats(Footprint.of(Year.of(project, 2024)))


def unlikely(project):
    return [found for found in caveats(project).open if found.code == UNLIKELY_VALUE]


@pytest.fixture
def receipts(project):
    made = enter(
        project,
        FUEL,
        *({"date": f"{day}/3/2024", "quantity": 50 + day} for day in (1, 8, 15)),
        asset="Truck",
        fuel="diesel",
        use="road",
    )
    edit(project, project.all(ASSETS)[0], tank_size=70)
    return made


def overfill(person, project, receipt):
    page = person.open(project, "history")
    page.session.apply(page, STEP, lambda transaction: transaction.update(receipt, {"quantity": 90}))


@pytest.mark.parametrize("reason", ["", "And a jerrycan"])
def test_a_value_kept_at_entry_is_a_caveat_unless_a_reason_is_given(person, project, receipts, reason):
    def keep(dialog):
        person.press(Qt.Key.Key_R, CONTROL)
        person.type(reason)
        person.press(Qt.Key.Key_Return, CONTROL)

    with person.meeting(keep) as said:
        overfill(person, project, receipts[0])
    assert "stays a caveat" in said[0]
    assert len(unlikely(project)) == (not reason)
    assert [each.settlement.reason for each in caveats(project).settled] == [reason] * bool(reason)
    project.undo()
    assert (project.get(receipts[0].id).quantity, project.all(SETTLEMENTS)) == (51, [])


@pytest.mark.parametrize("last", [Qt.Key.Key_Return, Qt.Key.Key_Space])
@pytest.mark.parametrize("tabs", [1, 2])
def test_keys_typed_ahead_neither_give_a_reason_nor_agree(person, project, receipts, tabs, last):
    def type_on(dialog):
        person.type("12" + "\t34" * tabs)
        assert dialog.findChild(QLineEdit).text() == ""
        person.press(last)
        assert dialog.isVisible()
        person.press(Qt.Key.Key_Escape)

    with person.meeting(type_on), pytest.raises(NotKept):
        overfill(person, project, receipts[0])


def test_one_reason_settles_several_survives_a_merge_and_is_taken_back(person, project, receipts):
    for receipt in receipts:
        edit(project, receipt, quantity=receipt.quantity + 40)
    project.copy_to(path := project.path.with_name("laptop.ghgdesk"))

    def answer(dialog):
        person.type("  \n")
        assert "Write the reason" in person.reads()
        person.type("ถังสำรอง <b>\n")

    person.open(project, "readiness")
    with person.meeting(answer):
        person.click("One reason for these 3")
    assert unlikely(project) == [] and "“ถังสำรอง <b>” — Tester" in person.reads()
    with Project.open(path, "Colleague") as other:
        MergePlan(other, project.path).carry_out()
        assert len(caveats(other).settled) == 3
    person.click("Take the reason back")
    assert len(unlikely(project)) == 3
    project.undo()
    close_year(project, 2024)
    person.wait()
    shown = person.reads()
    assert "year is closed" in shown and "ถังสำรอง" in shown
    assert "Give a reason" not in shown and "Take the reason back" not in shown
    person.open(project, "years")
    assert year_fingerprint(project, 2024) in person.reads()


@pytest.mark.parametrize("page", ["home", "results", "readiness", "years"])
def test_each_screen_shows_the_status_and_the_largest_caveat(person, project, page):
    make_troubled(project)
    person.open(project, page)
    found = caveats(project)
    assert str(found.status.label) in person.reads() and str(found.material[0].message) in person.reads()
