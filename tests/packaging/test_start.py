import re
import runpy
import shutil
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize(("file", "extras"), [("requirements.txt", []), ("requirements-dev.txt", ["test", "lint"])])
def test_every_dependency_is_pinned_within_its_range(file, extras):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = (ROOT / "packaging" / file).read_text().splitlines()
    pins = dict(line.split(";")[0].strip().split("==") for line in lines)
    for line in project["dependencies"] + [line for name in extras for line in project["optional-dependencies"][name]]:
        wanted = Requirement(line)
        assert pins[canonicalize_name(wanted.name)] in wanted.specifier


def allowed_versions(name):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return next(wanted.specifier for wanted in map(Requirement, project["dependencies"]) if wanted.name == name)


@pytest.mark.parametrize(
    ("name", "failing"), [("XlsxWriter", ["3.2.0", "3.2.4"]), ("python-calamine", ["0.5.0", "0.5.1", "0.5.2", "0.5.3"])]
)
def test_releases_that_fail_the_export_round_trip_are_not_allowed(name, failing):
    assert not list(allowed_versions(name).filter(failing))


def test_reportlab_may_not_move_past_the_pinned_minor_release():
    """We use its internals."""
    pinned = re.search(r"reportlab==(\d+)\.(\d+)", (ROOT / "packaging" / "requirements.txt").read_text())
    assert f"{pinned[1]}.{int(pinned[2]) + 1}" not in allowed_versions("reportlab")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system libraries")
def test_without_the_right_to_install_the_exact_command_is_printed(monkeypatch):
    require_libraries = runpy.run_path(str(ROOT / "packaging" / "start.py"))["require_libraries"]
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    monkeypatch.setattr(shutil, "which", lambda name: name if name == "apt-get" else None)
    with pytest.raises(SystemExit, match=r"sudo apt-get install -y --no-install-recommends absent1\n"):
        require_libraries({"libm.so.6": "libc6", "libabsent.so.1": "absent1"})
