"""Importing a CSV file with its checks, history and backup, beside csv.reader and sqlite3's executemany."""

import csv
import sqlite3
from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from measuring import Ratio, Timing, timed
from registers import import_register, receipt_rows, scratch_folder, tree_rows, write_register

TARGET, TARGET_ROWS = 10.0, 100_000
REGISTERS = (("fuel", receipt_rows, (10_000, 100_000)), ("trees", tree_rows, (5_000, 50_000, 100_000)))


def measure(options: Namespace) -> Iterator[Ratio]:
    for kind, rows, counts in REGISTERS:
        for count in counts:
            with scratch_folder() as folder:
                register = write_register(folder / "register.csv", rows(count))
                turns = [
                    (_subject(register, folder / f"{n}.ghgdesk", kind, count), _floor(register, folder / f"{n}.db"))
                    for n in range(options.repeats)
                ]
            subjects, floors = zip(*turns, strict=True)
            target = TARGET if count == TARGET_ROWS else None
            yield Ratio(f"{count:,} rows of {kind}", min(subjects), min(floors), target)


def _subject(register: Path, path: Path, kind: str, count: int) -> Timing:
    from ghgdesk.records.kinds import all_kinds
    from ghgdesk.store.project import Project

    with Project.create(path) as project:
        timing = timed(lambda: import_register(project, kind, register))
        if (stored := len(project.all(all_kinds()[kind]))) != count:
            raise SystemExit(f"{stored:,} of {count:,} rows were stored")
    return timing


def _floor(register: Path, path: Path) -> Timing:
    """The cells as text, into one table with no index, in one transaction that reaches the disk."""

    def load() -> None:
        with register.open(encoding="utf-8", newline="") as file, database:
            rows = csv.reader(file)
            header = next(rows)
            database.execute(f"CREATE TABLE register ({', '.join(header)})")
            database.executemany(f"INSERT INTO register VALUES ({', '.join('?' * len(header))})", rows)

    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA synchronous = FULL")
        return timed(load)
