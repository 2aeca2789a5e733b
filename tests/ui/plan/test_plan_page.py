from PySide6.QtCore import Qt

from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.plan.ecop import ECOP_CHECKS, ECOP_PROJECTS
from ghgdesk.records.plan.scoring import QUESTIONS, SCORES
from tests.entering import add


def test_one_key_a_score_with_either_keyboard(person, project):
    add(project, PARTS, plan=True)
    scored = add(project, SCORES, name="Lamps")
    grid = person.open(project, "plan").subjects.choose("scores").grid
    person.wait()
    grid.item(0, 0).setText("Is someone in charge?")
    grid.setFocus()
    grid.setCurrentCell(0, 1)
    person.type("59ภ2")
    assert [project.get(scored.id)[f"q1_{n}"] for n in (1, 2, 3, 4)] == [5, 4, 2, None]
    grid.setCurrentCell(0, 1)
    person.press(Qt.Key.Key_Delete)
    assert project.get(scored.id)["q1_1"] is None
    assert project.single(QUESTIONS)["q1_1"] == "Is someone in charge?"


def test_ticks_and_notes_are_stored_and_undone(person, project):
    add(project, PARTS, plan=True)
    add(project, ECOP_PROJECTS, name="Farm", type="solar", mw=12.0)
    view = person.open(project, "plan").subjects.choose("checklist")
    person.wait()
    assert "hearing" not in view.rows
    box, note = view.rows["formal-hearing"]
    box.click()
    note.setFocus()
    person.type("Held in May\n")
    assert [(each["done"], each["note"]) for each in project.all(ECOP_CHECKS)] == [(True, "Held in May")]
    project.undo()
    person.wait()
    assert (box.isChecked(), note.text()) == (True, "")


def test_an_empty_checklist_offers_to_add_its_project(person, project):
    person.open(project, "plan/checklist")
    with person.meeting(lambda dialog: (person.type("Street lamps\n"), dialog.reject())):
        person.click("Add project")
    assert "Preparation" in person.reads()
