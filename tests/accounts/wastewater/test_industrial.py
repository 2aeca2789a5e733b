import math

import pytest

from ghgdesk.accounts.finding import Severity
from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.wastewater.industrial import FACTORIES
from ghgdesk.records.wastewater.measured import WASTEWATER
from tests.entering import enter

KEY = "industrial-wastewater"
MILL = {"year": 2567, "site": "Mill", "pathway": "lagoon-deep"}


@pytest.fixture(autouse=True)
def _mill(project):
    enter(project, WASTE_SITES, name="Mill", operator="public")


def test_the_starch_mill_from_the_defaults_of_table_6_9(project, cases, calculated):
    given, expected = cases["ww-industrial-starch"]["inputs"], cases["ww-industrial-starch"]["expected"]
    taken = {"sludge_kg": given["sludge_kg_cod"], "recovered_kg": given["recovered_kg_ch4"]}
    enter(project, FACTORIES, taken, industry="starch", product_t=given["product_t"], **MILL)
    [line], _ = calculated(KEY)
    assert line.amount + given["sludge_kg_cod"] == pytest.approx(expected["tow_kg_cod"], rel=1e-9)
    assert line.kg_of("CH4") == pytest.approx(expected["ch4_kg"], rel=1e-9)
    assert (line.category.scope, line.city_ref) == (0, "III.4.1")
    assert line.activity_uncertainty_pct == pytest.approx(math.hypot(25, (100 + 50) / 2))


@pytest.mark.parametrize(
    ("row", "kg_cod", "estimated"),
    [
        ({"basis": "metered", "volume_m3": 2000, "cod_mg_l": 3000}, 6000, False),
        ({"basis": "metered", "volume_m3": 2000, "industry": "coffee"}, 18000, True),
        ({"industry": "sugar", "product_t": 100, "m3_per_t": 5}, 1600, True),
    ],
)
def test_own_values_come_before_defaults(project, calculated, row, kg_cod, estimated):
    enter(project, FACTORIES, row, **MILL)
    [line], _ = calculated(KEY)
    assert (line.kg_of("CH4"), bool(line.estimate)) == (pytest.approx(kg_cod * 0.2), estimated)


@pytest.mark.parametrize(("industry", "said"), [("coffee", "per tonne"), ("vegetable-oils", "COD"), ("", "per tonne")])
def test_a_value_that_the_ipcc_lacks_is_asked_for(project, calculated, industry, said):
    enter(project, FACTORIES, industry=industry, product_t=10, **MILL)
    lines, [gap] = calculated(KEY)
    assert (lines, gap.severity) == ([], Severity.GAP) and said in gap.message.en


@pytest.mark.parametrize(("cod_mg_l", "doubted"), [(1200, []), (1500, ["cod_mg_l"])])
def test_the_vegetable_oil_range_ends_at_1_2(project, cod_mg_l, doubted):
    [mill] = enter(project, FACTORIES, industry="vegetable-oils", product_t=10, cod_mg_l=cod_mg_l, **MILL)
    assert [problem.field for problem in doubts(mill, project)] == doubted


def test_a_latrine_is_no_industrial_pathway(project):
    with pytest.raises(InvalidRecord):
        enter(project, FACTORIES, {"pathway": "latrine-wet"}, industry="starch", product_t=10, **MILL)


def test_a_pond_that_is_also_tested_counts_once(project, calculated):
    enter(project, FACTORIES, industry="starch", product_t=10, **MILL)
    enter(project, WASTEWATER, water="trade", volume_m3=90, cod_mg_l=9000, **MILL)
    lines, [finding] = calculated(KEY)
    assert (lines, finding.severity, len(calculated("wastewater")[0])) == ([], Severity.ADVICE, 1)
