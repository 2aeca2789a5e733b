import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ghgdesk.accounts.figure import Figure
from ghgdesk.reports import document as d
from ghgdesk.reports.pdf.pages import render_page
from ghgdesk.reports.pdf.writer import pdf_bytes
from ghgdesk.text.language import using_language
from tests.pdf_reading import pdf_page_count, pdf_page_texts, pdf_text, squeezed
from tests.reports.every_block import COLUMNS, THAI, every_block


def pdf_of(*blocks, **options):
    return pdf_bytes(d.Document(title="Title", organisation="Town", blocks=blocks, **options))


def pixels(pdf, index):
    width, height, stride, rgb = render_page(pdf, index, 72)
    return np.frombuffer(rgb, np.uint8).reshape(height, stride)[:, : width * 3].reshape(height, width, 3)


def test_a_thai_report_is_searchable_and_user_text_stays_text():
    with using_language("th"):
        text = pdf_text(pdf_bytes(every_block()))
    for phrase in ("รายงานคาร์บอนฟุตพริ้นท์", "CO₂ที่ป่าน้ำ", "<b>& Σ", "12,345.68 tCO₂e", "หน้า 2 จาก 3", "นายกเทศมนตรี"):
        assert phrase in text


def test_a_field_sheet_has_no_colour():
    pdf = pdf_bytes(every_block(field_sheet=True))
    for index in range(pdf_page_count(pdf)):
        assert np.ptp(pixels(pdf, index), axis=2).max() == 0


def test_pen_rows_have_the_height_asked_for():
    page = pixels(pdf_of(d.Table([d.Column("A")], [[]] * 10, pen_row_mm=10), field_sheet=True), 0)
    dark = page[:, 300, 0] < 230
    rules = np.flatnonzero(dark[1:] & ~dark[:-1])
    assert rules[-1] - rules[-11] == pytest.approx(100 / 25.4 * 72, abs=1.5)


def test_a_long_table_repeats_its_headings_and_keeps_every_row():
    rows = [[f"row-{n}-", None, Figure("", n)] for n in range(150)]
    pages = pdf_page_texts(pdf_of(d.Table(COLUMNS, rows, total=["Sum", None, Figure("", 11175)])))
    assert len(pages) > 3
    for number, page in enumerate(pages, 1):
        assert all(part in page for part in ("Source", "Town", "Title", "row-", f"Page {number} of {len(pages)}"))
    assert all("".join(pages).count(f"row-{n}-") == 1 for n in range(150))
    assert "11,175.00" in pages[-1]


def test_a_heading_is_never_left_at_the_foot_of_a_page():
    for count in range(36, 46):
        pdf = pdf_of(d.Paragraph("x\n" * count), d.Heading("Results"), d.Table(COLUMNS, [["first"]]))
        assert all(("Results" in page) == ("first" in page) for page in pdf_page_texts(pdf))


def test_a_paragraph_stays_searchable_over_pages():
    text = pdf_text(pdf_of(d.Paragraph(THAI * 90)))
    assert "Page 2 of" in text
    assert text.count("น้ำ") == text.count("สำนัก") == 90


def test_page_breaks_make_no_empty_pages():
    assert pdf_page_count(pdf_of(d.PageBreak(), d.PageBreak(), d.Paragraph("x"), d.PageBreak())) == 2


def test_a_number_is_never_cut_in_two():
    table = d.Table([d.Column("A", 20), d.Column("B", 0.1)], [["x", Figure("", 1.25e30, estimated=True)]])
    assert "≈ 1,250,000,000,000,000,000,000,000,000,000.00" in pdf_text(pdf_of(table))


@pytest.mark.parametrize(
    "make",
    [
        lambda text: d.Table(COLUMNS, [[text, "a", "b"]]),
        lambda text: d.Table([d.Column(text), d.Column("b")], [["a", "b"]]),
        lambda text: d.Facts([("a", text)]),
        lambda text: d.Paragraph(text, "warning"),
        lambda text: d.WriteIn([[d.Blank("a", filled=text), d.Blank("b")]]),
        lambda text: d.Signatures([d.Signer("a", text)]),
    ],
)
def test_an_endless_word_stays_inside_the_margins(make):
    pdf = pdf_of(make("Q" * 4000))
    assert pdf_text(pdf).count("Q") == 4000
    for index in range(pdf_page_count(pdf)):
        page = pixels(pdf, index)
        assert page[:, :55].min() == page[:, -55:].min() == page[-28:].min() == 255


@settings(max_examples=25)
@given(st.text(max_size=30))
def test_any_text_can_be_written_in_any_block(text):
    pdf = pdf_of(
        d.Heading(text, 3),
        d.Bullets([text]),
        d.KeyFigures([Figure(text, 1.0, text)]),
        d.Table([d.Column(text)], [[text]], caption=text),
        d.WriteIn([[d.Blank(text, options=[text])], []]),
        d.Signatures([d.Signer(text, text, text)]),
        d.Paragraph("the end"),
    )
    assert "theend" in squeezed(pdf_text(pdf))


def filler(lines):
    return [d.Paragraph("filler")] * lines


def test_a_table_says_on_further_pages_what_it_continues():
    table = d.Table([d.Column("A")], [["row"]] * 60)
    first, second = pdf_page_texts(pdf_of(d.Heading("North park"), table))
    assert "continued" not in first and "North park (continued)" in second


@pytest.mark.parametrize(
    "together",
    [
        [d.Table([d.Column("FIRST")], [["row"]]), d.Paragraph("a", "small"), d.Paragraph("b\nc\nd\ne\nLAST", "small")],
        [d.Bullets(["FIRST", "b", "c", "LAST"])],
        [d.Bullets(["FIRST"]), d.Table([d.Column("A")], [["row"], ["LAST"]])],
        [d.Table([d.Column("A")], [*[["row"]] * 4, ["FIRST"], ["LAST"], *[["row"]] * 9], group_rows={4})],
        [d.Table([d.Column("A")], [*[["row"]] * 12, ["FIRST"], ["row"], ["LAST"]])],
        [d.Paragraph("FIRST", "small"), d.WriteIn([[d.Blank("Source")]]), d.WriteIn([[d.Blank("LAST")]])],
        [d.Paragraph("FIRST"), d.Facts([("LAST", "1"), ("b", "2")])],
    ],
    ids=["notes", "list", "equation", "group row", "last rows", "form", "facts"],
)
def test_what_belongs_together_stays_on_one_page(together):
    for lines in range(15, 33):
        assert all(
            ("FIRST" in page) == ("LAST" in page)
            for page in pdf_page_texts(pdf_of(*filler(lines), *together, *filler(10)))
        )


def test_text_is_set_off_from_the_number_before_it():
    table = d.Table([d.Column("", align="right"), d.Column("")], [["88", "MM"]])
    page = pixels(pdf_of(d.PageBreak(), table), 1)[66:84, :, 0]
    inked = np.flatnonzero((page < 128).any(axis=0))
    assert np.diff(inked).max() >= 14


def test_a_scrap_joins_the_page_before_but_a_page_break_is_honoured():
    room = len(pdf_page_texts(pdf_of(*filler(100)))[0].split("filler")) - 1
    assert pdf_page_count(pdf_of(*filler(room + 2))) == 1
    assert pdf_page_count(pdf_of(*filler(room + 12))) == 2
    assert pdf_page_count(pdf_of(*filler(2), d.PageBreak(), *filler(1))) == 2
    table = d.Table([d.Column("HEAD")], [[f"row-{n}-"] for n in range(13)])
    for lines in range(17, 24):
        pages = pdf_page_texts(pdf_of(*filler(lines), table))
        assert [page.count("HEAD") for page in pages] == [1] * len(pages)
        assert "".join(pages).count("row-") == 13 and "continued" not in pages[0]
