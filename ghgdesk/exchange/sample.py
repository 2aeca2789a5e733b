"""The fictional sample town, kept as CSV files that go through the same checks as typed rows."""

import csv
import hashlib
import shutil
from contextlib import suppress
from datetime import date
from pathlib import Path

from ghgdesk import __version__
from ghgdesk.bundled import bundled_path
from ghgdesk.errors import UserError
from ghgdesk.files import home_folder
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.reading import read_row
from ghgdesk.store.evidence import mark_checked, set_document
from ghgdesk.store.project import Project
from ghgdesk.store.transaction import Transaction

READY_MADE = bundled_path("resources", "sample-town.ghgdesk")
"""The builds for Windows and Linux put it there."""
_DOCUMENTS = {"fuel": "แฟ้มใบเสร็จน้ำมัน กองคลัง", "electricity": "ใบแจ้งค่าไฟฟ้า", "tap-water": "บิลค่าน้ำประปา"}
_CHECKER, _CHECKED_ON = "ผู้ตรวจสอบภายใน", date(2026, 7, 1)


def create_sample_town(path: Path, author: str | None = None, edition: str | None = None) -> Project:
    def fill(transaction: Transaction) -> None:
        for file in sorted(bundled_path("resources", "sample").glob("*.csv")):
            _enter_file(transaction, file)
        _add_evidence(transaction)
        transaction.add(all_kinds()["organisation"], {"edition": edition})

    return Project.create(path, author, fill)


def copy_sample_town(path: Path, author: str) -> Project:
    """Building the town takes as long as starting the program, so an untouched copy is shipped, or else kept here."""
    if project := _copied(READY_MADE, path, author):
        return project
    kept = home_folder() / "sample" / _fingerprint(author)
    if project := _copied(kept, path, author):
        return project
    project = create_sample_town(path, author)
    with suppress(OSError, UserError):
        shutil.rmtree(kept.parent, ignore_errors=True)
        kept.parent.mkdir(parents=True)
        project.copy_to(kept)
    return project


def _copied(town: Path, path: Path, author: str) -> Project | None:
    with suppress(OSError, UserError):
        shutil.copyfile(town, path)
        return Project.open(path, author)
    path.unlink(missing_ok=True)
    return None


def _fingerprint(author: str) -> str:
    """Of all that goes into the town. Its years hold a copy of the factor files."""
    files = [
        file for folder in ("sample", "factors") for file in sorted(bundled_path("resources", folder).rglob("*.*"))
    ]
    digest = hashlib.sha256(ascii((__version__, author)).encode())
    for file in files:
        digest.update(file.read_bytes())
    return digest.hexdigest()[:16]


def _enter_file(transaction: Transaction, file: Path) -> None:
    """A file is named NN-KIND.csv or NN-KIND.anything.csv."""
    kind = all_kinds()[file.name.split(".")[0].split("-", 1)[1]]
    with file.open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines):
            for values in read_row(kind, row, transaction):
                transaction.add(kind, values)


def _add_evidence(transaction: Transaction) -> None:
    """The clerk has filed everything, and checked all but the last quarter."""
    for key, document in _DOCUMENTS.items():
        records = transaction.all(all_kinds()[key])
        set_document(transaction, records, document)
        earlier = [record for record in records if record[str(record.kind.dated_by)] < _CHECKED_ON]
        mark_checked(transaction, earlier, _CHECKER, _CHECKED_ON)
