import globalwarmingpotentials
import pytest

from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.factors.factor import MissingFactor
from ghgdesk.factors.library import shipped_library

# Gases of TGO's manuals that are absent from the package.
ONLY_IN_MANUALS = {
    "ar4": {
        **{"HFE254cb2": 359, "HFE449sl": 297, "CH3OCH3": 1, "C10F18": 7500},
        **{"HFC41": 92, "HFC134": 1100, "HFC143": 353, "HFC245ca": 693},
    },
    "ar5": {"HFE254cb2": 301, "HFE449sl": 421, "CH3OCH3": 1},
    "ar6": {"HFE254cb2": 328, "HFE449sl": 460, "CH3OCH3": 1},
}


@pytest.mark.parametrize("gwp_set", ["ar4", "ar5", "ar6"])
def test_the_file_agrees_with_the_package(gwp_set):
    rows = shipped_library().table("gwp").rows.items()
    ours = {gas.replace("-", ""): row[gwp_set].value for (gas, edition), row in rows if not edition and gwp_set in row}
    assert ours == globalwarmingpotentials.data[f"{gwp_set.upper()}GWP100"] | ONLY_IN_MANUALS.get(gwp_set, {})


@pytest.mark.parametrize(
    ("edition", "gwp_set", "expected"),
    [("tgo-2017", None, 25), ("tgo-2022", None, 30), ("tgo-2022", "ar4", 25), ("tgo-2026", None, 28)],
)
def test_only_the_2022_edition_tells_fossil_methane_apart(edition, gwp_set, expected):
    assert FactorBook(shipped_editions()[edition], gwp_set).gwp("CH4-fossil").value == expected


def test_a_gas_that_a_set_lacks_is_a_gap():
    with pytest.raises(MissingFactor):
        FactorBook(shipped_editions()["tgo-2026"]).gwp("HC-600a")


def test_every_gas_of_the_manuals_is_in_all_three_sets():
    rows = [row for (_, edition), row in shipped_library().table("gwp").rows.items() if not edition and "ar4" in row]
    assert len(rows) > 60
    assert [row["ar4"].row for row in rows if set(row) != {"ar4", "ar5", "ar6"}] == []
