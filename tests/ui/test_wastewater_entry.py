from ghgdesk.records.wastewater.measured import SEPTIC_TANKS


def test_a_clerk_enters_the_office_tank_without_a_site(person, project):
    person.open(project, "disposal/septic-tanks")
    person.wait()

    def fill(dialog):
        person.type("2567\tStaff\t50\t240")
        person.click("Save", dialog)
        if dialog.isVisible():
            dialog.reject()  # a refusal must fail the test, not hang it

    with person.meeting(fill):
        person.click("Add group")
    assert [(tank["year"], tank["people"], tank["site"]) for tank in project.all(SEPTIC_TANKS)] == [(2024, 50, None)]
