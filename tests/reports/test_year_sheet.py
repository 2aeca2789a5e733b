from io import BytesIO

import pytest
from python_calamine import CalamineWorkbook

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.reports.document import Table


def test_the_months_add_up_to_the_footprint_on_paper_and_in_excel(sample):
    year, report = Year.of(sample, latest_year(sample)), REPORTS["year-sheet"]
    tonnes, document = Footprint.of(year).total.value, report.document(year)
    *months, whole = next(block for block in document.blocks if isinstance(block, Table)).total[3:]
    assert document.landscape
    assert sum(month.value for month in months if month) == pytest.approx(whole.value) == 1000 * tonnes
    book = CalamineWorkbook.from_filelike(BytesIO(report_bytes(report, year, "en", ".xlsx")))
    assert book.get_sheet_by_name("Summary by scope").to_python()[5][1] == pytest.approx(tonnes)
