from ghgdesk.__main__ import main
from ghgdesk.records.footprint.boundary import BOUNDARY
from tests.entering import add


def test_like_findings_are_folded_and_the_command_prints_them_all(person, sample, capsys):
    page = person.open(sample, "readiness")
    assert "records are not checked" not in person.reads(page)
    for topic in ("Sources not yet checked", "Figures that are estimates", "Stand-in factors"):
        person.click(topic)
    add(sample, BOUNDARY, **sample.single(BOUNDARY).values | {"responsible": "Clerk"})
    person.wait()
    on_page = person.reads(page)
    assert main(["check", str(sample.path), "--year", str(page.session.year_number)]) == 0
    printed = capsys.readouterr().out.split("\n\n", 1)[1]
    assert "records are not checked" in printed
    assert "(GPC)" in printed
    assert "T-VER" in printed
    assert [line for line in printed.splitlines() if line.lstrip(" -") not in on_page] == []


def test_a_new_project_is_not_met_with_the_name_of_every_source(person, project):
    person.open(project)
    (asked,) = [line for line in person.reads().splitlines() if line.startswith("Say whether")]
    assert asked.count(";") == 3
    assert asked.endswith("more.")


def test_the_guide_leads_to_the_button_that_closes_the_year(person, project):
    person.open(project, "guide/4")
    person.click("Go to step 2")
    assert person.window.workspace.page.steps.key == "2"
    person.open(project, "guide/8")
    person.click("Close the year")
    assert "is open" in person.reads()
