"""A new project opens on the year that is to be reported."""

from datetime import date

import pytest

from ghgdesk.records.goods.water_and_paper import TAP_WATER
from ghgdesk.text.periods import year_to_report
from ghgdesk.ui.new_project import NewProjectDialog
from ghgdesk.ui.session import Session
from tests.entering import enter


@pytest.mark.parametrize(
    ("today", "fiscal", "year"),
    [("2026-10-01", True, 2026), ("2027-03-31", True, 2026), ("2027-04-01", True, 2027), ("2027-01-05", False, 2026)],
)
def test_early_in_a_year_the_one_just_ended_is_offered(today, fiscal, year):
    assert year_to_report(date.fromisoformat(today), fiscal) == year


def test_the_chosen_year_holds_until_something_is_entered(person, tmp_path):
    dialog = NewProjectDialog(person.window)
    dialog.identity.set_cells({"name": "Town"})
    dialog.person.set_cells({"author": "Clerk"})
    assert dialog.basis.values()["first_year"] == year_to_report(date.today(), True)
    dialog.basis.set_cells({"first_year": str(date.today().year + 2)})
    dialog.wizard.go_to(3)
    assert "first_year" in dialog.basis.shown_errors()
    dialog.basis.set_cells({"first_year": "2566"})
    dialog.wizard.go_to(3)
    person.choosing_file(tmp_path / "town.ghgdesk")
    dialog.wizard.next()
    with dialog.project as project:
        assert Session(project).year_number == 2023
        project.listeners.clear()
        enter(project, TAP_WATER, date="2024-01-05", volume_m3=80)
        assert Session(project).year_number == 2024
