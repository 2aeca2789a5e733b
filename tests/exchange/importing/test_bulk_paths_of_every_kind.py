"""For every kind that can be imported, the column-by-column path gives what the row-by-row path gives."""

from contextlib import contextmanager, suppress
from random import Random
from unittest import mock

import pytest

from ghgdesk.errors import Cancelled
from ghgdesk.exchange.importing import importer
from ghgdesk.exchange.importing.choices import Choices
from ghgdesk.exchange.reading.grid import Row, Table
from ghgdesk.records.checks import doubts
from ghgdesk.records.column_reading import ColumnReader
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.showing import editable
from tests.entering import STEP
from tests.exchange.importing.generated_rows import RowMaker
from tests.exchange.importing.test_bulk_paths import planned_both_ways
from tests.importing import import_rows

IMPORTABLE = [key for key, kind in all_kinds().items() if not kind.internal]


@contextmanager
def taken_back(project):
    with suppress(Cancelled), project.transaction(STEP) as transaction:
        yield transaction
        raise Cancelled


def imported(transaction, kind, files):
    """What each import reports, and then every new record in words. All is taken back."""
    before = len(transaction.changes)
    outcomes = [import_rows(transaction, kind, enumerate(rows), skip_bad_rows=True) for rows in files]
    records = [
        {name: editable(step.after, step.kind.by_name[name], transaction) for name in step.after.values}
        for step in transaction.changes[before:]
    ]
    transaction.take_back(before)
    return outcomes, records


def doubts_of_each(kind, many, records):
    return {record: found for record in many if (found := doubts(record, records))}


@pytest.mark.parametrize("key", IMPORTABLE)
def test_the_bulk_path_agrees_with_the_plain_one(project, key):
    kind, random = all_kinds()[key], Random(key)
    with taken_back(project) as transaction:
        maker = RowMaker(transaction, random)
        sound = [maker.sound(kind) for _ in range(10)]
        faulty = [maker.faulty(row) for row in sound * 2]
        mixed = random.sample(sound + faulty, len(sound + faulty))
        # Whole columns of sound cells take shortcuts of their own. The later files repeat rows of the first.
        files = [sound[:3], mixed, sound]
        # A fault between the least and the greatest of its column.
        counts = [name for name, field in kind.columns.items() if getattr(field, "whole", False)]
        files += [[sound[0] | {name: text} for text in ("1", "1.5", "2")] for name in counts]
        with mock.patch.object(importer, "_ROWS_AT_ONCE", random.choice([3, 50])):
            together = imported(transaction, kind, files)
        with (
            mock.patch.object(ColumnReader, "read", lambda self, columns, count: [None] * count),
            mock.patch.object(importer, "doubts_of_many", doubts_of_each),
        ):
            plain = imported(transaction, kind, files)
    assert together == plain
    assert plain[0][0].added > 0

    for rows in (sound, mixed):
        cells = [list(kind.columns), *(list(row.values()) for row in rows)]
        table = Table([Row(line, row) for line, row in enumerate(cells, start=1)], ",", "Sheet1")
        fast, slow = planned_both_ways(kind, table, Choices(header_line=1))
        assert fast == slow
