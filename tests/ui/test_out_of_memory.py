import errno
import weakref

import pytest

from ghgdesk.__main__ import main
from ghgdesk.cli import commands
from ghgdesk.ui.errors import handle_uncaught
from ghgdesk.ui.tasks import run_with_progress


@pytest.mark.parametrize(
    ("error", "language", "words"),
    [
        (MemoryError(), "th", "หน่วยความจำของเครื่องไม่พอ"),
        (MemoryError(), "en", "ran out of memory"),
        (OSError(errno.ENOMEM, "Cannot allocate memory"), "en", "ran out of memory"),
        (ImportError("libx.so: failed to map segment from shared object"), "en", "ran out of memory"),
    ],
)
def test_a_command_says_so_in_one_line(monkeypatch, capsys, error, language, words):
    def fail(arguments):
        raise error

    monkeypatch.setattr(commands, "check_project", fail)
    assert main(["check", "town.ghgdesk", "--lang", language]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert words in line


def test_the_window_lets_go_of_the_work_and_says_that_nothing_saved_is_lost(person):
    watched = []

    def job(progress):
        gathered = {"rows"}
        watched.append(weakref.ref(gathered))
        raise MemoryError

    with pytest.raises(MemoryError) as caught:
        run_with_progress(person.window, "Importing", job)
    assert watched[0]() is None
    with person.meeting("Close") as said:
        handle_uncaught(caught.type, caught.value, caught.tb)
    assert "Nothing that was saved is lost" in said[0]
