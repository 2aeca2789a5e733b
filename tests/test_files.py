"""Files and folders under Windows' habits, which are imitated."""

import errno
import os
import stat
from pathlib import Path

import pytest

from ghgdesk import files
from ghgdesk.errors import UserError
from ghgdesk.files import scratch_folder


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
    with pytest.raises(UserError, match="read-only") as refusal, scratch_folder(place):
        pass
    assert len(tried) == 1 and str(place) in str(refusal.value)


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
