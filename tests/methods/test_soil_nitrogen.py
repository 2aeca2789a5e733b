import pytest

from ghgdesk.methods.soil_nitrogen import deposition_n2o_kg, direct_n2o_kg, leaching_n2o_kg, urea_co2_kg


def test_soil_n2o_agrees_with_bonsai_ipcc():
    assert direct_n2o_kg(165_000, 0.01) == pytest.approx(2592.85714286)
    assert direct_n2o_kg(98_200, 0.003) == pytest.approx(462.942857143)
    assert deposition_n2o_kg(120_000, 40_000, 0.1, 0.2, 0.01) == pytest.approx(314.285714286)
    assert leaching_n2o_kg(175_000, 0.3, 0.0075) == pytest.approx(618.75)


def test_urea_agrees_with_climateview():
    assert urea_co2_kg(1, 0.2) == pytest.approx(0.733333, rel=2e-6)
