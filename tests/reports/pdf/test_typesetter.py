import re

import numpy as np
import pytest

from ghgdesk.reports.document import Document
from ghgdesk.reports.font_files import text_font_path
from ghgdesk.reports.pdf.fonts import Font
from ghgdesk.reports.pdf.pages import render_page
from ghgdesk.reports.pdf.typesetter import Style, Typesetter
from ghgdesk.reports.pdf.writer import pdf_bytes
from tests.pdf_reading import pdf_text


def title_ink(title):
    width, height, stride, rgb = render_page(pdf_bytes(Document(title=title, blocks=[], field_sheet=True)), 0, 200)
    return np.frombuffer(rgb, np.uint8).reshape(height, stride)[: height // 4, : width * 3 : 3] < 128


def top_row(title):
    return np.flatnonzero(title_ink(title).any(axis=1))[0]


@pytest.mark.parametrize(("toned", "plain"), [("ที่", "ที"), ("น้ำ", "นำ"), ("coน้ำ", "coนำ"), ("ปั๊ม", "ปัม")])
def test_a_tone_mark_stands_above_the_vowel(toned, plain):
    assert top_row(toned) <= top_row(plain) - 5


def test_a_mark_moves_clear_of_a_tall_letter():
    assert (title_ink("ป่า") & ~title_ink("ปา")).sum() >= 0.8 * (title_ink("บ่า") & ~title_ink("บา")).sum()


def test_glyphs_spell_their_text_for_readers_that_ignore_actual_text():
    text = "น้ำที่กำปั๊ม"
    assert "".join(glyph.text for glyph in Font("Text", text_font_path(False)).shape(text)) == text


@pytest.mark.parametrize("letter", "Σ√≈ρφΔễ✓")
def test_symbols_have_a_glyph(letter):
    typesetter = Typesetter()
    (name,) = re.findall(r"/(\w+)0 1 Tf", typesetter.draw(letter, Style(10, "#000000"), 0, 0))
    (font,) = (font for font in typesetter._fonts.values() if font.name == name)
    assert font.has(letter)


def test_more_glyphs_than_one_embedded_subset_holds():
    letters = "".join(map(chr, [*range(0x100, 0x17F), *range(0x400, 0x480), *range(0x1EA0, 0x1EFA)]))
    pdf = pdf_bytes(Document(title=letters + " end", blocks=[]))
    assert letters + " end" in pdf_text(pdf).replace("\n", "")


@pytest.mark.parametrize("bold", [False, True])
def test_the_text_font_has_every_letter_that_is_set_without_looking_for_a_fallback(bold):
    font = Font("Text", text_font_path(bold))
    assert all(font.has(chr(code)) for code in range(ord("!"), ord("~") + 1))
