from datetime import date

import pytest

from ghgdesk.accounts.tver.results import forecast_years, monitored_years
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.tver.monitoring import HAULAGE, MONTHS
from ghgdesk.records.tver.project import FORECAST, PLANT
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from tests.entering import add, edit, enter
from tests.pdf_reading import pdf_page_count
from tests.tver_plant import monitor, sample_waste, set_up
from tests.workbook_reading import recalculated, sheets, without_stored_values


def test_recalculated_by_libreoffice_the_workbook_gives_the_programs_results(project, tmp_path):
    set_up(project, credit_from=date(2020, 11, 16), credit_until=date(2024, 3, 15), haulage="far", captured_pct=10.0)
    enter(project, FORECAST, from_year=2020, tonnes=1500, wastewater_m3=200, cod_in=9000, cod_out=900, diesel_l=700)
    for year, undried in ((2021, ()), (2022, ()), (2023, ("plastics",))):
        sample_waste(project, year, undried=undried)
        monitor(project, year, without=[5, 6])
        enter(project, HAULAGE, {"month": f"11/{year - 1}"}, {"month": f"2/{year}", "ncv": 35}, quantity=400)
    (trips,) = enter(project, MONTHS, month="5/2021", trips=77, volume_m3=6, density_kg_per_m3=250, note="=1+1")

    def workbook(language="en"):
        return report_bytes(REPORTS["tver"], Year.of(project, 2024), language, ".xlsx")

    def expected():
        results = [*list(monitored_years(project).values())[:4], *forecast_years(project).values()]
        return [["–" if figure.value is None else figure.value for figure in each.figures] for each in results]

    written, wanted = {"yearly": workbook(), "thai": workbook("th")}, {"yearly": expected()}
    books = {"changed": without_stored_values(written["yearly"], ("<v>77</v>", "<v>99</v>"))}
    edit(project, trips, trips=99.0)
    wanted["changed"] = expected()
    edit(project, project.single(PLANT), form="lifetime", wastewater="captured")
    written["lifetime"], wanted["lifetime"] = workbook(), expected()
    results = recalculated(tmp_path, **books, **{name: without_stored_values(each) for name, each in written.items()})

    assert wanted["changed"] != wanted["yearly"]
    for name, rows in wanted.items():
        found = [row[1:5] for row in sheets(results[name])["Summary"] if row[0].startswith("Fiscal") and row[5]]
        assert found == [pytest.approx(row) for row in rows], name
    for name, content in written.items():
        computed = sheets(results[name])
        for sheet, rows in sheets(content).items():
            assert computed[sheet] == [pytest.approx(row) for row in rows], (name, sheet)


@pytest.mark.parametrize("language", ["th", "en"])
def test_the_monthly_sheet_is_one_page(project, language):
    assert pdf_page_count(report_bytes(REPORTS["tver-sheet"], Year.of(project, 2026), language, ".pdf")) == 1


def test_an_empty_project_is_told_what_to_fill_in_and_offered_nothing_until_switched_on(project):
    year = Year.of(project, 2026)
    assert "First day of credits" in str(REPORTS["tver"].document(year).blocks[0].text)
    assert "First day of credits" in str(sheets(report_bytes(REPORTS["tver"], year, "en", ".xlsx"))["Summary"])
    assert not any(REPORTS[name].offered(project) for name in ("tver", "tver-sheet"))
    add(project, PARTS, tver=True)
    assert all(REPORTS[name].offered(project) for name in ("tver", "tver-sheet"))


def test_before_the_project_the_report_is_its_forecast(project):
    set_up(project)
    enter(project, FORECAST, from_year=2023, tonnes=1000)
    document = REPORTS["tver"].document(Year.of(project, 2021))
    assert str(document.title) == "T-VER forecast"
    assert "Fiscal year 2023" in str(document.subtitle)
