import sqlite3
from contextlib import closing
from datetime import date

import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.evidence import evidence_of
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.organisation.profile import DEPARTMENTS, ORGANISATION
from ghgdesk.records.trees.census import TREE_SITES, TREES
from ghgdesk.store.closing import close_year, is_closed, reopen_year
from ghgdesk.store.evidence import attach, mark_checked, set_document
from ghgdesk.store.merging.choices import keep, keep_all, remove_copies
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.merging.questions import Clash, open_questions
from ghgdesk.store.project import Project
from ghgdesk.store.snapshot import as_closed
from tests.entering import STEP, add, edit, enter
from tests.laptops import conflicts, contents, copy_of, decide, delete, merge, plant, state


def fill_up(project, litres=40, asset="Truck"):
    return enter(project, FUEL, date="5/1/2568", asset=asset, fuel="B7", use="road", quantity=litres)[0]


def test_edits_to_different_fields_combine_and_the_preview_writes_nothing(project):
    tree, felled = plant(project, "1"), plant(project, "2")
    other = copy_of(project, "other")
    edit(project, tree, girth_cm=51.0)
    edit(other, tree, height_m=10.0)
    delete(other, felled)
    plant(other, "3")
    files = project.path.read_bytes(), other.path.read_bytes()
    plan = MergePlan(project, other.path)
    assert {kind: tally.counts for kind, tally in plan.preview.tallies.items()} == {TREES: (1, 1, 1, 0, 0)}
    assert project.path.read_bytes() == files[0]
    plan.carry_out()
    assert [(t["tag"], t["girth_cm"], t["height_m"]) for t in project.all(TREES)] == [("1", 51, 10), ("3", 50, 9)]
    assert other.path.read_bytes() == files[1]


@pytest.mark.parametrize("side", [0, 1])
def test_a_choice_can_be_undone_and_travels(project, side):
    tree = plant(project, "1")
    other = copy_of(project, "other")
    edit(project, tree, girth_cm=51.0)
    edit(other, tree, girth_cm=52.0)
    merge(project, other)
    [conflict] = conflicts(project)
    assert {(v.operation.author, v.record["girth_cm"]) for v in conflict.versions} == {("Tester", 51), ("other", 52)}
    decide(project, conflict, side)
    project.undo()
    assert len(conflicts(project)) == 1
    project.redo()
    merge(other, project)
    assert (conflicts(other), other[tree.id]["girth_cm"]) == ([], conflict.versions[side].record["girth_cm"])


def test_a_tree_added_to_a_deleted_site_keeps_the_site_until_someone_chooses(project):
    site = project[plant(project, "1")["site"]]
    other = copy_of(project, "other")
    delete(project, site)
    plant(other, "2")
    merge(project, other)
    [conflict] = conflicts(project)
    assert (conflict.clash, conflict.record.id) == (Clash.DELETED, site.id)
    assert [tree["tag"] for tree in project.all(TREES)] == ["2"]
    decide(project, conflict, 1)
    merge(other, project)
    assert other.all(TREES) == other.all(TREE_SITES) == []


def test_one_tag_from_two_crews_counts_once_unblended_and_both_can_be_kept(project):
    other = copy_of(project, "other")
    edit(project, plant(project, "7", 60), species="Teak")
    plant(other, "๗", 80, site="park")
    merge(project, other)
    [tree], [conflict] = project.all(TREES), conflicts(project)
    assert (tree["girth_cm"], tree["species"]) in {(60, "Teak"), (80, None)}
    with project.transaction(STEP) as transaction:
        keep_all(transaction, project, [conflict])
    merge(other, project)
    assert {(tree["girth_cm"], tree["species"]) for tree in other.all(TREES)} == {(60, "Teak"), (80, None)}
    assert (len(other.all(TREE_SITES)), conflicts(other)) == (1, [])


def test_an_undone_merge_deletes_nothing_elsewhere_and_can_be_made_again(project):
    other = copy_of(project, "other")
    tree = plant(other, "1")
    merge(project, other)
    edit(project, tree, girth_cm=70.0)
    with Project.open(project.path) as reopened:
        reopened.undo()
        reopened.undo()
    third, theirs = copy_of(project, "third"), contents(other)
    add(third, DEPARTMENTS, name="Works")
    merge(project, third)
    assert project.all(TREES) == []
    merge(other, project)
    assert contents(other).items() > theirs.items()
    merge(project, other)
    assert state(project) == state(other)


def test_separate_projects_share_the_vehicle_and_keep_evidence_and_both_names(project, tmp_path):
    other = Project.create(
        tmp_path / "b.ghgdesk", "B", lambda transaction: transaction.add(ORGANISATION, {"name": "B town"})
    )
    for laptop, litres, name in ((project, 40, "Truck"), (other, 30, "TRUCK")):
        receipt = fill_up(laptop, litres, name)
        with laptop.transaction(STEP) as transaction:
            attach(transaction, [receipt], "slip.jpg", name.encode())
            set_document(transaction, [receipt], name)
            mark_checked(transaction, [receipt], "Checker", date(2025, 2, 1))
    merge(project, other)
    [truck], [conflict] = project.all(ASSETS), conflicts(project)
    assert {version.record["name"] for version in conflict.versions} == {"Test town", "B town"}
    assert [receipt["asset"] for receipt in project.all(FUEL)] == [truck.id] * 2
    for evidence in (evidence_of(receipt, project) for receipt in project.all(FUEL)):
        assert evidence.mark and project.blob(evidence.files[0]["blob"]).decode() == evidence.document


@pytest.mark.parametrize(("answer", "left"), [(remove_copies, 1), (keep, 2)])
def test_the_same_receipt_in_both_files_is_pointed_out_until_answered(project, answer, left):
    other = copy_of(project, "other")
    for laptop in (project, other):
        receipt = fill_up(laptop)
        with laptop.transaction(STEP) as transaction:
            attach(transaction, [receipt], "slip.jpg", laptop.author.encode())
    merge(project, other)
    merge(other, project)
    [copy] = open_questions(other).copies[FUEL]
    with other.transaction(STEP) as transaction:
        answer(transaction, [copy])
    merge(project, other)
    assert (len(project.all(FUEL)), open_questions(project).copies) == (left, {})
    assert sum(len(evidence_of(receipt, project).files) for receipt in project.all(FUEL)) == 2


def test_edits_that_are_impossible_together_are_pointed_out(project):
    tree = edit(project, plant(project, "1", 100), status="alive")
    other = copy_of(project, "other")
    edit(project, tree, girth_cm=200.0)
    edit(other, tree, dbh_cm=31.8)
    merge(project, other)
    assert [(record.id, problem.field) for record, problem in open_questions(project).misfits] == [(tree.id, "dbh_cm")]


def test_a_closed_year_keeps_its_figures_and_says_what_it_leaves_out(project):
    fill_up(project)
    other = copy_of(project, "other")
    close_year(project, 2025)
    fill_up(other, 30)
    assert "leaves out" in merge(project, other).warnings[0].en
    assert [receipt["quantity"] for receipt in as_closed(project, 2025).all(FUEL)] == [40]
    findings = review_footprint(Footprint.of(Year.of(project, 2025)))
    assert any("leaves out merged" in finding.message.en for finding in findings)
    assert "was closed in the other file" in merge(other, project).warnings[0].en
    reopen_year(other, 2025, "Late receipt")
    assert "was reopened" in merge(project, other).warnings[0].en
    assert not is_closed(project, 2025) and not open_questions(project)


def test_a_year_keeps_its_factors_though_one_laptop_undid_its_first_record(project):
    fill_up(project)
    other, [year] = copy_of(project, "other"), project.all(YEARS)
    project.undo()
    plant(other, "1")
    merge(project, other)
    assert ([kept.values for kept in project.all(YEARS)], conflicts(project)) == ([year.values], [])


def test_a_plan_is_refused_once_the_project_has_moved_on(project):
    other = copy_of(project, "other")
    plant(other, "1")
    plan = MergePlan(project, other.path)
    plant(project, "2")
    with pytest.raises(UserError, match="Merge again"):
        plan.carry_out()
    assert ([tree["tag"] for tree in project.all(TREES)], project.undo_name) == (["2"], STEP)


def test_unusable_files_are_named_and_change_nothing(project, tmp_path):
    newer, text, cut = copy_of(project, "newer").path, tmp_path / "notes.txt", tmp_path / "cut.ghgdesk"
    with closing(sqlite3.connect(newer)) as file, file:
        file.execute("UPDATE alembic_version SET version_num = '9999'")
    text.write_text("girth")
    before = project.path.read_bytes()
    cut.write_bytes(before[:9000])
    cases = {project.path: "itself", newer: "newer", text: "not a ghgdesk", cut: "damaged", tmp_path / "x": "not found"}
    for path, why in cases.items():
        with pytest.raises(UserError, match=why) as raised:
            MergePlan(project, path)
        assert str(path) in raised.value.message.en
    assert project.path.read_bytes() == before


def test_undoing_a_document_entered_again_brings_back_the_earlier_one(project):
    receipt = fill_up(project)
    for document in ("Binder 1", None, "Binder 2"):
        with project.transaction(STEP) as transaction:
            set_document(transaction, [receipt], document)
    project.undo()
    project.undo()
    assert evidence_of(receipt, project).document == "Binder 1"
