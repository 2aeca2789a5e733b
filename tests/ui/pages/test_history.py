from ghgdesk.records.kinds.fuel import FUEL
from ghgdesk.ui.results.table_view import ResultTable
from tests.entering import edit, enter


def test_a_slip_is_found_in_the_history_and_restored(person, project):
    (receipt,) = enter(project, FUEL, date="2024-03-01", asset="Truck", fuel="diesel", use="road", quantity=40)
    edit(project, receipt, quantity=400.0)
    table = person.open(project, "history").findChild(ResultTable)
    assert "Tester" in person.reads()
    with person.meeting("Restore as it was before", "Restore") as said:
        table.clicked.emit(table.model().index(0, 0))
    assert "Quantity: 40 → 400" in said[0]
    assert project[receipt.id]["quantity"] == 40
