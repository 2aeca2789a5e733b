"""Measures each line beside its floor and says whether it meets its target. See docs/performance.md."""

import argparse
import importlib
import subprocess
import sys
from pathlib import Path
from types import ModuleType

FOLDER = Path(__file__).resolve().parent


def lines() -> dict[str, ModuleType]:
    """Every line_NAME.py here. Each has `measure(options)`, yielding results, and may have `add_options(parser)`."""
    modules = sorted(path.stem for path in FOLDER.glob("line_*.py"))
    return {name.removeprefix("line_").replace("_", "-"): importlib.import_module(name) for name in modules}


def main() -> int:
    known = lines()
    parser = argparse.ArgumentParser(prog="python packaging/benchmark", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="LINE", help=f"any of {', '.join(known)}; all if none is named")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each subject and floor; the fastest counts")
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
        results = list(known[name].measure(options))
        print(name, *(f"  {'met   ' if result.met else 'MISSED'} {result}" for result in results), sep="\n")
        return int(not all(result.met for result in results))
    # A process for each line, so that one's memory and warm caches are not another's.
    command = [sys.executable, str(FOLDER), *sys.argv[1:]]
    runs = [subprocess.run([*command, f"--in-this-process={name}"], check=False) for name in options.names or known]
    return int(any(run.returncode for run in runs))


if __name__ == "__main__":
    sys.path.append(str(FOLDER.parents[1]))
    sys.exit(main())
