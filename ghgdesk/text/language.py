"""Wording in English and Thai. The source holds the English, and resources/translations/th.po the Thai."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ghgdesk.text.translations import key_of, shipped_thai

Language: TypeAlias = Literal["th", "en"]
LANGUAGES: tuple[Language, ...] = ("th", "en")
LANGUAGE_NAMES: dict[Language, str] = {"th": "ไทย", "en": "English"}

_program_language: Language = "en"
_override: ContextVar[Language | None] = ContextVar("language", default=None)


def current_language() -> Language:
    return _override.get() or _program_language


def set_language(language: Language) -> None:
    """Set the language of the whole program."""
    global _program_language
    _program_language = language


@contextmanager
def using_language(language: Language) -> Iterator[None]:
    """Use another language in this thread only, as for a Thai report from an English window."""
    token = _override.set(language)
    try:
        yield
    finally:
        _override.reset(token)


@dataclass(frozen=True, slots=True)
class Text:
    """One message in both languages. `str()` gives the current one."""

    en: str
    th: str

    def __str__(self) -> str:
        return self.into(current_language())

    def into(self, language: Language) -> str:
        return self.th if language == "th" else self.en

    def format(self, **values: object) -> "Text":
        """Fill the `{placeholders}`. A value that is itself a Text is taken in each language."""
        return Text(
            self.en.format(**{name: v.en if isinstance(v, Text) else v for name, v in values.items()}),
            self.th.format(**{name: v.th if isinstance(v, Text) else v for name, v in values.items()}),
        )


def tr(english: str) -> Text:
    """Our wording, with its Thai from the catalogue. Write the English out in the call, so that it can be extracted."""
    return Text(english, shipped_thai().get(english, english))


def tr_in(context: str, english: str) -> Text:
    """Like `tr`, for English that has several meanings. The context tells the translator which one this is."""
    return Text(english, shipped_thai().get(key_of(context, english), english))


Label: TypeAlias = Text | str
"""Our wording (Text), or what needs no translation (str): a user's own words, a symbol."""


def as_text(label: Label) -> Text:
    return label if isinstance(label, Text) else Text(label, label)


def joined(labels: Iterable[Label], separator: str = ", ") -> Text:
    english, thai = [], []
    for label in labels:
        english.append(label.en if isinstance(label, Text) else label)
        thai.append(label.th if isinstance(label, Text) else label)
    return Text(separator.join(english), separator.join(thai))
