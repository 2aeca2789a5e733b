"""What is written many rows at a time is read back exactly, by us and by any JSON reader."""

import json
import sqlite3
from contextlib import closing
from datetime import date

import numpy
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ghgdesk.exchange.reading.grid import NumberCell
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.organisation.profile import DEPARTMENTS
from ghgdesk.store.project import Project
from tests.entering import STEP

RECEIPT = {"date": date(2025, 1, 1), "fuel": "diesel", "use": "road", "unit": "L"}


def reopened(project, kind):
    with Project.open(project.path) as again:
        return [(record.id, record.values) for record in again.all(kind)]


@settings(max_examples=25, derandomize=True, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(
        st.fixed_dictionaries(
            {
                "date": st.dates(date(2025, 1, 1), date(2025, 9, 30)),
                "quantity": st.floats(0, 1e12, exclude_min=True),
                "note": st.text(st.characters(codec="utf-8") | st.sampled_from('"\\,{}[] \0ก'), min_size=1),
            }
        ),
        min_size=1,
        max_size=6,
    )
)
def test_values_come_back_to_the_last_digit_and_letter(project, rows):
    with project.transaction(STEP) as transaction:
        van = transaction.all(ASSETS) or [transaction.add(ASSETS, {"name": "Van"})]
        added = [transaction.add(FUEL, RECEIPT | row | {"asset": van[0].id}) for row in rows]
    assert reopened(project, FUEL)[-len(rows) :] == [(record.id, record.values) for record in added]
    with closing(sqlite3.connect(project.path)) as file:
        for record in added:
            (data,) = file.execute("SELECT data FROM record WHERE id = ?", (record.id,)).fetchone()
            assert json.loads(data) == {**record.values, "date": record["date"].isoformat()}


def test_thousands_of_records_among_others_keep_their_order_and_ids(project):
    with project.transaction(STEP) as transaction:
        for number in range(3003):
            # Ids that run backwards, so that their order cannot pass for the order of entry.
            transaction.add(DEPARTMENTS, {"name": f"Office {number}"}, record_id=f"id{9999 - number}")
            if number % 7 == 0:
                transaction.add(ASSETS, {"name": f"Van {number}"})
    with project.transaction(STEP) as transaction:
        transaction.delete(*(transaction[f"id{9999 - number}"] for number in (0, 1000, 3002)))
    kept = [number for number in range(3003) if number not in (0, 1000, 3002)]
    assert reopened(project, DEPARTMENTS) == [(f"id{9999 - n}", {"name": f"Office {n}"}) for n in kept]


def test_a_workbooks_cell_and_numpys_number_are_stored_as_plain_ones(project):
    with project.transaction(STEP) as transaction:
        van = transaction.add(ASSETS, {"name": NumberCell("1234"), "tank_size": numpy.float64(60.5)})
    assert reopened(project, ASSETS) == [(van.id, {"name": "1234", "tank_size": 60.5})]
