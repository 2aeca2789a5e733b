from ghgdesk.records.goods.gases import REFRIGERANT
from ghgdesk.ui.side_list import SideList


def test_a_refill_is_entered_as_the_bill_has_it(person, project):
    person.open(project, "sources").findChild(SideList).choose("refrigerant")
    person.wait()

    person.window.session.show_year(2018)
    names = iter(["Hall", "Office"])

    def fill(dialog):
        person.type(f"1/3/2561\t{next(names)}\tR-134a\t12")
        person.click("Save", dialog)
        if dialog.isVisible():
            dialog.reject()  # a refusal must fail the test, not hang it

    with person.meeting(fill):
        person.click("Add refill")
    assert [(refill["gas"], refill["kg"]) for refill in project.all(REFRIGERANT)] == [("HFC-134a", 12)]
    with person.meeting(fill, "It is right") as said:
        person.click("Add refill")
    assert "“Office” is new" in said[1]
