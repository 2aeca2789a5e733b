from PIL import Image
from PySide6.QtCore import Qt

from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.plan.ecop import ECOP_CHECKS, ECOP_PROJECTS
from ghgdesk.records.plan.ecop_logs import HEARINGS, LAMP_WASTE
from ghgdesk.records.plan.scoring import QUESTIONS, SCORES
from ghgdesk.reports.document import Paragraph, Picture, Table
from ghgdesk.reports.plan.report import ecop_report
from tests.entering import add, enter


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


def test_the_report_names_what_is_lacking_until_it_is_entered(person, project, tmp_path, monkeypatch):
    def printed(kind):
        return [block for block in ecop_report(Year.of(project, 2025)).blocks if isinstance(block, kind)]

    def lacking():
        return [str(block.text) for block in printed(Paragraph) if block.tone == "warning"]

    add(project, PARTS, plan=True)
    add(project, ECOP_PROJECTS, name="Farm", type="solar", mw=2.0, land_use="A closed dump")
    add(project, ECOP_PROJECTS, name="Lamps", type="led")
    assert lacking() == ["Not yet recorded: map of the site, public hearings.", "Not yet recorded: lamp waste."]
    Image.new("RGB", (60, 40)).save(tmp_path / "map.png")
    monkeypatch.setattr("ghgdesk.ui.dialogs.choose_file_to_open", lambda *_: tmp_path / "map.png")
    view = person.open(project, "plan").subjects.choose("checklist")
    person.wait()
    view.add_map.click()
    person.wait()
    lots = [{"lamps": 1200, "broken": 3}, {"lamps": 300}]
    enter(project, LAMP_WASTE, *(lot | {"project": "Lamps"} for lot in lots), date="2025-03-01", lamp="T8")
    enter(project, HEARINGS, {"project": "Farm"}, date="2025-03-01", channel="Hall")
    assert (lacking(), len(printed(Picture)), printed(Table)[-1].total[2:4]) == ([], 1, ["1,500", "3"])
    view.remove_map.click()
    assert not printed(Picture)
