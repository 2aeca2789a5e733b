"""Reads the Thai catalogue, a gettext .po file. Start-up waits for this, so it leaves checking to others."""

import json
import re
from functools import cache

from ghgdesk.bundled import bundled_path

SHIPPED = bundled_path("resources", "translations", "th.po")
EARLIER = SHIPPED.with_name("th-earlier.json")
CONTEXT_END = "\x04"
"""Parts a context from its English in a key, as in gettext's .mo files."""

_ENTRY = re.compile(r'\nmsg(?:ctxt "(.*)"\nmsg)?id "(.+)"\nmsgstr "(.+)"')
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r"}


def key_of(context: str | None, english: str) -> str:
    return f"{context}{CONTEXT_END}{english}" if context else english


def english_of(key: str) -> str:
    return key.rpartition(CONTEXT_END)[2]


def unescaped(quoted: str) -> str:
    return _ESCAPE.sub(lambda found: _ESCAPED.get(found[1], found[1]), quoted) if "\\" in quoted else quoted


@cache
def shipped_thai() -> dict[str, str]:
    """The Thai of each key, as the program was shipped."""
    unwrapped = SHIPPED.read_bytes().decode().replace("\r", "").replace('"\n"', "")
    return {
        unescaped(key_of(context, english)): unescaped(thai) for context, english, thai in _ENTRY.findall(unwrapped)
    }


@cache
def earlier_thai() -> dict[tuple[str, str], list[str]]:
    """By a label's English and Thai, the Thai that it has had. People's spreadsheets still hold those words."""
    earlier: dict[str, list[str]] = json.loads(EARLIER.read_bytes())
    return {(english_of(key), shipped_thai().get(key, "")): words for key, words in earlier.items()}
