"""The fictional sample town, kept as CSV files that go through the same checks as typed rows."""

import csv
from datetime import date
from pathlib import Path

from ghgdesk.bundled import bundled_path
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.reading import read_row
from ghgdesk.store.change import Change
from ghgdesk.store.evidence import mark_checked, set_document
from ghgdesk.store.project import Project

_DOCUMENTS = {"fuel": "แฟ้มใบเสร็จน้ำมัน กองคลัง", "electricity": "ใบแจ้งค่าไฟฟ้า", "tap-water": "ใบแจ้งค่าน้ำประปา"}
_CHECKER, _CHECKED_ON = "ผู้ตรวจสอบภายใน", date(2026, 7, 1)


def create_sample_town(path: Path, author: str | None = None, edition: str | None = None) -> Project:
    def fill(change: Change) -> None:
        for file in sorted(bundled_path("resources", "sample").glob("*.csv")):
            _enter_file(change, file)
        _add_evidence(change)
        change.add(all_kinds()["organisation"], {"edition": edition})

    return Project.create(path, author, fill)


def _enter_file(change: Change, file: Path) -> None:
    """A file is named NN-KIND.csv or NN-KIND.anything.csv."""
    kind = all_kinds()[file.name.split(".")[0].split("-", 1)[1]]
    with file.open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines):
            for values in read_row(kind, row, change):
                change.add(kind, values)


def _add_evidence(change: Change) -> None:
    """The clerk has filed everything, and checked all but the last quarter."""
    for key, document in _DOCUMENTS.items():
        records = change.all(all_kinds()[key])
        set_document(change, records, document)
        mark_checked(change, [record for record in records if record["date"] < _CHECKED_ON], _CHECKER, _CHECKED_ON)
