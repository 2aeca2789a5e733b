from ghgdesk.accounts.sources import all_sources
from ghgdesk.records.goods.gases import REFRIGERANT


def test_a_refill_is_entered_as_the_bill_has_it(person, project):
    person.open(project, "sources/refrigerant")
    person.wait()

    person.window.session.show_year(2018)
    title = all_sources()["refrigerant"].title.en
    names = iter(["Hall", "Office"])

    def fill(dialog):
        person.type(f"1/3/2561\t{next(names)}\tR-134a\t12")
        person.click("Save", dialog)
        if dialog.isVisible():
            dialog.reject()  # a refusal must fail the test, not hang it

    with person.meeting(fill):
        person.choose(title)
    assert [(refill["gas"], refill["kg"]) for refill in project.all(REFRIGERANT)] == [("HFC-134a", 12)]
    with person.meeting(fill, "It is right") as said:
        person.choose(title)
    assert "“Office” is new" in said[1]
