from PySide6.QtWidgets import QPushButton, QRadioButton

from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.ui.forms.editors import make_editor
from tests.entering import add
from tests.twins import ODD_WATER, THIRD_WATER, bill, pair


def test_twins_of_a_file_that_was_never_merged_are_joined_from_readiness(person, project):
    first, second = pair(project, METERS, {"account": "1"}, {"account": "2"})
    for meter, month, kwh in ((first, 1, 100), (second, 1, 100), (first, 2, 110), (second, 2, 120)):
        bill(project, meter, month, kwh)
    person.open(project, "readiness")
    beside = [each for each in person.find(QPushButton) if "is entered 2 times" in each.accessibleDescription()]
    (link,) = [each for each in beside if each.text() == "Go there"]
    link.click()
    person.wait()

    def decide(dialog):
        (join,) = [each for each in dialog.findChildren(QPushButton) if each.text() == "Join"]
        assert not join.isEnabled()
        person.click("Entry 2", dialog)
        person.find(QRadioButton, dialog)[0].click()
        join.click()

    with person.meeting(decide) as said:
        person.click("Join them")
    assert "which will count once: 1" in said[0]
    assert "Nothing is left to decide." in person.reads()
    assert [meter["account"] for meter in project.all(METERS)] == ["1"]
    assert sorted(each["kwh"] for each in project.all(ELECTRICITY)) == [100, 120]
    person.click("Undo")
    assert "Join them" in person.reads()


def test_a_list_is_in_dictionary_order_and_completes_any_spelling(qtbot, project):
    for name in ("สัก", "แดง", ODD_WATER):
        add(project, METERS, name=name)
    editor = make_editor(ELECTRICITY.by_name["meter"], project)
    qtbot.addWidget(editor.widget)
    assert [editor.box.itemText(line) for line in range(3)] == ["แดง", ODD_WATER, "สัก"]
    for typed, match in ((THIRD_WATER[-3:], ODD_WATER), ("เเด", "แดง")):
        editor.box.completer().setCompletionPrefix(typed)
        assert (editor.box.completer().completionCount(), editor.box.completer().currentCompletion()) == (1, match)
