import pytest

from ghgdesk.errors import UserError
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.store.timeline import alterations, past_operations, restore_before
from tests.entering import STEP, edit, enter

RECEIPT = {"date": "2024-03-01", "asset": "Truck", "fuel": "diesel", "use": "road"}


def last_operation_id(project):
    return past_operations(project, 1)[0].operation


def restore(project, operation, records=None):
    records = records or [each.record for each in alterations(project, operation)]
    with project.transaction(STEP) as transaction:
        restore_before(project, transaction, operation, {record.id for record in records})


def test_an_old_edit_is_restored_and_later_edits_of_other_fields_stay(project):
    (receipt,) = enter(project, FUEL, quantity=40, **RECEIPT)
    edit(project, receipt, quantity=400.0)
    slip = last_operation_id(project)
    edit(project, receipt, receipt="A7")
    restore(project, slip)
    assert (project[receipt.id]["quantity"], project[receipt.id]["receipt"]) == (40, "A7")


def test_a_deleted_vehicle_comes_back_with_its_receipts_but_no_receipt_without_it(project):
    receipts = enter(project, FUEL, {"quantity": 40}, {"quantity": 50}, **RECEIPT)
    with project.transaction(STEP) as transaction:
        transaction.delete(*project.all(ASSETS))
    deletion = last_operation_id(project)
    assert [(step.count, step.first["name"]) for step in past_operations(project, 1)] == [(3, "Truck")]
    with pytest.raises(UserError, match="cannot be restored"):
        restore(project, deletion, receipts[:1])
    assert project.all(FUEL) == []
    restore(project, deletion)
    assert [receipt["quantity"] for receipt in project.all(FUEL)] == [40, 50]


def test_restoring_an_early_import_removes_only_its_rows(project):
    enter(project, FUEL, quantity=10, **RECEIPT)
    enter(project, FUEL, {"quantity": 40}, {"quantity": 50}, **RECEIPT)
    wrong = last_operation_id(project)
    enter(project, FUEL, quantity=60, **RECEIPT)
    restore(project, wrong)
    assert [receipt["quantity"] for receipt in project.all(FUEL)] == [10, 60]
