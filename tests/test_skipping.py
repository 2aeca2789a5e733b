import subprocess
import sys
from pathlib import Path

import pytest

NEEDS_A_FILE = """
from pathlib import Path
from tests.skipping import find_or_skip

def test_table():
    find_or_skip("samples/theirs.csv", Path(__file__).parent)
"""


@pytest.mark.parametrize(
    ("source", "folder", "status", "said"),
    [
        (NEEDS_A_FILE, "other", 0, "::test_table: theirs.csv"),
        (NEEDS_A_FILE, "samples", 1, "::test_table: samples/theirs.csv is missing"),
        ("import pytest\ndef test_it(): pytest.skip('no reason')", "other", 1, "::test_it: no reason"),
    ],
    ids=["no files at all", "one file missing", "another reason"],
)
def test_only_a_machine_without_other_peoples_files_may_skip(tmp_path, monkeypatch, source, folder, status, said):
    (tmp_path / folder).mkdir()
    (tmp_path / "test_it.py").write_text(source)
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    command = [sys.executable, "-m", "pytest", "-p", "tests.skipping", "--no-skips", "--rootdir", tmp_path, tmp_path]
    done = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert (done.returncode, said in done.stdout) == (status, True), done.stdout
