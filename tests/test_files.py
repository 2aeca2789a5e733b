"""Files and folders under Windows' habits, which are imitated."""

import errno
import os
import re
import stat
import tempfile
from collections import Counter
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from ghgdesk import files
from ghgdesk.__main__ import main
from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting import whole_project as exporting
from ghgdesk.exchange.exporting.whole_project import export_project
from ghgdesk.files import scratch_folder, write_file, written_aside


def denied(*_, **__):
    raise PermissionError(errno.EACCES, "Access is denied")


@pytest.fixture
def place(tmp_path):
    (folder := tmp_path / "place").mkdir()
    return folder


def test_a_scratch_folder_is_new_and_goes_even_after_a_failure(place):
    with pytest.raises(KeyError), scratch_folder(place) as one, scratch_folder(place) as other:
        assert sorted(place.iterdir()) == sorted({one, other}) and one != other
        (one / "file").write_text("x")
        raise KeyError
    assert not any(place.iterdir())


def test_a_scratch_folder_needs_no_parent(place, monkeypatch):
    monkeypatch.setattr(files, "gettempdir", lambda: str(place))
    with scratch_folder() as folder:
        assert list(place.iterdir()) == [folder]
    assert not folder.exists()


def test_a_folder_that_denies_access_is_tried_once(place, monkeypatch):
    tried = []
    monkeypatch.setattr(os, "mkdir", lambda path, *_: denied(tried.append(path)))
    with pytest.raises(UserError, match="read-only") as error, scratch_folder(place):
        pass
    assert len(tried) == 1 and str(place) in str(error.value)


def test_a_scratch_folder_that_cannot_be_removed_is_left_quietly(place, monkeypatch):
    with monkeypatch.context() as patch, scratch_folder(place) as folder:
        (folder / "held").write_text("x")
        patch.setattr(os, "unlink", denied)
    assert (folder / "held").exists()


def test_a_read_only_file_goes_with_its_scratch_folder(place, monkeypatch):
    def unlink_as_windows(path, *, dir_fd=None, unlink=os.unlink):
        (unlink if os.stat(path, dir_fd=dir_fd).st_mode & stat.S_IWUSR else denied)(path, dir_fd=dir_fd)

    monkeypatch.setattr(os, "unlink", unlink_as_windows)
    with scratch_folder(place) as folder:
        Path(folder, "copy").touch(0o444)
    assert not folder.exists()


def test_only_the_files_module_makes_scratch_folders_and_renames():
    """Anywhere else, a read-only folder would hang the program and an antivirus program would fail the save."""
    root, found = Path(files.__file__).parent, set()
    for file in root.rglob("*.py"):
        if re.search(r"(import|from) tempfile|\bos\.(replace|rename)|shutil\.move", file.read_text(encoding="utf-8")):
            found.add(file.relative_to(root).as_posix())
    assert found == {"files.py"}


@pytest.mark.parametrize("words", ["export {} o.xlsx", "report {} footprint o.xlsx", "export {} o"])
def test_a_library_makes_temporary_files_only_in_a_scratch_folder_of_ours(sample, place, monkeypatch, words):
    """There it cannot meet the refusal that `tempfile` takes for a name in use."""

    def only_in_ours(prefix, suffix, folder):
        assert folder and Path(folder).name.startswith("ghgdesk-"), folder
        return sanitise(prefix, suffix, folder)

    sanitise = tempfile._sanitize_params
    monkeypatch.chdir(place)
    monkeypatch.setattr(tempfile, "_sanitize_params", only_in_ours)
    assert main([word.format(sample.path) for word in words.split()]) == 0


@pytest.mark.parametrize("name", ["new", "."])
def test_a_folder_of_exports_that_denies_access_is_refused_before_the_work(project, place, monkeypatch, name):
    monkeypatch.setattr(os, "mkdir", denied)
    monkeypatch.setattr(exporting, "records_sheet", lambda *_: pytest.fail("the work began"))
    with pytest.raises(UserError, match="read-only"):
        export_project(project, place / name)


@pytest.fixture
def pauses(monkeypatch):
    monkeypatch.setattr(files, "time", SimpleNamespace(sleep=(taken := []).append))
    return taken


def scanned(action, errors=3):
    """Denies each path the first few times."""
    tries = Counter()

    def attempt(path, *arguments, **named):
        tries[path] += 1
        return (action if tries[path] > errors else denied)(path, *arguments, **named)

    return attempt


def test_a_save_waits_for_the_antivirus_program(place, monkeypatch, pauses):
    (path := place / "report.pdf").write_bytes(b"old")
    with monkeypatch.context() as patch, written_aside(path) as scratch:
        scratch.write_bytes(b"new")
        patch.setattr(Path, "open", scanned(Path.open))
        patch.setattr(os, "replace", scanned(os.replace))
    assert (list(place.iterdir()), path.read_bytes(), len(pauses)) == ([path], b"new", 6)


@pytest.mark.parametrize("name", ["new", "."])
def test_a_folder_of_exports_waits_for_the_antivirus_program(project, place, monkeypatch, pauses, name):
    monkeypatch.setattr(os, "replace", scanned(os.replace))
    monkeypatch.setattr(os, "rename", denied)
    export_project(project, place / name)
    assert sorted(file.name for file in (place / name).iterdir()) == ["contents.csv", "organisation.csv"]
    assert not list(place.glob("~*"))


def test_a_lasting_lock_is_explained_after_a_short_wait(place, monkeypatch, pauses):
    (path := place / "report.pdf").write_bytes(b"old")
    monkeypatch.setattr(os, "replace", denied)
    with pytest.raises(UserError, match="open in another program"):
        write_file(path, b"new")
    assert (list(place.iterdir()), path.read_bytes()) == ([path], b"old")
    assert 1 < sum(pauses) <= 2


def test_a_full_disk_is_not_waited_for(place, monkeypatch, pauses):
    monkeypatch.setattr(os, "replace", Mock(side_effect=OSError(errno.ENOSPC, "No space")))
    with pytest.raises(UserError, match="disk is full"):
        write_file(place / "report.pdf", b"new")
    assert not pauses


def test_a_lasting_lock_leaves_no_half_of_an_export(project, place, monkeypatch, pauses):
    def replace(source, path, replace=os.replace):
        (denied if path == place / "organisation.csv" else replace)(source, path)

    monkeypatch.setattr(os, "replace", replace)
    with pytest.raises(UserError, match="open in another program"):
        export_project(project, place)
    assert not any(place.iterdir())


@pytest.mark.parametrize(
    "words",
    [
        "report {} footprint o.pdf",
        "report {} footprint o.docx",
        "report {} footprint o.xlsx",
        "export {} o.xlsx",
        "export {} o.csv --kind fuel",
        "export {} o.xlsx --kind fuel --template",
        "factors {} export o.csv",
    ],
)
def test_no_command_replaces_a_read_only_file(project, place, monkeypatch, capsys, words):
    monkeypatch.chdir(place)
    monkeypatch.setattr("ghgdesk.reports.catalogue.report_bytes", lambda *_: pytest.fail("the work began"))
    monkeypatch.setattr(exporting, "records_sheet", lambda *_: pytest.fail("the work began"))
    (path := place / re.search(r"o\.\w+", words)[0]).write_bytes(b"signed")
    path.chmod(0o444)
    assert main([word.format(project.path) for word in words.split()]) != 0
    assert f"{path.name} is read-only, so it was left" in capsys.readouterr().err
    assert (list(place.iterdir()), path.read_bytes()) == ([path], b"signed")


def test_a_copy_of_the_project_does_not_replace_a_read_only_file(project, place):
    (path := place / "copy.ghgdesk").touch(0o444)
    with pytest.raises(UserError, match="read-only"):
        project.copy_to(path)
    assert path.read_bytes() == b""


def test_a_file_that_becomes_read_only_during_the_work_stays(place):
    with pytest.raises(UserError, match="read-only"), written_aside(path := place / "report.pdf") as scratch:
        scratch.write_bytes(b"new")
        path.touch(0o444)
    assert (list(place.iterdir()), path.read_bytes()) == ([path], b"")


def test_a_folders_read_only_mark_counts_everywhere_but_on_windows(place, monkeypatch):
    place.chmod(0o555)
    monkeypatch.setattr(files, "sys", SimpleNamespace(platform="win32"))
    files.refuse_read_only(place)
    monkeypatch.setattr(files, "sys", SimpleNamespace(platform="linux"))
    with pytest.raises(UserError, match="read-only"):
        files.refuse_read_only(place)
