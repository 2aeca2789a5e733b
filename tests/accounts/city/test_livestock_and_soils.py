import pytest

from ghgdesk.accounts.city.calculators.crop_nitrogen import BY_AMOUNT, BY_SHARE, RESIDUES
from ghgdesk.accounts.city.calculators.livestock import LIVESTOCK
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.city.livestock import FARM_CONDITIONS, HERDS
from ghgdesk.text.language import as_text
from tests.entering import add, enter

N2O = 44 / 28
DAIRY = {"animal": "dairy-cattle", "head": 1250, "system_1": "solid-storage", "share_1": 100}


@pytest.fixture
def expected(reference_cases):
    cases = reference_cases("city")
    by_id = {case["id"]: case for case in (cases["cases"] if isinstance(cases, dict) else cases)}
    return lambda case, name, scale=1: pytest.approx(by_id[case]["expected"][name]["value"] * scale)


def run(project, calculator, *rows):
    enter(project, calculator.kind, *rows, year=2568)
    return list(calculator.lines(Year.of(project, 2025)))


def kg(found, *words):
    lines = [line for line in found if isinstance(line, Line) and all(word in as_text(line.label).en for word in words)]
    return sum(entry.amount * sum(line.rate.kg_per_unit.values()) for line in lines for entry in line.entries)


def herds(**heads):
    return [{"animal": animal.replace("_", "-"), "head": head} for animal, head in heads.items()]


def test_enteric_methane_counts_without_temperature_or_shares(project, expected):
    found = run(
        project, LIVESTOCK, *herds(other_cattle=8400, buffalo=1320, swine=25000, goats=640, horses=12, elephants=2)
    )
    assert kg(found, "digestion") == expected("enteric-herd", "ch4", 1e6)
    assert sum(not isinstance(each, Line) for each in found) == 3  # elephants, temperature, shares


def test_manure_methane(project, expected):
    add(project, FARM_CONDITIONS, temperature_c=28)
    found = run(project, LIVESTOCK, *herds(dairy_cattle=1250, swine=25000, buffalo=1320, poultry=400000))
    assert kg(found, "from manure") == expected("manure-ch4-28c", "ch4")
    assert kg(found, "Dairy", "digestion") == expected("enteric-dairy", "ch4", 1e6)


def test_temperature_named_set_wet_layers_and_days_alive(project):
    add(project, FARM_CONDITIONS, temperature_c=25.5, enteric_set="2019")
    layers = {"animal": "layers", "head": 1000, "days_alive": 73, "poultry_factor": "developed-wet"}
    found = run(project, LIVESTOCK, *herds(dairy_cattle=1, goats=1), layers)
    assert [
        kg(found, "2019"),
        kg(found, "2006"),
        kg(found, "Dairy", "from manure"),
        kg(found, "hens"),
    ] == pytest.approx([78, 5, 28, 280])


def test_stored_manure_goes_on_to_the_soil(project, expected):
    found = run(project, LIVESTOCK, DAIRY | {"diverted_pct": 10})
    assert kg(found, "heaps: direct") == expected("manure-n2o-solid", "n2o")
    assert kg(found, "soil: direct") == expected("manure-n-to-soil", "n_available", 0.9 * 0.01 * N2O)


def test_compost_and_pasture(project, expected):
    found = run(project, LIVESTOCK, DAIRY | {"system_1": "compost-static-pile", "share_1": 40, "pasture_pct": 60})
    assert kg(found, "pile: direct") == expected("manure-n2o-compost", "n2o")
    assert kg(found, "pasture: direct") == pytest.approx(1250 * 60.0425 * 0.6 * 0.02 * N2O)


def test_split_systems_and_indirect(project, expected):
    pigs = {
        "animal": "market-swine",
        "head": 25000,
        "system_1": "anaerobic-lagoon",
        "share_1": 50,
        "system_2": "pit-storage",
        "share_2": 30,
        "system_3": "solid-storage",
        "share_3": 20,
    }
    cattle = {
        "animal": "other-cattle",
        "head": 8400,
        "system_1": "dry-lot",
        "share_1": 46,
        "pasture_pct": 54,
        "leach_pct": 10,
    }
    found = [
        line
        for line in run(project, LIVESTOCK, pigs, cattle)
        if isinstance(line, Line) and "on soil" not in line.label.en
    ]
    assert kg(found, "pigs", ": direct") == expected("manure-n2o-swine-split", "n2o_direct")
    assert kg(found, "pigs", "volatilised") == expected("manure-n2o-swine-split", "n2o_volatilisation")
    assert kg(found, "pen", "volatilised") == expected("manure-n2o-indirect", "n2o_volatilisation")
    assert kg(found, "pen", "leached") == expected("manure-n2o-indirect", "n2o_leaching")


def test_shares_must_add_up(project):
    with pytest.raises(UserError, match="90 %"):
        enter(project, HERDS, DAIRY | {"share_1": 90}, year=2568)


def test_fertiliser_by_amount(project, expected):
    found = run(
        project,
        BY_AMOUNT,
        {"formula": "20-0-0", "amount": 9820, "flooded_rice": "yes"},
        {"formula": "2-0-0", "amount": 1500, "unit": "t", "organic": "yes"},
    )
    assert kg(found, "flooded", ": direct") == expected("soil-n2o-flooded-rice", "n2o")
    assert kg(found, "Organic", ": direct") == pytest.approx(300 * N2O)
    assert kg(found, "volatilised") == pytest.approx((9820 + 6000) * 0.01 * N2O)
    assert kg(found, "leached") == pytest.approx(128200 * 0.3 * 0.0075 * N2O)


def test_fertiliser_shares_are_not_rounded(project, expected):
    found = run(
        project,
        BY_SHARE,
        {
            "crop": "rice",
            "area": 1,
            "surveyed_rate": 40.72,
            "formula_1": "16-20-0",
            "rate_1": 35,
            "formula_2": "urea",
            "rate_2": 13,
        },
    )
    assert kg(found, "Urea") == pytest.approx(40.72 * 13 / 48 * 0.2 * 44 / 12)
    urea_kg = kg(found, "Urea") / expected("urea", "co2").expected
    assert urea_kg == pytest.approx(expected("tgo-urea-share", "urea").expected, abs=0.05)
    assert urea_kg == pytest.approx(40.72 * 13 / 48, rel=2e-6)
    direct = [line for line in found if ": direct" in as_text(line.label).en]
    nitrogen_kg = [entry.amount for line in direct for entry in line.entries]
    printed = [expected("tgo-n-share", name).expected for name in ("n_from_16_20_0", "n_from_46_0_0", "n_total")]
    assert [*nitrogen_kg, kg(found, ": direct") / 0.01 / N2O] == pytest.approx(printed, abs=0.005)


def test_crop_residues_in_both_forms(project, expected):
    rice = {"crop": "rice", "area": 12.5, "yield_kg_rai": 480, "removed_pct": 20, "burnt_pct": 30, "combusted_pct": 80}
    found = run(project, RESIDUES, rice | {"form": "2019"}, rice)
    assert kg(found, "2019", "flooded", ": direct") == expected("crop-residue-n-rice", "f_cr", 2 * 0.003 * N2O)
    above = 2670 * 0.95 + 2460
    assert kg(found, "2006", "flooded", ": direct") == pytest.approx(
        2 * (above * 0.007 * 0.56 + (2670 + above) * 0.16 * 0.009) * 0.003 * N2O
    )


@pytest.mark.parametrize("calculator", [LIVESTOCK, BY_AMOUNT, BY_SHARE, RESIDUES])
def test_the_sample_town_has_lines_and_no_gaps(sample, calculator):
    assert {type(found) for found in calculator.lines(Year.of(sample, 2026))} == {Line}


def test_all_nitrogen_inputs_together(project, expected):
    fertiliser = [{"formula": "10-0-0", "amount": 1200}, {"formula": "2-0-0", "amount": 1500, "organic": "yes"}]
    fields = run(project, BY_AMOUNT, *(row | {"unit": "t"} for row in fertiliser))
    hectares = 15_000 / (870 * 0.006 + 2 * 870 * 0.22 * 0.007)  # of maize at 1 t/ha, to leave 15 t of nitrogen
    fields += run(
        project, RESIDUES, {"crop": "maize", "area": hectares, "area_unit": "ha", "yield_kg_rai": 160, "form": "2019"}
    )
    grazing = run(project, LIVESTOCK, {"animal": "buffalo", "head": 200, "nex": 50, "pasture_pct": 100})
    assert kg(fields, ": direct") == expected("soil-n2o-upland", "n2o")
    assert kg(fields + grazing, "volatilised") == expected("soil-n2o-indirect", "n2o_deposition")
    assert kg(fields + grazing, "leached") == expected("soil-n2o-indirect", "n2o_leaching")


@pytest.mark.parametrize("system", ["solid-storage", "digester"])
def test_every_animal_gives_lines_or_a_gap(project, system):
    add(project, FARM_CONDITIONS, temperature_c=27)
    animals = HERDS.by_name["animal"].choices
    found = run(project, LIVESTOCK, *(DAIRY | {"animal": animal, "system_1": system} for animal in animals))
    counted = {entry.record["animal"] for line in found if isinstance(line, Line) for entry in line.entries}
    asked = {record["animal"] for gap in found if not isinstance(gap, Line) for record in gap.records}
    assert set(animals) - counted == {"elephants", "geese", "quail", "ostriches"} <= asked
