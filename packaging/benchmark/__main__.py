"""Measures each line beside its floor and says whether it meets its target. See docs/performance.md."""

import argparse
import importlib
import os
import platform
import subprocess
import sys
import traceback
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType, TracebackType

from measuring import Row

FOLDER = Path(__file__).resolve().parent
HEADINGS = ("Line", "Case", "Measured (CPU)", "Floor (CPU)", "Ratio (CPU)", "Target", "Met", "Note")


def lines() -> dict[str, ModuleType]:
    """Every line_NAME.py here. Each has `measure(options)`, yielding results, and may have `add_options(parser)`."""
    modules = sorted(path.stem for path in FOLDER.glob("line_*.py"))
    return {name.removeprefix("line_").replace("_", "-"): importlib.import_module(name) for name in modules}


def main() -> int:
    known = lines()
    parser = argparse.ArgumentParser(prog="python packaging/benchmark", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="LINE", help=f"any of {', '.join(known)}; all if none is named")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each subject and floor; the fastest counts")
    parser.add_argument("--in-this-process", help=argparse.SUPPRESS)
    for line in known.values():
        if hasattr(line, "add_options"):
            line.add_options(parser)
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in known]:
        parser.error(f"there is no line named {unknown[0]}; choose from {', '.join(known)}")
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    if name := options.in_this_process:
        sys.excepthook = _give_up
        rows = [row for result in known[name].measure(options) for row in result.rows()]
        print(*(table_line(name, row) for row in rows), sep="\n", flush=True)
        return int(any(row.met is False for row in rows))
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print(f"| {' | '.join(HEADINGS)} |\n{'|---' * len(HEADINGS)}|", flush=True)
    return run_apart(options.names or list(known))


def _give_up(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    """Qt carries on after a fault in a slot, and work that failed half way would count as quick."""
    traceback.print_exception(error)
    os._exit(2)


def table_line(line: str, row: Row) -> str:
    met = "" if row.met is None else "yes" if row.met else "**no**"
    return f"| `{line}` | {' | '.join([*row[:5], met, row.note])} |"


def run_apart(names: list[str]) -> int:
    """A process for each line, so that one's memory and warm caches are not another's."""
    command = [sys.executable, str(FOLDER), *sys.argv[1:]]
    with TemporaryDirectory() as bytecode:
        # An installed program has its bytecode, whether or not this copy of Python may write any.
        settings = {"PYTHONPYCACHEPREFIX": bytecode, "PYTHONDONTWRITEBYTECODE": "", "PYTHONIOENCODING": "utf-8"}
        quiet = {"QT_QPA_PLATFORM": "offscreen", "QT_LOGGING_RULES": "default.warning=false"}
        environment = quiet | dict(os.environ) | settings
        runs = [subprocess.run([*command, f"--in-this-process={name}"], check=False, env=environment) for name in names]
    return int(any(run.returncode for run in runs))


if __name__ == "__main__":
    sys.path.append(str(FOLDER.parents[1]))
    sys.exit(main())
