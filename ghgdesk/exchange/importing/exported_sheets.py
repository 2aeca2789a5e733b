"""The sheets of an exported project, as cell text by field."""

import base64
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting.table_files import CSV
from ghgdesk.exchange.exporting.whole_project import CONTENTS, STORED_FILES, carried_hidden_fields, carried_kinds
from ghgdesk.exchange.importing.choices import Choices
from ghgdesk.exchange.importing.notation import decide_notation
from ghgdesk.exchange.reading.tables import Row, Table, read_table, sheet_names
from ghgdesk.files import explained_file_errors
from ghgdesk.records.fields import Notation
from ghgdesk.records.kind import Kind
from ghgdesk.store.blobs import blob_key
from ghgdesk.text.language import joined, tr
from ghgdesk.text.matching import folded, tidy

_NOT_AN_EXPORT = tr(
    "{path} is not an exported project: it has no sheet or CSV file named like “organisation” or “fuel”. "
    "Import any other table from the list that it belongs to."
)
_BAD_HEADING = tr(
    "The column “{heading}” is not known, or is there twice. Restore the exported heading, or delete the column."
)
_NO_HEADING = tr("Line {line} has a value under no heading.")
_IN_SHEET = tr("Nothing was imported. Sheet “{name}”:")


class KindSheet(NamedTuple):
    kind: Kind
    rows: list[tuple[int, dict[str, str]]]
    notation: Notation


class Exported(NamedTuple):
    sheets: list[KindSheet]
    """Each after those that it refers to."""
    files: dict[str, bytes]
    unread: list[str]
    missing: list[str]
    """Listed in the contents, but deleted or hidden since."""


def read_exported(path: Path) -> Exported:
    kinds = {kind.key: kind for kind in carried_kinds()}
    tables = dict(_tables(path))
    if not tables.keys() & kinds.keys():
        raise UserError(_NOT_AN_EXPORT.format(path=path))
    sheets = []
    for key, kind in kinds.items():
        try:
            sheets += [_kind_sheet(kind, tables[key])] if key in tables and _filled(tables[key]) else []
        except UserError as error:
            raise UserError(joined([_IN_SHEET.format(name=key), error.message], " ")) from error
    unread = [name for name in tables if name not in (*kinds, CONTENTS, STORED_FILES)]
    contents = [row.at(0) for row in tables.get(CONTENTS, Table([])).rows]
    missing = [name for name in contents if name in kinds and name not in tables]
    return Exported(sheets, _stored_files(tables.get(STORED_FILES, Table([]))), unread, missing)


def _tables(path: Path) -> Iterator[tuple[str, Table]]:
    if path.is_dir():
        with explained_file_errors(path):
            files = sorted(file for file in path.iterdir() if file.suffix.lower() == CSV)
        yield from ((file.stem, read_table(file)) for file in files)
    else:
        yield from ((name, read_table(path, name)) for name in sheet_names(path))


def _filled(table: Table) -> list[Row]:
    return [row for row in table.rows if any(map(tidy, row.cells))]


def _kind_sheet(kind: Kind, table: Table) -> KindSheet:
    header, *body = _filled(table)
    fields = [field for field in kind.fields if not field.hidden or field.name in carried_hidden_fields(kind)]
    names = {folded(words): f.name for f in fields for words in (f.name, *f.heading_spellings)}
    places: dict[str, int] = {}
    for place, heading in enumerate(header.cells):
        name = names.get(folded(heading))
        if tidy(heading) and (name is None or places.setdefault(name, place) != place):
            raise UserError(_BAD_HEADING.format(heading=tidy(heading)))
    rows, headed = [], set(places.values())
    for row in body:
        if any(tidy(text) for place, text in enumerate(row.cells) if place not in headed):
            raise UserError(_NO_HEADING.format(line=row.line))
        rows.append((row.line, {name: row.at(at) for name, at in places.items()}))
    typed = ((line, kind.by_name[name], text) for line, cells in rows for name, text in cells.items())
    return KindSheet(kind, rows, decide_notation(typed, table.delimiter, Choices(decimal="." if table.sheet else None)))


def _stored_files(table: Table) -> dict[str, bytes]:
    """By the hash of what was read, so that a damaged file is simply not found."""
    parts: defaultdict[str, list[str]] = defaultdict(list)
    for row in _filled(table)[1:]:
        parts[row.at(0)].append(row.at(2))
    files = {}
    for texts in parts.values():
        with suppress(ValueError):
            content = base64.b64decode("".join(texts))
            files[blob_key(content)] = content
    return files
