"""The pieces of WordprocessingML (ECMA-376, part 1) that python-docx has no call for."""

import re
from collections.abc import Iterable
from typing import Any

from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement, parse_xml
from docx.text.paragraph import Paragraph

from ghgdesk.reports.font_files import borrowed_fonts
from ghgdesk.reports.numerals import numerals
from ghgdesk.reports.printable import printable
from ghgdesk.text.language import Label

_THAI = re.compile("([\u0e01-\u0e5b]+(?:[ ,.]+[\u0e01-\u0e5b]+)*)")
_WORD_2013_ONLY = (
    '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    ' xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml">'
    '<mc:Choice Requires="w15"/><mc:Fallback/></mc:AlternateContent>'
)


def element(tag: str, **attributes: object) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


def child(parent: Any, tag: str, **attributes: object) -> Any:
    """Appends an element. Word refuses a file whose properties are out of the schema's order."""
    made = element(tag, **attributes)
    parent.append(made)
    return made


def hex_of(colour: str) -> str:
    return colour.removeprefix("#").upper()


def write(paragraph: Paragraph, text: Label, style: str | None = None) -> Paragraph:
    """Word breaks lines between Thai words, and checks them as Thai, only in runs marked as complex script."""
    if style:
        # By id: looking a style up by name is too slow for long tables.
        paragraph._p.style = style
    words = numerals(printable(str(text)))
    if not words.isascii():
        borrowed_fonts(words)  # Word finds a font by itself, but would not say that there is none
    for index, part in enumerate(_THAI.split(words)):
        if part:
            run = paragraph.add_run(part)
            if index % 2:
                run.font.complex_script = True
    return paragraph


def start_field(paragraph: Paragraph, instruction: str) -> None:
    child(paragraph.add_run()._r, "fldChar", fldCharType="begin")
    code = child(paragraph.add_run()._r, "instrText")
    code.set(qn("xml:space"), "preserve")
    code.text = f" {instruction} "
    child(paragraph.add_run()._r, "fldChar", fldCharType="separate")


def end_field(paragraph: Paragraph) -> None:
    child(paragraph.add_run()._r, "fldChar", fldCharType="end")


def field(paragraph: Paragraph, instruction: str, word_switch: str = "") -> None:
    """A value that the word processor fills in, such as a page number."""
    start_field(paragraph, instruction)
    if word_switch:
        run = element("r")
        child(run, "instrText").text = word_switch
        paragraph._p[-1].addprevious(run)
        for_word_only([run])
    paragraph.add_run(" ")
    end_field(paragraph)


def for_word_only(runs: Iterable[Any]) -> None:
    """Other programs skip the content of these runs (ECMA-376, part 3)."""
    for run in runs:
        alternatives = parse_xml(_WORD_2013_ONLY)
        alternatives[0].extend(list(run))
        run.append(alternatives)


def in_thai_digits(tag: str, attribute: str) -> Any:
    """A number format for Word alone. LibreOffice would count in Thai letters, so it keeps 1, 2, 3."""
    alternatives = parse_xml(_WORD_2013_ONLY)
    for branch, name in zip(alternatives, ("thaiNumbers", "decimal"), strict=True):
        child(branch, tag, **{attribute: name})
    return alternatives


def bookmark(paragraph: Paragraph, number: int) -> None:
    paragraph._p.insert(1, element("bookmarkStart", id=number, name=bookmark_name(number)))
    child(paragraph._p, "bookmarkEnd", id=number)


def bookmark_name(number: int) -> str:
    return f"_Toc{900000 + number}"
