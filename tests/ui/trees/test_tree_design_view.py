from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from ghgdesk.accounts.trees.expansion import design_of
from ghgdesk.records.trees.design import TREE_PLOTS
from ghgdesk.ui.page import Tabs
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.trees.design import DesignView


def test_a_design_is_chosen_undone_and_its_results_shown(person, sample):
    page = person.open(sample, "home")
    view = DesignView(page.session)
    page.layout().addWidget(view)
    person.wait()
    QTest.keyClick(view.designs, Qt.Key.Key_Down)
    assert design_of(sample, view.site) == "classes"
    page.session.undo()
    assert view.designs.currentData() == "full"
    view.choose_site(sample.all(TREE_PLOTS)[0]["site"])
    person.wait()
    (tabs,) = [tabs for tabs in view.findChildren(Tabs) if tabs.isVisible()]
    tabs.setCurrentIndex(1)
    person.wait()
    assert len(tabs.currentWidget().findChild(RecordTable).model.rows) == 6
    tabs.setCurrentIndex(3)
    person.wait()
    assert "Estimated from 6 plots" in person.reads(view)
