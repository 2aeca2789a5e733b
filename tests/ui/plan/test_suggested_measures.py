from PySide6.QtWidgets import QTabWidget

from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.plan.pathway import MEASURES
from tests.entering import add, enter


def test_one_click_adds_a_measure_and_switches_the_plan_on(person, project):
    add(project, PARTS, city=True)
    enter(project, ELECTRICITY, {"meter": "Office", "kwh": "10000", "date": "2024-03-01"})
    person.open(project, "results").findChild(QTabWidget).setCurrentIndex(1)
    person.wait()
    person.click("Add to the plan")
    person.wait()
    assert [(each.type, each.kwh) for each in project.all(MEASURES)] == [("solar", 3000)]
    assert (project.single(PARTS).plan, project.single(PARTS).city) == (True, True)
    assert "The plan has a measure of this kind" in person.reads()
    with person.meeting(lambda dialog: person.click("Save", dialog)):
        person.click("Change it in the plan")
        person.wait()
    assert len(project.all(MEASURES)) == 1
