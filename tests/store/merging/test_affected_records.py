"""A merge works out only the records within its reach, and must come to what the whole history gives."""

from contextlib import suppress
from datetime import date
from itertools import pairwise

import pytest

from ghgdesk.errors import UserError
from ghgdesk.records.evidence import check_mark
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.organisation.profile import DEPARTMENTS, ORGANISATION
from ghgdesk.records.trees.census import TREE_SITES, TREES
from ghgdesk.store import history
from ghgdesk.store.closing import close_year, reopen_year
from ghgdesk.store.evidence import mark_checked, set_document
from ghgdesk.store.merging import affected_records
from ghgdesk.store.merging.outcome import Outcome
from ghgdesk.store.project import Project
from tests.entering import STEP, add, edit, enter
from tests.laptops import conflicts, contents, copy_of, decide, delete, merge, plant, state
from tests.store.merging.whole_history import addresses, checked_merge, torn_copy

SEEDS = range(2)
NAMES = {ASSETS: ["Truck", "TRUCK", "Van"], TREE_SITES: ["Park", "PARK", "School"], DEPARTMENTS: ["Works", "Health"]}
DAYS = ["5/1/2568", "5/1/2568", "5/11/2568", "5/1/2567"]


def fill_up(laptop, litres, asset="Truck", day=DAYS[0]):
    return enter(laptop, FUEL, date=day, asset=asset, fuel="B7", use="road", quantity=litres)[0]


def store_twin(laptop, record, **values):
    """As a release would have that told the two names apart."""
    with laptop.transaction(STEP) as transaction:
        key = history.new_id()
        transaction.put(record.kind, key, Record(key, record.kind, {**record.values, **values}))


class Crew:
    """Each method is one thing that a person might do. It raises IndexError if there is nothing to do it to."""

    def __init__(self, chance, laptop):
        self.chance, self.pick, self.laptop = chance, chance.choice, laptop

    def any_of(self, *kinds):
        return self.pick([record for kind in kinds for record in self.laptop.all(kind)])

    def fill_up(self):
        fill_up(self.laptop, self.pick([30, 40]), self.pick(NAMES[ASSETS]), self.pick(DAYS))

    def plant(self):
        row = {"date": self.pick(DAYS), "site": self.pick(NAMES[TREE_SITES]), "tag": self.pick("123")}
        enter(self.laptop, TREES, row, girth_cm=self.pick([30, 31]), height_m=9)

    def edit(self):
        record = self.any_of(FUEL, TREES)
        fields = {"quantity": self.pick([30.0, 40.0])} if record.kind is FUEL else {"tag": self.pick("1234")}
        pointer = ("asset", ASSETS) if record.kind is FUEL else ("site", TREE_SITES)
        moved = {pointer[0]: self.any_of(pointer[1]).id}
        edit(self.laptop, record, **self.pick([fields, fields, moved, {"date": date(self.pick([2024, 2025]), 1, 5)}]))

    def rename(self):
        record = self.any_of(*NAMES)
        edit(self.laptop, record, name=self.pick(NAMES[record.kind]))

    def assign(self):
        name = self.pick(NAMES[DEPARTMENTS])
        [department] = self.laptop.where(DEPARTMENTS, name=name)[:1] or [add(self.laptop, DEPARTMENTS, name=name)]
        edit(self.laptop, self.any_of(ASSETS, TREE_SITES), department=department.id)

    def delete(self):
        delete(self.laptop, self.any_of(FUEL, TREES, *NAMES))

    def check(self):
        with self.laptop.transaction(STEP) as transaction:
            mark_checked(transaction, [self.any_of(FUEL, TREES, ASSETS)], "Checker", date(2025, 2, 1))

    def document(self):
        with self.laptop.transaction(STEP) as transaction:
            set_document(transaction, [self.any_of(FUEL, TREES, ASSETS)], self.pick(["Binder 1", "Binder 2", None]))

    def twin(self):
        store_twin(self.laptop, self.any_of(ASSETS, TREE_SITES, TREES))

    def undo(self):
        for _ in range(self.chance.randint(1, 3)):
            self.laptop.undo()

    def redo(self):
        self.laptop.redo()

    def choose(self):
        decide(self.laptop, self.pick(conflicts(self.laptop)), self.pick([0, 1]))

    def close(self):
        close_year(self.laptop, self.pick([2024, 2025, 2026]))

    def reopen(self):
        reopen_year(self.laptop, self.pick([2024, 2025, 2026]), "Late receipt")

    def rebase(self):
        edit(self.laptop, self.laptop.single(ORGANISATION), year_basis=self.pick(["fiscal", "calendar"]))


ACTIONS = ["fill_up", "plant", "edit", "undo", "reopen"] * 3 + ["rename", "delete", "check", "choose"] * 2
ACTIONS += ["assign", "document", "twin", "redo", "close", "rebase"]


def merge_in_part(chance, laptop, other, name):
    """Some steps arrive with only some of their changes."""
    lacking = sorted({*addresses(other)} - {*addresses(laptop)}, key=lambda address: address[::-1])
    later = [b for a, b in pairwise(lacking) if a[1] == b[1]]
    with torn_copy(other, name, chance.sample(later, min(len(later), 2))) as torn:
        checked_merge(laptop, torn)


@pytest.mark.parametrize("seed", SEEDS)
def test_rows_leads_and_preview_are_those_of_the_whole_history(project, tmp_path, chance):
    fill_up(project, 30)
    plant(project, "1")
    apart = Project.create(
        tmp_path / "apart.ghgdesk", "C", lambda transaction: transaction.add(ORGANISATION, {"name": "C"})
    )
    laptops = [project, copy_of(project, "b"), apart]
    for laptop in laptops:
        laptop.keeps_backups = False
        with laptop.reading() as connection:
            connection.execute("PRAGMA synchronous = OFF")
    for turn in range(110):
        laptop, other = chance.sample(laptops, 2)
        if (luck := chance.random()) < 0.02:
            merge_in_part(chance, laptop, other, f"torn{turn}")
        elif luck < 0.2:
            checked_merge(laptop, other)
        else:
            with suppress(UserError, IndexError):
                getattr(Crew(chance, laptop), chance.choice(ACTIONS))()
    for number, laptop in enumerate(laptops):
        add(laptop, DEPARTMENTS, name=f"Last {number}")
    for laptop in laptops * 2:
        for other in laptops:
            if other is not laptop:
                checked_merge(laptop, other)
    assert state(laptops[0]) == state(laptops[1]) == state(laptops[2])


@pytest.fixture
def worked_out(monkeypatch):
    """How many writes went into each outcome."""
    sizes = []
    monkeypatch.setattr(affected_records, "Outcome", lambda writes: sizes.append(len(writes)) or Outcome(writes))
    return sizes


def receipts(laptop, first, count):
    rows = [{"quantity": 10 + number / 100} for number in range(first, first + count)]
    enter(laptop, FUEL, *rows, date=DAYS[0], asset="Truck", fuel="B7", use="road")


def test_one_receipt_among_many_is_worked_out_alone_even_after_joining_separate_files(project, tmp_path, worked_out):
    other = Project.create(
        tmp_path / "b.ghgdesk", "B", lambda transaction: transaction.add(ORGANISATION, {"name": "B"})
    )
    receipts(project, 0, 600)
    receipts(other, 595, 600)
    assert checked_merge(project, other).preview.tallies[FUEL].new == 600
    close_year(project, 2025)
    fill_up(other, 10)
    worked_out.clear()
    warnings = " ".join(warning.en for warning in checked_merge(project, other).preview.warnings)
    assert "entered alike" in warnings and "(records: 1)" in warnings
    assert max(worked_out) < 20


def test_a_merge_that_brings_most_of_the_records_works_them_out_once(project, worked_out):
    other = copy_of(project, "other")
    fill_up(project, 10)
    receipts(other, 0, 1100)
    checked_merge(project, other)
    assert (len(worked_out), len(project.all(FUEL)), len(project.all(ASSETS))) == (1, 1101, 1)


def test_twins_in_one_file_keep_both_values_and_come_out_alike_on_every_laptop(project):
    tree = plant(project, "1", 50)
    other = copy_of(project, "other")
    store_twin(project, tree, girth_cm=60.0)
    add(other, DEPARTMENTS, name="Works")
    merge(project, other)
    merge(other, project)
    [conflict] = conflicts(project)
    assert {version.record["girth_cm"] for version in conflict.versions} == {50, 60}
    assert contents(project) == contents(other)


def test_a_check_mark_here_follows_its_receipt_to_the_joined_vehicle(project):
    laptops = project, copy_of(project, "other")
    for litres, laptop in enumerate(laptops, 30):
        receipt = fill_up(laptop, litres)
        with laptop.transaction(STEP) as transaction:
            mark_checked(transaction, [receipt], "Checker", date(2025, 2, 1))
    for laptop, other in zip(laptops, [copy_of(each, f"{each.author} 2") for each in laptops][::-1], strict=True):
        checked_merge(laptop, other)
        assert [bool(check_mark(receipt, laptop)) for receipt in laptop.all(FUEL)] == [True, True]


def test_a_record_here_keeps_the_year_that_the_other_laptop_removed(project):
    fill_up(project, 30)
    other = copy_of(project, "other")
    other.undo()
    plant(project, "1")
    checked_merge(project, other)
    assert [year["year"] for year in project.all(YEARS)] == [2025]


def test_an_edit_undone_before_a_merge_was_redone_is_taken_in_by_the_next(project):
    other = copy_of(project, "other")
    tree = plant(other, "1")
    merge(project, other)
    edit(project, tree, girth_cm=70.0)
    for step in (project.undo, project.undo, project.redo):
        step()
    add(other, DEPARTMENTS, name="Works")
    checked_merge(project, other)
    assert project[tree.id]["girth_cm"] == 50
