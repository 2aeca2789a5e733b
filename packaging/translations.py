"""Brings resources/translations/th.po up to date with the source: `python packaging/translations.py`.

New English is added with empty Thai, and English that has left the source is dropped. The file is sorted and holds no
line numbers or dates, so that two people's changes to it merge. Given a reviewer's .po or .mo file, it first
takes the corrections from that.
"""

import argparse
import io
import json
import re
import sys
from collections.abc import Callable
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parents[1]
CATALOGUE = ROOT / "resources" / "translations" / "th.po"
EARLIER = CATALOGUE.with_name("th-earlier.json")
HEADER = r"""# The Thai wording of ghgdesk, translated by a language model. See docs/translating.md.
msgid ""
msgstr ""
"Project-Id-Version: ghgdesk\n"
"PO-Revision-Date: \n"
"Last-Translator: \n"
"Language-Team: Thai\n"
"Language: th\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=1; plural=0;\n"

"""
_PLACEHOLDER = re.compile(r"\{[^{}]*\}")

Key = tuple[str, str]
"""The English and its context, which is empty for most."""


def keys_in(source: bytes) -> list[Key]:
    found = extract("python", io.BytesIO(source), keywords={"tr": None, "tr_in": ((1, "c"), 2)})
    return [(str(english), context or "") for _, english, _, context in found]


def files_by_key(read_keys: Callable[[bytes], list[Key]] = keys_in) -> dict[Key, set[str]]:
    files: dict[Key, set[str]] = {}
    for path in (ROOT / "ghgdesk").rglob("*.py"):
        for key in read_keys(path.read_bytes()):
            files.setdefault(key, set()).add(path.relative_to(ROOT).as_posix())
    return files


def read_catalogue() -> Catalog:
    with CATALOGUE.open("rb") as file:
        return read_po(file, abort_invalid=True)


def updated(old: Catalog, files: dict[Key, set[str]]) -> bytes:
    """The catalogue of these keys, with the Thai, the comments and the "needs work" marks of the old one."""
    new = Catalog()
    for (english, context), paths in sorted(files.items()):
        message = new.add(english, "", [(path, 0) for path in sorted(paths)], context=context or None)
        # Babel would take the "% o" of "5% of" for a placeholder.
        message.flags = {"python-brace-format"} if _PLACEHOLDER.search(english) else set()
        if known := old.get(english, context or None):
            message.string, message.user_comments = known.string, known.user_comments
            message.flags |= known.flags & {"fuzzy"}
    entries = io.BytesIO()
    write_po(entries, new, width=0, omit_header=True, include_lineno=False)
    return HEADER.encode() + entries.getvalue().rstrip() + b"\n"


def take_corrections(catalogue: Catalog, reviewed: Path) -> None:
    """A short entry may be a heading or a choice in someone's spreadsheet, so its old Thai is kept for imports."""
    from ghgdesk.text.catalogue_file import corrections_in
    from ghgdesk.text.numbers import Unreadable
    from ghgdesk.text.translations import key_of

    try:
        corrections = corrections_in(reviewed.read_bytes())
    except Unreadable as error:
        raise SystemExit(error.message.en) from error
    earlier = json.loads(EARLIER.read_bytes())
    for message in catalogue:
        key = key_of(message.context, str(message.id))
        if key in corrections:
            if not key.endswith((".", "?")) and not _PLACEHOLDER.search(key):
                earlier[key] = sorted({*earlier.get(key, ()), message.string} - {corrections[key]})
            message.string = corrections[key]
    EARLIER.write_bytes(json.dumps(earlier, ensure_ascii=False, indent=2, sort_keys=True).encode() + b"\n")
    print(f"Entries corrected: {len(corrections)}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reviewed", nargs="?", type=Path, help="a reviewer's .po or .mo file")
    catalogue = read_catalogue()
    if reviewed := parser.parse_args().reviewed:
        take_corrections(catalogue, reviewed)
    CATALOGUE.write_bytes(updated(catalogue, files_by_key()))
    unfinished = [message.id for message in read_catalogue() if message.id and (message.fuzzy or not message.string)]
    for english in unfinished:
        print(f"Needs Thai: {english}")
    return 1 if unfinished else 0


if __name__ == "__main__":
    sys.exit(main())
