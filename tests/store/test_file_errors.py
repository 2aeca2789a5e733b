import errno
import shutil
import sqlite3
from contextlib import closing
from itertools import chain, repeat
from pathlib import Path
from unittest import mock

import pytest

from ghgdesk import files
from ghgdesk.__main__ import main
from ghgdesk.errors import UserError
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.organisation.profile import DEPARTMENTS, ORGANISATION
from ghgdesk.store import database
from ghgdesk.store.file_errors import Damaged, Unwritable
from ghgdesk.store.project import Project
from tests import mishaps
from tests.entering import STEP, add, enter
from tests.killing import NEXT_REVISION, next_release
from tests.laptops import copy_of


def names(project):
    return [record["name"] for record in project.all(DEPARTMENTS)]


@pytest.fixture
def error_label(capsys):
    def run(*words):
        assert main([str(word) for word in words]) == 1
        return capsys.readouterr().err

    return run


@pytest.fixture
def table(tmp_path):
    (tmp_path / "table.csv").write_text("name\n" + "".join(f"Office {n}\n" for n in range(200)))
    return tmp_path / "table.csv"


def test_a_full_disk_refuses_the_whole_step_and_another_place_takes_it(project, tmp_path):
    add(project, DEPARTMENTS, name="Before")
    mishaps.fill_disk(project)
    with pytest.raises(Unwritable, match="disk is full"), project.transaction(STEP) as transaction:
        transaction.add(DEPARTMENTS, {"name": "Refused"})
        transaction.keep_blob(bytes(100_000))
    project.move_to(tmp_path / "other.ghgdesk")
    add(project, DEPARTMENTS, name="After")
    with Project.open(tmp_path / "other.ghgdesk") as new, Project.open(tmp_path / "town.ghgdesk") as old:
        assert (names(new), names(old)) == (["Before", "After"], ["Before"])


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE operation SET name_th = CAST(x'ff' AS TEXT)",
        "UPDATE operation SET made_at = '20x5-01-05'",
        "PRAGMA writable_schema = ON; UPDATE sqlite_master SET sql = sql || CAST(x'20ff' AS TEXT) WHERE name = 'draft'",
        "DELETE FROM blob",
        "UPDATE blob SET content = substr(content, 2)",
    ],
)
def test_damage_inside_a_row_is_called_damage(project, error_label, damage, monkeypatch):
    monkeypatch.setattr("ghgdesk.accounts.year._libraries", {})
    enter(project, FUEL, date="5/1/2568", asset="Truck", fuel="B7", use="road", quantity=40)
    project.close()
    mishaps.run_sql(project.path, damage)
    assert "is damaged" in error_label("results", project.path, "footprint")


def test_an_upgrade_goes_on_after_a_passing_fault_in_its_backup(project, tmp_path):
    fault = OSError(errno.EIO, "Input/output error")
    project.close()
    with (
        mock.patch.object(files.os, "fsync", side_effect=chain([fault], repeat(None))),
        next_release(tmp_path),
        Project.open(project.path) as upgraded,
        upgraded.reading() as connection,
    ):
        assert connection.value("SELECT version_num FROM alembic_version") == NEXT_REVISION


def test_a_full_disk_on_the_command_line(project, table, error_label):
    resource = pytest.importorskip("resource")
    before, limits = project.path.read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (len(before), limits[1]))
    try:
        said = error_label("import", project.path, "departments", table)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert "full" in said and str(project.path) in said
    assert project.path.read_bytes() == before


def test_a_read_only_stick_is_explained_and_works_once_unlocked(project, table, error_label, monkeypatch):
    unlock = mishaps.protect(project, monkeypatch)
    assert "read-only" in error_label("import", project.path, "departments", table)
    with pytest.raises(Unwritable, match="read-only"):
        project.keep_draft("form", {"name": "Typed"})
    assert project.draft("form") == {"name": "Typed"} and names(project) == []
    unlock()
    add(project, DEPARTMENTS, name="Typed")
    assert names(project) == ["Typed"]


def test_a_stick_that_is_pulled_out_and_plugged_in_again(project, tmp_path, error_label):
    add(project, DEPARTMENTS, name="Before")
    away = Path(shutil.copy(project.path, tmp_path / "away"))
    with pytest.raises(Unwritable, match="USB stick"), project.transaction(STEP) as transaction:
        transaction.add(DEPARTMENTS, {"name": "Refused"})
        project.path.unlink()
    assert "USB stick" in error_label("check", project.path)
    away.rename(project.path)
    add(project, DEPARTMENTS, name="After")
    with Project.open(project.path) as reopened:
        assert names(reopened) == ["Before", "After"]


def test_an_older_copy_put_over_the_open_file_costs_no_entry(project, tmp_path):
    project.copy_to(tmp_path / "older.ghgdesk")
    add(project, DEPARTMENTS, name="Field day")
    (tmp_path / "older.ghgdesk").replace(project.path)
    with pytest.raises(Unwritable, match="replaced"):
        add(project, DEPARTMENTS, name="Refused")
    project.move_to(tmp_path / "rescued.ghgdesk")
    with Project.open(tmp_path / "rescued.ghgdesk") as rescued:
        assert names(rescued) == ["Field day"]


def test_a_file_that_another_program_is_writing(project, table, error_label, monkeypatch):
    monkeypatch.setattr(database, "_WAIT_FOR_LOCK_S", 0.01)
    with closing(sqlite3.connect(project.path)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert "another window" in error_label("import", project.path, "departments", table)


@pytest.mark.parametrize(
    ("mishap", "words"),
    [
        (mishaps.truncate, "is damaged"),
        (mishaps.garble, "is damaged"),
        (mishaps.break_json, "is damaged"),
        (lambda path: mishaps.run_sql(path, "DROP TABLE alembic_version"), "is damaged"),
        (mishaps.add_unknown_field, "newer ghgdesk"),
        (mishaps.add_unknown_choice, "newer ghgdesk"),
        (lambda path: mishaps.run_sql(path, "UPDATE record SET data = '{},{}'"), "is damaged"),
        (lambda path: mishaps.run_sql(path, "UPDATE record SET data = '5'"), "is damaged"),
    ],
)
def test_a_damaged_or_newer_file_is_neither_opened_nor_merged_nor_changed(project, mishap, words, error_label):
    copy_of(project, "bad").close()
    mishap(bad := project.path.with_stem("bad"))
    before = bad.read_bytes()
    assert words in error_label("results", bad, "trees") and words in error_label("merge", project.path, bad)
    assert bad.read_bytes() == before


@pytest.mark.parametrize("damage", [mishaps.truncate, mishaps.garble, mishaps.break_json])
def test_damage_after_opening_is_called_damage(project, damage):
    with pytest.raises(Damaged), Project.open(project.path) as opened:
        damage(project.path)
        opened.all(ORGANISATION)


def test_a_fault_of_ours_is_not_blamed_on_the_file(project):
    with pytest.raises(ZeroDivisionError), project:
        raise ZeroDivisionError


def test_a_report_locked_by_a_viewer_stays_whole(project, tmp_path, error_label, monkeypatch):
    def locked(scratch, target):
        raise PermissionError(errno.EACCES, "Access is denied")

    (report := tmp_path / "out" / "รายงาน.pdf").parent.mkdir()
    report.write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", locked)
    assert "open in another program" in error_label("report", project.path, "trees", report)
    assert [file.read_bytes() for file in report.parent.iterdir()] == [b"old"]


def test_the_longest_thai_name_works_through_entry_backup_and_merge(project, tmp_path):
    path = tmp_path / "โฟลเดอร์ #1 100%?" / f"{'ก' * 79}.ghgdesk"
    path.parent.mkdir()
    project.move_to(path)
    add(project, DEPARTMENTS, name="กองช่าง")
    assert main(["merge", str(tmp_path / "town.ghgdesk"), str(path)]) == 0


@pytest.mark.parametrize("name", ["ก" * 81, "ก" * 100, "/".join(["ก" * 70] * 3)])
def test_a_path_too_long_for_the_file_or_its_journal(tmp_path, name, error_label):
    path = tmp_path / f"{name}.ghgdesk"
    path.parent.mkdir(parents=True, exist_ok=True)
    assert "too long" in error_label("new", path)
    assert not list(path.parent.iterdir())


def test_a_project_renamed_to_a_name_too_long_can_still_be_merged(project, tmp_path, table, error_label):
    long = shutil.copy(project.path, tmp_path / f"{'ก' * 81}.ghgdesk")
    assert "too long" in error_label("import", long, "departments", table)
    assert main(["merge", str(project.path), str(long)]) == 0


def test_windows_calling_a_long_path_missing_is_explained(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "LONGEST_PATH_LETTERS", 259)
    with pytest.raises(UserError, match="too long"):
        files.write_file(tmp_path / ("a" * 130) / ("b" * 130) / "report.pdf", b"")
