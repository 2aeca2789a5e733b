"""Wording in English and Thai. The source holds the English, and resources/translations/th.po the Thai."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ghgdesk.text.translations import earlier_thai, english_of, key_of, shipped_thai

Language: TypeAlias = Literal["th", "en"]
LANGUAGES: tuple[Language, ...] = ("th", "en")
LANGUAGE_NAMES: dict[Language, str] = {"th": "ไทย", "en": "English"}

_program_language: Language = "en"
_override: ContextVar[Language | None] = ContextVar("language", default=None)
_corrected: dict["Text", str] = {}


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
        if language != "th":
            return self.en
        return _corrected.get(self, self.th) if _corrected else self.th

    def lower_case(self) -> "Text":
        """For the middle of a sentence. Thai has no capitals."""
        return _shown_as(Text(self.en.lower(), self.th), self.into("th"))

    def format(self, **values: object) -> "Text":
        """Fill the `{placeholders}`. A value that is itself a Text is taken in each language."""
        filled = Text(
            self.en.format(**{name: v.en if isinstance(v, Text) else v for name, v in values.items()}),
            self.th.format(**{name: v.th if isinstance(v, Text) else v for name, v in values.items()}),
        )
        if not _corrected:
            return filled
        shown = {name: v.into("th") if isinstance(v, Text) else v for name, v in values.items()}
        return _shown_as(filled, self.into("th").format(**shown))


def show_corrections(thai_by_key: Mapping[str, str]) -> None:
    """Show a reviewer's Thai. `Text.th` stays as shipped, so what is stored, compared or sorted does not change."""
    _corrected.clear()
    _corrected.update(corrected_texts(thai_by_key))


def corrected_texts(thai_by_key: Mapping[str, str]) -> dict[Text, str]:
    return {Text(english_of(key), shipped_thai()[key]): thai for key, thai in thai_by_key.items()}


def _shown_as(text: Text, thai: str) -> Text:
    if thai != text.th:
        _corrected[text] = thai
    return text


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
    english, thai, shown = [], [], []
    for label in labels:
        english.append(label.en if isinstance(label, Text) else label)
        thai.append(label.th if isinstance(label, Text) else label)
        if _corrected:
            shown.append(as_text(label).into("th"))
    whole = Text(separator.join(english), separator.join(thai))
    return _shown_as(whole, separator.join(shown)) if _corrected else whole


def spellings(label: Label) -> tuple[str, ...]:
    """Each way in which the program prints this label or has printed it, for reading it back from a file."""
    text = as_text(label)
    return tuple(dict.fromkeys((text.en, text.th, text.into("th"), *earlier_thai().get((text.en, text.th), ()))))
