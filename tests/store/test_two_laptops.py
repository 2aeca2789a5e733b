"""Two laptops enter, undo, copy, overwrite, crash and merge at random, beside a model that is two sets of names."""

import random
import shutil
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

from ghgdesk.records.organisation.profile import DEPARTMENTS
from ghgdesk.store import backups, journal, last_saved
from ghgdesk.store.file_errors import Damaged, Overwritten
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.project import Project
from tests.entering import STEP

ACTIONS = ["enter"] * 5 + ["undo", "copy", "copy", "overwrite", "overwrite", "tear", "close", "back_up"]
ACTIONS += ["kill", "kill", "merge", "merge", "merge_mid_write"]


def names(project):
    return {record["name"] for record in project.all(DEPARTMENTS)}


class Killed(Exception):
    pass


class Laptop:
    def __init__(self, world, path):
        self.world, self.path, self.project = world, path, None
        self.confirmed = set()
        """What this laptop has shown as saved, less what it has said is lost."""
        self.last_entry = set()

    def open(self):
        """As a person does: takes whatever way on the program offers."""
        if self.project:
            return self.project
        try:
            self.project = Project.open(self.path)
        except Damaged:
            self.world.told["refused"] += 1
            backup = backups.backups_of(self.path)[0]
            self.path = self.world.new_path()
            backups.restore(backup, self.path)
            self.project = Project.open(self.path)
            self.confirmed &= names(self.project)
        if lost := last_saved.watch(self.project):
            self.world.told["on opening"] += 1
            if lost.backup:
                MergePlan(self.project, lost.backup.file).carry_out()
            if "has them all" not in lost.message.en:
                self.confirmed &= names(self.project)
        self.last_entry = set()
        return self.project

    def do(self, work):
        """What happens to an open file costs nothing at all."""
        try:
            work(self.open())
        except (Overwritten, Damaged) as file_error:
            assert file_error.path == self.path
            self.world.told["while open"] += 1
            self.path = self.world.new_path()
            self.project.move_to(self.path)
            self.project.back_up("schedule")
            work(self.project)
        held = names(self.project)
        assert self.confirmed - self.world.undone <= held
        self.confirmed = held

    def enter(self):
        new = {f"Office {next(self.world.numbers)} {'x' * 200}" for _ in range(self.world.chance.choice([1, 1, 40]))}

        def work(project):
            with project.transaction(STEP) as transaction:
                for name in sorted(new):
                    transaction.add(DEPARTMENTS, {"name": name})

        self.do(work)
        self.last_entry = new

    def undo(self):
        def work(project):
            project.catch_up()
            if self.last_entry and project.undo_name == STEP and self.last_entry <= names(project):
                before = names(project)
                project.undo()
                self.world.undone |= before - names(project)

        self.do(work)
        self.last_entry = set()

    def copy(self):
        self.do(Project.catch_up)
        self.world.copies.append(self.path.read_bytes())

    def overwrite(self):
        self.path.write_bytes(self.world.chance.choice(self.world.copies))

    def tear(self):
        """A copy that was cut short."""
        self.path.write_bytes(self.world.chance.choice(self.world.copies)[: -self.world.chance.choice([100, 9000])])

    def back_up(self):
        self.open().back_up("schedule")

    def close(self):
        self.back_up()
        self.project.close()
        self.project = None

    @contextmanager
    def half_way(self):
        """Inside a write that has begun to change the file, and that will never end."""
        self.do(Project.catch_up)
        with pytest.raises(Killed), self.project._database.writing() as connection:
            connection.execute("PRAGMA cache_size = 1")
            connection.execute("UPDATE record SET deleted = 1")
            connection.execute("INSERT INTO draft VALUES ('half', zeroblob(300000))")
            yield
            raise Killed

    def kill(self):
        with self.half_way():
            left = {file: file.read_bytes() for file in (self.path, journal.journal_of(self.path))}
        self.project._database.close()
        self.project = None
        for file, content in left.items():
            file.write_bytes(content)

    def merge(self, source=None):
        other = self.world.other_than(self)
        if source is None:
            other.do(Project.catch_up)
        self.do(lambda project: MergePlan(project, source or other.path).carry_out())
        assert other.confirmed - self.world.undone <= self.confirmed
        self.last_entry = set()

    def merge_mid_write(self):
        """On a share that passes no locks on, the half-written file and its journal are what we see."""
        other, seen = self.world.other_than(self), self.world.new_path()
        with other.half_way():
            shutil.copyfile(other.path, seen)
            shutil.copyfile(journal.journal_of(other.path), journal.journal_of(seen))
        self.merge(seen)


class World:
    def __init__(self, project, seed):
        self.chance, self.numbers, self.folder = random.Random(seed), count(), project.path.parent
        self.undone, self.copies = set(), [project.path.read_bytes()]
        self.told = dict.fromkeys(["refused", "on opening", "while open"], 0)
        self.laptops = [Laptop(self, Path(shutil.copy(project.path, self.new_path()))) for _ in range(2)]
        for laptop in self.laptops:
            laptop.back_up()

    def new_path(self):
        return self.folder / f"{next(self.numbers)}.ghgdesk"

    def other_than(self, laptop):
        return self.laptops[self.laptops[0] is laptop]


def play(project, seed, steps):
    world = World(project, seed)
    try:
        for _ in range(steps):
            getattr(world.chance.choice(world.laptops), world.chance.choice(ACTIONS))()
        for laptop in world.laptops * 2:
            laptop.merge()
        one, other = (laptop.confirmed for laptop in world.laptops)
        assert one == other
    finally:
        for laptop in world.laptops:
            if laptop.project:
                laptop.project.close()
    return world.told


@pytest.mark.parametrize("seed", range(3))
def test_no_confirmed_entry_is_lost_without_a_word(project, seed):
    told = play(project, seed, 70)
    assert told["while open"] and (told["on opening"] or told["refused"])
