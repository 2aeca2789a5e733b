from datetime import date

import pytest

from ghgdesk.methods.waste.sampling import qualifying_run, samples_required


@pytest.mark.parametrize(
    ("days", "length"),
    [
        ({1: False, 2: False, 3: True}, 3),
        ({1: False, 2: False, 3: False}, None),
        ({1: True, 2: True, 3: True}, None),
        ({1: False, 2: True}, None),
        ({1: False, 2: False, 4: True}, None),
        ({1: False, 2: False, 3: False, 5: True}, None),
        ({1: False, 5: False, 6: False, 7: False, 8: True}, 4),
    ],
)
def test_three_consecutive_days_with_a_working_day_and_a_holiday(days, length):
    run = qualifying_run({date(2025, 2, day): holiday for day, holiday in days.items()})
    assert (run and len(run)) == length


def test_samples_required_settles_on_the_tabled_t():
    # s ÷ (e × m) = 3. With 25 degrees (1.708 × 3)² = 26.3 > 26; with 26 degrees (1.706 × 3)² = 26.2 ≤ 27.
    assert samples_required(0.1, 0.03) == 27
    assert samples_required(0.5, 0) == 2
