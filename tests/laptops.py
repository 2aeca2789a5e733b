"""Copies of a project, as crews carry them."""

from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.trees.census import TREES
from ghgdesk.store.merging.choices import choose
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.merging.questions import open_questions
from ghgdesk.store.project import Project
from tests.entering import STEP, enter


def copy_of(project, name):
    path = project.path.with_name(f"{name}.ghgdesk")
    project.copy_to(path)
    return Project.open(path, name)


def merge(project, *others):
    for other in others:
        plan = MergePlan(project, other.path)
        plan.carry_out()
    return plan.preview


def plant(project, tag, girth_cm=50, site="Park"):
    return enter(project, TREES, date="5/1/2568", site=site, tag=tag, girth_cm=girth_cm, height_m=9)[0]


def delete(project, record):
    with project.transaction(STEP) as transaction:
        transaction.delete(record)


def decide(project, conflict, side):
    with project.transaction(STEP) as transaction:
        choose(transaction, conflict, conflict.versions[side])


def contents(project):
    with project.reading() as connection:
        kinds = [all_kinds()[key] for key in connection.column("SELECT DISTINCT kind FROM record")]
    return {record.id: dict(record.values) for kind in kinds for record in project.all(kind)}


def conflicts(project):
    return open_questions(project).conflicts


def state(project):
    """The records, and every open conflict with its sides in order."""
    found = conflicts(project)
    sides = {
        (c.record.id, c.clash, frozenset(c.fields)): [v.record and dict(v.record.values) for v in c.versions]
        for c in found
        if c.clash.name != "DELETED"
    }
    return contents(project), sides, {c.record.id for c in found if c.clash.name == "DELETED"}
