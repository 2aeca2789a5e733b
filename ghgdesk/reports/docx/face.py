"""The typeface of a Word file: the Sarabun of Thai official papers."""

import re
from typing import NamedTuple
from uuid import uuid4

from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import qn

from ghgdesk.reports import font_files
from ghgdesk.reports.docx.markup import child, element

_OBFUSCATED_FONT = "application/vnd.openxmlformats-officedocument.obfuscatedFont"


class Face(NamedTuple):
    name: str
    scale: float
    """TH Sarabun is drawn small: its customary 16 points look like 10 of another face."""
    stand_in: str


OWN_FACE = Face("Sarabun Desk", 1.0, "Sarabun")
_OFFICIAL = {
    "thsarabunnew": Face("TH Sarabun New", 1.6, "TH SarabunPSK"),
    "thsarabun": Face("TH SarabunPSK", 1.6, "TH Sarabun New"),
    "thsarabunpsk": Face("TH SarabunPSK", 1.6, "TH Sarabun New"),
}


def word_face() -> Face:
    """TH Sarabun if this computer has it. Without it Word would set another face at 16 points, so ours is used."""
    installed = {re.sub(r"[\W_]|regular|\d", "", path.stem.lower()) for path in font_files.installed_fonts()}
    return next((face for stem, face in _OFFICIAL.items() if stem in installed), OWN_FACE)


def declare(file: WordFile, face: Face) -> None:
    """Writes the font table. Our own face travels in the file, as its licence allows."""
    table = file.part.part_related_by(RELATIONSHIP_TYPE.FONT_TABLE)
    fonts = element("fonts")
    font = child(fonts, "font", name=face.name)
    child(font, "altName", val=face.stand_in)
    for weight in ("Regular", "Bold") if face == OWN_FACE else ():
        key, content = uuid4(), bytearray(font_files.text_font_path(weight == "Bold").read_bytes())
        for index, mask in enumerate(key.bytes[::-1] * 2):  # ECMA-376, part 1, 17.8.1
            content[index] ^= mask
        part = Part(PackURI(f"/word/fonts/{weight}.odttf"), _OBFUSCATED_FONT, bytes(content), table.package)
        embedded = child(font, f"embed{weight}", fontKey=f"{{{str(key).upper()}}}")
        embedded.set(qn("r:id"), table.relate_to(part, RELATIONSHIP_TYPE.FONT))
    table._blob = serialize_part_xml(fonts)
