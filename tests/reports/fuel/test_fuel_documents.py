import pypdfium2
import pytest

from ghgdesk.accounts.year import Year
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from tests.entering import add, enter


def pages(name, project, language="en", asset=None):
    pdf = report_bytes(REPORTS[name], Year.of(project, 2026), language, ".pdf", asset)
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]


@pytest.fixture
def van(project):
    van = add(project, ASSETS, name="Van <b>&", use="road", fuel="diesel-b7", plate="กข 1204")
    fills = [
        {"date": "2025-11-03", "quantity": 50, "odometer_km": 1000, "receipt": "R-71"},
        {"date": "2025-11-20", "quantity": 40, "odometer_km": 1500, "receipt": "R-72"},
    ]
    enter(project, FUEL, *fills, asset=van["name"], full_tank="yes")
    enter(project, FUEL, date="2025-11-04", asset="Mower", use="off-road", fuel="gasohol-91", baht=300)
    return van


@pytest.mark.parametrize(
    ("language", "words"),
    [("en", ["By gas", "Biogenic", "show only baht"]), ("th", ["แยกตามชนิดก๊าซ", "ชีวภาพ", "มีเพียงจำนวนเงิน"])],
)
def test_the_report_gives_litres_economy_gases_and_what_is_left_out(project, van, language, words):
    text = "".join(pages("fuel", project, language))
    assert [missing for missing in (*words, "Van <b>&", "90.00", "12.5") if missing not in text] == []  # 500 km ÷ 40 L


def test_one_vehicles_report_lists_its_receipts_and_nothing_of_others(project, van):
    text = "".join(pages("fuel", project, asset=van))
    assert text.index("R-71") < text.index("R-72")
    assert "Gasohol 91" not in text


def test_a_year_without_receipts_says_so(project):
    assert "no fuel figures" in pages("fuel", project)[0]


@pytest.mark.parametrize("language", ["en", "th"])
def test_the_sheet_is_one_page_and_comes_filled_in_for_a_vehicle(project, van, language):
    [blank], [filled] = pages("fuel-sheet", project, language), pages("fuel-sheet", project, language, van)
    assert "กข 1204" in filled
    assert "กข 1204" not in blank
