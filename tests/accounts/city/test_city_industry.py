import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.methods.city import industry
from tests.entering import enter


def run(project, key, *rows):
    calculator = all_calculators()[f"city-{key}"]
    enter(project, calculator.kind, *rows, year=2568)
    year = Year.of(project, 2025)
    found = [*calculator.lines(year), *(calculator.review(year) if calculator.review else ())]
    return [each for each in found if isinstance(each, Line)], [each for each in found if isinstance(each, Finding)]


def masses(lines):
    return {gas: sum(line.kg_of(gas) for line in lines) for line in lines for gas in line.rate.kg_per_unit}


def row(product, tonnes=None, **more):
    return {"product": product, **more} | ({"tonnes": tonnes} if tonnes else {})


STEEL = {
    "steel-arc": "eaf_steel",
    "steel-oxygen": "bof_steel",
    "iron-direct": "dri",
    "iron-pig": "pig_iron_not_made_into_steel",
    "iron-sinter": "sinter",
    "iron-pellets": "pellet",
}
CASES = {
    "cement-trade": ("minerals", {"cement-blended": "cement"}),
    "glass": ("minerals", {"glass": "glass"}),
    "steel-mixed": ("metals", STEEL),
    "ferrosilicon-75": ("metals", {"ferroalloy-si-75": "production"}),
    "magnesium": ("metals", {"magnesium-dolomite": "primary_from_dolomite", "magnesium-casting": "cast"}),
    "lead-zinc": ("metals", {"lead-secondary": "secondary_lead", "zinc": "zinc"}),
    "nitric-acid": ("chemicals", {"nitric-medium": "acid"}),
    "adipic-acid": ("chemicals", {"adipic": "acid"}),
    "ammonia": ("chemicals", {"ammonia-average-gas": "ammonia"}),
}


@pytest.mark.parametrize("name", CASES)
def test_reference_cases(project, reference_cases, name):
    case, (key, products) = next(case for case in reference_cases("city") if case["id"] == name), CASES[name]
    inputs = {each: value["value"] for each, value in case["inputs"].items()}
    trade = (
        {"clinker_in": inputs["clinker_import"], "clinker_out": inputs["clinker_export"]} if "cement" in inputs else {}
    )
    lines, _ = run(project, key, *(row(product, inputs[each], **trade) for product, each in products.items()))
    kg = masses(lines)
    got = {
        "co2": kg.get("CO2"),
        "ch4": kg.get("CH4-fossil"),
        "sf6": kg.get("SF6"),
        "co2_lead": lines[0].kg_of("CO2"),
        "co2_zinc": lines[-1].kg_of("CO2"),
        "co2e": kg.get("N2O", 0) * inputs.get("gwp_n2o", 0),
    }
    for result, expected in case["expected"].items():
        value = got[result] / {"kg": 1, "t": 1e3, "Gg": 1e6}[expected["unit"].split()[0]]
        assert value == pytest.approx(
            expected["value"], rel=case["tolerance"].get("relative"), abs=case["tolerance"].get("absolute")
        )


@pytest.mark.parametrize(
    ("key", "typed", "ref", "kg"),
    [
        ("minerals", row("glass-float", 100, cullet_pct=20), "IV.1", {"CO2": 100 * 210 * 0.8}),
        ("minerals", row("lime-dolomitic", 10), "IV.1", {"CO2": 7700}),
        ("chemicals", row("ammonia", 100, urea=60), "IV.1", {"CO2": 100 * 42.5 * 21 * 44 / 12 - 44000}),
        ("chemicals", row("adipic-thermal", 10), "IV.1", {"N2O": 3000 * (1 - 0.985 * 0.97)}),
        ("chemicals", row("soda-ash", 10), "IV.1", {"CO2": 1380}),
        ("chemicals", row("glyoxal", 10), "IV.1", {"N2O": 1000}),
        ("chemicals", row("carbide-calcium", 10), "IV.1", {"CO2": 10900}),
        ("metals", row("aluminium-side", 10), "IV.1", {"CO2": 16000, "CF4": 16, "C2F6": 4}),
        ("metals", row("iron-coke", 1000), "I.4.1", {"CO2": 560000, "CH4-fossil": 0.1}),
        ("metals", row("iron-direct", 10, gas_tj=3), "IV.1", {"CO2": 7000, "CH4-fossil": 3}),
        (
            "electronics",
            row("solar-cells", area_m2=1000, utilisation_pct=80, line="IV.2"),
            "IV.2",
            {"CF4": 2, "C2F6": 0.08},
        ),
        ("lubricants", row("lubricant-grease", quantity=1000), "IV.2", {"CO2": 40.2 * 20 * 0.05 * 44 / 12}),
        ("lubricants", row("wax", quantity=1, unit="t"), "IV.2", {"CO2": 40.2 * 20 * 0.2 * 44 / 12}),
        ("lubricants", row("wax", quantity=3, unit="TJ"), "IV.2", {"CO2": 44000}),
        (
            "refrigeration",
            row("building", gas="R410A", count=100, charge_kg=2, new=10, retired=5, recovered_pct=25),
            "IV.2",
            dict.fromkeys(("HFC-32", "HFC-125"), (20 * 0.01 + 200 * 0.1 + 10 * 0.8 * 0.75) / 2),
        ),
        ("refrigeration", row("vehicle", gas="R134a", count=160, charge_kg=1), "IV.2", {"HFC-134a": 32 + 10 * 0.5}),
        ("refrigeration", row("all", gas="R401A", bank_kg=1000), "IV.2", {"HFC-152a": 150 * 0.13}),
        ("gas-products", row("aerosol", gas="R134a", kg=10, last_year_kg=30), "IV.2", {"HFC-134a": 20}),
        ("gas-products", row("foam-closed", gas="HFC-245fa", kg=100, earlier_kg=1000), "IV.2", {"HFC-245fa": 55}),
        ("gas-products", row("fire-portable", gas="HFC-236fa", bank_kg=100), "IV.2", {"HFC-236fa": 4}),
        ("gas-products", row("n2o-medical", kg=100, last_year_kg=60), "IV.2", {"N2O": 80}),
        (
            "sf6",
            row("closed-europe", made_kg=100, bank_kg=1000, retired_kg=10, recovered_pct=80),
            "IV.2",
            {"SF6": 8.5 + 26 + 1.9},
        ),
        ("sf6", row("accelerator", count=2), "IV.2", {"SF6": 2 * 0.33 * 2400 * 0.07}),
        ("other-industry", row("Pulp", 50, factor=12, source="Mill report"), "IV.1", {"CO2": 600}),
    ],
)
def test_worked_from_the_published_equations(project, key, typed, ref, kg):
    lines, _ = run(project, key, typed)
    assert masses(lines) == pytest.approx(kg)
    assert {line.city_ref for line in lines} == {ref}


@pytest.mark.parametrize(
    ("key", "rows", "severity", "words", "counted"),
    [
        ("minerals", [row("cement-portland", 100, clinker_in=96)], Severity.GAP, "More clinker", 0),
        ("minerals", [row("cement-portland", 100), row("cement-clinker", 95)], Severity.DOUBT, "twice", 2),
        ("chemicals", [row("ammonia-reforming", 1, urea=9)], Severity.GAP, "urea", 0),
        ("metals", [row("iron-direct", 1)], Severity.GAP, "natural gas", 1),
        ("metals", [row("steel-arc", 1), row("iron-pig-2019", 1)], Severity.DOUBT, "one set", 2),
        ("sf6", [row("closed-usa", bank_kg=1, retired_kg=1)], Severity.GAP, "no default", 0),
        ("refrigeration", [row("building", gas="R22", count=9, charge_kg=1)], Severity.ADVICE, "HCFC-22 is not", 0),
        ("refrigeration", [row("home-fridge", gas="R134a", count=9, charge_kg=120)], Severity.DOUBT, "unusual", 1),
    ],
)
def test_what_is_left_out_or_doubtful_is_said(project, key, rows, severity, words, counted):
    lines, [finding] = run(project, key, *rows)
    assert (finding.severity, len(lines)) == (severity, counted)
    assert words in finding.message.en


@pytest.mark.parametrize(
    "key", ["minerals", "chemicals", "metals", "electronics", "lubricants", "refrigeration", "gas-products", "sf6"]
)
def test_every_product_gives_a_line_with_cited_factors(project, key):
    kind = all_calculators()[f"city-{key}"].kind
    products = kind.by_name["product"].choices
    needed = [field for field in kind.fields[2:] if field.required and field.default is None]
    rows = [
        row(product) | {f.name: "R134a" if f.name == "gas" else 2 for f in needed if f.applies(row(product))}
        for product in products
    ]
    lines, _ = run(project, key, *rows)
    assert {entry.record["product"] for line in lines if line.tco2e > 0 for entry in line.entries} == set(products)
    assert all(any(factor.table == kind.key for factor in line.factors) for line in lines)


def test_uncertainty_follows_the_product_and_gas(project):
    lines, _ = run(project, "metals", row("aluminium-side", 1), row("lead-unknown", 1), row("lead-direct", 1))
    assert [line.factor_uncertainty_pct for line in lines] == [10, 380, 50, 20]


@given(st.floats(0, 1e7), st.floats(0, 1), st.floats(0, 1e6))
def test_trade_between_two_towns_leaves_their_clinker_unchanged(cement, share, traded):
    both = industry.clinker_made_t(cement, share, traded, 0) + industry.clinker_made_t(0, share, 0, traded)
    assert both == pytest.approx(cement * share, abs=1e-5)
