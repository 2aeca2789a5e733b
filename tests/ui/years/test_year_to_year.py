from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.sources import all_sources
from ghgdesk.records.footprint.boundary import EXCLUSIONS
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.kinds import all_kinds
from ghgdesk.reports.footprint.management import _sources_by_state
from ghgdesk.store.closing import close_year, is_closed
from ghgdesk.ui.guide.questions import SourceQuestions
from ghgdesk.ui.widgets import DropDown
from tests.entering import enter

RECEIPT = {"date": "1/3/2024", "quantity": 50, "asset": "Truck", "fuel": "diesel", "use": "road"}


def test_the_pages_share_one_calculation(project, person, monkeypatch):
    enter(project, FUEL, RECEIPT)
    calculated, calculate = [], Footprint.of
    monkeypatch.setattr(Footprint, "of", lambda year: calculated.append(year.number) or calculate(year))
    for page in ("home", "guide", "readiness", "results"):
        person.open(project, page)
    assert calculated == [2024]
    enter(project, FUEL, RECEIPT | {"quantity": 60})
    for page in ("home", "readiness"):
        person.open(project, page)
    assert calculated == [2024, 2024]


def test_any_year_can_be_chosen(project, person):
    person.open(project)
    (years,) = (box for box in person.find(DropDown) if box.accessibleName() == "Year in view")
    years.setCurrentIndex(years.count() - 1)
    with person.meeting(lambda dialog: person.type("2555\n")):
        years.activated.emit(years.currentIndex())
    assert person.window.session.year_number == years.currentData() == 2012


def test_a_closed_year_shows_its_lock_and_the_way_to_reopen(project, person):
    enter(project, FUEL, RECEIPT)
    close_year(project, 2024)
    person.open(project, "fuel")
    assert "The year 2024 is closed" in person.reads()
    with person.meeting(lambda dialog: person.type("A late receipt\n")):
        person.click("Reopen")
    assert not is_closed(project, 2024)
    assert "is closed" not in person.reads()


def test_a_new_year_offers_last_years_figures_and_copies_nothing_in_silence(project, person):
    septic = all_kinds()["septic-tanks"]
    (tank,) = enter(project, septic, year=2024, name="Office", people=50, days=240)
    person.open(project)
    person.window.session.show_year(2025)
    person.wait()
    assert not project.in_year(septic, 2025)

    def change(dialog):
        dialog.figures[tank, "people"].setText("many")
        person.click("Confirm", dialog)
        assert "“many”" in person.reads(dialog)
        dialog.figures[tank, "people"].setText("55")
        person.click("Confirm", dialog)

    with person.meeting(change):
        person.click("last year's answers")
    (carried,) = project.in_year(septic, 2025)
    assert (carried.people, carried.days, carried.note) == (55, 240, "Carried over from 2024")
    person.open(project, "readiness")
    assert "carried over from the year before" in person.reads()


def test_not_counted_is_kept_apart_from_not_had(project, person):
    questions = person.open(project, "guide/2").findChild(SourceQuestions)
    with person.meeting(lambda dialog: person.type("No records are kept\n1.5\n")):
        questions.left_out["paper"].click()
    assert [(each.reason, each.tco2e) for each in project.all(EXCLUSIONS)] == [("No records are kept", 1.5)]
    assert not questions.buttons["paper", False].isChecked()
    states = _sources_by_state(Footprint.of(person.window.session.year()))
    assert [str(state) for state, titles in states.items() if all_sources()["paper"].title in titles] == [
        "Applies, but is not counted"
    ]
    questions.buttons["paper", False].click()
    assert not project.all(EXCLUSIONS)
