from datetime import date
from io import BytesIO
from zipfile import ZipFile

import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.summary import footprint_summary
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.footprint.boundary import BOUNDARY, FACILITIES
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.kinds.years import OWN_FACTORS, YEARS
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.reports.footprint.report import footprint_report
from ghgdesk.reports.footprint.workbook import footprint_workbook
from ghgdesk.reports.pdf.writer import pdf_bytes
from ghgdesk.store.closing import close_year, closing_events, is_closed, reopen_year
from ghgdesk.store.locks import YearClosed
from ghgdesk.store.project import Project
from tests.entering import STEP, add, edit, enter
from tests.importing import import_rows
from tests.pdf_reading import pdf_text, squeezed

TRUCK = {"asset": "Truck", "fuel": "diesel", "use": "road", "quantity": "100"}


@pytest.fixture
def closed(project):
    """Fiscal 2024 is closed, with a receipt on its last day; the next day's is in an open year."""
    enter(project, FUEL, {"date": "30/9/2024"}, {"date": "1/10/2024"}, **TRUCK)
    close_year(project, 2024)
    return project


def own_factor(project, year):
    factor = next(f for f in Footprint.of(Year.of(project, 2024)).factors if f.value > 1000)
    return {"factor": factor.key, "value": 2 * factor.value, "source": "Measured", "year": year}


REFUSED = {
    "add": lambda c, p: c.add(FUEL, {**c.all(FUEL)[0].values, "date": date(2023, 10, 1)}),
    "edit": lambda c, p: c.update(c.all(FUEL)[0], {"quantity": 5}),
    "move out": lambda c, p: c.update(c.all(FUEL)[0], {"date": date(2024, 10, 1)}),
    "move in": lambda c, p: c.update(c.all(FUEL)[1], {"date": date(2024, 9, 30)}),
    "delete": lambda c, p: c.delete(c.all(FUEL)[0]),
    "cascade": lambda c, p: c.delete(c.all(ASSETS)[0]),
    "GWP set": lambda c, p: c.update(c.where(YEARS, year=2024)[0], {"gwp_set": "ar6"}),
    "delete the year": lambda c, p: c.delete(c.where(YEARS, year=2024)[0]),
    "own factor": lambda c, p: c.add(OWN_FACTORS, own_factor(p, 2024)),
    "facts": lambda c, p: c.add(YEAR_FACTS, {"year": 2024, "staff": 3}),
    "year basis": lambda c, p: c.add(ORGANISATION, {"year_basis": "calendar"}),
}


@pytest.mark.parametrize("attempt", REFUSED.values(), ids=REFUSED)
def test_a_closed_year_refuses(closed, attempt):
    receipts = [dict(record.values) for record in closed.all(FUEL)]
    with pytest.raises(YearClosed, match="Reopen"), closed.transaction(STEP) as transaction:
        attempt(transaction, closed)
    assert [record.values for record in closed.all(FUEL)] == receipts
    assert closed.undo_name.en.startswith("Close the year")


def test_an_import_names_the_closed_row(closed):
    rows = [(2, TRUCK | {"date": "1/9/2024"}), (3, TRUCK | {"date": "1/11/2024"})]
    with closed.transaction(STEP) as transaction:
        outcome = import_rows(transaction, FUEL, rows, skip_bad_rows=True)
    assert (outcome.added, [note.line for note in outcome.skipped]) == (1, [2])


def test_a_second_window_is_refused_too(project):
    (receipt,) = enter(project, FUEL, date="30/9/2024", **TRUCK)
    with Project.open(project.path) as other:
        other.all(YEARS)
        close_year(project, 2024)
        with pytest.raises(YearClosed):
            edit(other, receipt, quantity=1)


def test_an_own_factor_for_every_year_reaches_the_year_only_once_reopened(closed):
    before = footprint_summary(Year.of(closed, 2024))
    add(closed, OWN_FACTORS, **own_factor(closed, None))
    assert footprint_summary(Year.of(closed, 2024)) == before
    reopen_year(closed, 2024, "New factor")
    assert footprint_summary(Year.of(closed, 2024))["total_tco2e"] > before["total_tco2e"]


def test_the_frozen_project_cannot_be_written(closed):
    with pytest.raises(YearClosed):
        add(Footprint.of(Year.of(closed, 2024)).year.project, FACILITIES, name="Hall")


def test_every_closing_and_reopening_is_listed_even_through_undo(closed):
    with pytest.raises(UserError, match="reason"):
        reopen_year(closed, 2024, " ")
    closed.undo()
    assert not is_closed(closed, 2024)
    closed.redo()
    reopen_year(closed, 2024, "A late {receipt}")
    closed.undo()
    events = closing_events(closed, 2024)
    assert [event.closed for event in events] == [True, False, True, False, True]
    assert events[1].operation.name.en.startswith("Undo")
    assert events[3].operation.name.th.endswith("A late {receipt}")
    assert {event.operation.author for event in events} == {"Tester"}
    assert is_closed(closed, 2024)


def test_the_report_reproduces_after_later_edits(sample):
    def printed(project):
        year = Year.of(project, 2026)
        return footprint_summary(year), pdf_text(pdf_bytes(footprint_report(year)))

    while_open = footprint_summary(Year.of(sample, 2026))
    close_year(sample, 2026)
    figures, text = printed(sample)
    assert figures == while_open | {"closed": True}
    assert squeezed("This year was closed on") in squeezed(text)
    with sample.transaction(STEP) as transaction:
        transaction.add(ORGANISATION, {"name": "Renamed town"})
        transaction.add(BOUNDARY, {"approach": "equity"})
        half = transaction.add(FACILITIES, {"name": "Joint depot", "equity_pct": 50})
        for asset in transaction.all(ASSETS):
            transaction.update(asset, {"name": asset["name"] + " (old)", "facility": half.id})
        transaction.delete(*transaction.in_year(FUEL, 2025)[:20])
    with Project.open(sample.path) as opened_again:
        assert printed(opened_again) == (figures, text)
    reopen_year(sample, 2026, "Shares corrected")
    assert footprint_summary(Year.of(sample, 2026))["total_tco2e"] < figures["total_tco2e"]


def test_the_workbook_reproduces_after_later_edits(closed):
    def cells():
        with ZipFile(BytesIO(footprint_workbook(Year.of(closed, 2024)))) as parts:
            return {name: parts.read(name) for name in parts.namelist() if name.startswith("xl/")}

    before = cells()
    edit(closed, closed.all(ASSETS)[0], name="Renamed")
    add(closed, OWN_FACTORS, **own_factor(closed, None))
    assert "Truck" in str(before)
    assert cells() == before
