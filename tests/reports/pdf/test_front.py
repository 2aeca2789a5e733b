import re
from io import BytesIO

import numpy as np
from PIL import Image

from ghgdesk.reports import document as d
from ghgdesk.reports.pdf.pages import render_page
from ghgdesk.reports.pdf.writer import pdf_bytes
from tests.pdf_reading import pdf_page_texts


def test_contents_longer_than_a_page_give_the_page_of_each_heading():
    blocks = [d.Contents("Contents"), d.PageBreak(), d.Heading("Too deep", 3)]
    for number in range(60):
        blocks += [d.Heading(f"Part-{number}-", 1 + number % 2), d.Paragraph("word " * 9 * number)]
    pages = pdf_page_texts(pdf_bytes(d.Document(title="Title", blocks=blocks, cover=True)))
    contents = pages[1] + pages[2]
    listed = re.findall(r"(Part-\d+-)\s*(\d+)", contents)
    assert len(listed) == 60
    assert all(int(page) > 3 and name in pages[int(page) - 1] for name, page in listed)
    assert "Too deep" not in contents


def test_the_cover_has_the_logo_in_proportion_and_no_page_number():
    logo = BytesIO()
    Image.new("RGB", (100, 200), "red").save(logo, "PNG")
    pdf = pdf_bytes(
        d.Document(title="Title", organisation="Town", blocks=[d.Paragraph("Body")], cover=True, logo=logo.getvalue())
    )
    cover, body = pdf_page_texts(pdf)
    assert cover.split() == ["Title", "Town"]
    assert "Page 2 of 2" in body
    width, height, stride, rgb = render_page(pdf, 0, 72)
    pixels = np.frombuffer(rgb, np.uint8).reshape(height, stride)[:, : width * 3].reshape(height, width, 3)
    down, across = np.nonzero((pixels == (255, 0, 0)).all(axis=2))
    assert abs(np.ptp(down) - 2 * np.ptp(across)) <= 3
