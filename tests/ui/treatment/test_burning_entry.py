from PySide6.QtWidgets import QTabWidget

from ghgdesk.records.treatment.burning import INCINERATION
from tests.entering import enter


def test_the_results_keep_fossil_and_biogenic_co2_apart_and_name_the_composition(person, project):
    enter(
        project, INCINERATION, year=2561, site="Plant", furnace="batch-stoker", tonnes=12, food_pct=50, plastics_pct=50
    )
    page = person.open(project, "disposal/incineration")
    person.wait()
    next(tabs for tabs in page.findChildren(QTabWidget) if tabs.isVisible()).setCurrentIndex(1)
    person.wait()
    fossil, biogenic = 6 * 0.75 * 44 / 12, 6 * 0.4 * 0.38 * 44 / 12
    assert f"{fossil:.2f} | 0.72 | 0.72 | {biogenic:.2f}" in person.reads()
    assert "Composition as entered with the record" in person.reads()
