from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.ui.results.table_view import ResultTable
from tests.entering import edit, enter
from tests.laptops import copy_of, merge, plant


def test_a_slip_is_found_in_the_history_and_restored(person, project):
    (receipt,) = enter(project, FUEL, date="2024-03-01", asset="Truck", fuel="diesel", use="road", quantity=40)
    edit(project, receipt, quantity=400.0)
    table = person.open(project, "history").findChild(ResultTable)
    assert "Tester" in person.reads()
    with person.meeting("Restore as it was before", "Restore") as said:
        table.clicked.emit(table.model().index(0, 0))
    assert "Quantity: 40 → 400" in said[0]
    assert project[receipt.id]["quantity"] == 40


def test_the_steps_of_a_merge_say_what_they_were(person, project):
    plant(project, "1")
    other = copy_of(project, "other")
    plant(project, "901", 60), plant(other, "901", 80)
    merge(project, other)
    table = person.open(project, "history").findChild(ResultTable)
    assert sum("901" in table.model().index(line, 2).data() for line in range(3)) == 2
    with person.meeting("Close", "Close", "Close") as said:
        for line in range(3):
            table.clicked.emit(table.model().index(line, 0))
    assert sum("901" in each for each in said) == 2
    assert sum("changed no record itself" in each for each in said) == 1
