"""Where a line of Thai may break. Thai has no spaces between words, so ICU's dictionary decides."""

import re
from functools import lru_cache

ZERO_WIDTH_SPACE = "\u200b"
_THAI_RUN = re.compile("[\u0e01-\u0e4e]{2,}")
# Loan words that the dictionary would cut in two.
_KEPT_WHOLE = re.compile("(ฟุตพริ้นท์|ไนตรัส|แก๊สโซฮอล์|ไบโอดีเซล|แฟลชไดรฟ์|มีเทน|คาร์บอน|ไดออกไซด์|ออกไซด์|ฟอสซิล)")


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
