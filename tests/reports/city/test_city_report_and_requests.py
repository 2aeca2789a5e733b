import re

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.city.uncertainty import base_inventories
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC, gpc_lines
from ghgdesk.records.city.table import CITY_DESCRIPTION, CITY_LINES
from ghgdesk.records.footprint.pictures import REPORT_PICTURES
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.reports.city.comparison import comparison_blocks
from ghgdesk.reports.document import Bullets, Facts, Heading, Paragraph, Picture, Table, cell_text
from ghgdesk.reports.titles import REQUEST_SECTORS
from tests.entering import add, enter
from tests.photos import saved, speckled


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


def test_the_declared_level_is_the_one_judged_and_divided(project):
    keys = [{"ref": ref} for ref, line in gpc_lines().items() if line.level == BASIC and ref != "I.1.1"]
    enter(project, CITY_LINES, *keys, year=2026, value="NO", note="None here")
    enter(project, CITY_LINES, {"ref": "I.1.1", "value": 600}, {"ref": "V.1", "value": 400}, year=2026)
    enter(project, YEAR_FACTS, year=2026, population=200, gdp_million_baht=50)
    said = {"basic": ("BASIC level", "3.00", "12.00"), "basic-plus": ("BASIC+ level", "5.00", "20.00")}
    for level, words in said.items():
        add(project, CITY_DESCRIPTION, level=level)
        summary = " ".join(map(str, blocks("city", project, Bullets)[0].items))
        assert all(word in summary for word in words)
        codes = [found.code for found in city_caveats(CityInventory.of(Year.of(project, 2026))).open]
        assert ("not complete" in summary) == ("blank-lines" in codes) == (level == "basic-plus")


def test_a_line_is_given_by_gas_with_its_method_and_the_map_is_printed(project):
    enter(project, CITY_LINES, {"gas": "CO2", "value": 10}, {"gas": "CH4", "value": 2}, year=2026, ref="I.1.1")
    enter(project, LANDFILL, {"year": 2025}, {"year": 2026}, site="Dump", tonnes=100, site_type="unknown")
    images = {"map": saved(speckled(8, 8), "PNG"), "city-map": saved(speckled(9, 6), "PNG")}
    with project.transaction(REPORT_PICTURES.title) as transaction:
        for role, image in images.items():
            transaction.add(REPORT_PICTURES, {"role": role, "image": transaction.keep_blob(image)})
    rows = [[cell_text(cell) for cell in row] for table in blocks("city", project, Table) for row in table.rows]
    assert ["10.00", "56.00", "66.00"] in [row[2:] for row in rows if row[0] == "I.1.1"]
    assert "Method: IPCC first-order decay. Data: Waste landfilled." in [row[-1] for row in rows]
    assert [picture.image for picture in blocks("city", project, Picture)] == [images["city-map"]]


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


def test_a_change_across_factor_editions_is_also_given_on_the_same_factors(sample):
    inventory = CityInventory.of(Year.of(sample, 2026))
    *blocks, note = comparison_blocks(inventory, base_inventories(inventory))
    recalculated, compared = (block for block in blocks if hasattr(block, "rows"))
    change = compared.total[2].value - recalculated.rows[1][-1].value
    assert f"recalculated base year, the change is {change:,.2f} tCO₂e" in str(note.text)
