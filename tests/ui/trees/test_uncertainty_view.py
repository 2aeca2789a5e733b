import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QPushButton

from ghgdesk.accounts.trees.census import surveyed_sites
from ghgdesk.errors import Cancelled
from ghgdesk.ui import tasks
from ghgdesk.ui.trees.uncertainty import UncertaintyView
from tests.trees import enter_manual_example, survey


@pytest.fixture
def view(person, project, qtbot, monkeypatch):
    monkeypatch.setattr(tasks, "_BLINK_S", 60)  # no progress dialog, however busy the computer
    enter_manual_example(project)
    person.open(project)
    census = surveyed_sites(project)[0][1]
    made = UncertaintyView(person.window.session, census.site.id, census.key)
    qtbot.addWidget(made)
    made.show()
    return made


def test_results_appear_on_request_and_go_stale_after_an_edit(person, project, view):
    assert "95 of 100" not in person.reads(view)
    view.settings.set_cells({"rounds": "200", "seed": "7"})
    person.click("Run", view)
    assert "200 rounds, seed 7" in person.reads(view) and "Run again" not in person.reads(view)
    survey(project, "2024-09-30", {"tag": 12, "dbh_cm": 20, "height_m": 10})
    assert "Run again" in person.reads(view)
    person.click("Run", view)
    assert "Run again" not in person.reads(view)


def test_too_few_rounds_are_refused_beside_the_field(person, view):
    view.settings.set_cells({"rounds": "1"})
    person.click("Run", view)
    assert "100" in view.settings.shown_errors()["rounds"] and "95 of 100" not in person.reads(view)


def test_cancel_stops_a_long_run(person, project, view, monkeypatch):
    monkeypatch.setattr(tasks, "_BLINK_S", 0)
    survey(project, "2024-09-30", *({"tag": f"N{n}", "dbh_cm": 20, "height_m": 10} for n in range(100)))
    view.settings.set_cells({"rounds": "100000"})
    follow, cancelled = tasks.ProgressDialog.follow, []

    def press_cancel(dialog, future):
        QTimer.singleShot(0, dialog.findChild(QPushButton).click)
        follow(dialog, future)
        cancelled.append(future.exception())

    monkeypatch.setattr(tasks.ProgressDialog, "follow", press_cancel)
    person.click("Run", view)
    assert isinstance(cancelled[0], Cancelled)
    assert "95 of 100" not in person.reads(view)
