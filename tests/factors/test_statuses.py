import pytest

from ghgdesk.factors.factor import Status
from ghgdesk.factors.library import shipped_library


def shipped():
    library = shipped_library()
    return {f.key: f for name in library.names for row in library.table(name).rows.values() for f in row.values()}


def test_at_most_forty_values_are_unconfirmed():
    assert len([key for key, factor in shipped().items() if factor.status is Status.UNCONFIRMED]) <= 40


@pytest.mark.parametrize(
    ("key", "value", "status"),
    [
        ("land-uses:grass-improved:montane", 1.16, "original"),
        ("land-uses:grass-degraded:montane", 0.96, "original"),
        ("land-uncertainty:soil:activity", 50, "original"),
        ("city-energy-uncertainty:gas-distribution:activity", 3, "original"),
        ("city-industry-uncertainty:pfc:activity", 1, "original"),
        ("city-industry-uncertainty:glyoxal:factor", 10, "original"),
        ("wastewater:aerobic-2019:mcf_pct", 10, "original"),
        ("refrigerant-blends:R-407F:HFC-32", 30, "second-hand"),
        ("gwp:CH4:ar6", 27.0, "second-hand"),
        ("tree-equations:mangrove-other:root_shoot", 0.48, "unconfirmed"),
    ],
)
def test_values_are_those_of_their_sources(key, value, status):
    factor = shipped()[key]
    assert (factor.value, factor.status.value) == (value, status)
