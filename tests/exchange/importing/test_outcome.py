import pytest

from ghgdesk.exchange.importing.outcome import RowProblem
from ghgdesk.text.language import Text


@pytest.mark.parametrize(
    ("part", "english", "thai"),
    [("", "5", "5"), ("C", "5 (C)", "5 (C)"), ("10", "5 (10)", "5 (10)"), ("2025-03", "5 (2025-03)", "5 (2568-03)")],
)
def test_a_rows_year_is_named_in_the_readers_era(part, english, thai):
    assert RowProblem(5, Text("Bad", "ผิด"), part=part).place == Text(english, thai)
