import pytest

from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.records.travel.journeys import FLIGHTS
from tests.entering import enter
from tests.pinning import pin_to_first_release


def test_the_finding_leads_to_a_preview_and_one_undo_step(person, project):
    pin_to_first_release(project, 2024)
    enter(project, FLIGHTS, date="2024-03-01", passengers=10, flights=1, km=1000, factor="defra")
    session = person.open(project).session
    session.show_year(2024)
    [finding] = [f for f in footprint_caveats(Footprint.of(session.year())).open if f.code == "corrected-factor"]
    with person.meeting("Use these factors") as said:
        person.open(project, finding.page)
    assert all(figure in said[0] for figure in ("1.19", "1.30", "0.11"))
    assert Footprint.of(session.year()).total.value == pytest.approx(1.3003)
    session.undo()
    assert Footprint.of(session.year()).total.value == pytest.approx(1.192)
