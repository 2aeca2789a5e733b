"""A year's footprint from its receipts, beside fetching their rows from the same file with sqlite3."""

import sqlite3
from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from measuring import Ratio, Timing, timed
from registers import YEAR, project_file, receipt_rows, scratch_folder

TARGET = 3.0


def measure(options: Namespace) -> Iterator[Ratio]:
    for count, target in ((10_000, None), (100_000, TARGET)):
        with scratch_folder() as folder:
            path = project_file(folder / "town.ghgdesk", "fuel", receipt_rows(count))
            turns = [(*_first_and_repeat(path, count), _floor(path)) for _ in range(options.repeats)]
        first, repeat, floor = map(min, zip(*turns, strict=True))
        yield Ratio(f"{count:,} receipts, first after opening the file", first, floor, target)
        yield Ratio(f"{count:,} receipts, again with the records in memory", repeat, floor, target)


def _first_and_repeat(path: Path, count: int) -> tuple[Timing, Timing]:
    """The first reads the records from the file. Both work every line out anew, since no result is kept."""
    from ghgdesk.accounts.footprint.inventory import Footprint
    from ghgdesk.accounts.year import Year
    from ghgdesk.store.project import Project

    def calculate() -> None:
        footprint = Footprint.of(Year.of(project, YEAR))
        if not footprint.total.value or sum(len(line.entries) for line in footprint.lines) != count:
            raise SystemExit("the footprint leaves receipts out")

    with Project.open(path) as project:
        return timed(calculate), timed(calculate)


def _floor(path: Path) -> Timing:
    """The rows as they are stored, with their JSON left unread."""
    query = "SELECT id, data FROM record WHERE kind = 'fuel' AND deleted = 0"
    with closing(sqlite3.connect(path)) as database:
        return timed(lambda: database.execute(query).fetchall())
