"""No page nests its navigation, and the link of every finding lands where it is mended."""

import pytest
from PySide6.QtWidgets import QApplication, QListWidget, QTabWidget, QWidget

from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.progress import progress_of
from ghgdesk.accounts.fuel.caveats import fuel_caveats
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.tver.caveats import tver_caveats
from ghgdesk.accounts.waste.caveats import waste_caveats
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.electricity.estimates import EARLIER_YEAR, ESTIMATES
from ghgdesk.records.fuel.choices import ROAD
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.goods.water_and_paper import TAP_WATER
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.parts import switched_on
from ghgdesk.reports.document import BarChart, KeyFigures, Table
from ghgdesk.text.language import tr
from ghgdesk.ui.findings import findings_list
from ghgdesk.ui.forms.record_form import RecordForm
from ghgdesk.ui.pages.catalogue import PAGES
from ghgdesk.ui.remedies import _ELSEWHERE, TO_ADD, TO_CORRECT, fields_named, remedy_of
from ghgdesk.ui.results.results_view import picture_first
from ghgdesk.ui.side_list import SideList
from ghgdesk.ui.source_views import source_view
from ghgdesk.ui.wizard import Wizard
from tests.entering import add, enter


def listed(person):
    items = next(each for each in person.find(QListWidget) if each.property("role") == "navigation")
    return {items.item(line).text() for line in range(items.count()) if not items.item(line).isHidden()}


def test_the_sidebar_lists_what_the_town_has_and_the_menu_the_rest(person, project):
    person.open(project)
    assert not listed(person) & {"Tree survey", "Waste sorting", "History", "Factors", "Organisation", "Project"}
    person.click("Survey trees")
    person.choose("History", person.window.menuBar())
    assert person.window.workspace.page_key == "history"
    person.open(project)
    assert listed(person) & {"Tree survey", "History"} == {"Tree survey"}


def is_navigation(widget):
    return isinstance(widget, SideList | Wizard) or (isinstance(widget, QTabWidget) and not widget.tabBar().isHidden())


def build_every_view(page):
    done = set()
    while fresh := [each for each in page.findChildren(QWidget) if each not in done]:
        done.update(fresh)
        for each in fresh:
            if isinstance(each, SideList):
                for key in each._subjects:
                    each.choose(key)
            elif hasattr(each, "build_all"):
                each.build_all()


@pytest.mark.parametrize("key", [key for key in PAGES if key != "records"])  # which holds only tables
def test_no_page_has_navigation_within_navigation(person, sample, key):
    person.window.hide()  # so that no result is calculated
    page = person.open(sample, key)
    if key == "trees":
        page.wizard.go_to(2)
    build_every_view(page)
    outer = list(filter(is_navigation, page.findChildren(QWidget)))
    assert not [(each, inner) for each in outer for inner in each.findChildren(QWidget) if is_navigation(inner)]


def test_every_remedy_names_a_field_that_exists():
    named = [each for names in (*TO_CORRECT.values(), *TO_ADD.values()) for each in fields_named(names)]
    assert [(kind.key, name) for kind, name in named if name not in kind.by_name] == []


def cursor(within):
    """The form and the field that have the cursor."""
    focused = within.focusWidget()
    for form in within.findChildren(RecordForm):
        for name, editor in form.editors.items():
            if focused and (editor.widget is focused or editor.widget.isAncestorOf(focused)):
                return form.kind, name, form.cells()
    return None, None, {}


def follow(person, finding, same_window=False):
    """Click the finding's link, from a page on which nothing can be mended."""
    session, seen = person.window.session, []
    if same_window:
        session.go("reports")
    else:
        person.open(session.project, "reports")
    links = findings_list(session, [finding])

    def look(dialog):
        seen.append(cursor(dialog))
        dialog.reject()

    person._expected.append((look, []))
    links.findChildren(type(person.window.workspace._undo))[0].click()
    person.wait()
    person._expected.clear()
    return seen[0] if seen else cursor(person.window)


def follow_all(person, project):
    person.open(project)
    year = person.window.session.year()
    results = (tver_caveats, waste_caveats, fuel_caveats, lambda year: city_caveats(CityInventory.of(year)))
    others = [each for caveats in results for each in caveats(year).open]
    findings = {(each.code, each.page.partition("/")[0]): each for each in (*progress_of(year).findings, *others)}
    for finding in findings.values():
        remedy = remedy_of(finding, project)
        kind, name, _ = follow(person, finding)
        if remedy.field:
            assert (kind, name) == (remedy.new or remedy.record.kind, remedy.field), finding.code
        elif kind is None:
            assert person.window.workspace.page.isAncestorOf(QApplication.focusWidget()), finding.code
    return {code for code, _ in findings}


def test_the_links_of_an_empty_project(person, project):
    assert {"no-signer", "unanswered-sources", "not-set-up"} <= follow_all(person, project)


def test_the_links_of_a_half_filled_project(person, project):
    person.open(project)
    year, kinds = person.window.session.year(), all_kinds()
    truck = add(project, ASSETS, name="Truck", fuel="diesel", use=ROAD)
    add(project, FUEL, date=year.period.first_day, asset=truck.id, fuel="diesel", baht=900.0, unit="L", use=ROAD)
    add(project, kinds["exclusions"], name="Market", reason="Leased")
    site = add(project, kinds["waste-sites"], name="Dump")
    add(project, kinds["landfill"], site=site.id, year=year.number, tonnes=2190.0, site_type="managed")
    assert {"no-price", "unsized-exclusion"} <= follow_all(person, project)


def test_a_link_to_the_first_step_of_the_guide_stays_there(person, sample):
    assert person.open(sample, "guide/1").steps.key == "1"


def test_the_links_of_the_sample_with_slips(person, sample):
    receipt = max(sample.all(FUEL), key=lambda each: each.date)
    with sample.transaction(tr("Save")) as transaction:
        transaction.add(ASSETS, {"name": "Idle truck", "fuel": receipt.fuel, "use": receipt.use})
        transaction.add(FUEL, dict(receipt.values))
        transaction.add(FUEL, {**receipt.values, "quantity": 9000.0, "receipt": "slip"})
    assert {"idle-asset", "unlikely-value"} <= follow_all(person, sample)


def test_every_remedy_of_the_tables_puts_the_cursor_in_its_field(person, sample):
    """One made-up finding for each entry. A kind that the sample lacks is passed over."""
    person.window.hide()  # so that no result is calculated
    person.open(sample)
    wanted = [(code, page, None, *fields_named(names)[0]) for (code, page), names in TO_ADD.items()]
    for code, names in TO_CORRECT.items():
        for kind, name in fields_named(names):
            fitting = (each for each in sample.all(kind) if kind.by_name[name].applies(each.values))
            wanted += [(code, "reports", record, kind, name) for record in list(fitting)[:1]]
    assert len(wanted) > 30
    astray = []
    for code, page, record, kind, name in wanted:
        finding = Finding(Severity.DOUBT, tr("Save"), page, [record] if record else [], code=code)
        landed = follow(person, finding, same_window=True)[:2]
        if landed != (kind, name) and landed not in fields_named(TO_CORRECT.get(code, "")):
            astray.append((code, kind.key, name, landed[1]))
    assert astray == []


def test_every_redirected_link_names_a_part_that_exists(person, sample):
    person.window.hide()  # so that no result is calculated
    workspace = person.open(sample).window().workspace
    for link in sorted(set(_ELSEWHERE.values())):
        workspace.open_page(link)
        key, _, part = link.partition("/")
        if key in ("plan", "tver", "city"):
            assert workspace.page.findChild(SideList).key == part


def test_the_estimated_share_leads_to_the_largest_estimate(person, project):
    enter(project, METERS, {"name": "Lamps"})
    enter(project, ELECTRICITY, {"meter": "Lamps", "date": "2023-10-05", "kwh": 900})
    enter(project, ELECTRICITY, {"meter": "Lamps", "date": "2022-11-05", "kwh": 800})
    enter(project, ESTIMATES, meter="Lamps", year=2024, method=EARLIER_YEAR, like_year=2023)
    person.open(project).session.show_year(2024)
    follow(person, *found(project, "materiality"))
    grid = person.window.workspace.page.grid
    assert str(grid.model.cell(grid.view.currentIndex())[1]) == "2023-11-01"
    enter(project, all_kinds()["waste-sites"], name="Dump", opened=2014, copy_years="yes")
    enter(project, all_kinds()["landfill"], site="Dump", year=2024, tonnes=2190, site_type="managed")
    follow(person, *found(project, "materiality"))
    assert person.window.workspace.page.subjects.key == "landfill"


def test_an_empty_home_leads_to_the_year(person, project):
    assert "Open “The year”" in person.reads(person.open(project))
    person.click("The year")
    assert person.window.workspace.page_key == "year"


def test_a_missing_receipt_opens_its_form_with_the_vehicle(person, sample):
    person.open(sample)
    asset = sample.all(ASSETS)[-1]
    kind, name, cells = follow(person, Finding(Severity.DOUBT, tr("Save"), "fuel", [asset], code="idle-asset"))
    assert (kind, name) == (FUEL, "date")
    assert cells["asset"] in (asset.id, asset.name)


def found(project, code):
    return [each for each in progress_of(Year.of(project, 2024)).findings if each.code == code]


def test_the_links_of_missing_months_land_on_the_first_empty_cell(person, project):
    enter(project, ASSETS, {"name": "Truck"}, {"name": "Van"}, use=ROAD)
    fills = [{"asset": "Truck", "date": month} for month in project.period(2024).months]
    fills += [{"asset": "Van", "date": "2023-10-05"}, {"asset": "Van", "date": "2023-11-05"}]
    enter(project, FUEL, *fills, fuel="diesel", quantity=40, unit="L", use=ROAD)
    enter(project, TAP_WATER, {"date": "2023-10-01"}, {"date": "2023-12-01"}, volume_m3=80)
    person.open(project).session.show_year(2024)
    landed = set()
    for finding in found(project, "missing-months"):
        assert follow(person, finding)[0] is None
        grid = person.window.workspace.page.grid
        row, month = grid.model.cell(grid.view.currentIndex())
        landed.add((str(row.name), str(month)))
    assert landed == {("Van", "2023-12-01"), ("Tap water", "2023-11-01")}


def test_the_link_of_a_site_without_a_type_opens_its_questions(person, project):
    enter(project, all_kinds()["landfill-months"], site="Tip", month="2023-10-01", tonnes=180)
    session = person.open(project).session
    session.show_year(2024)
    [finding] = found(project, "no-site-type")
    with person.meeting(lambda dialog: (asked.append(dialog.place.cells()["name"]), dialog.reject())):
        asked = []
        session.remedy_wanted.emit(remedy_of(finding, project))
    assert asked == ["Tip"]


def test_a_source_shows_its_own_caveats_and_not_those_of_others(person, project):
    enter(project, TAP_WATER, {"date": "2023-10-01"}, volume_m3=80)
    session = person.open(project).session
    session.show_year(2024)
    view = source_view(session, all_sources()["tap-water"])
    view.show()
    person.wait()
    assert "No water bill" in person.reads(view)
    assert "fuel" not in person.reads(view).lower()
    view.close()


def test_home_offers_the_city_inventory_once_there_is_a_total(person, project):
    person.open(project)
    assert "Start: City" not in person.reads()
    person.open(project, "reports")
    with project.transaction(tr("Save")) as transaction:
        truck = transaction.add(ASSETS, {"name": "Truck"})
        day = person.window.session.year().period.first_day
        transaction.add(
            FUEL, {"date": day, "asset": truck.id, "fuel": "diesel", "quantity": 50.0, "unit": "L", "use": ROAD}
        )
    person.open(project)
    person.click("Start: City")
    assert switched_on("city")(project)
    assert person.window.workspace.page_key == "city"


def test_a_chart_stands_between_the_key_figures_and_the_tables():
    figures, table, chart = map(object.__new__, (KeyFigures, Table, BarChart))
    assert list(map(type, picture_first([figures, table, chart]))) == [KeyFigures, BarChart, Table]
