"""The fictional sample town, kept as CSV files that go through the same checks as typed rows."""

import csv
from pathlib import Path

from ghgdesk.bundled import bundled_path
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.reading import read_row
from ghgdesk.store.change import Change
from ghgdesk.store.project import Project


def create_sample_town(path: Path, author: str | None = None, edition: str | None = None) -> Project:
    def fill(change: Change) -> None:
        for file in sorted(bundled_path("resources", "sample").glob("*.csv")):
            _enter_file(change, file)
        change.add(all_kinds()["organisation"], {"edition": edition})

    return Project.create(path, author, fill)


def _enter_file(change: Change, file: Path) -> None:
    """A file is named NN-KIND.csv or NN-KIND.anything.csv."""
    kind = all_kinds()[file.name.split(".")[0].split("-", 1)[1]]
    with file.open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines):
            for values in read_row(kind, row, change):
                change.add(kind, values)
