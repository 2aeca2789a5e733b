from PySide6.QtWidgets import QTabWidget

from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.store.closing import is_closed
from tests.entering import enter


def test_comparing_closing_and_reopening(project, person):
    rows = {"date": "1/3/2023", "quantity": 100}, {"date": "1/3/2024", "quantity": 150}
    enter(project, FUEL, *rows, asset="Truck", fuel="diesel", use="road")
    page = person.open(project, "years")
    assert "Against the year before" in person.reads()
    assert "| 50.0 |" in person.reads()

    page.findChild(QTabWidget).setCurrentIndex(4)
    person.wait()
    with person.meeting("Close it anyway") as said:
        person.click("Close the year")
    assert "Still to look at" in said[0]
    assert is_closed(project, 2024)

    def give_reason(dialog):
        person.click("Reopen", dialog)
        assert "Give the reason" in person.reads(dialog)
        person.type("A late receipt\n")

    with person.meeting(give_reason):
        person.click("Reopen")
    assert not is_closed(project, 2024)
    assert "A late receipt" in person.reads()
