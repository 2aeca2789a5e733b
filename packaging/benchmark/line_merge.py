"""`ghgdesk merge` with its backup: its time beside `ghgdesk results`, and its memory with few photos and with many."""

import json
import os
import random
import shutil
import subprocess
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from measuring import Memory, Ratio, Timing
from registers import import_register, project_file, receipt_rows, scratch_folder, write_register

TARGET, RECEIPTS, ARRIVING = 3.0, 100_000, 10
FEW_PHOTOS, MANY_PHOTOS, PHOTO_BYTES = 5, 100, 4_000_000
PHOTOS_OF_SLACK = 2
"""How far the peak may differ between few photos and many, in photos."""
# On Linux a child's peak starts at its parent's size, so a small process stands between this one and the command.
_WATCH = """
import json, os, subprocess, sys, time
start = time.perf_counter()
printed = subprocess.run(sys.argv[1:], check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout
wall_s, used, peak_mb = time.perf_counter() - start, os.times(), None
if sys.platform != "win32":
    import resource
    peak_mb = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
print(json.dumps([wall_s, used.children_user + used.children_system, peak_mb, printed]))
"""


class _Run(NamedTuple):
    timing: Timing
    peak_mb: float | None
    printed: str


def measure(options: Namespace) -> Iterator[Ratio | Memory]:
    with scratch_folder() as folder:
        ours, theirs = _two_laptops(folder, RECEIPTS)
        turns = [
            (_merge(ours, theirs, ARRIVING).timing, _command(folder, "results", ours, "footprint").timing)
            for _ in range(options.repeats)
        ]
    subject, floor = map(min, zip(*turns, strict=True))
    yield Ratio(f"{ARRIVING} receipts into {RECEIPTS:,}, the whole command", subject, floor, TARGET)
    if (few := _peak_mb(FEW_PHOTOS)) and (many := _peak_mb(MANY_PHOTOS)):
        name = f"peak memory with {MANY_PHOTOS} photos in each file; {few:.0f} MB with {FEW_PHOTOS}"
        yield Memory(many, round(few + PHOTOS_OF_SLACK * PHOTO_BYTES / 1e6), name)


def _two_laptops(folder: Path, shared: int) -> tuple[Path, Path]:
    """Both have entered receipts since the copy was made, so the merge must look for those entered alike."""
    from ghgdesk.store.project import Project

    header, *rows = receipt_rows(shared + 2 * ARRIVING)
    ours = project_file(folder / "town.ghgdesk", "fuel", iter([header, *rows[:shared]]))
    theirs = Path(shutil.copy(ours, folder / "crew.ghgdesk"))
    for path, own in ((ours, rows[shared:-ARRIVING]), (theirs, rows[-ARRIVING:])):
        with Project.open(path) as project:
            import_register(project, "fuel", write_register(folder / "own.csv", iter([header, *own])))
    return ours, theirs


def _peak_mb(photos: int) -> float | None:
    from ghgdesk.records.fuel.receipts import FUEL
    from ghgdesk.store.evidence import attach
    from ghgdesk.store.project import Project
    from ghgdesk.text.language import Text

    draw = random.Random(1)
    with scratch_folder() as folder:
        laptops = _two_laptops(folder, MANY_PHOTOS)
        for path in laptops:
            with Project.open(path) as project:
                for receipt in project.all(FUEL)[:photos]:
                    with project.transaction(Text("Attach", "แนบไฟล์")) as transaction:
                        attach(transaction, [receipt], "slip.jpg", draw.randbytes(PHOTO_BYTES))
        return _merge(*laptops, photos).peak_mb


def _merge(ours: Path, theirs: Path, new: int) -> _Run:
    """Into a fresh copy that has no backup yet."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        run = _command(folder, "merge", shutil.copy(ours, folder), theirs)
        if not any(folder.glob("backups/*/*")):
            raise SystemExit("the merge made no backup")
    if f"new {new}\n" not in run.printed:
        raise SystemExit(f"the merge did not bring {new} records: {run.printed}")
    return run


def _command(home: Path, *words: object) -> _Run:
    command = [sys.executable, "-c", _WATCH, sys.executable, "-m", "ghgdesk", *map(str, words)]
    report = subprocess.check_output(command, env=os.environ | {"GHGDESK_HOME": str(home)})
    wall_s, cpu_s, peak_mb, printed = json.loads(report)
    return _Run(Timing(wall_s, cpu_s), peak_mb, printed)
