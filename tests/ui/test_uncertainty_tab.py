from ghgdesk.accounts.footprint.summary import footprint_summary
from ghgdesk.accounts.year import Year
from ghgdesk.ui.page import Tabs


def test_the_tab_shows_what_the_command_line_gives(person, sample):
    tabs = person.open(sample, "results").findChild(Tabs)
    tabs.setCurrentIndex(tabs.count() - 1)
    person.wait()
    summary = footprint_summary(Year.of(sample, 2026))
    assert f"{summary['uncertainty_tco2e']:,.2f}" in person.reads()
    assert f"{summary['uncertainty_low_tco2e']:,.2f} to {summary['uncertainty_high_tco2e']:,.2f}" in person.reads()
    assert f"which is {summary['uncertainty_not_assessed_pct']:.1f} % of the emissions" in person.reads()
