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
# UK conversion factors 2022 and 2025; AR6 WGI tables 7.15 and 7.SM.7. The package has 7.SM.7's 27.9 for methane.
FROM_ELSEWHERE = {
    "ar4": {"HC290": 3, "HC600a": 3, "HFO1234yf": 1, "HFO1234ze": 1},
    "ar5": {"HC290": 0.06, "HC600a": 3, "HFO1234yf": 1, "HFO1234ze": 1},
    "ar6": {"HC290": 0.02, "HC600a": 3, "HFO1234yf": 0.501, "HFO1234ze": 1.37, "CH4": 27.0, "CH4fossil": 29.8},
}


@pytest.mark.parametrize("gwp_set", ["ar4", "ar5", "ar6"])
def test_the_file_agrees_with_the_package(gwp_set):
    rows = shipped_library().table("gwp").rows.items()
    ours = {gas.replace("-", ""): row[gwp_set].value for (gas, edition), row in rows if not edition and gwp_set in row}
    package = globalwarmingpotentials.data[f"{gwp_set.upper()}GWP100"]
    assert ours == package | ONLY_IN_MANUALS[gwp_set] | FROM_ELSEWHERE[gwp_set]


@pytest.mark.parametrize(
    ("edition", "gwp_set", "expected"),
    [("tgo-2017", None, 25), ("tgo-2022", None, 30), ("tgo-2022", "ar4", 25), ("tgo-2026", None, 28)],
)
def test_before_ar6_only_the_2022_edition_tells_fossil_methane_apart(edition, gwp_set, expected):
    assert FactorBook(shipped_editions()[edition], gwp_set).gwp("CH4-fossil").value == expected


@pytest.mark.parametrize("edition", shipped_editions().values(), ids=lambda edition: edition.key)
def test_ar6_tells_fossil_methane_apart_in_every_edition(edition):
    assert [FactorBook(edition, "ar6").gwp(gas).value for gas in ("CH4", "CH4-fossil")] == [27.0, 29.8]


def test_a_gas_that_a_set_lacks_is_a_gap():
    with pytest.raises(MissingFactor):
        FactorBook(shipped_editions()["tgo-2026"]).gwp("Halon-1202")


def test_every_gas_of_the_manuals_is_in_all_three_sets():
    rows = [row for (_, edition), row in shipped_library().table("gwp").rows.items() if not edition and "ar4" in row]
    assert len(rows) > 60
    assert [row["ar4"].row for row in rows if set(row) != {"ar4", "ar5", "ar6"}] == []
