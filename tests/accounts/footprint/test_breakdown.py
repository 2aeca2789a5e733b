"""Where a line belongs, and what a closed year keeps."""

from ghgdesk.accounts.footprint.inventory import NO_FACILITY
from ghgdesk.store.closing import close_year
from tests.entering import edit


def tonnes(groups):
    return [(name, sum(line.tco2e for line in lines)) for name, lines in groups.items()]


def test_a_line_takes_its_facilitys_department_unless_it_has_its_own(town):
    town.enter("facilities", name="Depot", department="Works")
    town.emit(1), town.emit(30, name="Boiler", facility="Depot")
    town.emit(4, name="Oven", facility="Depot", department="Health")
    footprint = town.footprint()
    assert tonnes(footprint.by_facility()) == [("Depot", 34), (NO_FACILITY, 1)]
    assert tonnes(footprint.by_department())[:2] == [("Works", 30), ("Health", 4)]


def test_an_equity_share_cuts_scopes_1_and_2_only(town):
    town.enter("boundary", approach="equity")
    town.enter("facilities", {"name": "Market", "equity_pct": 40}, {"name": "Sold", "equity_pct": 0})
    for scope in (1, 2, 3):
        town.emit(100 * scope, name=f"Market {scope}", scope=scope, facility="Market")
        town.emit(7, name=f"Sold {scope}", scope=scope, facility="Sold")
    footprint = town.footprint()
    assert [footprint.scope(scope).value for scope in (1, 2, 3)] == [40, 80, 307]
    assert footprint.total.value == 427
    assert [line.tco2e for line in footprint.outside] == [7, 7]


def test_a_closed_year_keeps_the_boundary_that_it_was_closed_with(town):
    (boundary,) = town.enter("boundary", approach="operational")
    town.enter("facilities", name="Market", equity_pct=40)
    town.emit(100, facility="Market"), town.emit(100, facility="Market", year=2019)
    close_year(town.project, 2018)
    edit(town.project, boundary, approach="equity")
    assert [town.footprint(year).total.value for year in (2018, 2019)] == [100, 40]


def test_households_dumping_is_a_source_of_the_city_alone(town):
    town.emit(1)
    assert list(town.footprint().others_sources) == []
    town.enter("waste-sites", name="Back yards", operator="public")
    town.enter("landfill", site="Back yards", year=2017, tonnes=100, site_type="shallow-dump")
    assert [source.key for source in town.footprint().others_sources] == ["landfill"]
