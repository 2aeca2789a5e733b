import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds import all_kinds
from tests.entering import enter


class Town:
    """Its own sources give off a tonne for each unit, so that every figure can be worked out in the head."""

    def __init__(self, project):
        self.project = project

    def enter(self, key, *rows, **cells):
        return enter(self.project, all_kinds()[key], *rows, **cells)

    def emit(self, *tonnes, year=2018, name="Kiln", scope=1, **cells):
        if not self.project.where(all_kinds()["own-sources"], name=name):
            self.enter("own-sources", name=name, scope=scope, unit="t", factor=1000, gas="CO2e", factor_source="Test")
        rows = [{"quantity": amount} for amount in tonnes]
        return self.enter("own-amounts", *rows, **{"date": f"{year}-03-01", "activity": name} | cells)

    def footprint(self, year=2018):
        return Footprint.of(Year.of(self.project, year))


@pytest.fixture
def town(project):
    return Town(project)
