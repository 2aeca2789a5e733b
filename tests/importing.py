"""Shorthand for importing rows whose columns are already matched to fields."""

from ghgdesk.exchange.importing.cell_reading import Entry
from ghgdesk.exchange.importing.entry_list import EntryList
from ghgdesk.exchange.importing.importer import import_entries
from ghgdesk.records.fields import TYPED


def entry_of(kind, line, cells, notation):
    entry = Entry(line)
    for name, text in cells.items():
        entry.put(kind, name, text, notation)
    entry.settle_unit(kind)
    return entry


def import_rows(transaction, kind, rows, **options):
    """Rows are a line number and cell text by field name. Blank ones are passed over."""
    entries = [entry for line, cells in rows if any((entry := entry_of(kind, line, cells, TYPED)).cells.values())]
    return import_entries(transaction, kind, EntryList(entries), **options)
