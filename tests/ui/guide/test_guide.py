from PySide6.QtWidgets import QPushButton

from ghgdesk.accounts.sources import all_sources
from ghgdesk.records.footprint.verification import CONFIRMATIONS, MONITORING, SCOPE_3_CHOICES
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.kinds import all_kinds
from ghgdesk.ui.guide.questions import SourceQuestions
from tests.entering import enter


def test_the_steps_are_ticked_as_the_work_goes_on(person, project):
    guide = person.open(project, "guide")
    assert guide.steps.key == "1"
    person.click("Next")
    questions = guide.findChild(SourceQuestions)
    for key in all_sources():
        questions.buttons[key, key == "fuel"].click()
    person.click("Next")
    person.click("Next")
    assert guide.progress.done[:4] == (True, True, True, False)
    assert "Nothing yet for this year" in person.reads()
    day = project.period(person.window.session.year_number).first_day
    enter(project, FUEL, date=day, asset="Pump", fuel="diesel", use="stationary", quantity=10)
    person.wait()
    assert "Records this year: 1" in person.reads()
    assert guide.progress.done[3]


def test_a_source_with_records_cannot_be_switched_off(person, sample):
    guide = person.open(sample, "guide/2")
    assert not guide.findChild(SourceQuestions).buttons["fuel", False].isEnabled()


def test_the_verifiers_questions_are_answered_in_the_steps(person, project):
    guide = person.open(project, "guide/2")
    year = person.window.session.year_number
    enter(project, all_kinds()["paper"], date=project.period(year).first_day, quantity=10, unit="kg")
    person.wait()
    person.click("Paper: It is a risk to us")
    assert [(each.influence, each.risk) for each in project.all(SCOPE_3_CHOICES)] == [(True, True)]
    person.open(project, "guide/4")
    person.click("Accept the suggestions")
    assert "Suggested" not in person.reads()

    def change(dialog):
        person.type("Store room")
        person.click("Save", dialog)

    with person.meeting(change):
        [each for each in person.find(QPushButton, guide) if each.text() == "Paper"][-1].click()
    assert [(each.source, each.point) for each in project.all(MONITORING)] == [("paper", "Store room")]
    person.open(project, "guide/8")
    person.click("have been trained")
    assert [(each.year, each.statement) for each in project.all(CONFIRMATIONS)] == [(year, "trained")]
    person.click("have been trained")
    assert not project.all(CONFIRMATIONS)
