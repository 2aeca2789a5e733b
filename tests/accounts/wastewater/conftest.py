import pytest

from ghgdesk.accounts.line import Line
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year


@pytest.fixture
def calculated(project):
    """A source's lines and its findings in 2567."""

    def calculate(key):
        found = list(all_sources()[key].calculate(Year.of(project, 2024)))
        return [item for item in found if isinstance(item, Line)], [
            item for item in found if not isinstance(item, Line)
        ]

    return calculate


@pytest.fixture
def cases(reference_cases):
    return {case["id"]: case for case in reference_cases("waste")}
