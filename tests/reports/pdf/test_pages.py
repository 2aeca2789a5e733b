import pytest

from ghgdesk.reports.document import Column, Document, PageBreak, Paragraph, Table
from ghgdesk.reports.pdf.pages import page_count, page_size_pt, render_page
from ghgdesk.reports.pdf.writer import pdf_bytes


def test_pages_are_counted_measured_and_drawn_red_first():
    blocks = [Table([Column("A")], [["1"]]), PageBreak(), Paragraph("B")]
    pdf = pdf_bytes(Document(title="Title", blocks=blocks, landscape=True))
    assert page_count(pdf) == 2
    assert page_size_pt(pdf, 1) == pytest.approx((841.89, 595.28), abs=0.01)
    width, height, stride, rgb = render_page(pdf, 0, 72)
    assert (width, height, len(rgb)) == (842, 596, stride * 596)
    assert bytes.fromhex("0f766e") in {rgb[y * stride + 1200 : y * stride + 1203] for y in range(height)}
