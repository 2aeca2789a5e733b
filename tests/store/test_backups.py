import shutil
import threading
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.__main__ import main
from ghgdesk.errors import UserError
from ghgdesk.records.kinds.organisation import DEPARTMENTS
from ghgdesk.store import backups, database
from ghgdesk.store.project import Project
from tests import mishaps
from tests.entering import add
from tests.killing import next_release
from tests.laptops import copy_of


def names_in(backup, path):
    backups.restore(backup, path)
    with Project.open(path) as restored:
        return [record["name"] for record in restored.all(DEPARTMENTS)]


def made(times, size_bytes=1):
    return [
        backups.Backup(n, time, "schedule", "", size_bytes, Path(str(n)), Path(), "") for n, time in enumerate(times)
    ]


def test_routine_backups_need_a_change_and_are_thinned(project, tmp_path):
    project.back_up("merge")
    for n in range(9):
        add(project, DEPARTMENTS, name=f"กอง {n}")
        project.back_up("schedule")
        project.back_up("closing")
    kept = backups.backups_of(project.path)
    assert [backup.number for backup in kept[:5]] == [10, 9, 8, 7, 6] and len(kept) <= 7
    assert kept[-1].reason == "merge"
    assert len(names_in(kept[0], tmp_path / "new.ghgdesk")) == 9


def test_the_command_line_backs_up_before_an_import_a_merge_and_a_migration(project, tmp_path):
    with copy_of(project, "crew") as crew:
        add(crew, DEPARTMENTS, name="Merged")
    (tmp_path / "table.csv").write_text("name\nImported\n")
    assert main(["import", str(project.path), "departments", str(tmp_path / "table.csv")]) == 0
    assert main(["merge", str(project.path), str(crew.path)]) == 0
    with next_release(tmp_path):
        Project.open(project.path).close()
    held = {b.reason: names_in(b, tmp_path / f"{b.reason}.ghgdesk") for b in backups.backups_of(project.path)}
    assert held == {"import": [], "merge": ["Imported"], "migration": ["Imported", "Merged"]}


def test_a_failed_backup_warns_and_the_merge_goes_on(project, tmp_path, capsys):
    with copy_of(project, "crew") as crew:
        add(crew, DEPARTMENTS, name="Merged")
    (tmp_path / "home").write_text("a file where the folder should be")
    assert main(["merge", str(project.path), str(crew.path), "--lang", "th"]) == 0
    assert "สำรองข้อมูลไม่สำเร็จ" in capsys.readouterr().err
    project.catch_up()
    assert len(project.all(DEPARTMENTS)) == 1


def test_backups_are_found_after_a_move_and_never_replace_a_file(project, tmp_path):
    project.back_up("closing")
    project.close()
    with Project.open(project.path.rename(tmp_path / "ย้ายแล้ว.ghgdesk")) as moved:
        [backup] = backups.backups_of(moved.path, moved.first_step)
        with pytest.raises(UserError, match="already exists"):
            backups.restore(backup, moved.path)
    assert backups.backups_of(tmp_path / "stick" / "town.ghgdesk") == [backup]


@pytest.mark.parametrize("damage", [mishaps.garble, mishaps.break_json])
def test_a_damaged_file_does_not_become_a_backup(project, damage, monkeypatch):
    monkeypatch.setattr(backups, "watchers", [(heard := []).append])
    damage(project.path)
    project.back_up("import")
    assert f"{project.path} is damaged" in heard[0].en and backups.all_backups() == []


def test_an_entry_made_during_a_backup_neither_waits_for_it_nor_spoils_it(project, tmp_path, monkeypatch):
    def enter_meanwhile(seconds):
        if not project.all(DEPARTMENTS):
            typist = threading.Thread(target=add, args=(project, DEPARTMENTS), kwargs={"name": "Meanwhile"})
            typist.start()
            typist.join(30)

    monkeypatch.setattr(database, "_PAGES_PER_STEP", 4)
    monkeypatch.setattr(database.time, "sleep", enter_meanwhile)
    project.back_up("schedule")
    assert names_in(backups.all_backups()[0], tmp_path / "new.ghgdesk") == ["Meanwhile"]


def test_a_stale_journal_is_not_played_into_a_restored_file(project, tmp_path):
    project.back_up("closing")
    journal = Path(shutil.copy(project.path, tmp_path / "new.ghgdesk-journal"))
    backups.restore(backups.all_backups()[0], tmp_path / "new.ghgdesk")
    assert not journal.exists()


def test_a_year_of_daily_backups_thins_to_days_weeks_and_months():
    days = [datetime(2025, 1, 1, tzinfo=UTC) + timedelta(n) for n in range(365)]
    kept = [backup.made_at for backup in backups.worth_keeping(made(days))]
    assert kept[:7] == days[:-8:-1] and len(kept) < 25
    assert {day.month for day in kept} == set(range(1, 13))


@given(st.lists(st.datetimes(datetime(1980, 1, 1), datetime(2600, 1, 1)), max_size=60), st.integers(1, 10**10))
def test_whatever_the_clock_says_the_last_backup_and_two_more_stay(times, size_bytes):
    present = made(times, size_bytes)
    kept = backups.worth_keeping(present)
    assert kept[:1] == present[-1:] and len(kept) >= min(3, len(present))
