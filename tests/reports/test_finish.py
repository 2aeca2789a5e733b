"""What makes any report look finished: full pages, whole names, visible bars, and the right letters and numerals."""

import re
from io import BytesIO
from uuid import UUID
from zipfile import ZipFile

import docx
import numpy as np
import pytest
from fontTools.ttLib import TTFont

from ghgdesk.__main__ import main
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports import document as d
from ghgdesk.reports import font_files
from ghgdesk.reports.charts import chart_png, draw_chart, drawing
from ghgdesk.reports.docx.writer import docx_bytes
from ghgdesk.reports.numerals import numerals, using_thai_numerals
from ghgdesk.reports.pdf.pages import page_count, render_page
from ghgdesk.reports.pdf.writer import pdf_bytes
from ghgdesk.reports.small_bars import small_bars
from ghgdesk.text.language import using_language
from tests.entering import edit
from tests.pdf_reading import pdf_page_texts, pdf_text

BURMESE = "က"


def report(*blocks, **more):
    return d.Document(title="Report", blocks=blocks, **more)


def rows(count):
    return d.Table([d.Column("Name")], [[f"Row {n}"] for n in range(count)])


def inked(pdf):
    """How far down each page the ink reaches, as a share of the space between the margins."""
    for index in range(page_count(pdf)):
        page = render_page(pdf, index, 25.4)  # a pixel a millimetre
        pixels = np.frombuffer(page.rgb, np.uint8).reshape(page.height, page.stride)[23:276, : page.width * 3]
        yield np.nonzero((pixels < 240).any(axis=1))[0].max() / len(pixels)


def word_part(content, name):
    return ZipFile(BytesIO(content)).read(f"word/{name}")


@pytest.mark.parametrize("count", range(30, 48, 2))
def test_no_page_is_nearly_empty_at_the_end_or_before_a_chapter(count):
    chapter = [d.Heading("Chapter"), rows(count), d.Paragraph("A note", "small")]
    pdf = pdf_bytes(report(d.Paragraph("Short"), d.PageBreak(), *chapter, d.PageBreak(), *chapter, cover=True))
    assert min(inked(pdf)) > 0.23
    text = pdf_text(pdf)
    assert re.findall(r"Row (\d+)", text) == [str(n) for n in range(count)] * 2
    assert "Chapter\nPage" not in text


def test_a_table_of_tall_rows_parts_rather_than_leave_a_page_empty():
    table = d.Table([d.Column("Name")], [["line\n" * 4]] * 11)
    assert next(inked(pdf_bytes(report(*[d.Paragraph("Text")] * 4, d.Heading("Tall"), table)))) > 0.6


def test_short_contents_stand_on_the_cover_and_the_signed_page_alone():
    signed = [d.Heading("Summary"), d.Signatures([d.Signer("Head")])]
    blocks = [d.Contents("Contents"), d.PageBreak(), *signed, d.PageBreak(), d.Heading("Body")]
    cover, summary, body = pdf_page_texts(pdf_bytes(report(*blocks, cover=True)))
    assert re.search(r"Contents\s+Summary\s+2\s+Body\s+3", cover) and "Head" in summary and "Body" in body


def test_long_contents_keep_to_a_page_by_listing_annexes_by_title():
    sections = [d.Heading(f"1.{n} Section", 2) for n in range(48)]
    blocks = [d.Contents("Contents"), d.PageBreak(), *sections, d.Heading("Annex"), *[d.Heading("Detail", 2)] * 20]
    contents = pdf_page_texts(pdf_bytes(report(*blocks, cover=True)))[1]
    assert "1.47" in contents and "Annex" in contents and "Detail" not in contents


@pytest.mark.parametrize("others", [0, 2, 3])
def test_a_long_name_and_position_each_keep_to_one_line(others):
    name, position = "ว่าที่ร้อยตรีหญิง กขคงจฉชซ ญฎฏฐฑฒณดตถทธนบป ณ ผฝพฟภมยรลว", "นายกองค์การบริหารส่วนตำบลกขคงจฉชซญฎฏฐ"
    block = d.Signatures([*[d.Signer("Checked by")] * others, d.Signer("Approved by", name, position)])
    text = pdf_text(pdf_bytes(report(block)))
    assert f"({name})" in text and position in text
    *_, cell = docx.Document(BytesIO(docx_bytes(report(block)))).tables[-1].rows[0].cells
    assert name in cell.text and cell.width.pt > 230


@pytest.mark.parametrize("horizontal", [True, False])
def test_bars_that_one_would_hide_are_drawn_again_with_their_values(horizontal):
    chart = d.BarChart("", list("ABCD"), [d.Series("", [3000, 30, None, 12.5])], "t", horizontal=horizontal)
    with drawing(6.5, 3.5, 50) as figure:
        draw_chart(figure, chart)
        _, enlarged = figure.axes
        assert [text.get_text() for text in enlarged.texts] == ["30.0", "12.5"]
        assert (enlarged.get_xlim() if horizontal else enlarged.get_ylim())[1] < 60


def test_a_series_that_hides_the_others_is_left_out_of_the_second_panel():
    series = [d.Series("Scope 1", [2900, 3400]), d.Series("Scope 2", [100, 90])]
    small = small_bars(d.BarChart("", ["2025", "2026"], series, "t", stacked=True))
    assert [each.values for each in small.series] == [[None, None], [100, 90]]
    assert str(small.unit) == "Without Scope 1 (t)"
    assert small_bars(d.BarChart("", list("ABCD"), [d.Series("", [50, 13, 10, 1])], "t")) is None


def test_removals_need_no_second_panel():
    series = [d.Series("Emissions", [6800, 2300]), d.Series("Removals", [None, -300])]
    assert small_bars(d.BarChart("", ["Energy", "Land"], series, "t")) is None


def test_a_charts_title_can_be_searched_for():
    chart = d.BarChart("Largest sources", ["A"], [d.Series("", [1])], "t")
    assert "Figure 1 Largest sources" in " ".join(pdf_text(pdf_bytes(report(chart, numbered=True))).split())


CODES = ["CO₂", "CO2", "R-22", "B7", "HFC-134a", "II.5.3", "1234-5678-9012-3456", "ISO 14064-1", "0012", "E = 2 × 3"]


def test_thai_numerals_spare_codes_and_formulas_and_english():
    with using_language("th"), using_thai_numerals():
        assert numerals("ปี 2569 ดีเซล B7 1,034.50 tCO₂e (12%)") == "ปี ๒๕๖๙ ดีเซล B7 ๑,๐๓๔.๕๐ tCO₂e (๑๒%)"
        assert numerals("BASIC 12,005") == "BASIC ๑๒,๐๐๕"
        assert [numerals(code) for code in CODES] == CODES
    with using_language("en"), using_thai_numerals():
        assert numerals("12") == "12"


def test_thai_numerals_reach_every_part_of_a_page():
    blocks = [d.Contents("สารบัญ"), d.Heading("1. บท"), d.Bullets(["ก"], "number"), d.Table([d.Column("5")], [["67"]])]
    with using_language("th"), using_thai_numerals():
        pdf, word = pdf_text(pdf_bytes(report(*blocks))), word_part(docx_bytes(report(*blocks)), "document.xml")
    assert "๖๗" in pdf and not re.search("[0-9]", pdf)
    assert "๖๗" in word.decode() and b'pgNumType w:fmt="thaiNumbers"' in word


@pytest.fixture
def installed(monkeypatch):
    def install(*paths):
        monkeypatch.setattr(font_files, "installed_fonts", lambda: paths)

    install()
    return install


def test_word_has_th_sarabun_at_sixteen_points_where_it_is_installed(installed, tmp_path):
    installed(tmp_path / "THSarabunNew Bold.ttf", tmp_path / "THSarabunNew.ttf")
    styles = word_part(docx_bytes(report()), "styles.xml").decode()
    assert 'w:cs="TH Sarabun New"' in styles
    assert re.search(r'"BodyText".*?szCs w:val="(\d+)"', styles)[1] == "32"


def test_word_otherwise_carries_our_sarabun(installed):
    word = docx_bytes(report())
    key = re.search(r'embedRegular [^>]*fontKey="(.*?)"', word_part(word, "fontTable.xml").decode())[1]
    stored = word_part(word, "fonts/Regular.odttf")
    start = bytes(a ^ b for a, b in zip(stored, bytes.fromhex(UUID(key).hex)[::-1] * 2, strict=False))
    assert start + stored[32:] == font_files.text_font_path(False).read_bytes()


def test_a_letter_that_we_lack_is_borrowed_from_the_computer(installed, tmp_path):
    def drawn():
        chart = d.BarChart("", [BURMESE], [d.Series("", [1])], "t")
        with font_files.unprinted_letters() as in_text:
            pdf = pdf_bytes(report(d.Paragraph(BURMESE)))
        with font_files.unprinted_letters() as in_chart:
            png = chart_png(chart, 3, 2, 60)
        assert BURMESE in pdf_text(pdf)
        return in_text, in_chart, render_page(pdf, 0, 60).rgb, png

    *unprinted, boxed_page, boxed_chart = drawn()
    assert unprinted == [{BURMESE}] * 2
    font = TTFont(font_files.text_font_path(False))
    for table in font["cmap"].tables:
        table.cmap[ord(BURMESE)] = "W"
    font.save(tmp_path / "lender.ttf")
    (tmp_path / "damaged.ttf").write_bytes(b"not a font")
    installed(tmp_path / "gone.ttf", tmp_path / "damaged.ttf", tmp_path / "lender.ttf")
    *unprinted, page, chart = drawn()
    assert unprinted == [set()] * 2 and page != boxed_page and chart != boxed_chart


@pytest.mark.parametrize("suffix", [".docx", ".pdf"])
def test_the_command_names_a_letter_without_a_font_and_takes_thai_numerals(
    installed, project, tmp_path, capsys, suffix
):
    edit(project, project.single(ORGANISATION), name=f"Town {BURMESE}")
    path = tmp_path / f"fuel{suffix}"
    assert main(["report", str(project.path), "fuel", str(path), "--year", "2567", "--thai-numerals"]) == 0
    assert "U+1000" in capsys.readouterr().err
    made = path.read_bytes()
    assert "๒๕๖๗" in (pdf_text(made) if suffix == ".pdf" else word_part(made, "document.xml").decode())


@pytest.mark.parametrize("lines", [24, 28, 31])
def test_a_figure_has_its_heading_lead_and_note_on_its_page(lines):
    chart = d.BarChart("The chart", ["a", "b"], [d.Series("s", [1, 2])], "t")
    section = [d.Heading("Section"), d.Paragraph("Opening"), d.Paragraph("Lead"), chart, d.Paragraph("Note", "small")]
    first, second = pdf_page_texts(pdf_bytes(report(*[d.Paragraph("Text")] * lines, *section, rows(9))))
    assert "Section" not in first
    assert re.search(r"Section\s+Opening\s+Lead\s+The chart\s+Note", second)


def test_word_keeps_a_table_with_its_lead_and_its_note():
    blocks = [d.Paragraph("Free"), d.Paragraph("Lead"), rows(1), d.Paragraph("Note", "small"), rows(1)]
    file = docx.Document(BytesIO(docx_bytes(report(*blocks))))
    kept = {each.text for each in file.paragraphs if each.paragraph_format.keep_with_next}
    assert kept == {"Lead", ""}
    last_rows = [table.rows[-1].cells[0].paragraphs[0].paragraph_format.keep_with_next for table in file.tables]
    assert last_rows == [True, None]
