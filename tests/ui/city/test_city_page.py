from PySide6.QtWidgets import QPushButton

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.records.city.table import CITY_LINES
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS
from ghgdesk.ui.city.table import GpcTable
from tests.entering import add, enter


def open_line(person, project, ref):
    add(project, PARTS, city=True)
    page = person.open(project, "city")
    page.findChild(GpcTable).choose(ref)
    person.wait()
    return page


def entered(project):
    return [(record["ref"], record["value"], record["note"]) for record in project.all(CITY_LINES)]


def test_the_blank_lines_of_a_subsector_are_marked_in_one_step(person, project):
    enter(project, CITY_LINES, year=2025, ref="II.2.2", value=4)
    open_line(person, project, "II.2.1")
    with person.meeting(lambda dialog: person.type("No trains\n")):
        person.click("Rest of II.2: NO")
    assert entered(project)[1:] == [("II.2.1", "NO", "No trains"), ("II.2.3", "NO", "No trains")]
    assert "2 of 32 lines done" in person.reads()
    project.undo()
    assert len(entered(project)) == 1


def test_a_figure_typed_on_a_line_answers_its_key(person, project):
    enter(project, CITY_LINES, year=2025, ref="I.2.1", value="NE")
    open_line(person, project, "I.2.1")
    with person.meeting(lambda dialog: person.type("1,250.5\n")):
        person.click("Enter a figure")
    assert entered(project) == [("I.2.1", 1250.5, None)]
    assert "BASIC: 1,250.50" in person.reads()


def test_a_key_is_changed_and_ie_asks_for_its_line(person, project):
    enter(project, CITY_LINES, year=2025, ref="II.5.1", value="NE", note="Tractors")
    open_line(person, project, "II.5.1")

    def answer(dialog):
        dialog.grid.set_cells({"value": "IE"})
        person.click("Save", dialog)
        assert "included_in" in dialog.grid.shown_errors()
        dialog.grid.set_cells({"included_in": "II.1.1"})
        person.click("Save", dialog)

    with person.meeting(answer):
        person.click("Give a key")
    assert entered(project) == [("II.5.1", "IE", "Tractors")]
    assert "included in II.1.1" in person.reads()


def test_a_line_leads_to_its_calculators_and_search_finds_them(person, project):
    page = open_line(person, project, "V.1")
    menu = next(each for each in person.find(QPushButton) if each.text() == "Calculate").menu()
    title = str(all_calculators()["city-livestock"].kind.title)
    next(action for action in menu.actions() if action.text() == title).trigger()
    person.wait()
    assert page.subjects.key == "city-livestock"
    page.subjects.choose("table")
    page.subjects.search.setFocus()
    person.type("buffalo\n")
    assert page.subjects.key == "city-livestock"


def test_the_readiness_page_lists_the_city_and_the_project_apart(person, sample):
    person.open(sample, "readiness")
    said = person.reads()
    assert said.count("These do not hold up the carbon footprint.") == 2
    assert "both by amount and by area" in said


def test_a_level_that_a_landfill_is_dropped_from_is_marked(person, project):
    enter(project, LANDFILL, site="Dump", year=2025, tonnes=1000, site_type="managed")
    open_line(person, project, "III.1.1")
    assert "Not complete" not in person.reads()
    enter(project, LANDFILL_GAS, site="Dump", year=2025, recovered_t=900)
    person.open(project, "city")
    assert "of 32 lines done · Not complete" in person.reads()
