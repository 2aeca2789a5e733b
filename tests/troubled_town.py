"""A small town whose two laptops both entered a landfill year, and disagree on another."""

from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.project import Project
from tests.entering import edit, enter


def make_troubled(project):
    months = [{"date": f"5/{month}/{2023 + (month < 10)}", "quantity": 900 + month} for month in range(1, 13)]
    enter(project, FUEL, *months, asset="Truck", fuel="diesel", use="road")
    tip = {"site": "Town tip", "site_type": "managed", "tonnes": 3000}
    first, _ = enter(project, LANDFILL, {"year": 2022}, {"year": 2024}, **tip)
    path = project.path.with_name("laptop.ghgdesk")
    project.copy_to(path)
    with Project.open(path, "Colleague") as other:
        for copy, tonnes in ((project, 2900), (other, 3200)):
            enter(copy, LANDFILL, year=2023, **tip)
            edit(copy, first, tonnes=tonnes)
    MergePlan(project, path).carry_out()
