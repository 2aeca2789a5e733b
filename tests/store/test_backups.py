import json
import os
import shutil
import threading
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.__main__ import main
from ghgdesk.errors import Cancelled, UserError
from ghgdesk.records.kinds.evidence import ATTACHMENTS
from ghgdesk.records.organisation.profile import DEPARTMENTS
from ghgdesk.store import backups
from ghgdesk.store.evidence import attach
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.project import Project
from tests import mishaps
from tests.entering import STEP, add
from tests.killing import next_release
from tests.laptops import contents, copy_of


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
        [backup] = backups.backups_of(moved.path, moved.first_operation_id)
        with pytest.raises(UserError, match="already exists"):
            backups.restore(backup, moved.path)
    assert backups.backups_of(tmp_path / "stick" / "town.ghgdesk") == [backup]


@pytest.mark.parametrize("damage", [mishaps.garble, mishaps.break_json])
def test_a_damaged_file_does_not_become_a_backup(project, damage, monkeypatch):
    monkeypatch.setattr(backups, "watchers", [(heard := []).append])
    damage(project.path)
    project.back_up("import")
    assert f"{project.path} is damaged" in heard[0].en and backups.all_backups() == []


def with_photos(project, count):
    office = add(project, DEPARTMENTS, name=f"Office {len(project.all(DEPARTMENTS))}")
    photos = [os.urandom(100_000) for _ in range(count)]
    with project.transaction(STEP) as transaction:
        for photo in photos:
            attach(transaction, [office], "photo.jpg", photo)
    return photos


def test_backups_hold_each_photo_once_and_give_them_all_back(project, tmp_path):
    photos = with_photos(project, 20)
    for place in range(3):
        project.back_up("import")
        project.move_to(tmp_path / f"moved {place}.ghgdesk")
    held_bytes = sum(file.stat().st_size for file in backups.backups_folder().rglob("*") if file.is_file())
    assert len(backups.all_backups()) == 3 and 2_000_000 < held_bytes < 2_600_000
    backups.restore(backups.all_backups()[-1], tmp_path / "restored.ghgdesk")
    with Project.create(tmp_path / "merged.ghgdesk") as merged:
        MergePlan(merged, backups.all_backups()[-1].file).carry_out()
    shutil.rmtree(backups.backups_folder())
    for name in ("restored", "merged"):
        with Project.open(tmp_path / f"{name}.ghgdesk") as opened:
            assert [opened.blob(file["blob"]) for file in opened.all(ATTACHMENTS)] == photos


@pytest.mark.parametrize("who", ["we", "a colleague"])
def test_entries_made_all_through_a_backup_neither_wait_for_it_nor_keep_it_from_ending(project, tmp_path, who):
    def enter_meanwhile(share):
        typist = threading.Thread(target=add, args=(writer, DEPARTMENTS), kwargs={"name": f"At {share}"})
        typist.start()
        typist.join(30)

    with_photos(project, 3)
    with Project.open(project.path) as colleague:
        writer = project if who == "we" else colleague
        project.back_up("schedule", enter_meanwhile)
        assert len(writer.all(DEPARTMENTS)) == 4
    assert names_in(backups.all_backups()[0], tmp_path / "new.ghgdesk") == ["Office 0"]


def test_cancel_stops_a_backup_and_the_next_one_completes_it(project):
    def cancel_half_way(share):
        if share >= 0.5:
            raise Cancelled

    with_photos(project, 4)
    with pytest.raises(Cancelled):
        project.back_up("closing", cancel_half_way)
    assert len(list(backups.backups_folder().glob("files/*"))) == 2
    project.back_up("schedule")
    assert len(list(backups.backups_folder().glob("files/*"))) == 4 and len(backups.all_backups()) == 1


def test_cancel_also_ends_the_wait_for_another_backup(project):
    def cancel(share):
        raise Cancelled

    with backups._one_at_a_time, pytest.raises(Cancelled):
        project.back_up("closing", cancel)


def test_large_backups_thin_out_over_time_and_the_one_before_the_merge_stays():
    kept = []
    for day, backup in enumerate(made([datetime(2025, 1, 1, tzinfo=UTC) + timedelta(n) for n in range(30)], 450e6)):
        kept = backups.worth_keeping([*kept, backup._replace(reason="merge" if day == 9 else "schedule")])
    days = [backup.number for backup in kept]
    assert len(days) == 4 and days[0] == 29 and 9 in days and days[1] > 20


def test_a_backup_of_the_first_release_is_listed_restored_and_merged(project, tmp_path):
    """That release kept a plain copy of the file."""
    frozen = Path(__file__).parents[1] / "frozen" / "format-0001.ghgdesk"
    (folder := backups.backups_folder() / "0123456789abcdef").mkdir(parents=True)
    (folder / "project.json").write_text(json.dumps({"path": str(tmp_path / "old.ghgdesk"), "first_step": "ab"}))
    shutil.copyfile(frozen, folder / "00007-20260105T093000-closing-0123456789ab.ghgdesk")
    [backup] = backups.backups_of(tmp_path / "old.ghgdesk")
    backups.restore(backup, tmp_path / "restored.ghgdesk")
    assert (tmp_path / "restored.ghgdesk").read_bytes() == frozen.read_bytes()
    MergePlan(project, backup.file).carry_out()
    with Project.open(tmp_path / "restored.ghgdesk") as restored:
        assert contents(restored).keys() == contents(project).keys()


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
