import re
from io import BytesIO

import pytest
from PIL import Image

from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.passages import figures_behind
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.footprint.passages import PASSAGES
from ghgdesk.records.footprint.pictures import REPORT_PICTURES
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.organisation.year_facts import BASE_YEAR
from ghgdesk.reports.document import Bullets, Heading, Paragraph, Picture, Table
from ghgdesk.reports.footprint.drafts import draft
from ghgdesk.reports.numbering import with_numbers
from ghgdesk.reports.pictures.placed import report_image
from ghgdesk.store.closing import close_year
from ghgdesk.store.locks import YearClosed
from ghgdesk.text.language import using_language
from tests.entering import STEP, add, enter
from tests.reports.footprint.test_footprint_report import GENERATOR, headings, report, rows


@pytest.fixture
def town(project):
    """TGO-Local's example: 10,000 L of diesel in a generator give 27,080 kg."""
    enter(project, FUEL, date="1/3/2561", quantity=10_000, **GENERATOR)
    return project


def footprint(project, year=2018):
    return Footprint.of(Year.of(project, year))


def said(project, year=2018):
    return " ".join(str(b.text) for b in with_numbers(report(project, year)).blocks if isinstance(b, Paragraph))


def outdated(project):
    return [str(found.message) for found in footprint_caveats(footprint(project)).open if found.code == "text-outdated"]


def test_one_source_is_not_called_the_largest_and_is_the_worked_example(town):
    text = said(town)
    assert "All of it is in scope 1. The only source recorded is “Stationary combustion”." in text
    assert re.search(r"10,000.00 L\. Table.3 multiplies .* which is 27.08 tCO₂e", text)
    assert not any("by department" in heading for heading in headings(report(town)))
    assert ["Scope 1: direct", "", "", "27.08", "100.0"] in rows(report(town).blocks)
    assert ["Methane (CH₄)", "Landfills, septic tanks and wastewater", "25"] in rows(report(town).blocks)


def test_a_change_is_split_into_amounts_and_new_sources(town):
    enter(town, FUEL, date="1/3/2562", quantity=7_500, **GENERATOR)
    enter(town, ELECTRICITY, date="1/3/2562", meter="Hall", kwh=1000)
    [text] = map(str, draft(footprint(town, 2019), "comparison"))
    assert "amounts of activity took off 6.77 tCO₂e. None of the change comes from the factors." in text
    assert re.search(r"only this year added 0\.\d\d tCO₂e: “Bought electricity”", text)
    assert "Records are missing" in text
    assert draft(footprint(town), "comparison") == []


def test_an_estimate_shows_all_its_inputs(town):
    enter(town, all_kinds()["septic-tanks"], year=2018, name="Office", people=50, days=240)
    assert any("People a day = 50; Days in the year = 240" in row[-1] for row in rows(report(town).blocks))


def test_the_text_refers_to_every_numbered_block_before_the_annexes(sample):
    blocks = with_numbers(report(sample, 2026)).blocks
    end = next(at for at, b in enumerate(blocks) if isinstance(b, Heading) and str(b.text).startswith("Annex A"))
    text = " ".join(str(b.text) for b in blocks[:end] if isinstance(b, Paragraph))
    names = [str(getattr(b, "caption", None) or getattr(b, "title", "")).split("  ")[0] for b in blocks[:end]]
    numbered = {name.replace(" ", "\xa0") for name in names if re.fullmatch(r"(Table|Figure) \d+", name)}
    keys = [b.key for b in blocks if getattr(b, "key", "")]
    assert len(numbered) > 15 and len(keys) == len(set(keys))
    spans = re.findall(r"(Table|Figure)\xa0(\d+)(?: to \1\xa0(\d+))?", text)
    assert numbered == {
        f"{what}\xa0{n}" for what, first, last in spans for n in range(int(first), int(last or first) + 1)
    }


def test_an_edit_serves_one_language_and_is_doubted_once_its_figures_move(town):
    figures = figures_behind(footprint(town), "sources")
    add(town, PASSAGES, year=2018, passage="sources", language="en", text="Ours: 27 t.", figures=figures)
    assert "Ours: 27 t." in said(town) and "The only source" not in said(town)
    with using_language("th"):
        assert "Ours" not in said(town)
    enter(town, FUEL, date="1/3/2562", quantity=5, **GENERATOR)
    assert outdated(town) == []
    enter(town, FUEL, date="1/4/2561", quantity=500, **GENERATOR)
    assert "English text of “Emissions by scope and source”" in outdated(town)[0]


def test_verification_belongs_to_one_year_and_a_shared_text_serves_the_rest(town):
    add(town, REPORT_TEXT, verification="Checked long ago")
    add(town, PASSAGES, year=2018, passage="verification", language="th", text="Checked in 2561")
    assert "Checked in 2561" in said(town) and "long ago" not in said(town)
    assert "Checked long ago" in said(town, 2019) and "in 2561" not in said(town, 2019)
    close_year(town, 2018)
    with pytest.raises(YearClosed):
        add(town, PASSAGES, year=2018, passage="changes", language="th", text="Too late")


def test_pictures_are_placed_by_role_and_year_and_fit_the_page(town, tmp_path):
    Image.new("RGB", (600, 3000), "teal").save(tmp_path / "tall.jpg")
    with town.transaction(STEP) as transaction:
        image = transaction.keep_blob(report_image(tmp_path / "tall.jpg"))
        transaction.add(REPORT_PICTURES, {"role": "photo", "caption": "Weighing", "year": 2018, "image": image})
        for role in ("chart", "city-map"):
            transaction.add(REPORT_PICTURES, {"role": role, "image": image})
    placed = [block for block in report(town).blocks if isinstance(block, Picture)]
    assert [str(each.caption) for each in placed] == ["Organisation chart", "Weighing"]
    assert Image.open(BytesIO(placed[0].image)).size == (360, 1800) and placed[0].width_mm * 5 <= 120
    assert sum(isinstance(block, Picture) for block in report(town, 2019).blocks) == 1


def test_the_summary_names_a_new_source_beside_the_change(town):
    enter(town, FUEL, date="1/3/2562", quantity=10_000, **GENERATOR)
    enter(town, ELECTRICITY, date="1/3/2562", meter="Hall", kwh=1000)
    add(town, BASE_YEAR, first_year=2018)
    text = " ".join(str(item) for b in report(town, 2019).blocks if isinstance(b, Bullets) for item in b.items)
    assert re.search(
        r"above the base year's 27.08 tCO₂e.* Sources recorded only this year .*“Bought electricity”", text
    )


def test_the_source_behind_the_highest_month_is_named(town):
    enter(town, ELECTRICITY, date="1/5/2561", meter="Hall", kwh=1000)
    assert "difference between them is in “Stationary combustion”" in str(draft(footprint(town), "months")[0])


def test_each_line_is_printed_once_and_inputs_can_be_told_apart(sample):
    blocks = report(sample, 2026).blocks
    tables = [b for b in blocks if isinstance(b, Table) and "kgCO₂e per unit" in (str(c.heading) for c in b.columns)]
    assert len({str(table.caption) for table in tables}) == len(tables) > 10
    inputs = [rows([b]) for b in blocks if isinstance(b, Table) and "worked out from" in str(b.caption)]
    assert inputs and all(len({name for name, _ in table}) == len(table) for table in inputs)
    assert not any("= -" in terms for table in inputs for _, terms in table)
    assert "city inventory" not in said(sample, 2026)
