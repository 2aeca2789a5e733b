import gc
import json
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from ghgdesk.exchange.sample import create_sample_town
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports import charts
from ghgdesk.store.project import Project
from ghgdesk.text.language import set_language
from tests import skipping
from tests.remembered_charts import drawing_each_once

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# A full collection searches every module and every collected test, and finds little.
gc.set_threshold(*gc.get_threshold()[:2], 200)

CASES = Path(__file__).parent / "cases"


def pytest_addoption(pluginmanager):
    pluginmanager.register(skipping)


@pytest.fixture(autouse=True, scope="session")
def _quick_charts():
    with pytest.MonkeyPatch.context() as patch:
        for writer in ("pdf.blocks", "docx.writer"):  # a chart's size on the page does not depend on it
            patch.setattr(f"ghgdesk.reports.{writer}._CHART_DPI", 60)
        patch.setattr(charts, "chart_png", drawing_each_once(charts.chart_png))
        yield


@pytest.fixture(autouse=True)
def _english_and_own_settings(tmp_path, monkeypatch):
    monkeypatch.setenv("GHGDESK_HOME", str(tmp_path / "home"))
    set_language("en")
    if not gc.isenabled():  # the window has taken collection over, and its timer runs only in window tests
        gc.collect(1)


@pytest.fixture(scope="session")
def empty_file(tmp_path_factory):
    """Made once, because a copy costs far less than the migrations."""
    path = tmp_path_factory.mktemp("empty") / "town.ghgdesk"
    Project.create(path, "Tester", lambda transaction: transaction.add(ORGANISATION, {"name": "Test town"})).close()
    return path


@pytest.fixture
def project(empty_file, tmp_path):
    """An empty project in a real file."""
    with Project.open(Path(shutil.copy(empty_file, tmp_path)), "Tester") as opened:
        yield opened


@pytest.fixture(scope="session")
def reference_file():
    """Finds one of our cases, or else a file of other people's, for want of which the test skips."""
    return lambda name: CASES.parent / name if name.startswith("cases/") else skipping.find_or_skip(name)


@pytest.fixture(scope="session")
def reference_cases():
    return lambda name: json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def sample_file(tmp_path_factory):
    with create_sample_town(tmp_path_factory.mktemp("sample") / "sample.ghgdesk") as made:
        return made.path


@pytest.fixture
def sample(sample_file, tmp_path):
    """A copy of the sample town that the test may change."""
    with Project.open(Path(shutil.copy(sample_file, tmp_path)), "Tester") as opened:
        yield opened
