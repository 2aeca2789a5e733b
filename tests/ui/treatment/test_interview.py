import math

import pytest

from ghgdesk.accounts.landfill.caveats import landfill_caveats
from ghgdesk.accounts.treatment.streams import waste_streams
from ghgdesk.accounts.year import Year
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.organisation.profile import DEPARTMENTS
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.records.treatment.composting import COMPOSTING
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS, WASTEWATER
from ghgdesk.ui.treatment.interview import Interview
from tests.entering import enter


def begin(person, project, kind=LANDFILL, record=None, year=2024):
    page = person.open(project, "disposal") if person.window.session is None else person.window
    person.window.session.show_year(year)
    dialog = Interview(page, person.window.session, kind, record)
    dialog.show()
    return dialog


def answer(dialog, amount, route=None, look=None, **place):
    dialog.amount.set_cells(amount)
    dialog.place.set_cells(place)
    if route:
        dialog.route.options[route].click()
    if look:
        dialog.look.options[look].click()
    dialog.wizard.go_to(3 if dialog.kind not in (SEPTIC_TANKS, WASTEWATER) else 2)


def dump(person, project, opened="2557"):
    dialog = begin(person, project)
    answer(dialog, {"amount": "6"}, "landfill", "shallow-dump", name="Tip", opened=opened)
    return dialog


def test_a_dump_is_shown_first_stored_on_confirming_and_undone_in_one_step(person, project):
    dialog = dump(person, project)
    shown = person.reads(dialog)
    assert "6 × 365 = 2,190" in shown
    assert "is copied from that of" in shown
    assert not project.all(WASTE_SITES)
    dialog.wizard.next()
    [stream] = waste_streams(Year.of(project, 2024))
    # Ten equal years of Thailand's food and paper: the yearly decay sums to 1 − exp(−10 k).
    carbon_t = 2190 * 0.5 * 0.4 * (0.486 * 0.15 * (1 - math.exp(-4)) + 0.146 * 0.4 * (1 - math.exp(-0.7)))
    assert stream.tco2e == pytest.approx(carbon_t * 0.5 * 16 / 12 * 28)
    assert f"{stream.tco2e:,.2f}" in shown
    assert not landfill_caveats(Year.of(project, 2024)).open
    project.undo()
    assert not project.all(WASTE_SITES) + project.all(LANDFILL)


def test_a_first_year_says_why_it_is_zero_and_cancel_keeps_the_typing(person, project):
    dialog = dump(person, project, opened="2567")
    assert "first year of dumping. Waste takes months" in person.reads(dialog)
    dialog.reject()
    again = begin(person, project)
    assert (again.amount.cells()["amount"], again.route.key, again.look.key) == ("6", "landfill", "shallow-dump")
    again.reject()


def test_a_septic_tank_is_typed_from_the_page_and_kept_through_cancel(person, project):
    person.open(project, "disposal")
    with person.meeting(lambda dialog: (person.type("Staff\t50\t240\n"), dialog.reject())):
        person.click("Add a septic tank")

    def finish(dialog):
        dialog.wizard.next()
        dialog.look.options["septic"].click()
        person.type("\n\n")
        if dialog.isVisible():
            dialog.reject()

    with person.meeting(finish):
        person.click("Add a septic tank")
    assert [(tank.name, tank.people, tank.days) for tank in project.all(SEPTIC_TANKS)] == [("Staff", 50, 240)]


def test_answering_again_never_doubles_and_a_new_year_offers_the_old_answers(person, project):
    for _ in range(2):
        dump(person, project).wizard.next()
    [record] = project.all(LANDFILL)
    dialog = begin(person, project, record=record, year=2025)
    assert waste_streams(Year.of(project, 2025))[0].to_confirm
    answer(dialog, {})
    dialog.wizard.next()
    assert sorted((each.year, each.tonnes) for each in project.all(LANDFILL)) == [(2024, 2190), (2025, 2190)]


def test_a_corrected_route_leaves_no_landfill_behind(person, project):
    dump(person, project).wizard.next()
    dialog = begin(person, project, record=project.all(LANDFILL)[0])
    answer(dialog, {}, "composting")
    dialog.wizard.next()
    assert [stream.record.kind for stream in waste_streams(Year.of(project, 2024))] == [COMPOSTING]


@pytest.mark.parametrize(
    ("kind", "amount", "route", "look", "tco2e"),
    [
        (SEPTIC_TANKS, {"name": "Staff", "people": "50", "days": "240"}, None, "septic", 50 * 240 * 0.04 * 0.3 * 0.028),
        (WASTEWATER, {"amount": "10", "cod_mg_l": "200"}, None, "lagoon-deep", 3650 * 0.2 * 0.25 * 0.8 * 0.028),
        (LANDFILL, {"amount": "1"}, "incineration", "batch-stoker", None),
        (LANDFILL, {"amount": "1"}, "open-burning", None, None),
        (LANDFILL, {"amount": "1"}, "waste-unknown-route", None, None),
    ],
)
def test_every_other_stream_stores_the_result_it_showed(person, project, kind, amount, route, look, tco2e):
    dialog = begin(person, project, kind)
    answer(dialog, amount, route, look, name="Place")
    shown = person.reads(dialog)
    dialog.wizard.next()
    [stream] = waste_streams(Year.of(project, 2024))
    assert stream.tco2e > 0
    assert f"{stream.tco2e:,.2f} tCO₂e" in shown
    assert tco2e is None or stream.tco2e == pytest.approx(tco2e)


def test_a_population_that_moves_the_landfill_says_by_how_much(person, project):
    enter(project, WASTE_SITES, name="Tip", opened=2014)
    enter(project, LANDFILL, year=2024, tonnes=2190, site="Tip", site_type="shallow-dump")
    page, said = person.open(project, "disposal"), []
    session = person.window.session
    session.announced.connect(said.append)
    session.apply(page, YEAR_FACTS.title, lambda edit: edit.add(YEAR_FACTS, {"year": 2024, "population": 6000}))
    [stream] = waste_streams(Year.of(project, 2024))
    assert f"from 0.00 to {stream.tco2e:,.2f}" in said[-1]
    assert "copied" in str(stream.lines[0].estimate)


@pytest.mark.parametrize(
    ("kind", "amount", "route", "look"),
    [
        (LANDFILL, {"amount": "6"}, "landfill", "shallow-dump"),
        (SEPTIC_TANKS, {"name": "Staff", "people": "50", "days": "240"}, None, "septic"),
        (WASTEWATER, {"amount": "10", "cod_mg_l": "300"}, None, "septic"),
    ],
)
def test_the_department_is_asked_for_and_reaches_the_lines(person, project, kind, amount, route, look):
    [health] = enter(project, DEPARTMENTS, name="Health")
    dialog = begin(person, project, kind)
    look = look if route or look in dialog.look.options else next(iter(dialog.look.options))
    answer(dialog, amount, route, look, name="Tip", opened="2557")
    assert "No department is chosen" in person.reads(dialog)
    dialog.wizard.go_to(0)
    answer(dialog, {"department": health.id}, route, look)
    assert "No department is chosen" not in person.reads(dialog)
    dialog.wizard.next()
    [stream] = waste_streams(Year.of(project, 2024))
    assert {line.department for line in stream.lines} == {health}
    again = begin(person, project, kind, stream.record)
    assert again.amount.cells()["department"] == health.id
    again.reject()
