"""The corrected catalogue that a reviewer is trying. A copy in the home folder is read when the window starts."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.files import explained_file_errors, home_folder, is_there, write_file
from ghgdesk.records.fields import ChoiceField
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import Label, Text, as_text, corrected_texts, joined, show_corrections, tr
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import Unreadable

_LARGEST_BYTES = 20_000_000
_REFUSED = tr("{name} was not taken, and the wording stays as it was.")
_ALIKE = tr("The Thai of “{entry}” also stands for “{other}” in “{kind}”, so an import could mix them up. Reword it.")


def _copy() -> Path:
    return home_folder() / "corrected-thai"


def has_corrections() -> bool:
    return is_there(_copy())


def keep_corrections(path: Path) -> int:
    """Check a .po or .mo file and keep it for the next start. Returns how many entries it corrects."""
    try:
        content, corrections = _read(path)
        _refuse_alike(corrected_texts(corrections))
    except Unreadable as error:
        raise UserError(joined([_REFUSED.format(name=path.name), error.message], "\n")) from error
    with explained_file_errors(home_folder()):
        home_folder().mkdir(parents=True, exist_ok=True)
    write_file(_copy(), content)
    return len(corrections)


def drop_corrections() -> None:
    with explained_file_errors(_copy()):
        _copy().unlink(missing_ok=True)


def show_kept_corrections() -> None:
    """Call it before the kinds load, since they put labels together. A damaged copy leaves the program's own Thai."""
    if has_corrections():
        with suppress(UserError, Unreadable):
            show_corrections(_read(_copy())[1])


def _read(path: Path) -> tuple[bytes, dict[str, str]]:
    from ghgdesk.text.catalogue_file import corrections_in  # an ordinary start has no need of it

    with explained_file_errors(path), path.open("rb") as file:
        content = file.read(_LARGEST_BYTES)
    return content, corrections_in(content)


def _refuse_alike(corrected: dict[Text, str]) -> None:
    for title, rivals in _rivals():
        for label in (label for label in rivals if label in corrected):
            for other, synonyms in rivals.items():
                taken = set(map(folded, (other.en, other.th, corrected.get(other, other.th), *synonyms)))
                if folded(corrected[label]) in taken and folded(label.th) not in taken:
                    raise Unreadable(_ALIKE.format(entry=label.en, other=other.en, kind=title))


def _rivals() -> Iterator[tuple[Label, dict[Text, tuple[str, ...]]]]:
    """Labels that an import must tell apart, with their synonyms: a kind's columns, and a field's choices."""
    for kind in all_kinds().values():
        fields = kind.columns.values()
        yield kind.title, {as_text(field.label): field.synonyms for field in fields}
        for field in fields:
            if isinstance(field, ChoiceField):
                yield kind.title, {as_text(choice.label): choice.synonyms for choice in field.choices.values()}
