from pathlib import Path

import pytest

from ghgdesk.accounts.fuel.rate import fuel_rate
from ghgdesk.accounts.line import BIOGENIC_CO2, CO2
from ghgdesk.errors import UserError
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.records.fuel.choices import FUELS, USE_FIELD

BOOKS = {edition.year: FactorBook(edition) for edition in shipped_editions().values()}


def published():
    for line in Path(__file__).with_name("published_totals.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            use, fuel, unit, engine, sector, *totals = (None if word == "-" else word for word in line.split())
            for year, total in zip((2013, 2017, 2022, 2026), totals, strict=True):
                if total:
                    yield pytest.param(year, (fuel, use, unit, engine, sector), float(total), id=f"{year} {line[:44]}")


def stand_ins(rate):
    return " ".join({factor.stand_in.en for factor in rate.factors if factor.stand_in})


@pytest.mark.parametrize(("year", "asked", "total"), list(published()))
def test_published_total_follows_from_the_inputs(year, asked, total):
    rate = fuel_rate(BOOKS[year], *asked)
    assert rate.kg_co2e_per_unit == pytest.approx(total, abs=0.00005)
    assert not stand_ins(rate)


@pytest.mark.parametrize(
    ("fuel", "fossil", "biogenic"),
    [
        ("diesel-b7", 2.509811, 0.115078),
        ("diesel-b10", 2.428850, 0.164398),
        ("diesel-b20", 2.158978, 0.328795),
        ("gasohol-95", 1.963408, 0.149678),
        ("gasohol-e20", 1.745251, 0.299357),
        ("gasohol-e85", 0.327235, 1.272265),
        ("biodiesel", 0, 1.643976),
        ("ethanol", 0, 1.496783),
        ("wood", 0, 1.790880),
        ("biogas", 0, 1.142778),
    ],
)
def test_biogenic_co2_is_kept_apart(fuel, fossil, biogenic):
    for use in USE_FIELD.choices:
        gases = fuel_rate(BOOKS[2026], fuel, use, FUELS[fuel].units[0]).kg_per_unit
        assert (gases.get(CO2, 0), gases[BIOGENIC_CO2]) == pytest.approx((fossil, biogenic), abs=1e-6)


@pytest.mark.parametrize(
    ("year", "asked", "total", "named"),
    [
        (2022, ("gasohol-e85", "road", "L"), 2.2394, "lists no blends"),
        (2022, ("diesel-b7", "road", "L"), 2.7406, "lists no blends"),
        (2026, ("gasohol-95", "road", "L"), 2.0444, "Catalytic converter"),
        (2026, ("diesel-b10", "stationary", "L"), 2.4374, "rule for blends"),
        (2026, ("diesel-b10", "road", "L"), 2.4690, "rule for blends"),
        (2026, ("diesel-b10", "off-road", "L"), 2.7091, "rule for blends"),
        (2017, ("cng", "road", "kg"), 2.2472, "TGO 2013"),
        (2013, ("gasoline", "stationary", "L"), 2.1951, "TGO 2017"),
        # The masses of the 2022 list, weighed by AR4.
        (2017, ("diesel-b7", "off-road", "L"), 2.698722 + 25 * 0.000151143 + 298 * 0.00104161, "TGO 2022"),
        (2022, ("cng", "off-road", "kg"), 2.2609, "on road” stands in"),
        (2026, ("cng", "stationary", "kg"), 37.9 * (56100 + 28 + 26.5) / 1e6, "Natural gas, stationary"),
    ],
)
def test_a_stand_in_is_named(year, asked, total, named):
    rate = fuel_rate(BOOKS[year], *asked)
    assert rate.kg_co2e_per_unit == pytest.approx(total, abs=0.00005)
    assert named in stand_ins(rate)


@pytest.mark.parametrize(("use", "engine", "total"), [("road", None, 2.2394), ("off-road", "catalyst", 2.2455)])
def test_the_default_engine_class_is_stated(use, engine, total):
    rate = fuel_rate(BOOKS[2022], "gasoline", use, "L", engine)
    assert rate.kg_co2e_per_unit == pytest.approx(total, abs=0.00005)
    assert "default class" in rate.notes[0].en


def test_every_fuel_has_a_rate_in_every_use_unit_and_edition():
    for book in BOOKS.values():
        for fuel in FUELS.values():
            for use in USE_FIELD.choices:
                assert all(fuel_rate(book, fuel.key, use, unit).kg_co2e_per_unit > 0 for unit in fuel.units)


def test_a_unit_that_does_not_fit_is_refused():
    with pytest.raises(UserError, match="measured in L, not kg"):
        fuel_rate(BOOKS[2022], "diesel", "road", "kg")
