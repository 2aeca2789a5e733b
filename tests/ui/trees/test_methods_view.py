import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTableView

from ghgdesk.errors import UserError
from ghgdesk.records.trees.census import TREE_SITES, TREES
from ghgdesk.records.trees.methods import OWN_EQUATIONS, TREE_SPECIES
from ghgdesk.ui.forms.editors import make_editor
from ghgdesk.ui.tables.pasting import paste_rows
from ghgdesk.ui.trees.methods import HeightsView, methods_view
from tests.entering import add, enter
from tests.trees import survey


def show_methods(person, project, tab=0):
    page = person.open(project, "home")
    view = methods_view(person.window.session)
    page.layout().addWidget(view)
    view.show()
    view.setCurrentIndex(tab)
    person.wait()
    return view


def test_a_height_model_is_compared_and_chosen(project, person):
    survey(project, "2024-01-01", *({"tag": d, "dbh_cm": d, "height_m": 30 * d / (20 + d)} for d in range(10, 25)))
    view = show_methods(person, project).findChild(HeightsView)
    assert "surveys: Michaelis–Menten" in person.reads()
    view.model.focus()
    person.press(Qt.Key.Key_Down)
    person.press(Qt.Key.Key_Down)
    person.wait()
    assert project.all(TREE_SITES)[0]["height_model"] == "log1"
    assert "surveys: Log-linear" in person.reads()


def test_an_unlisted_species_is_given_a_group(project, person):
    survey(project, "2024-01-01", tag=1, species="ปาล์มจีน", dbh_cm=20, height_m=6)
    (table,) = person.find(QTableView, show_methods(person, project, 1))

    def choose(dialog):
        dialog.form.set_cells({"group": "palm"})
        dialog.form.submit()

    with person.meeting(choose):
        table.clicked.emit(table.model().index(0, 0))
    assert [(entry["name"], entry["group"]) for entry in project.all(TREE_SPECIES)] == [("ปาล์มจีน", "palm")]


def test_the_method_belongs_to_the_site_and_a_change_is_confirmed(project, person):
    enter(project, OWN_EQUATIONS, name="Mine", stem_a=0.03, stem_b=1, root_shoot=0, carbon_fraction=0.5, source="Test")
    add(project, TREE_SITES, name="Swamp", method="t-ver")
    survey(project, "2024-01-01", tag=1, dbh_cm=30, height_m=20)
    step = person.open(project, "trees").site_step
    step.form.set_cells({"site": "Swamp", "equation": "palm"})
    assert step.form.cells()["method"] == "t-ver"
    step.form.set_cells({"site": "Park", "date": "1/1/2567", "method": "pine-two-needle"})
    assert step.form.cells()["equation"] == ""
    assert "lost zero" in person.reads()
    step.form.set_cells({"method": "Nobody's"})
    assert step.survey() is None
    assert "not known" in step.form.shown_errors()["method"]
    step.form.set_cells({"method": "Mine"})
    with person.meeting("It is right") as said:
        person.click("Next")
    assert "calculated again" in said[0]
    assert "540.00 kg" in person.reads()
    assert project.all(TREES)[0]["equation"] is None


def test_a_pasted_diameter_gets_the_message_of_a_typed_one(project, person):
    page, dbh = person.open(project, "trees"), TREES.by_name["dbh_cm"]
    with pytest.raises(UserError) as pasted:
        paste_rows(page, page.session, TREES, [dbh], {"site": "Park", "date": "2024-01-01"}, "520")
    assert dbh.error(520).en in pasted.value.message.en


@pytest.mark.parametrize(("kind", "name"), [(TREE_SITES, "method"), (TREE_SPECIES, "group"), (TREES, "equation")])
def test_own_equations_are_in_every_list_of_equations(project, person, kind, name):
    enter(project, OWN_EQUATIONS, name="Mine", stem_a=0.03, stem_b=1, root_shoot=0, carbon_fraction=0.5, source="Test")
    assert make_editor(kind.by_name[name], project).box.findText("Mine") > 0
