"""An edition as one CSV file that can be edited in Excel. The format is described in docs/factors.md."""

import csv
import io
import math
from collections.abc import Iterator
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting.cells import guarded_text
from ghgdesk.exchange.reading.tables import Row, read_table
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.factors.factor import Factor
from ghgdesk.factors.imported import ImportedEdition
from ghgdesk.factors.listing import Listed, listing
from ghgdesk.files import write_file
from ghgdesk.records.kinds.years import EDITIONS, value_field
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import Label, Text, joined, spellings, tr, tr_in
from ghgdesk.text.matching import folded, tidy
from ghgdesk.text.numbers import DecimalMark, Unreadable, format_exact, parse_number

IMPORT = tr("Import a factor edition")
_HEADINGS = {
    "table": tr("Table"),
    "factor": tr_in("row of a factor table", "Factor"),
    "value": tr("Value"),
    "unit": tr("Unit"),
    "source": tr("Source"),
    "base": tr("Based on"),
    "key": tr("Key"),
}
_READ = ("value", "unit", "source", "base", "key")
_MOST_PROBLEMS = 20
_NO_COLUMNS = tr("{path} lacks the columns {names}. Export an edition, edit that file and keep its first row.")
_NO_BASE = tr("The column “Based on” must name the same edition in every row, one of: {known}.")
_UNKNOWN = tr("“{key}” names no factor. Restore the exported key.")
_TWICE = tr("“{key}” is also in row {line}. Delete one of them.")
_UNIT = tr("The unit must be “{unit}”, not “{typed}”. Convert the value to that unit.")
_ERASED = tr("The value is empty. Type one, or delete the row to keep that of the base edition.")
_REFUSED = tr("Nothing was imported. Mend these rows:")
_IMPORTED = tr(
    "Imported “{name}”. Values that differ from {base}: {count}. No year uses it until you choose it for that year."
)


def export_edition(book: FactorBook, path: Path) -> None:
    """Stand-ins are left empty, so that an import does not turn them into values of the edition."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_HEADINGS.values())
    for item in listing(book):
        factor = _published(item)
        table, label, unit, source = (
            guarded_text(str(words))
            for words in (item.table_title, item.label, item.unit, factor.source if factor else "")
        )
        value = format_exact(factor.value) if factor else ""
        writer.writerow([table, label, value, unit, source, book.edition.rows_key, item.key])
    write_file(path, text.getvalue().encode("utf-8-sig"))  # Excel needs the mark to show Thai


def read_edition(path: Path, name: str) -> ImportedEdition:
    """Raises UserError, naming the bad rows."""
    table = read_table(path)
    rows = list(_named_cells([row for row in table.rows if any(map(tidy, row.cells))], path))
    bases = {cells["base"].lower() for _, cells in rows} - {""}
    if len(bases) != 1 or not bases <= shipped_editions().keys():
        raise UserError(_NO_BASE.format(known=joined(shipped_editions())))
    base = bases.pop()
    known = {item.key: item for item in listing(FactorBook(shipped_editions()[base]))}
    # Excel separates with semicolons where the decimal mark is a comma.
    commas = table.delimiter == ";" and not any("." in cells["value"] for _, cells in rows)
    values: dict[str, tuple[float, str]] = {}
    seen: dict[str, int] = {}
    problems: list[Label] = []
    for line, cells in rows:
        key = cells["key"]
        try:
            if key not in known:
                raise Unreadable(_UNKNOWN.format(key=key))
            if seen.setdefault(key, line) != line:
                raise Unreadable(_TWICE.format(key=key, line=seen[key]))
            if read := _value(cells, known[key], "," if commas else ".", f"{name} ({path.name})"):
                values[key] = read
        except Unreadable as error:
            problems.append(tr("Row {line}: {why}").format(line=line, why=error.message))
    if problems:
        more = ["…"] if len(problems) > _MOST_PROBLEMS else []
        raise UserError(joined([_REFUSED, *problems[:_MOST_PROBLEMS], *more], "\n"))
    return ImportedEdition(tidy(name), base, values)


def keep_edition(transaction: Transaction, edition: ImportedEdition) -> Text:
    """Store it, and say what it holds."""
    transaction.add(
        EDITIONS, {"name": edition.name or None, "base": edition.base, "content": transaction.keep_blob(edition.packed)}
    )
    base = shipped_editions()[edition.base]
    shipped = {item.key: factor.value for item in listing(FactorBook(base)) if (factor := _published(item))}
    count = sum(value != shipped.get(key) for key, (value, _) in edition.values.items())
    return _IMPORTED.format(name=edition.name, base=base.label, count=count)


def _published(item: Listed) -> Factor | None:
    return item.factor if item.factor and not item.factor.stand_in else None


def _says(typed: str, label: Label) -> bool:
    """Case counts: Mg is not mg."""
    return any(typed in (tidy(words), tidy(guarded_text(words))) for words in spellings(label))


def _named_cells(rows: list[Row], path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    names = {folded(words): name for name in _READ for words in spellings(_HEADINGS[name])}
    places = {names.get(folded(cell)): place for place, cell in enumerate(rows[0].cells if rows else [])}
    if missing := [_HEADINGS[name] for name in _READ if name not in places]:
        raise UserError(_NO_COLUMNS.format(path=path.name, names=joined(missing)))
    for row in rows[1:]:
        yield row.line, {name: tidy(row.at(places[name])) for name in _READ}


def _value(cells: dict[str, str], item: Listed, decimal: DecimalMark, origin: str) -> tuple[float, str] | None:
    old = _published(item)
    if not cells["value"]:
        if old:
            raise Unreadable(_ERASED)
        return None
    if not _says(cells["unit"], item.unit):
        raise Unreadable(_UNIT.format(unit=item.unit, typed=cells["unit"]))
    value = parse_number(cells["value"], decimal)
    if error := value_field(item).error(value):
        raise Unreadable(error)
    if old and math.isclose(value, old.value, rel_tol=1e-9):  # Excel saves about ten digits
        return old.value, cells["source"] or origin
    # A changed value must not go on citing the publication of the old one.
    return value, origin if not cells["source"] or (old and _says(cells["source"], old.source)) else cells["source"]
