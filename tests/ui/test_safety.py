import errno
import shutil
import sys
from concurrent.futures import wait
from functools import partial
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QLineEdit

from ghgdesk.records.organisation.profile import DEPARTMENTS
from ghgdesk.store import backups
from ghgdesk.store.project import Project
from ghgdesk.ui import errors, tasks
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.window import MainWindow
from tests import mishaps
from tests.entering import add
from tests.laptops import copy_of

_NEEDS_ROOM = "INSERT INTO blob VALUES (NEW.id, zeroblob(100000))"


@pytest.fixture(autouse=True)
def _faults_as_in_the_program(person, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", errors.handle_uncaught)


def names(path):
    with Project.open(path) as project:
        return [record["name"] for record in project.all(DEPARTMENTS)]


def meet(action):
    try:
        action()
    except Exception as error:
        errors.handle_uncaught(type(error), error, error.__traceback__)


def enter_twice(person, *answers, meanwhile=lambda: None):
    """Enter a department, answer the complaints, and enter what is still in the form."""

    def fill_in(dialog):
        person.type("กองช่าง")
        meanwhile()
        person.type("\n")
        assert dialog.form.cells()["name"] == "กองช่าง"
        dialog.form.submit()

    with person.meeting(fill_in, *answers) as said:
        RecordDialog(person.window, person.window.session, DEPARTMENTS).run()
    return said[1:]


def test_backups_are_made_on_schedule_and_on_closing(person, project):
    person.open(project)
    person.window.schedule.timer.timeout.emit()
    person.window.schedule.running.result()
    add(project, DEPARTMENTS, name="Later")
    person.window.close_project()
    person.window.open_project(project.path)
    person.window.close_project()
    assert [backup.reason for backup in backups.all_backups()] == ["closing", "schedule"]


def test_a_failed_backup_shows_in_the_status_bar_until_one_succeeds(person, project, monkeypatch, tmp_path):
    person.open(project)
    monkeypatch.setenv("GHGDESK_HOME", str(project.path))
    project.back_up("schedule")
    with person.meeting("Close") as said:
        person.click("No backup could be made")
    assert "You can go on working" in said[0]
    monkeypatch.setenv("GHGDESK_HOME", str(tmp_path / "home"))
    project.back_up("schedule")
    assert "No backup" not in person.reads()


def test_restoring_leaves_the_present_file(person, project, tmp_path):
    person.open(project)
    project.back_up("import")
    add(project, DEPARTMENTS, name="Later")
    person.choosing_file(tmp_path / "restored.ghgdesk")
    with person.meeting("Restore…") as said:
        person.window.restore_backup()
    assert "Before an import" in said[0] and "restored" in person.window.windowTitle()
    assert (project.all(DEPARTMENTS), names(tmp_path / "town.ghgdesk")) == ([], ["Later"])


@pytest.mark.parametrize("damage", [mishaps.truncate, mishaps.wipe_header])
def test_the_message_about_a_damaged_file_leads_to_its_backup(person, project, tmp_path, damage):
    add(project, DEPARTMENTS, name="Kept")
    project.back_up("closing")
    damage(project.path)
    before = project.path.read_bytes()
    person.choosing_file(tmp_path / "restored.ghgdesk")
    with person.meeting("Restore a backup", "Restore…"):
        meet(lambda: person.window.open_project(project.path))
    assert names(person.window.session.project.path) == ["Kept"] and project.path.read_bytes() == before


def test_a_file_that_is_damaged_while_open_is_saved_from_memory(person, project, tmp_path):
    add(project, DEPARTMENTS, name="Before")
    person.open(project)
    person.choosing_file(tmp_path / "other.ghgdesk")
    said = enter_twice(person, "Save elsewhere", meanwhile=lambda: mishaps.break_json(project.path))
    assert "was damaged while it was open" in said[0]
    assert names(tmp_path / "other.ghgdesk") == ["Before", "กองช่าง"]


@pytest.fixture
def colleagues_copy(project):
    with copy_of(project, "colleague") as colleague:
        add(colleague, DEPARTMENTS, name="Theirs")
    return colleague.path


def test_an_overwritten_project_is_rescued_and_merged_with_the_other_copy(person, project, colleagues_copy, tmp_path):
    person.open(project)
    add(project, DEPARTMENTS, name="Before")
    person.choosing_file(tmp_path / "other.ghgdesk")
    overwrite = partial(shutil.copyfile, colleagues_copy, project.path)
    said = enter_twice(person, "Save elsewhere", "Merge…", "Merge", meanwhile=overwrite)
    assert "lacks your latest entries" in said[0] and "Every entry is saved" in person.reads()
    assert names(tmp_path / "other.ghgdesk") == ["Before", "Theirs", "กองช่าง"]


def test_coming_back_to_the_window_tells_once_and_closing_asks(person, project, colleagues_copy):
    person.open(project)
    add(project, DEPARTMENTS, name="Before")
    shutil.copyfile(colleagues_copy, project.path)
    with person.meeting("Close", "Go back", "Close anyway"):
        for _ in range(2):
            person.window.changeEvent(QEvent(QEvent.Type.ActivationChange))
            person.wait()
        assert "has lost entries" in person.reads() and "Every entry is saved" not in person.reads()
        assert not person.window.close()
        person.window.close_project()
    assert [backup.reason for backup in backups.all_backups()] == ["rescue"]


def test_entries_lost_while_the_file_was_closed_come_back_from_the_backup(person, project, colleagues_copy):
    person.open(project)
    add(project, DEPARTMENTS, name="Yesterday")
    person.window.close_project()
    shutil.copyfile(colleagues_copy, project.path)
    with person.meeting("Merge…", "Merge") as said:
        person.window.open_project(project.path)
    assert "has them all" in said[0] and names(project.path) == ["Theirs", "Yesterday"]


def test_cancel_ends_the_backup_on_closing(person, project, monkeypatch):
    monkeypatch.setattr(tasks.ProgressDialog, "follow", lambda dialog, future: (dialog.reject(), wait([future])))
    person.open(project)
    with backups._one_at_a_time:
        assert person.window.close()
    assert person.window.session is None


@pytest.mark.parametrize("words", ["disk is full", "read-only", "USB stick"])
def test_an_unwritable_project_is_saved_elsewhere_with_the_form_still_filled(
    person, project, tmp_path, monkeypatch, words
):
    add(project, DEPARTMENTS, name="Before")
    person.open(project)
    if words == "disk is full":
        mishaps.run_sql(project.path, "CREATE TRIGGER grow AFTER INSERT ON record BEGIN " + _NEEDS_ROOM + "; END")
        mishaps.fill_disk(project)
    elif words == "read-only":
        mishaps.protect(project, monkeypatch)
    else:
        project.path.unlink()
    person.choosing_file(tmp_path / "other.ghgdesk")
    assert words in enter_twice(person, "Save elsewhere")[0]
    assert names(tmp_path / "other.ghgdesk") == ["Before", "กองช่าง"]


def test_a_second_window_is_told_and_sees_the_entries_of_the_first(person, project):
    first = MainWindow()
    first.show_project(project)
    with person.meeting("Close") as said:
        person.window.open_project(project.path)
    second = person.window.session
    assert "open in another window" in said[0] and second.project.all(DEPARTMENTS) == []
    add(project, DEPARTMENTS, name="From the first")
    second.catch_up()
    assert len(second.project.all(DEPARTMENTS)) == 1
    first.close_project()
    first.deleteLater()


def test_a_newer_file_and_a_name_too_long_get_advice(person, project, tmp_path):
    mishaps.add_unknown_field(project.path)
    with person.meeting("Close", "Close") as said:
        meet(lambda: person.window.open_project(project.path))
        meet(lambda: (tmp_path / ("ก" * 100)).stat())
    assert "newer ghgdesk" in said[0] and "too long" in said[1]


def test_a_pdf_locked_by_a_viewer_leaves_the_preview_open(person, project, tmp_path, monkeypatch):
    def locked(scratch, target):
        raise PermissionError(errno.EACCES, "Access is denied")

    def save(preview):
        with monkeypatch.context() as viewer:
            viewer.setattr(Path, "replace", locked)
            viewer.setattr("ghgdesk.files._PAUSES_S", (0,))
            person.click("PDF", preview)
        assert report.read_bytes() == b"old"
        person.click("PDF", preview)
        preview.reject()

    (report := tmp_path / "report.pdf").write_bytes(b"old")
    person.choosing_file(report)
    page = person.open(project)
    opener = report_button(page, person.window.session, "trees")
    with person.meeting(save, "Close") as said:
        opener.click()
    assert "open in another program" in said[1] and report.read_bytes().startswith(b"%PDF")


def test_closing_asks_before_losing_text_that_could_not_be_written(person, project, tmp_path, monkeypatch):
    person.open(project, "fuel")
    mishaps.protect(project, monkeypatch)
    person.type("รถขยะ")
    with person.meeting("Go back", "Go back") as said:
        assert not person.window.close()
        person.window.close_project()
    assert "is not saved" in said[0]
    person.choosing_file(tmp_path / "other.ghgdesk")
    person.window.save_elsewhere()
    assert person.window.close()
    with Project.open(tmp_path / "other.ghgdesk") as other:
        person.window.show()
        assert "รถขยะ" in [line.text() for line in person.find(QLineEdit, person.open(other, "fuel"))]
        person.window.close_project()
