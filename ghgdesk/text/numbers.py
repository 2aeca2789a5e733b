"""Reading and writing numbers. What could mean two things is refused, never guessed."""

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Literal, TypeAlias

from ghgdesk.text.language import Text
from ghgdesk.text.matching import tidy, western_digits

DecimalMark: TypeAlias = Literal[".", ","]
NO_VALUE = "–"


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{thousands} '][0-9]{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][+-]?[0-9]{{1,3}})?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_TO_PLAIN = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}
is_bare_number = re.compile(r"[0-9]{1,15}(?:\.[0-9]*)?").fullmatch
_ANY_FLOAT = Context(prec=400, rounding=ROUND_HALF_UP)


class Unreadable(ValueError):
    """Typed text that is not a value of the kind wanted."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


def parse_number(typed: str, decimal: DecimalMark = ".") -> float:
    """Read Western or Thai digits, with thousands separators only where they belong."""
    if decimal == "." and is_bare_number(typed):
        return float(typed)
    text = western_digits(tidy(typed)).replace("−", "-")
    if _PATTERNS[decimal].fullmatch(text):
        value = float(text.translate(_TO_PLAIN[decimal]))
        if math.isfinite(value):
            return value + 0.0  # no negative zero
    raise Unreadable(
        Text(
            "“{typed}” is not a number. Write it like 1250{mark}5.",
            "“{typed}” ไม่ใช่ตัวเลข โปรดเขียนในรูป 1250{mark}5",
        ).format(typed=tidy(typed), mark=decimal)
    )


def format_number(value: float | None, digits: int | None = 2) -> str:
    """Round for display, halves upwards as Excel and the manuals do.

    With `digits` None the value keeps up to ten significant figures, as a factor should.
    """
    if value is None:
        return NO_VALUE
    if digits is None:
        text = f"{value + 0.0:,.10g}"
        return text if "e" not in text and "n" not in text else f"{Decimal(text.replace(',', '')):,f}"
    # Decimal is slow, and only a value near a half needs it.
    if digits >= 0 and (scaled := abs(value) * 10**digits) < 1e9 and abs(scaled % 1 - 0.5) > 1e-4:
        return f"{value:z,.{digits}f}"
    rounded = Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-digits), context=_ANY_FLOAT)
    return f"{rounded or abs(rounded):,f}"


def format_exact(value: float) -> str:
    """The shortest text that reads back as the same value, for editing and copying."""
    return f"{Decimal(repr(float(value))).normalize():f}"
