"""Every look is a named style, so that an office can restyle the whole report in Word."""

from typing import Any, NamedTuple

from docx.document import Document as WordFile

from ghgdesk.reports import palette
from ghgdesk.reports.docx.face import OWN_FACE, Face
from ghgdesk.reports.docx.markup import child, hex_of

FONT = OWN_FACE.name
SIGNATURE_PT = 9
_LINE = 1.6
TWIPS_PER_PT = 20


class _Look(NamedTuple):
    name: str
    size_pt: float = 10
    colour: str = palette.INK
    bold: bool = False
    before_pt: int = 0
    after_pt: int = 0
    keep_with_next: bool = False
    outline: int | None = None
    align: str | None = None
    indent_pt: int = 0
    tint: str | None = None


_LOOKS = {
    "Normal": _Look("Normal"),
    "BodyText": _Look("Body Text", before_pt=5, after_pt=5),
    "Title": _Look("Title", 22, palette.ACCENT, True, after_pt=4),
    "Subtitle": _Look("Subtitle", 11.5, palette.MUTED, after_pt=14),
    "Organisation": _Look("Organisation", 12, bold=True),
    "CoverTitle": _Look("Cover Title", 26, palette.WHITE, True, align="center"),
    "CoverSubtitle": _Look("Cover Subtitle", 13, palette.WHITE, before_pt=6, align="center"),
    "CoverOrganisation": _Look("Cover Organisation", 19, bold=True, before_pt=30, after_pt=30, align="center"),
    "Heading1": _Look("heading 1", 14, palette.ACCENT, True, 18, 4, True, 0),
    "Heading2": _Look("heading 2", 11.5, palette.INK, True, 13, 4, True, 1),
    "Heading3": _Look("heading 3", 10.5, palette.ACCENT, True, 11, 3, True, 2),
    "TOCHeading": _Look("TOC Heading", 14, palette.ACCENT, True, 12, 6, True),
    "TOC1": _Look("toc 1", 9.5, bold=True, before_pt=3),
    "TOC2": _Look("toc 2", 9, indent_pt=16),
    "TOC3": _Look("toc 3", 9, indent_pt=32),
    "Small": _Look("Small Print", 8.5, palette.MUTED, after_pt=1),
    "Good": _Look("Notice", before_pt=6, after_pt=6, indent_pt=8, tint=palette.ACCENT_TINT),
    "Warning": _Look("Warning", before_pt=6, after_pt=6, indent_pt=8, tint=palette.WARNING_TINT),
    "ListParagraph": _Look("List Paragraph", after_pt=3),
    "Caption": _Look("caption", bold=True, before_pt=8, after_pt=3, keep_with_next=True),
    "Picture": _Look("Picture", 2, before_pt=8, align="center"),
    "FigureCaption": _Look("Figure Caption", 9, bold=True, before_pt=2, after_pt=6, align="center"),
    "TableText": _Look("Table Text", 8.5),
    "TableHeading": _Look("Table Heading", 8.5, palette.WHITE, True, keep_with_next=True),
    "TableTotal": _Look("Table Total", 8.5, bold=True),
    "AfterTable": _Look("After Table", 3),
    "FactName": _Look("Fact Name", colour=palette.MUTED),
    "KeyFigure": _Look("Key Figure", 14, palette.ACCENT, True),
    "Signature": _Look("Signature", SIGNATURE_PT, before_pt=4, align="center"),
    "Header": _Look("header", 8, palette.MUTED),
    "Footer": _Look("footer", 8, palette.MUTED),
}
_EDGES = {"Good": palette.ACCENT, "Warning": palette.WARNING}


def set_styles(file: WordFile, width_twips: int, face: Face = OWN_FACE) -> None:
    """Replaces the template's styles, whose theme fonts name nothing for Thai."""
    styles = file.styles.element
    del styles[:]
    defaults = child(child(child(styles, "docDefaults"), "rPrDefault"), "rPr")
    child(defaults, "rFonts", ascii=face.name, hAnsi=face.name, cs=face.name)
    child(defaults, "lang", val="en-GB", bidi="th-TH")
    for key, look in _LOOKS.items():
        style = child(styles, "style", type="paragraph", styleId=key, **({"default": 1} if key == "Normal" else {}))
        child(style, "name", val=look.name)
        if key != "Normal":
            child(style, "basedOn", val="Normal")
        if look.outline is not None:
            child(style, "next", val="BodyText")
        child(style, "qFormat")
        _set_paragraph(child(style, "pPr"), key, look, width_twips)
        _set_letters(child(style, "rPr"), look, face.scale)


def _set_paragraph(properties: Any, key: str, look: _Look, width_twips: int) -> None:
    if look.keep_with_next:
        child(properties, "keepNext")
    child(properties, "widowControl")
    if look.tint:
        child(child(properties, "pBdr"), "left", val="single", sz=18, space=6, color=hex_of(_EDGES[key]))
        child(properties, "shd", val="clear", color="auto", fill=hex_of(look.tint))
    if key in ("Header", "Footer", "TOC1", "TOC2", "TOC3"):
        leader = "dot" if key.startswith("TOC") else "none"
        child(child(properties, "tabs"), "tab", val="right", leader=leader, pos=width_twips)
    before, after = look.before_pt * TWIPS_PER_PT, look.after_pt * TWIPS_PER_PT
    # An exact height gives the same pages in either face, whatever font lends a symbol.
    line, rule = (240, "auto") if key == "Picture" else (round(look.size_pt * _LINE * TWIPS_PER_PT), "exact")
    child(properties, "spacing", before=before, after=after, line=line, lineRule=rule)
    if look.indent_pt:
        child(properties, "ind", left=look.indent_pt * TWIPS_PER_PT)
    if look.align:
        child(properties, "jc", val=look.align)
    if look.outline is not None:
        child(properties, "outlineLvl", val=look.outline)


def _set_letters(properties: Any, look: _Look, scale: float) -> None:
    """Thai takes its weight and size from the complex-script twins, bCs and szCs."""
    for tag in ("b", "bCs") if look.bold else ():
        child(properties, tag)
    child(properties, "color", val=hex_of(look.colour))
    for tag in ("sz", "szCs"):
        child(properties, tag, val=round(look.size_pt * scale) * 2 if scale > 1 else round(look.size_pt * 2))
