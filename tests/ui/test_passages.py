from PIL import Image

from ghgdesk.records.footprint.passages import PASSAGES
from ghgdesk.records.footprint.pictures import REPORT_PICTURES
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.ui.passages import PassageEditor
from tests.entering import enter

RECEIPT = {"date": "1/3/2561", "quantity": 10_000, "asset": "Generator", "fuel": "diesel", "use": "stationary"}


def editing(person, project):
    enter(project, FUEL, **RECEIPT)
    person.open(project, "reports")
    person.click("Edit the report's text…")
    [editor] = person.find(PassageEditor)
    editor.choose("sources", "en")
    editor.text.setFocus()
    return editor


def test_an_edit_is_kept_on_leaving_doubted_when_figures_move_and_can_be_taken_back(person, project):
    editor = editing(person, project)
    assert "27.08" in editor.text.toPlainText() and project.all(PASSAGES) == []
    editor.text.selectAll()
    person.type("We gave off 27 t.")
    editor.choose("gases", "en")
    assert [(each.year, each.passage, each.text) for each in project.all(PASSAGES)] == [
        (2018, "sources", "We gave off 27 t.")
    ]
    editor.choose("sources", "en")
    enter(project, FUEL, **RECEIPT | {"date": "1/4/2561"})
    person.wait()
    assert "The figures have changed" in person.reads() and "54.16" in editor.draft.toPlainText()
    person.click("Save")
    assert "The figures have changed" not in person.reads()
    person.click("Back to the draft")
    assert project.all(PASSAGES) == [] and "54.16" in editor.text.toPlainText()


def test_typing_stays_with_its_year_when_another_is_chosen(person, project):
    editor = editing(person, project)
    person.type("Note. ")
    editor._session.show_year(2019)
    person.wait()
    assert [each.year for each in project.all(PASSAGES)] == [2018] and editor.text.toPlainText() == ""


def test_a_photo_is_added_for_the_year_in_view_and_removed(person, project, tmp_path):
    Image.new("RGB", (800, 600), "teal").save(tmp_path / "รูป.png")
    enter(project, FUEL, **RECEIPT)
    person.open(project, "organisation/pictures")
    person.choosing_file(tmp_path / "รูป.png")
    with person.meeting("Close"):
        person.click("Photo of the work")
    assert [(each.role, each.year) for each in project.all(REPORT_PICTURES)] == [("photo", 2018)]
    person.click("Remove the picture")
    assert project.all(REPORT_PICTURES) == []
