import json
import os
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.skipif(not hasattr(os, "waitid"), reason="needs fork and SIGKILL")
def test_a_killed_process_loses_no_confirmed_entry_and_leaves_no_half_step():
    command = [sys.executable, "-m", "tests.killing", "--kills", "8", "--seed", "1"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    counts = json.loads(done.stdout)
    assert list(counts) == ["entry", "import", "merge", "migration"]
    assert sum(count["kills"] for count in counts.values()) == 8
    assert sum(count["hot_journals"] for count in counts.values()) > 0
