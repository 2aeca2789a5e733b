import pytest
from PySide6.QtWidgets import QFileDialog

from ghgdesk.accounts.figure import Figure
from ghgdesk.exchange.reading.tables import read_table
from ghgdesk.records.kinds import all_kinds
from ghgdesk.reports.document import Column, Table
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text
from ghgdesk.ui.results.table_view import table_widget
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_model import Computed
from ghgdesk.ui.tables.record_table import RecordTable

KINDS = all_kinds()


@pytest.fixture
def show(person, project, qtbot):
    person.open(project)

    def shown(widget):
        qtbot.addWidget(widget)
        widget.resize(900, 400)
        widget.show()
        person.wait()
        return widget

    return shown


def add(project, key, *rows):
    with project.transaction(Text("Add", "Add")) as transaction:
        return [transaction.add(KINDS[key], row) for row in rows]


def saved(person, item, within, path):
    person.choosing_file(path)
    with person.meeting("Close"):
        person.choose(item, within)
    return [row.cells for row in read_table(path).rows]


def test_a_table_exports_the_rows_that_the_search_leaves_and_offers_a_template(person, project, show, tmp_path):
    add(project, "assets", {"name": "Truck", "note": "007"}, {"name": "Mower"})
    third = Computed("Third", lambda record: Figure("", 1 / 3))
    table = show(RecordTable(person.window.session, KINDS["assets"], ["name"], computed=[third]))
    table.search.setText("truck")
    headings, row = saved(person, "Export to Excel", table, tmp_path / "out.xlsx")
    assert (row[0], row[headings.index("Note")], float(row[headings.index("Calculated: Third")])) == (
        "Truck",
        "007",
        1 / 3,
    )
    assert [row[0] for row in saved(person, "Blank form", table, tmp_path / "form.xlsx")] == headings[:1]


def test_the_tables_menu_opens_the_import_wizard_for_its_kind(person, show):
    def leave(dialog):
        assert dialog.state.kind is KINDS["assets"]
        dialog.reject()

    table = show(RecordTable(person.window.session, KINDS["assets"]))
    with person.meeting(leave):
        person.choose("Import from a file", table)


def test_results_are_exported_unrounded_and_no_data_stays_empty(person, show, tmp_path):
    rows = [["=a", Figure("", 2 / 3)], ["b", Figure("", None)]]
    table = Table([Column("Name"), Column("t")], rows, total=["Total", Figure("", 2 / 3)], caption="Sums")
    widget = show(table_widget(table, print))
    expected = [["Name", "t"], ["=a", repr(2 / 3)], ["b", ""], ["Total", repr(2 / 3)]]
    assert saved(person, "Export as CSV", widget, tmp_path / "out.csv") == expected


def test_the_project_goes_out_and_comes_into_a_new_one(person, project, tmp_path, monkeypatch):
    add(project, "assets", {"name": "Truck"})
    person.open(project)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *arguments: str(tmp_path))
    with person.meeting("Close") as said:
        person.choose("Export everything as CSV")
    assert "history" in said[0]
    with Project.create(tmp_path / "new.ghgdesk") as new:
        person.open(new)
        person.choosing_file(next(tmp_path.glob("*/contents.csv")))
        with person.meeting("Close"):
            person.choose("Import an exported project")
        assert [asset["name"] for asset in new.all(KINDS["assets"])] == ["Truck"]
        person.window.close_project()


def test_a_money_column_has_even_decimals(person, project, show):
    add(project, "year-facts", {"year": 2024, "budget_baht": 2720.9}, {"year": 2025, "budget_baht": 100})
    table = show(RecordTable(person.window.session, KINDS["year-facts"], ["budget_baht"]))
    assert person.reads(table).split("\n")[-2:] == ["100.00", "2,720.90"]


def test_a_column_that_applies_is_shown_even_at_its_default(sample, show):
    session = Session(sample)
    checked = 0
    for kind in KINDS.values():
        held = {name for record in sample.all(kind) for name in record.values}
        if wanted := {f for f in kind.fields if f.only_if and f.default and not f.advanced and f.name in held}:
            assert wanted <= set(show(RecordTable(session, kind)).model.fields)
            checked += 1
    assert checked
