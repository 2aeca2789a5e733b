"""A kind's fields are typed attributes of its record's class."""

import re
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from ghgdesk.records.declaring import Spliced, conditional, fields_of, optional, required
from ghgdesk.records.fields import NumberField, TextField
from ghgdesk.records.fuel.receipts import ASSETS, FUEL, FuelReceipt
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds import all_kinds
from ghgdesk.store.project import Project
from ghgdesk.text.language import as_text
from tests.entering import enter

LABEL = as_text("Label")
SLIPS = """
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.kind import Records


def slips(records: Records) -> None:
    for receipt in records.all(FUEL):
        print((receipt.quantity or 0) * 2, receipt.date.year)
        print(receipt.quantty)  # attr-defined
        print(receipt.date * 2)  # operator
        print(receipt.quantity * 2)  # operator
        print(receipt["quantity"])  # misc
        if asset := records.get(receipt.asset):
            print(asset.name.upper())
            print(asset.quantity)  # attr-defined
"""


def test_mypy_finds_a_misspelt_field_a_wrong_type_and_an_unhandled_empty_value(tmp_path):
    (tmp_path / "slips.py").write_text(SLIPS)
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", str(tmp_path / "slips.py")]
    said = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=False)
    found = re.findall(r"slips.py:(\d+): error: .*\[([a-z-]+)\]", said.stdout)
    lines = enumerate(SLIPS.splitlines(), 1)
    assert found == [(str(number), line.split("# ")[1]) for number, line in lines if "# " in line], said


def test_stored_records_are_of_their_kinds_class(project):
    enter(project, FUEL, date="5/1/2568", asset="Truck", fuel="B7", use="road", quantity=40)
    with Project.open(project.path) as reopened:
        for each in (project, reopened):
            [receipt] = each.all(FUEL)
            assert isinstance(receipt, FuelReceipt) and isinstance(each[receipt.asset], ASSETS.record_type)
            assert (receipt.date, receipt.quantity, receipt.baht) == (date(2025, 1, 5), 40, None)


def test_a_plain_record_from_a_script_has_the_attributes_of_its_kind_and_no_others():
    plain = Record("", FUEL, {"quantity": 5.0})
    assert (plain.quantity, plain.baht, hasattr(plain, "kwh")) == (5.0, None, False)


def test_fields_take_their_names_and_their_order_from_the_class():
    shared = NumberField("shared", LABEL)

    class Base(Record):
        first = optional(TextField(label=LABEL))
        placed = optional(TextField(label=LABEL))

    class Thing(Base):
        renamed = required(shared)
        _placed = Spliced([Base.placed])
        last = conditional(NumberField(label=LABEL, only_if={"first": ("x",)}))

    named = [(field.name, field.required) for field in fields_of(Thing)]
    assert named == [("first", False), ("renamed", True), ("placed", False), ("last", True)]
    assert (shared.name, shared.required) == ("shared", False)
    with pytest.raises(TypeError, match="conditional"):
        required(NumberField(label=LABEL, only_if={"first": ("x",)}))


def test_every_kind_has_a_class_of_its_own_whose_types_tell_the_truth():
    kinds = all_kinds().values()
    assert len({kind.record_type for kind in kinds} - {Record}) == len(kinds)
    for kind in kinds:
        assert set(kind.fields) == set(fields_of(kind.record_type)) and all(field.label.en for field in kind.fields)
        # Settings that were never saved hold their defaults alone.
        for name, attribute in vars(kind.record_type).items() if kind.single else ():
            assert not getattr(attribute, "always_filled", False) or name in kind.defaults, name


def test_an_annotated_field_is_refused_since_it_would_vanish():
    with pytest.raises(TypeError, match="without annotations"):

        class Thing(Record):
            size: float = optional(NumberField(label=LABEL))
