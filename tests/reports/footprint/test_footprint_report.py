import re

import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.footprint.boundary import BOUNDARY, EXCLUSIONS, FACILITIES, SOURCE_ANSWERS
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.organisation.year_facts import BASE_YEAR
from ghgdesk.reports.document import Bullets, Heading, Paragraph, Signatures, Table, cell_text
from ghgdesk.reports.footprint.management import management_sections
from ghgdesk.reports.footprint.report import footprint_report
from ghgdesk.reports.pdf.writer import pdf_bytes
from ghgdesk.reports.workings import factor_blocks, weak_factor_blocks
from ghgdesk.store.closing import close_year
from ghgdesk.text.language import Text, using_language
from tests.entering import STEP, add, enter
from tests.pdf_reading import pdf_page_texts, pdf_text

GENERATOR = {"asset": "Generator", "fuel": "diesel", "use": "stationary"}


def report(project, year=2018):
    return footprint_report(Year.of(project, year))


def headings(document):
    return [str(block.text) for block in document.blocks if isinstance(block, Heading)]


def rows(blocks):
    return [[cell_text(cell) for cell in row] for block in blocks if isinstance(block, Table) for row in block.rows]


@pytest.fixture
def generator(project):
    """TGO-Local's example: 10,000 L of diesel in a generator give 27,080 kg."""
    enter(project, FUEL, date="1/3/2561", quantity=10_000, **GENERATOR)
    return project


def test_the_manuals_example_reaches_the_summary_and_the_annex(generator):
    document = report(generator)
    assert "Test town emitted 27.08 tonnes" in pdf_text(pdf_bytes(document))
    assert ["10,000.00", "L", "2.7080", "27.08"] in [row[1:] for row in rows(document.blocks)]


@pytest.mark.parametrize(("size", "share", "verdict"), [(1, "3.7", "Not above"), (2, "7.4", "Above")])
def test_exclusions_stand_beside_the_threshold(generator, size, share, verdict):
    add(generator, BOUNDARY, materiality_pct=5)
    add(generator, EXCLUSIONS, name="Stalls", reason="No receipts", tco2e=size)
    add(generator, EXCLUSIONS, name="Boats", reason="Sold", tco2e=50, year=2016)
    assert ["Left out", f"≈ {size}.00", share, verdict] in rows(report(generator).blocks)


def test_the_summary_compares_with_the_base_year(generator):
    enter(generator, FUEL, date="1/3/2562", quantity=7_500, **GENERATOR)
    add(generator, BASE_YEAR, first_year=2018)
    said = [str(item) for block in report(generator, 2019).blocks if isinstance(block, Bullets) for item in block.items]
    assert "The total is 25.0 % below the base year's 27.08 tCO₂e." in said


def test_a_partly_estimated_source_shows_its_estimated_part(generator):
    enter(generator, FUEL, date="1/4/2561", baht=30_000, price=30, **GENERATOR)
    assert ["Stationary combustion", "11,000.00", "L", "29.79", "100.0", "≈ 2.71"] in rows(report(generator).blocks)


def test_a_closed_year_keeps_the_text_and_logo_it_was_closed_with(generator):
    with generator.transaction(STEP) as transaction:
        transaction.add(REPORT_TEXT, {"duties": "Roads", "logo": transaction.keep_blob(b"old logo")})
    close_year(generator, 2018)
    closed = report(generator)
    add(generator, REPORT_TEXT, duties=None, policy="LED lamps", logo=None)
    assert report(generator).logo == b"old logo"
    assert headings(report(generator)) == headings(closed) != headings(report(generator, 2019))


def test_an_empty_project_claims_no_emissions_and_has_no_empty_sections(project):
    document = report(project)
    text = pdf_text(pdf_bytes(document))
    assert "No emissions are recorded" in text
    assert "emitted" not in text
    assert not any(word in " ".join(headings(document)) for word in ("Annex", "Duties", "Foreword", "Left out"))


def test_own_text_takes_its_place_and_the_numbers_close_up(project):
    add(project, REPORT_TEXT, duties="Roads & <b>drains</b>\n\nMarkets")
    document = report(project)
    assert "2.2 Duties" in headings(document)
    assert "Roads & <b>drains</b>" in pdf_text(pdf_bytes(document))


def test_the_boundary_shows_shares_and_sources_that_do_not_apply(project):
    add(project, BOUNDARY, approach="equity")
    add(project, FACILITIES, name="Joint market", area_m2=300, equity_pct=40)
    add(project, SOURCE_ANSWERS, source="fuel", applies=False)
    found = rows(report(project).blocks)
    assert ["Joint market", "", "300", "40"] in found
    assert ["Does not apply", "Fuel"] in found


def test_the_sample_town_fills_every_part_in_thai(sample):
    with using_language("th"):
        titles = headings(report(sample, 2026))
    assert [title[0] for title in titles if re.match(r"\d\. ", title)][:5] == ["1", "2", "3", "4", "5"]
    assert not [title for title in titles if not re.search("[ก-๙]", title)]


def test_each_source_and_note_of_a_factor_is_printed_once():
    def factor(row, source, **more):
        return Factor("t", row, "c", row, "CO₂", 1.5, "kg", source, Status.ORIGINAL, **more)

    borrowed = factor("c", "Book one", stand_in=Text("Borrowed", "ยืม"))
    factors = [factor("a", "Book one"), factor("b", "Book two"), factor("c", "Book one"), borrowed, borrowed]
    table, _, *sources = factor_blocks(factors)
    assert [row[-1] for row in rows([table])] == ["Other values", "[1]", "[2]", "[1, 3]"]
    assert "1 of 3" in str(weak_factor_blocks(factors)[0].text)
    assert [source.text for source in sources] == ["[1] Book one", "[2] Book two", "[3] Borrowed"]
    assert factor_blocks([]) == []


def test_months_without_bills_are_owned_up_to_and_closing_is_no_comparison(project):
    enter(project, ELECTRICITY, date="1/10/2560", meter="Hall", kwh=1000)
    close_year(project, 2018)
    document = report(project)
    said = [str(block.text) for block in document.blocks if isinstance(block, Paragraph)]
    assert "Incomplete: something is missing" in " ".join(said[:3])
    assert any("Hall" in row[0] and "Nov 2017 – Sep 2018" in row[0] for row in rows(document.blocks))
    assert not any("Comparison" in heading for heading in headings(document))


def test_the_signed_summary_names_what_the_total_leaves_out(generator):
    def summary(year):
        blocks = report(generator, year).blocks
        signed = next(place for place, block in enumerate(blocks) if isinstance(block, Signatures))
        said = [str(block.text) for block in blocks[:signed] if isinstance(block, Paragraph)]
        return " ".join([*said, *(row[0] for row in rows(blocks[:signed]))])

    assert "No electricity bills" not in summary(2018)
    add(generator, SOURCE_ANSWERS, source="electricity", applies=True)
    assert "No electricity bills" in summary(2018)
    assert "Fiscal year 2015 (1 Oct 2014 – 30 Sep 2015). That does not mean" in summary(2015)


def test_sources_that_are_only_others_are_listed_without_calculating_again(sample, monkeypatch):
    footprint = Footprint.of(Year.of(sample, 2026))
    monkeypatch.setattr("ghgdesk.accounts.line.Line.__init__", lambda *_, **__: pytest.fail("calculated again"))
    listed = dict(row[:2] for _, blocks in management_sections(footprint) for row in rows(blocks))
    others = listed["In the town, but not the organisation's"]
    assert others == "Open burning · The town's wastewater · Industrial wastewater"
    assert "Landfills and dumps" in listed["Recorded"]


@pytest.mark.parametrize(("sentences", "after"), [(3, "1. Introduction"), (90, "Summary")])
def test_only_a_long_foreword_has_a_page_to_itself(generator, sentences, after):
    add(generator, REPORT_TEXT, foreword="We measure to improve. " * sentences)
    titles = headings(document := report(generator))
    assert titles[titles.index("Foreword") + 1] == after
    (page,) = [text for text in pdf_page_texts(pdf_bytes(document)) if "We measure" in text]
    assert (after in page) == (sentences == 3)
