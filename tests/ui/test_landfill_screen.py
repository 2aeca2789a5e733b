from PySide6.QtWidgets import QComboBox, QTabWidget

from ghgdesk.records.landfill.deposits import LANDFILL
from tests.entering import enter


def test_the_screen_shows_a_sites_settings_and_methane_without_listing_its_history_as_years(person, project):
    rows = [{"year": year, "tonnes": 1000 * (year == 2019)} for year in range(2010, 2021)]
    enter(project, LANDFILL, *rows, site="Old tip", site_type="managed", food_pct=100)
    page = person.open(project, "disposal/landfill")
    [tabs] = person.find(QTabWidget, page)

    tabs.setCurrentIndex(1)
    person.wait()
    assert "Old tip" in person.reads(page)
    tabs.setCurrentIndex(tabs.count() - 1)
    person.wait()
    assert "16.48" in person.reads(page)  # 1,000 × 0.15 × 0.5 × (1 − exp(−0.4)) × 0.5 × 16/12
    listed = {box.itemData(index) for box in person.find(QComboBox) for index in range(box.count())}
    assert listed & set(range(2010, 2021)) == {2020}


def test_the_zero_of_a_first_year_is_explained(person, project):
    enter(project, LANDFILL, year=2020, tonnes=1000, site="New tip", site_type="managed")
    [tabs] = person.find(QTabWidget, person.open(project, "disposal/landfill"))
    tabs.setCurrentIndex(tabs.count() - 1)
    person.wait()
    assert "counts from next year on" in person.reads()
    enter(project, LANDFILL, year=2019, tonnes=1000, site="New tip", site_type="managed")
    person.wait()
    assert "counts from next year on" not in person.reads()
