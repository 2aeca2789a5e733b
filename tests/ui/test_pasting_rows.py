from datetime import date

import pytest

from ghgdesk.errors import Cancelled
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.ui.tables.pasting import paste_rows

GIVEN = {"asset": "Truck", "fuel": "diesel", "use": "road"}


@pytest.fixture
def paste(person, project):
    page = person.open(project, "history")

    def into_receipts(text, names=("date", "quantity")):
        paste_rows(page, page.session, FUEL, [FUEL.by_name[name] for name in names], GIVEN, text)
        return [(receipt["date"], receipt["quantity"]) for receipt in project.all(FUEL)]

    return into_receipts


def test_a_clerks_sheet_is_pasted_with_its_title_header_and_total(person, paste):
    sheet = "บัญชีน้ำมัน\t\t\nวัน เดือน ปี\tลายเซ็น\tจำนวนลิตร\n5 ม.ค. 67\tก\t50\n9 ม.ค. 67\tข\t40\nรวม\t\t90\n"
    with person.meeting("It is right", "Close") as said:
        assert paste(sheet) == [(date(2024, 1, 5), 50), (date(2024, 1, 9), 40)]
    assert "not read: ลายเซ็น" in said[0]
    assert "“จำนวนลิตร” is read as" in said[0]


def test_without_a_header_the_first_row_is_data_and_a_comma_splits_nothing(person, paste):
    with person.meeting("It is right", "Close"):
        assert paste("5/1/2567\t1,200.5\n") == [(date(2024, 1, 5), 1200.5)]


def test_an_open_question_is_asked_and_cancel_stores_nothing(person, paste):
    two_dates = "date\tdate\tquantity\n5/1/2567\t6/1/2567\t50\n"
    with person.meeting("Cancel"), pytest.raises(Cancelled):
        paste(two_dates)
    with person.meeting("B: date", "It is right", "Close"):
        assert paste(two_dates) == [(date(2024, 1, 6), 50)]
