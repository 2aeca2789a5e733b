"""Twins, stored unchecked as a file may hold them."""

from datetime import date

from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.store.history import new_ids
from ghgdesk.store.transaction import candidate
from tests.entering import STEP, add

WATER, ODD_WATER, THIRD_WATER = "ประปาน\u0e49\u0e33", "ประปาน\u0e4d\u0e49\u0e32", "ประปาน\u0e33\u0e49"


def stored(project, kind, /, **values):
    record = candidate(kind, values, next(new_ids()))
    with project.transaction(STEP) as transaction:
        transaction.put(kind, record.id, record)
    return record


def pair(project, kind, first=None, second=None, **common):
    return [
        stored(project, kind, name=name, **common, **(own or {})) for name, own in ((WATER, first), (ODD_WATER, second))
    ]


def bill(project, meter, month, kwh, year=2025, **more):
    return add(project, ELECTRICITY, meter=meter.id, date=date(year, month, 5), kwh=float(kwh), **more)
