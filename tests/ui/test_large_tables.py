"""Tables too large to be searched or sorted in one go."""

import random
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import Qt

from ghgdesk.records.fields import TextField
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.kind import Record
from ghgdesk.text.matching import folded, natural_order
from ghgdesk.text.numbers import format_number, ungrouped_lines
from ghgdesk.ui import tasks
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.tables.searching import SearchedColumn, matching_lines
from ghgdesk.ui.tables.sorting import SortedColumn
from ghgdesk.ui.tasks import ROWS_AT_ONCE

COUNT = 2 * ROWS_AT_ONCE + 50
UP = Qt.SortOrder.AscendingOrder


@pytest.fixture
def receipts():
    """Receipt N is for N baht. Only the oldest has satang."""
    numbers = [1.25, *random.Random(1).sample(range(2, COUNT + 1), COUNT - 1)]
    return [Record(f"id{n}", FUEL, {"date": date(2025, 1, 1), "baht": n, "receipt": f"R{int(n)}"}) for n in numbers]


@pytest.fixture
def table(person, project, receipts, monkeypatch):
    monkeypatch.setattr(tasks, "_SLICE_S", -1)  # pause wherever it may
    person.open(project)
    made = RecordTable(person.window.session, FUEL, ["baht", "receipt"], source=lambda: list(receipts))
    person.window.workspace.layout().addWidget(made)
    person.wait()
    return made


def amounts(table):
    return [record["baht"] for record in table.model.rows]


def test_a_sort_gives_way_to_the_window_and_a_newer_one_replaces_it(person, table):
    before = amounts(table)
    table.view.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    assert amounts(table) == before
    table.view.sortByColumn(1, UP)
    person.wait()
    assert amounts(table) == sorted(before)


def test_searching_finds_numbers_with_or_without_commas_and_counts_them(person, table):
    for typed in ("2,013", "2013.00", "r2013", "๒๐๑๓ R"):
        table.search.setText(typed)
        person.wait()
        assert amounts(table) == [2013]
        assert "Rows: 1\n" in person.reads(table)


def test_an_old_amount_with_satang_gives_the_whole_column_its_decimals(table):
    assert table.model.index(0, 0).data() == f"{amounts(table)[0]:,}.00"
    assert table.model.index(COUNT - 1, 0).data() == "1.25"


def test_a_change_shows_at_once_and_the_cursor_follows_its_record_into_the_new_order(person, table, receipts):
    table.view.sortByColumn(0, UP)
    person.wait()
    table.view.setCurrentIndex(table.model.index(0, 0))
    receipts[0] = Record(receipts[0].id, FUEL, {**receipts[0].values, "baht": 9999})
    receipts.remove(table.model.rows[1])
    table.refresh()
    assert amounts(table)[:2] == [9999, 3]
    person.wait()
    assert amounts(table) == [*range(3, COUNT + 1), 9999]
    assert table.selected() == [receipts[0]]


def test_exporting_and_following_a_link_wait_for_the_order(table, receipts):
    table.search.setText("R2013")
    assert len(table.model.sheet().rows) == 1
    table.view.sortByColumn(0, UP)
    table.reveal(receipts[5])
    assert table.selected() == [receipts[5]]


@given(st.lists(st.text("0019๑aAก -.\u200b", max_size=6), max_size=12))
def test_texts_sort_in_natural_order(names):
    records = [Record("", ASSETS, {"name": name}) for name in names]
    steps = SortedColumn(TextField("name", ASSETS.title), records, str).keys()
    with pytest.raises(StopIteration) as done:
        next(steps)
    ordered = [natural_order(name) for _, name in sorted(zip(done.value.value, names, strict=True))]
    assert ordered == sorted(ordered)


numbers = st.one_of(
    st.none(),
    st.integers(-(10**12), 10**12),
    st.decimals(-3000, 3000, places=2).map(float),
    st.sampled_from([0.0, -0.0, 10.0, 1.005, 0.1 + 0.2, 1e-7, 1e16, 44.99999999999999, 12345678.901]),
)


@settings(max_examples=300, derandomize=True)
@given(st.lists(numbers, min_size=1, max_size=3), st.sampled_from([None, 0, 2, 4]))
def test_a_column_of_numbers_reads_as_each_is_shown(values, digits):
    shown = ["" if value is None else format_number(value, digits).replace(",", "") for value in values]
    assert ungrouped_lines(values, digits).split("\n") == shown


@settings(max_examples=150, derandomize=True)
@given(
    st.lists(
        st.fixed_dictionaries(
            {"quantity": numbers},
            optional={
                "receipt": st.sampled_from(["R1", "r 10", "1,250", "R๑", "เเก"]),
                "fuel": st.sampled_from(["diesel-b7", "gasoline"]),
                "date": st.dates(date(2025, 1, 1), date(2025, 3, 1)),
                "full_tank": st.booleans(),
            },
        ),
        max_size=5,
    ),
    st.lists(
        st.sampled_from(["1", "0", ".", "1,", "1250", ",2", "r1", "b7", "แก", "jan", "yes", "-", ","]), max_size=2
    ),
)
def test_a_search_finds_the_rows_whose_cells_show_every_word(rows, words):
    records = [Record("", FUEL, {name: value for name, value in row.items() if value is not None}) for row in rows]
    columns = [SearchedColumn(field, records, lambda value, f=field: str(f.show(value))) for field in FUEL.fields]
    with pytest.raises(StopIteration) as done:
        next(matching_lines(columns, len(records), words))
    shown = [folded(" ".join(str(FUEL.by_name[name].show(v)) for name, v in r.values.items())) for r in records]
    found = [line for line, text in enumerate(shown) if all(w in text or w in text.replace(",", "") for w in words)]
    assert done.value.value == found[::-1]


def test_an_old_row_with_a_note_gives_the_table_that_column(person, project, receipts):
    receipts[0] = Record(receipts[0].id, FUEL, {**receipts[0].values, "note": "torn"})
    person.open(project)
    table = RecordTable(person.window.session, FUEL, source=lambda: list(receipts))
    person.window.workspace.layout().addWidget(table)
    person.wait()
    table.search.setText("torn")
    person.wait()
    assert list(table.model.rows) == [receipts[0]]
