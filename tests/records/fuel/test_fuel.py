import pytest

from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.fuel.choices import FUEL_FIELD, FUELS
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from tests.entering import enter


@pytest.fixture
def fill(project):
    enter(project, ASSETS, name="Truck", fuel="B7", use="road", tank_size=80)
    return lambda **cells: enter(project, FUEL, cells, asset="Truck", date="10/3/2567", quantity=40)[0]


def doubted(project, receipt):
    return " ".join(f"{doubt.field}: {doubt.message.en}" for doubt in doubts(receipt, project))


def test_a_row_takes_what_it_omits_from_its_vehicle(fill):
    receipt = fill(quantity="", baht="๑,๐๐๐", price=32)
    assert [receipt[name] for name in ("fuel", "use", "unit", "quantity")] == ["diesel-b7", "road", "L", None]


def test_a_new_vehicle_takes_over_from_its_first_row(project):
    enter(project, FUEL, date="1/3/2567", asset="Van", fuel="NGV", use="รถยนต์", quantity=9, department="กองช่าง")
    (van,) = project.all(ASSETS)
    assert (van["fuel"], project[van["department"]]["name"], project.all(FUEL)[0]["unit"]) == ("cng", "กองช่าง", "kg")


@pytest.mark.parametrize(
    ("cells", "field"),
    [
        ({"asset": "New", "fuel": "diesel"}, "use"),
        ({"fuel": "lpg", "use": "stationary"}, "unit"),
        ({"unit": "kg"}, "unit"),
        ({"quantity": ""}, "quantity"),
        ({"quantity": "-5"}, "quantity"),
        ({"fuel": "water"}, "fuel"),
    ],
)
def test_nothing_is_guessed_and_the_impossible_is_refused(project, fill, cells, field):
    with pytest.raises(InvalidRecord) as refused:
        fill(**cells)
    assert [problem.field for problem in refused.value.problems] == [field]
    assert not project.all(FUEL)


def test_each_name_of_a_fuel_means_that_fuel():
    for fuel in FUELS.values():
        assert {FUEL_FIELD.parse(name) for name in (fuel.label.en, fuel.label.th, *fuel.synonyms)} == {fuel.key}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"date": "20/3/2567", "receipt": "a-17"}, "receipt: Receipt a-17 is already entered"),
        ({"date": "10/3/2567"}, "quantity: The same amount"),
        ({"date": "11/3/2567", "odometer_km": 4999}, "odometer_km: The odometer runs backwards: it already"),
        ({"date": "11/8/2567", "odometer_km": 4999}, "odometer_km: The odometer runs backwards: it already"),
        ({"date": "9/3/2567", "odometer_km": 5001}, "odometer_km: The odometer runs backwards: later"),
        ({"date": "9/1/2567", "odometer_km": 5001}, "odometer_km: The odometer runs backwards: later"),
        ({"date": "12/3/2567", "odometer_km": 52_000}, "odometer_km: That is too far"),
        ({"quantity": 90}, "quantity: 90.00 L is more than the tank holds (80.00 L)"),
        ({"quantity": "", "baht": 3000, "price": 30}, "baht: 100.00 L is more than the tank"),
        ({"quantity": 45, "baht": 1620, "price": 30}, "quantity: The baht and the price give 54.00 L, not 45.00 L"),
        ({"quantity": 4, "baht": 1200}, "baht: 300.00 baht a litre"),
        ({"fuel": "gasohol-95"}, "fuel: Truck usually takes Diesel B7"),
    ],
)
def test_the_unlikely_is_questioned(project, fill, cells, expected):
    fill(receipt="A-17", odometer_km=5000)
    assert doubted(project, fill(**cells)).startswith(expected)


@pytest.mark.parametrize(
    "cells",
    [
        {"receipt": "A-18"},
        {"date": "1/3/2567", "odometer_km": 4600},
        {"date": "10/3/2568", "receipt": "A-17"},
        {"quantity": 82, "fuel": "B20"},
        {"quantity": 50, "baht": 1605, "price": 30, "vat": "before-vat"},
    ],
)
def test_the_ordinary_passes(project, fill, cells):
    fill(receipt="A-17", odometer_km=5000)
    assert doubted(project, fill(**cells)) == ""


def test_an_engine_must_suit_the_use(project):
    with pytest.raises(InvalidRecord, match="machines off road"):
        enter(project, ASSETS, name="Motorcycle", use="road", engine="2-stroke")
