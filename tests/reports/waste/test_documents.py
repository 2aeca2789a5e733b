import pypdfium2
import pytest

from ghgdesk.accounts.year import Year
from ghgdesk.records.waste.sampling import CAMPAIGNS, CLASSES
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.reports.waste.blocks import composition_blocks


def pages(project, name, language, subject=None):
    pdf = pypdfium2.PdfDocument(report_bytes(REPORTS[name], Year.of(project, 2026), language, ".pdf", subject))
    return [page.get_textpage().get_text_range() for page in pdf]


@pytest.mark.parametrize("language", ["th", "en"])
def test_the_sheet_is_one_page_for_the_sort_and_one_for_the_oven(sample, language):
    sort, oven = pages(sample, "waste-sheet", language, sample.all(CAMPAIGNS)[0])
    assert "ศูนย์กำจัดขยะบ้านตัวอย่าง" in sort
    assert all(name.into(language) in sort and name.into(language) in oven for name in CLASSES.values())
    assert "105 °C" in oven


def test_the_year_report_has_both_campaigns_and_marks_the_unconfirmed_formula(sample):
    text = "".join(pages(sample, "waste", "en"))
    assert all(expected in text for expected in ("ฤดูแล้ง 2569", "ฤดูฝน 2569", "unconfirmed"))
    assert "ฤดูฝน 2568" not in text


def test_a_year_without_samples_says_so(project):
    assert composition_blocks(Year.of(project, 2026)) == []
    assert "No waste was sampled" in pages(project, "waste", "en")[0]
