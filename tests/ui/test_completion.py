import pytest
from PySide6.QtCore import Qt

from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.ui.forms.record_dialog import RecordDialog
from tests.entering import enter


@pytest.mark.parametrize("key", ["\t", "\n"])
@pytest.mark.parametrize(
    ("typed", "downs", "meant"),
    [
        ("mark", 0, "Market"),
        ("hall", 2, "Town hall"),
        ("hall", 0, "hall"),
        ("Pump 1", 0, "Pump 1"),
    ],
)
def test_leaving_an_open_list_takes_the_single_or_highlighted_match(person, project, key, typed, downs, meant):
    enter(project, METERS, *({"name": name} for name in ("Market", "Sports hall", "Town hall", "Pump 10")))
    page, seen = person.open(project, "electricity"), []

    def fill(dialog):
        person.type(f"1/3/2567\t{typed}")
        for _ in range(downs):
            person.press(Qt.Key.Key_Down)
        person.type(f"{key}12")
        seen.extend([dialog.form.editors["meter"].box.currentText(), dialog.form.cells()["kwh"]])
        dialog.done(0)

    with person.meeting(fill):
        RecordDialog(page, page.session, ELECTRICITY).run()
    assert seen == [meant, "12"]
