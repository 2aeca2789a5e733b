import os
import sys
from unittest.mock import Mock

import pytest

from ghgdesk import files
from ghgdesk.errors import UserError
from ghgdesk.ui import dialogs
from ghgdesk.ui.app import prepare


def test_the_switch_interval_survives_being_cut_to_whole_milliseconds(monkeypatch):
    monkeypatch.setattr("ghgdesk.ui.app.apply_theme", Mock())
    monkeypatch.setattr("ghgdesk.ui.app.collect_garbage_in_interface_thread", Mock())
    monkeypatch.setattr("ghgdesk.ui.app._QtWording", Mock())
    monkeypatch.setattr(sys, "setswitchinterval", chosen := Mock())
    prepare(Mock())
    microseconds = int(1e6 * chosen.call_args.args[0])
    assert microseconds // 1000 == 1  # as PyCOND_TIMEDWAIT in CPython's condvar.h has it


@pytest.mark.parametrize("typed", ["signed.pdf", "signed"])
def test_a_read_only_file_is_refused_as_soon_as_it_is_chosen(person, tmp_path, typed):
    (tmp_path / "signed.pdf").touch(0o444)
    person.choosing_file(tmp_path / typed)
    with pytest.raises(UserError, match=r"signed\.pdf is read-only"):
        dialogs.choose_file_to_save(person.window, "Save", "report", ".pdf")


def test_the_sample_town_is_refused_at_once_where_no_folder_can_be_made(person, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(UserError, match="read-only"):
        patch.setattr(os, "mkdir", mkdir := Mock(side_effect=PermissionError(13, "Access is denied")))
        person.window.open_sample()
    assert mkdir.call_count == 1


def test_a_sample_town_that_fails_leaves_no_folder(person, tmp_path, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(files, "gettempdir", lambda: str(temporary))
    monkeypatch.setattr("ghgdesk.exchange.sample.copy_sample_town", Mock(side_effect=UserError(files.DISK_FULL)))
    with pytest.raises(UserError):
        person.window.open_sample()
    assert not any(temporary.iterdir())
