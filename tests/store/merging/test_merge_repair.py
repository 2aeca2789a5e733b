"""Files of the first release may hold half an operation from a merge. A later merge brings the rest."""

import sqlite3
import tracemalloc
from contextlib import closing
from itertools import permutations
from random import Random

import pytest

from ghgdesk.errors import Cancelled, UserError
from ghgdesk.records.evidence import evidence_of
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.trees.census import TREE_SITES, TREES
from ghgdesk.store.closing import close_year, is_closed
from ghgdesk.store.evidence import attach
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.project import Project
from ghgdesk.store.snapshot import as_closed
from tests.entering import STEP, edit, enter
from tests.laptops import conflicts, contents, copy_of, merge, plant, state
from tests.store.merging.whole_history import addresses, checked_merge, torn_copy


def litres(project):
    return sorted(receipt["quantity"] for receipt in project.all(FUEL))


@pytest.fixture
def colleague(project):
    """Has entered receipts of 11 to 16 litres in one step."""
    other = copy_of(project, "colleague")
    rows = [{"quantity": quantity} for quantity in range(11, 17)]
    enter(other, FUEL, *rows, date="5/1/2568", asset="Truck", fuel="B7", use="road")
    return other


def without(colleague, *quantities):
    lost = {receipt.id for receipt in colleague.all(FUEL) if receipt["quantity"] in quantities}
    return torn_copy(colleague, f"without {quantities}", [each for each in addresses(colleague) if each[0] in lost])


def photograph(project, record, content):
    with project.transaction(STEP) as transaction:
        attach(transaction, [record], "slip.jpg", content)


def lose_blobs(project, condition):
    with closing(sqlite3.connect(project.path)) as file, file:
        assert file.execute(f"DELETE FROM blob WHERE {condition}").rowcount


def test_the_rest_arrives_and_undo_takes_back_only_the_rest(project, colleague):
    merge(project, without(colleague, 14, 15, 16))
    half = contents(project), addresses(project)
    preview = checked_merge(project, colleague).preview
    assert (preview.tallies[FUEL].new, litres(project)) == (3, [11, 12, 13, 14, 15, 16])
    assert "(changes: 3)" in preview.warnings[0].en
    assert not MergePlan(project, colleague.path).brings_anything
    with Project.open(project.path) as reopened:
        reopened.undo()
        assert (contents(reopened), addresses(reopened)) == half
        reopened.redo()
        assert (contents(reopened), addresses(reopened)) == (contents(colleague), addresses(colleague))
        reopened.undo()
        plant(reopened, "1")
        checked_merge(reopened, colleague)
        assert litres(reopened) == litres(colleague)


def test_parts_of_equal_size_add_up_in_any_order(project, colleague):
    parts = [without(colleague, 11, 12, 13), without(colleague, 13, 14, 15), without(colleague, 11, 15, 16)]
    for number, order in enumerate(permutations(parts)):
        with copy_of(project, f"order {number}") as laptop:
            for part in order:
                checked_merge(laptop, part)
            assert state(laptop) == state(colleague)


def test_an_undone_half_is_completed_and_an_undone_whole_returns_whole(project, colleague):
    half = without(colleague, 11, 12)
    for first, second in ((half, colleague), (colleague, half)):
        with copy_of(project, f"after {first.path.stem}") as laptop:
            merge(laptop, first)
            laptop.undo()
            checked_merge(laptop, second)
            assert contents(laptop) == contents(colleague)
            laptop.undo()
            assert litres(laptop) == []


def test_an_edit_that_came_before_its_record_counts_once_the_record_has_come(project, colleague):
    half = without(colleague, 16)
    receipt = edit(colleague, colleague.all(FUEL)[-1], quantity=61.0)
    creation = (receipt.id, colleague.history_of(receipt.id)[0][0].id)
    merge(project, half, torn_copy(colleague, "later", [creation]))
    assert litres(project) == [11, 12, 13, 14, 15]
    checked_merge(project, colleague)
    assert (litres(project)[-1], conflicts(project)) == (61, [])


def test_a_site_that_was_edited_as_one_with_another_joins_it_when_it_comes_late(project):
    one, two = copy_of(project, "one"), copy_of(project, "two")
    late = max(plant(laptop, laptop.author)["site"] for laptop in (one, two))
    merge(one, two)
    edit(one, one.all(TREE_SITES)[0], name="Temple")
    merge(project, torn_copy(one, "torn", [address for address in addresses(one) if address[0] == late]))
    checked_merge(project, one)
    assert contents(project) == contents(one)


def test_a_missing_photo_arrives_though_no_record_is_new(project, colleague):
    receipt = colleague.all(FUEL)[0]
    photograph(colleague, receipt, b"slip")
    merge(project, colleague)
    lose_blobs(project, "length(content) = 4")
    assert "(files: 1)" in merge(project, colleague).warnings[0].en
    assert project.blob(evidence_of(receipt, project).files[0]["blob"]) == b"slip"
    assert not MergePlan(project, colleague.path).brings_anything
    project.undo()
    assert contents(project) == contents(colleague)


def test_a_closing_without_its_snapshot_stops_no_merge_and_is_completed(project, colleague):
    third = copy_of(project, "third")
    close_year(colleague, 2025)
    merge(project, colleague)
    lose_blobs(project, "sha256 = (SELECT json_extract(data, '$.closed') FROM record WHERE kind = 'years')")
    plant(third, "1")
    merge(project, third)
    assert "leaves out" in merge(project, colleague).warnings[0].en
    assert is_closed(project, 2025) and litres(as_closed(project, 2025)) == litres(colleague)


def test_the_photos_of_a_merge_that_the_colleague_undid_are_nothing_new(project):
    other, third = copy_of(project, "other"), copy_of(project, "third")
    photograph(third, plant(third, "1"), b"tree")
    merge(other, third)
    other.undo()
    assert not MergePlan(project, other.path).brings_anything


def test_photos_pass_through_memory_one_at_a_time(project):
    other, size_bytes = copy_of(project, "other"), 500_000
    tree = plant(other, "1")
    for seed in range(20):
        photograph(other, tree, Random(seed).randbytes(size_bytes))
    project.keeps_backups = False
    tracemalloc.start()
    try:
        merge(project, other)
        peak_bytes = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert [len(project.blob(file["blob"])) for file in evidence_of(tree, project).files] == [size_bytes] * 20
    assert peak_bytes < 8 * size_bytes


def test_a_stick_pulled_out_after_the_preview_or_cancel_among_the_photos_merges_nothing(project):
    def cancel_late(share):
        if share > 0.7:
            raise Cancelled

    with copy_of(project, "other") as other:
        for tag in "123":
            photograph(other, plant(other, tag), tag.encode())
    plan = MergePlan(project, other.path)
    with pytest.raises(Cancelled):
        plan.carry_out(cancel_late)
    other.path.unlink()
    with pytest.raises(UserError, match=r"other\.ghgdesk"):
        plan.carry_out()
    assert (project.all(TREES), project.undo_name) == ([], None)
