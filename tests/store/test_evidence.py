from datetime import date

import pytest

from ghgdesk.records.evidence import evidence_of
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.evidence import EVIDENCE_KINDS
from ghgdesk.store.evidence import attach, mark_checked, set_document
from ghgdesk.store.project import Project
from tests.entering import STEP, edit, enter


@pytest.fixture
def receipt(project):
    (made,) = enter(project, FUEL, date="2024-01-05", asset="Truck", fuel="diesel", use="road", quantity=50)
    with project.transaction(STEP) as transaction:
        set_document(transaction, [made], "Binder 2")
        attach(transaction, [made], "bill.pdf", b"content")
        mark_checked(transaction, [made], "Clerk", date(2024, 2, 1))
    return made


def mark(project, record):
    return evidence_of(project[record.id], project).mark


def test_an_edit_clears_the_mark_and_undo_restores_it(project, receipt):
    edit(project, receipt, quantity=50)
    assert mark(project, receipt)
    edit(project, receipt, quantity=51.0)
    assert not mark(project, receipt)
    project.undo()
    with Project.open(project.path) as reopened:
        assert mark(reopened, receipt)["name"] == "Clerk"


def test_an_edit_that_bypasses_the_checks_voids_the_mark(project, receipt):
    with project.transaction(STEP) as transaction:
        transaction.put(FUEL, receipt.id, Record(receipt.id, FUEL, {**receipt.values, "quantity": 5.0}))
    assert not mark(project, receipt)


def test_evidence_goes_with_its_record_and_comes_back(project, receipt):
    with project.transaction(STEP) as transaction:
        transaction.delete(project[receipt["asset"]])
    assert [project.all(kind) for kind in EVIDENCE_KINDS] == [[], [], []]
    project.undo()
    evidence = evidence_of(project[receipt.id], project)
    assert (evidence.document, project.blob(evidence.files[0]["blob"])) == ("Binder 2", b"content")
