"""From launching a process to a painted window that takes a key, beside the same for a bare PySide6 window."""

import os
import subprocess
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from measuring import Memory, Ratio, Timing
from registers import scratch_folder

TARGET, TARGET_MB = 4.5, 200
_FOLDER = Path(__file__).resolve().parent
_PATIENCE_S = 60


class Start(NamedTuple):
    usable: Timing
    complete_s: float
    peak_mb: float


def measure(options: Namespace) -> Iterator[Ratio | Memory]:
    sys.path.append(str(_FOLDER.parent))
    from delivery.sample_town import build_sample_town
    from delivery.source import lay_out_program

    from ghgdesk.exchange.sample import create_sample_town

    with scratch_folder() as folder:
        town, checkout, installed = folder / "town.ghgdesk", _FOLDER.parents[1], folder / "installed"
        create_sample_town(town).close()
        lay_out_program(checkout, installed)
        build_sample_town(installed)
        cases = {
            "a bare window": ("--bare", installed, None),
            "the sample town as a file": (str(town), installed, TARGET),
            "`--demo`, the first time after installing": ("--demo", installed, TARGET),
            "`--demo` from the source, the first time, which builds the town": ("--demo", checkout, None),
            "`--demo` from the source, afterwards": ("--demo", checkout, TARGET),
        }
        turns = [
            [_launch(argument, program, folder / str(turn)) for argument, program, _ in cases.values()]
            for turn in range(2 * options.repeats + 1)
        ][1:]  # the first leaves the bytecode, as installing does
    floor, *subjects = map(min, zip(*turns, strict=True))
    for (name, (_, _, target)), start in zip(list(cases.items())[1:], subjects, strict=True):
        yield Ratio(name, start.usable, floor.usable, target, f"home page complete after {start.complete_s:.1f} s")
    if peak_mb := max(start.peak_mb for turn in turns for start in turn):
        yield Memory(peak_mb, TARGET_MB, "peak memory of any start, with the home page complete")


def _launch(argument: str, program: Path, home: Path) -> Start:
    environment = os.environ | {"GHGDESK_HOME": str(home), "PYTHONPATH": str(program)}
    command = [sys.executable, str(_FOLDER / "first_key.py"), argument]
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        limit = threading.Timer(_PATIENCE_S, process.kill)
        limit.start()
        said = [(time.perf_counter() - began, line) for line in process.stdout or ()]
        limit.cancel()
    if process.returncode or len(said) != 2:
        raise SystemExit(f"the window of {argument} never took a key, or did not close")
    (usable_s, cpu_s), (complete_s, peak_mb) = said
    return Start(Timing(usable_s, float(cpu_s)), complete_s, float(peak_mb))
