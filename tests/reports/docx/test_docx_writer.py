import re
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import docx
import pytest

from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.reports import document as d
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.reports.docx.writer import docx_bytes
from ghgdesk.text.language import using_language
from tests.reports.every_block import THAI, every_block


@pytest.fixture(scope="module")
def thai():
    document = every_block(cover=True)
    logo = next(block.image for block in document.blocks if isinstance(block, d.Picture))
    with using_language("th"):
        return docx_bytes(replace(document, logo=logo, blocks=[d.Contents("สารบัญ"), *document.blocks]))


def part(content, name):
    return ZipFile(BytesIO(content)).read(f"word/{name}.xml").decode()


def test_headings_are_word_headings_and_the_contents_point_at_them(thai):
    file = docx.Document(BytesIO(thai))
    headings = [(p.style.name, p.text) for p in file.paragraphs if p.style.name.startswith("Heading")]
    assert headings == [("Heading 1", "สรุปผล"), ("Heading 2", "กองสาธารณสุขและสิ่งแวดล้อม"), ("Heading 3", "กองช่าง")]
    body = part(thai, "document")
    assert re.findall(r"PAGEREF (\w+)", body) == re.findall(r'bookmarkStart [^>]*w:name="(\w+)"', body)[:2]
    assert body.count('"begin"') == body.count('"end"') == 3
    assert re.findall(r"> (\w+) </w:instrText", part(thai, "footer1")) == ["PAGE", "NUMPAGES"]


def test_tables_repeat_their_headings_and_pictures_are_there(thai):
    file = docx.Document(BytesIO(thai))
    table = next(table for table in file.tables if table.cell(0, 0).text == "แหล่งปล่อย")
    assert [bool(row._tr.xpath("w:trPr/w:tblHeader")) for row in table.rows] == [True] + [False] * 5
    assert [cell.text for cell in table.rows[4].cells] == [THAI, "1 ก.พ. 2568", "3,703.50"]
    assert len(file.inline_shapes) == 1 + 3 + 1


def test_thai_has_its_own_font_size_weight_and_language(thai):
    styles = part(thai, "styles")
    assert re.search('w:cs="[^"]*Sarabun', styles)
    assert 'w:bidi="th-TH"' in styles
    assert re.findall(r'<w:sz w:val="(\d+)"', styles) == re.findall(r'<w:szCs w:val="(\d+)"', styles) != []
    assert styles.count("<w:b/>") == styles.count("<w:bCs/>") > 0
    mixed = next(p for p in docx.Document(BytesIO(thai)).paragraphs if p.text.startswith("CO₂"))
    assert [(run.text, run.font.complex_script) for run in mixed.runs[:2]] == [("CO₂", None), ("ที่ป่าน้ำ ปั๊ม ญู ฎุ", True)]
    assert set(re.findall(r'pStyle w:val="(\w+)"', part(thai, "document"))) <= set(re.findall(r'Id="(\w+)"', styles))


def test_control_characters_markup_and_long_names_are_harmless():
    odd = "a\x00b\x1b<w:p>&\ud800\uffff\r\nz"
    blocks = [d.Paragraph(odd), d.Table([d.Column(odd)], [[odd]]), d.Table([d.Column("")], []), d.Facts([])]
    file = docx.Document(BytesIO(docx_bytes(d.Document(title=odd * 40, organisation=odd, blocks=blocks))))
    assert file.paragraphs[2].text == file.tables[0].cell(1, 0).text == "a b <w:p>&  \nz"


@pytest.mark.parametrize("name", [name for name, report in REPORTS.items() if not report.field_sheet])
def test_every_report_saves_for_word_even_from_an_empty_project(project, name):
    file = docx.Document(BytesIO(report_bytes(REPORTS[name], Year.of(project, 2026), "en", ".DOCX")))
    assert "Test town" in [paragraph.text for paragraph in file.paragraphs]


def test_a_format_that_a_report_lacks_is_refused_with_those_it_has(project):
    with pytest.raises(UserError, match=r"saved as: \.pdf, \.docx\."):
        report_bytes(REPORTS["fuel"], Year.of(project, 2026), "en", ".xlsx")
    assert REPORTS["fuel-sheet"].formats == (".pdf",)


def test_a_group_row_is_bold_and_spans_the_table():
    table = d.Table([d.Column("A"), d.Column("B")], [["Fuels"], ["Diesel", "1"]], group_rows={0})
    _, group, row = docx.Document(BytesIO(docx_bytes(d.Document(title="T", blocks=[table])))).tables[0].rows
    assert [cell.text for cell in group.cells] == ["Fuels", "Fuels"]
    assert [each.cells[0].paragraphs[0].style.font.bold or False for each in (group, row)] == [True, False]


@pytest.mark.parametrize(("count", "kept"), [(3, 3), (30, 4)])
def test_a_short_table_is_kept_whole_and_the_ends_of_a_long_one(count, kept):
    table = d.Table([d.Column("A")], [["row"]] * count, total=["Total"])
    rows = docx.Document(BytesIO(docx_bytes(d.Document(title="T", blocks=[table])))).tables[0].rows[1:]
    assert sum(bool(row.cells[0].paragraphs[0].paragraph_format.keep_with_next) for row in rows) == kept
