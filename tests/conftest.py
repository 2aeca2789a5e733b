import gc
import json
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from ghgdesk.exchange.sample import create_sample_town
from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.store.project import Project
from ghgdesk.text.language import set_language

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

REFERENCE_DATA = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(autouse=True)
def _english_and_own_settings(tmp_path, monkeypatch):
    monkeypatch.setenv("GHGDESK_HOME", str(tmp_path / "home"))
    set_language("en")
    if not gc.isenabled():  # the window has taken collection over, and its timer runs only in window tests
        gc.collect(1)


@pytest.fixture
def project(tmp_path):
    """An empty project in a real file."""
    with Project.create(
        tmp_path / "town.ghgdesk", "Tester", lambda change: change.add(ORGANISATION, {"name": "Test town"})
    ) as made:
        yield made


@pytest.fixture(scope="session")
def reference_file():
    """Finds a file that may not be redistributed, and skips the test where it is absent."""

    def find(name):
        if not (REFERENCE_DATA / name).exists():
            pytest.skip(f"the reference file {name} is not beside the checkout")
        return REFERENCE_DATA / name

    return find


@pytest.fixture(scope="session")
def reference_cases(reference_file):
    return lambda name: json.loads(reference_file(f"cases/{name}.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def sample_file(tmp_path_factory):
    with create_sample_town(tmp_path_factory.mktemp("sample") / "sample.ghgdesk") as made:
        return made.path


@pytest.fixture
def sample(sample_file, tmp_path):
    """A copy of the sample town that the test may change."""
    with Project.open(Path(shutil.copy(sample_file, tmp_path)), "Tester") as opened:
        yield opened
