import re

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.year import Year
from ghgdesk.records.city.table import CITY_LINES
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.reports.document import Bullets, Facts, Heading, Paragraph, Table, cell_text
from ghgdesk.reports.titles import REQUEST_SECTORS
from tests.entering import enter


def blocks(name, project, sort):
    return [block for block in REPORTS[name].document(Year.of(project, 2026)).blocks if isinstance(block, sort)]


def test_an_empty_city_says_so(project):
    assert "No figures have been recorded for this year." in [str(b.text) for b in blocks("city", project, Paragraph)]
    assert not any("Annex" in str(b.text) for b in blocks("city", project, Heading))
    assert report_bytes(REPORTS["city"], Year.of(project, 2026), "th", ".docx").startswith(b"PK")


def test_summary_and_base_year(project):
    enter(project, BASE_YEAR, first_year=2025)
    enter(project, YEAR_FACTS, year=2026, population=8123)
    enter(project, CITY_LINES, year=2025, ref="I.1.1", value=200)
    enter(project, CITY_LINES, year=2026, ref="I.1.1", value=150, activity_uncertainty_pct=6, factor_uncertainty_pct=8)
    enter(project, CITY_LINES, year=2026, ref="II.1.1", value=100)
    summary = " ".join(map(str, blocks("city", project, Bullets)[0].items))
    assert "250.00" in summary and "60.0 % of emissions" in summary
    assert re.search(r"is 23[56]\.\d\d to 26[56]\.\d\d tCO₂e, leaving out the error of the 40.0 %", summary)  # 250 ± 15
    (compared,) = [table for table in blocks("city", project, Table) if table.caption == "BASIC+ (tCO₂e)"]
    assert [cell_text(cell) for cell in compared.total[1:]] == ["200.00", "250.00", "50.00", "25.0"]
    assert any("coverage: II.1.1" in str(b.text) for b in blocks("city", project, Paragraph))
    assert "8,123" in [cell_text(value) for facts in blocks("city", project, Facts) for _, value in facts.items]


def test_each_calculator_is_on_its_sector_s_sheet_with_what_it_needs(project):
    sheets = {sector: blocks(f"city-request-{name}", project, Table) for sector, name in REQUEST_SECTORS.items()}
    assert all(sheets.values())
    for calculator in all_calculators().values():
        kind = calculator.kind
        table = next(each for each in sheets[calculator.sector] if f". {kind.title} (" in str(each.caption))
        asked = " ".join([*(str(column.heading) for column in table.columns), *(cell_text(r[0]) for r in table.rows)])
        for field in kind.fields:
            if field.required and field.default is None and field.name != "year":
                assert str(field.heading) in asked
    assert len(blocks("city-request", project, Table)) == sum(map(len, sheets.values()))
