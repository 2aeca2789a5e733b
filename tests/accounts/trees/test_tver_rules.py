"""T-VER-S-TOOL-01-01 v02: the counting option and the number of plots."""

import pytest

from ghgdesk.accounts.trees.counting import counted_removals
from ghgdesk.accounts.year import Year
from ghgdesk.methods.trees.sampling import StratumSample, tver_plot_rules
from ghgdesk.records.trees.counting import COUNTED_PARCELS
from tests.entering import enter


@pytest.mark.parametrize(
    ("areas", "tco2", "gaps"), [([], None, 0), ([30, 2], 57, 0), ([30.5, 2], 28.5, 1), ([30] * 34, None, 1)]
)
def test_counting_holds_within_its_limits(project, areas, tco2, gaps):
    for name, rai in enumerate(areas):
        enter(project, COUNTED_PARCELS, name=name, area_rai=rai, trees=1000, years=3)
    result = counted_removals(Year.of(project, 2025))
    assert (result.total.value, len(result.gaps)) == (tco2, gaps)


@pytest.mark.parametrize(
    ("rai", "plots", "amounts", "met"),
    [
        (300, [1] * 3, [10, 50, 90], (True, False, False)),
        (301, [1] * 3, [80, 100, 120], (False, True, False)),
        (301, [1] * 3, [74, 100, 126], (False, False, False)),
        (301, [0.5] * 3, [99, 100, 101], (False, False, True)),
        (301, [1], [100], (False, False, False)),
    ],
)
def test_each_rule_for_the_number_of_plots(rai, plots, amounts, met):
    assert tver_plot_rules([StratumSample(rai, plots, amounts)]) == met
