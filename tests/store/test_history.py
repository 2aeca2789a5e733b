import shutil
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.organisation.profile import DEPARTMENTS
from ghgdesk.store.project import Project
from tests.entering import STEP, add, edit, enter

ACTIONS = st.sampled_from(["add", "add", "edit", "delete", "undo", "undo", "redo", "reopen"])
STEPS = st.tuples(ACTIONS, st.integers(0, 9), st.sampled_from([None, "ก", "'; --", '"\\']))


def contents(project):
    return [(record.id, record["contact"]) for record in project.all(DEPARTMENTS)]


@settings(max_examples=20, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(steps=st.lists(STEPS, min_size=12, max_size=25))
def test_random_editing_agrees_with_a_list_of_snapshots(project, tmp_path, steps):
    path = Path(shutil.copy(project.path, tempfile.mkdtemp(dir=tmp_path)))
    opened, past, now, future = Project.open(path), [], {}, []
    for number, (action, pick, contact) in enumerate(steps):
        key, after = list(now)[pick % len(now)] if now else None, now
        if action == "add":
            after = now | {add(opened, DEPARTMENTS, name=f"D{number}", contact=contact).id: contact}
        elif action == "edit" and key:
            edit(opened, opened[key], contact=contact)
            after = now | {key: contact}
        elif action == "delete" and key:
            with opened.transaction(STEP) as transaction:
                transaction.delete(opened[key])
            after = {other: value for other, value in now.items() if other != key}
        elif action in ("undo", "redo"):
            getattr(opened, action)()
            source, destination = (past, future) if action == "undo" else (future, past)
            if source:
                destination.append(now)
                now = after = source.pop()
        elif action == "reopen":
            opened.close()
            opened = Project.open(path)
        if after != now:
            past, now, future = [*past, now], after, []
        assert contents(opened) == list(now.items())
        assert {r.id for r in opened.where(DEPARTMENTS, contact="ก")} == {k for k in now if now[k] == "ก"}
        assert (bool(opened.undo_name), bool(opened.redo_name)) == (bool(past), bool(future))
    opened.close()
    with Project.open(path) as reopened:
        assert contents(reopened) == list(now.items())


def test_a_change_that_fails_half_way_leaves_nothing(project):
    with pytest.raises(InvalidRecord), project.transaction(STEP) as transaction:
        transaction.add(DEPARTMENTS, {"name": "Works"})
        transaction.add(DEPARTMENTS, {"name": "WORKS"})
    with Project.open(project.path) as reopened:
        assert contents(project) == contents(reopened) == []


def test_one_undo_brings_back_a_vehicle_with_its_receipts(project):
    [receipt] = enter(project, FUEL, date="5/1/2568", asset="Truck", fuel="B7", use="road", quantity=40)
    with project.transaction(STEP) as transaction:
        transaction.delete(*project.all(ASSETS))
    assert project.all(FUEL) == []
    project.undo()
    assert [record.values for record in project.all(FUEL)] == [receipt.values]
    assert project[receipt["asset"]]["name"] == "Truck"


def test_what_another_window_wrote_is_announced_even_if_first_noticed_by_a_refused_change(project):
    heard = []
    project.listeners.append(heard.append)
    with Project.open(project.path) as other:
        add(other, DEPARTMENTS, name="Works")
    with pytest.raises(InvalidRecord):
        add(project, DEPARTMENTS, name="Works")
    add(project, ASSETS, name="Truck")
    assert DEPARTMENTS in heard[0]
