import math
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.tver.crediting import crediting_period
from ghgdesk.accounts.tver.parameters import set_confirmed
from ghgdesk.accounts.tver.results import forecast_years, monitored_years, reductions_by_year
from ghgdesk.accounts.tver.schedule import State, months_of, seasons_of
from ghgdesk.accounts.tver.summary import tver_summary
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods.tver import share_decaying_in_lifetime, share_decaying_in_year
from ghgdesk.records.kinds.years import OWN_FACTORS
from ghgdesk.records.tver.monitoring import HAULAGE, MONTH, MONTHS
from ghgdesk.records.tver.project import FORECAST, GWP_PERIODS, STUDY
from ghgdesk.text.dates import month_text
from tests.entering import STEP, add, edit, enter
from tests.tver_plant import STUDY_CELLS, monitor, sample_waste, set_up

# Tool 04 by hand for one tonne of the plant's waste in its first year: share, DOC and k of each class.
CLASSES = [(0.45, 0.15, 0.4), (0.08, 0.2, 0.17), (0.1, 0.4, 0.07), (0.02, 0.43, 0.035), (0.03, 0.24, 0.07)]
FIRST_YEAR = 0.85 * 28 * 0.9 * 16 / 12 * 0.25 * sum(p * doc * (1 - math.exp(-k)) for p, doc, k in CLASSES)


@pytest.fixture
def case(reference_cases):
    cases = reference_cases("waste")
    return {each["id"]: each for each in (cases["cases"] if isinstance(cases, dict) else cases)}.get


def forecast(project, study=STUDY_CELLS, **amounts):
    enter(project, STUDY, study)
    enter(project, FORECAST, from_year=2020, **amounts)
    return forecast_years(project)


def messages(result):
    return " ".join(str(gap.message) for gap in result.gaps)


def test_the_forecast_gives_the_reference_baseline_and_project_emissions(project, case):
    set_up(project)
    years = forecast(project, tonnes=36500, wastewater_m3=7000, cod_in=30000, cod_out=3000)
    baselines = case("tool04-7yr-managed")["expected"]["baseline_tco2e_by_year"]
    expected, first = case("tver-project-emissions")["expected"], years[2023]
    assert [each.baseline.value for each in years.values()] == pytest.approx(baselines, rel=1e-9)
    found = {
        "pe_combustion_tco2e": first.combustion,
        "pe_wastewater_tco2e": first.wastewater,
        "pe_tco2e": first.project,
    }
    assert {key: figure.value for key, figure in found.items()} == pytest.approx(expected, rel=1e-9)
    assert first.reduction.value == pytest.approx(baselines[0] - expected["pe_tco2e"])
    assert first.reduction.number == "-10,917.09"


@pytest.mark.parametrize("waste", ["paper", "food"])
def test_the_lifetime_form_gives_tgos_published_factors(project, case, waste):
    set_up(project, form="lifetime", site_type="deep-dump")
    study = {name: 0 if name.endswith("_pct") and "dry" not in name else cell for name, cell in STUDY_CELLS.items()}
    years = forecast(project, study | {f"{waste}_pct": 100}, tonnes=1)
    published = case(f"pub-tgo-less-{waste}")["expected"]["tco2e"]
    assert [each.baseline.value for each in years.values()] == pytest.approx([published] * 7, rel=1e-3)


@given(st.floats(0.01, 1))
def test_the_lifetime_share_is_the_sum_of_the_yearly_ones(k):
    assert share_decaying_in_lifetime(k) == pytest.approx(sum(share_decaying_in_year(k, age) for age in range(1, 100)))


def test_monitored_years_give_the_reference_values(project, case):
    set_up(project)
    for year in (2023, 2024):
        sample_waste(project, year)
        monitor(project, year, tonnes=36500 / 12, wastewater_m3=7000 / 12)
    summary = tver_summary(Year.of(project, 2024))
    assert (summary["basis"], summary["complete"], summary["leakage_tco2e"]) == ("monitored", True, 0)
    assert summary["baseline_tco2e"] == pytest.approx(
        case("tool04-7yr-managed")["expected"]["baseline_tco2e_by_year"][1]
    )
    assert summary["project_tco2e"] == pytest.approx(case("tver-project-emissions")["expected"]["pe_tco2e"])


def test_a_missed_month_is_named_earns_nothing_and_marks_later_years(project):
    set_up(project)
    for year, without in ((2023, [6]), (2024, [])):
        sample_waste(project, year)
        monitor(project, year, without)
    years = monitored_years(project)
    assert years[2023].baseline.value == pytest.approx(1100 * FIRST_YEAR)
    assert "Jun 2023: no record of Waste burnt" in messages(years[2023])
    assert "incomplete" in str(years[2023].reduction.label)
    assert "Fiscal year 2023" in messages(years[2024])


@pytest.mark.parametrize(
    ("plant", "sampling", "months", "named"),
    [
        ({}, {"undried": ["plastics"]}, {}, "no dry weight for Plastics"),
        ({}, {"seasons": []}, {}, "no waste samples from the dry season"),
        ({}, {}, {"cod_out": ""}, "COD in and out"),
        ({}, {}, {"wastewater_m3": ""}, "Wastewater flow"),
        ({"haulage": "far"}, {}, {}, "Haulage fuel"),
        ({"haulage": None}, {}, {}, "Where the waste comes from"),
    ],
)
def test_an_emission_that_cannot_be_calculated_leaves_no_reduction(project, plant, sampling, months, named):
    set_up(project, **plant)
    enter(project, STUDY, STUDY_CELLS)
    sample_waste(project, 2023, **sampling)
    monitor(project, 2023, **months)
    result = monitored_years(project)[2023]
    assert result.reduction.value is None
    assert named in messages(result)


def test_one_season_or_some_fuel_gives_a_figure_marked_incomplete(project):
    set_up(project, haulage="far")
    sample_waste(project, 2023, ["dry"])
    monitor(project, 2023)
    enter(project, HAULAGE, {"month": "1/2566"}, {"month": "2/2566", "ncv": 35}, quantity=1000)
    result = monitored_years(project)[2023]
    assert result.leakage.value == pytest.approx(1000 * (36.42 + 35) * 74100e-9)
    assert result.reduction.value == pytest.approx(result.baseline.value - result.project.value - 5.292222)
    assert "rainy season" in messages(result)
    assert "Dec 2022, Mar 2023" in messages(result)
    assert "incomplete" in str(result.reduction.label)


def test_credits_from_mid_month_take_only_their_days_unless_the_plant_started_then(project):
    plant = set_up(project, credit_from=date(2023, 4, 16), credit_until=date(2030, 4, 15))
    sample_waste(project, 2023)
    monitor(project, 2023)
    assert monitored_years(project)[2023].baseline.value == pytest.approx(550 * FIRST_YEAR)
    edit(project, plant, start=date(2023, 4, 16))
    assert monitored_years(project)[2023].activity.tonnes.value == 600
    tonnes = [each.activity.tonnes.value for each in forecast(project, tonnes=365).values()]
    assert tonnes == pytest.approx([168, *[365] * 6, 197])


def test_gwp_follows_its_periods_by_days(project):
    set_up(project, credit_from=date(2020, 10, 1), credit_until=date(2023, 9, 30), form="lifetime")
    enter(project, GWP_PERIODS, from_date="2022-10-01", gwp=30, source="A notice")
    mixed, usual, own = (each.baseline.value for each in forecast(project, tonnes=100).values())
    assert [mixed / usual, own / usual] == pytest.approx([(92 * 25 + 273 * 28) / 365 / 28, 30 / 28])


def test_a_confirmation_lapses_with_any_edit_of_the_baseline(project):
    plant = set_up(project)
    before = forecast(project, tonnes=100)[2023]
    assert before.provisional
    with project.transaction(STEP) as transaction:
        set_confirmed(transaction, before.parameters, True)
    assert not forecast_years(project)[2024].provisional
    edit(project, plant, captured_pct=20.0)
    captured = forecast_years(project)[2023]
    assert captured.provisional
    assert captured.baseline.value == pytest.approx(80 * FIRST_YEAR)
    project.undo()
    phi = add(project, OWN_FACTORS, factor="tver-baseline:wet:phi", value=0.9, source="The tool")
    changed = forecast_years(project)[2023]
    assert changed.provisional
    assert changed.baseline.value == pytest.approx(100 * FIRST_YEAR * 0.9 / 0.85)
    with pytest.raises(UserError):
        edit(project, phi, value=85.0)
        forecast_years(project)


def test_the_calendar_tells_missed_from_due_and_later(project):
    plant, today = set_up(project, credit_from=date(2022, 11, 20)), date(2023, 2, 10)
    enter(project, MONTHS, {"month": "11/2565", "wastewater_m3": 0}, {"month": "12/2565"}, tonnes=0)
    year = Year.of(project, 2023)
    states = [list(month.states.values()) for month in months_of(year, crediting_period(plant), today)]
    assert states[:2] == [[State.DONE] * 3, [State.DONE, State.MISSED, State.MISSED]]
    assert [each[0] for each in states[2:]] == [State.MISSED, State.DUE, *[State.LATER] * 7]
    assert seasons_of(year, today) == {"dry": State.DUE, "rainy": State.LATER}
    assert seasons_of(year, date(2023, 6, 1)) == {"dry": State.MISSED, "rainy": State.DUE}
    assert "Still to come: Feb 2023 – Sep 2023" in messages(monitored_years(project, today)[2023])


def test_a_plan_gets_complete_monitored_years_and_else_the_forecast(project):
    set_up(project, wastewater="none")
    forecast(project, tonnes=1000)
    for year, without in ((2023, []), (2024, [3])):
        sample_waste(project, year)
        monitor(project, year, without)
    assert [each.monitored for each in reductions_by_year(project).values()] == [True, *[False] * 6]


@pytest.mark.parametrize(
    ("kind", "cells", "said"),
    [
        (MONTHS, {"month": "1/2566", "cod_in": 100, "cod_out": 101}, "COD out is above COD in"),
        (FORECAST, {"from_year": 2566, "tonnes": 1, "cod_in": 100, "cod_out": 101}, "COD out is above COD in"),
        (MONTHS, {"month": "1/2566", "tonnes": 5, "trips": 3}, "not both"),
        (MONTHS, {"month": "1/2566", "trips": 3}, "all needed"),
        (MONTHS, {"month": "13/2566"}, "not a month"),
        (STUDY, STUDY_CELLS | {"food_pct": 20}, "add up to 75"),
    ],
)
def test_impossible_records_are_refused(project, kind, cells, said):
    with pytest.raises(UserError, match=said):
        enter(project, kind, cells)


@given(st.dates(date(2000, 1, 1), date(2050, 12, 31)))
def test_a_month_is_read_however_it_is_written(day):
    written = [month_text(day).th, month_text(day).en, f"{day.month}/{day.year + 543}", f"{day:%Y-%m}", str(day)]
    assert {MONTH.parse(each) for each in written} == {day.replace(day=1)}
