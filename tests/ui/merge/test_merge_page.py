from ghgdesk.records.kinds.trees import TREES
from ghgdesk.ui.merge.preview import merge_file
from tests.entering import edit
from tests.laptops import copy_of, plant


def test_a_crew_file_is_previewed_merged_and_its_conflicts_decided(person, project):
    tree = plant(project, "1")
    other = copy_of(project, "other")
    edit(project, tree, girth_cm=51.0)
    edit(other, tree, girth_cm=52.0)
    plant(project, "2", 60), plant(other, "2", 80), plant(other, "3")
    person.open(project)
    person.choosing_file(other.path)
    with person.meeting("Cancel"):
        merge_file(person.window, person.window.session)
    assert len(project.all(TREES)) == 2
    with person.meeting("Merge") as said:
        merge_file(person.window, person.window.session)
    assert "Each conflict keeps both values" in said[0]
    assert {"51", "52", "60", "80"} <= set(person.reads().splitlines())
    person.click("keep both")
    person.click("Use this")
    assert "Nothing is left to decide." in person.reads()
    assert sorted(tree["tag"] for tree in project.all(TREES)) == ["1", "2", "2-2", "3"]
    with person.meeting("Close") as said:
        person.click("Merge another")
    assert "already has everything" in said[0]
