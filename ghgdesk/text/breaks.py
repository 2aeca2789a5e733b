"""Where a line of Thai may break. Thai has no spaces between words, so ICU's dictionary decides."""

import re
from collections.abc import Callable
from functools import lru_cache

ZERO_WIDTH_SPACE = "\u200b"
_THAI_RUN = re.compile("[\u0e01-\u0e4e]{2,}")
# Loan words and terms that the dictionary would cut in two.
_KEPT_WHOLE = re.compile(
    "(ฟุตพริ้นท์|ไนตรัส|แก๊สโซฮอล์|ไบโอดีเซล|แฟลชไดรฟ์|มีเทน|คาร์บอน|ไดออกไซด์|ออกไซด์|ฟอสซิล|เรือนกระจก|เชื้อเพลิง|ชีวภาพ"
    "|เกียวโต|สิ่งแวดล้อม|โครงข่าย|หน่วยงาน|สูญเสีย|เผาไหม้|ตั้งต้น|ค่าแทน|ดังกล่าว|เส้นรอบวง|ความสูง|ปานกลาง"
    "|รองลงมา|เพิ่มขึ้น|ต่อเนื่อง|น้ำประปา|น้ำเสีย|สถานที่|ฝังกลบ|สารเคมี|ตรวจสอบ|รายเดือน|ครัวเรือน|ระยะทาง)"
)
# The repetition mark ๆ and the signs ≈ and % stay with their word.
_PIECE = re.compile(" *(?:≈ )?[^ \u200b]+(?: [ๆ%][^ \u200b]*)? *")
# A letter with its marks, and with the Thai vowels that cannot stand apart from it.
_LETTER = re.compile("[เ-ไ]?.[\u0e30-\u0e3a\u0e47-\u0e4e\u0300-\u036f]{0,4}")


@lru_cache(maxsize=8192)
def thai_words(run: str) -> tuple[str, ...]:
    """Split an unbroken run of Thai letters into the pieces between which a line may break."""
    from icu4py.breakers import LineBreaker

    words: list[str] = []
    for index, part in enumerate(_KEPT_WHOLE.split(run)):
        words += [part] if index % 2 else LineBreaker(part, "th") if part else []
    return tuple(words)


def with_break_points(text: str) -> str:
    """Put a zero-width space between Thai words. Qt on Windows wraps Thai only there."""
    return _THAI_RUN.sub(lambda run: ZERO_WIDTH_SPACE.join(thai_words(run.group())), text)


def line_pieces(line: str) -> list[str]:
    """The pieces between which a line may break. Each keeps the spaces that follow it."""
    return _PIECE.findall(with_break_points(line))


def wrapped(text: str, width: float, measure: Callable[[str], float]) -> list[str]:
    """Break text into lines between words. Only a word wider than the line is cut, never before a mark."""
    lines: list[str] = []
    for paragraph in text.splitlines() or [""]:
        line, used = "", 0.0
        for piece in line_pieces(paragraph):
            parts = [piece] if measure(piece.rstrip(" ")) <= width else _LETTER.findall(piece)
            for part in parts:
                if line.strip() and part.strip() and used + measure(part.rstrip(" ")) > width:
                    lines.append(line.rstrip(" "))
                    line, used = "", 0.0
                line += part
                used += measure(part)
        lines.append(line.rstrip(" "))
    return lines
