from ghgdesk.accounts.sources import all_sources
from ghgdesk.records.fuel.receipts import FUEL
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
