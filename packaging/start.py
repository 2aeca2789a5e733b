"""Set ghgdesk up in .venv and start it. It needs only Python 3.11 or later.

    python packaging/start.py             open the sample town; with no display, write its reports
    python packaging/start.py test ...    run the tests; further words go to pytest
    python packaging/start.py setup       only install, with the tools for tests and checks
    python packaging/start.py ...         anything else goes to ghgdesk, such as a project file

After a change to the dependencies in pyproject.toml, `python packaging/start.py pin` (which needs uv) pins them again.
"""

# Annotations stay unevaluated so that an old Python gets as far as the message about its version.
from __future__ import annotations

import ctypes
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
RUN_PINS = ROOT / "packaging" / "requirements.txt"
DEVELOPMENT_PINS = ROOT / "packaging" / "requirements-dev.txt"

# Each library that Qt's wheel expects of Linux, with its Debian package.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libX11.so.6": "libx11-6",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libzstd.so.1": "libzstd1",
    "libcups.so.2": "libcups2",
}
WINDOW_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def main(words: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"ghgdesk needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    task = words[0] if words else None
    if task == "pin":
        return pin_versions()
    if task in ("test", "setup"):
        prepare_environment(DEVELOPMENT_PINS)
        require_libraries(QT_LIBRARIES)
        # Without bytecode, each process that a test starts would compile the whole program again.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        # Each worker takes a run of neighbouring tests, which share fixtures, and then helps with what is left.
        in_parallel = ("-n", "auto", "--dist", "worksteal")
        return run(PYTHON, "-m", "pytest", *in_parallel, *words[1:], folder=ROOT) if task == "test" else 0
    prepare_environment(RUN_PINS)
    if has_display():
        require_libraries({**QT_LIBRARIES, **WINDOW_LIBRARIES})
    elif not words:
        say("There is no display for the window, so the sample town's reports are written instead.")
        return run(PYTHON, ROOT / "packaging" / "sample_reports.py", ROOT / "sample-reports")
    return run(PYTHON, "-m", "ghgdesk", *(words or ["--demo"]))


def run(*command: str | Path, folder: Path | None = None) -> int:
    return subprocess.call([str(word) for word in command], cwd=folder)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def has_display() -> bool:
    return sys.platform != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def prepare_environment(pins: Path) -> None:
    """A stamp of what was installed, and where, lets a second run skip all of this."""
    wanted = hashlib.sha256(pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"{pins.stem}.stamp"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    say(f"Installing ghgdesk in {ENVIRONMENT}. This needs the internet once, and takes a few minutes.")
    usable = PYTHON.exists() and subprocess.run([PYTHON, "-m", "pip", "--version"], capture_output=True).returncode == 0
    if not usable and run(sys.executable, "-m", "venv", "--clear", ENVIRONMENT):
        sys.exit(f"{ENVIRONMENT} could not be made. On Debian or Ubuntu, first run: sudo apt-get install python3-venv")
    install = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps")
    if run(*install, "--requirement", pins) or run(*install, "--no-build-isolation", "--editable", ROOT):
        sys.exit("The packages could not be installed. Check the internet connection, then run this again.")
    stamp.write_text(wanted)


def missing_libraries(libraries: dict[str, str]) -> dict[str, str]:
    missing = {}
    for library, package in libraries.items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing[library] = package
    return missing


def install_commands(missing: dict[str, str]) -> list[list[str]]:
    if shutil.which("apt-get"):
        return [["apt-get", "update"], ["apt-get", "install", "-y", "--no-install-recommends", *missing.values()]]
    # RPM systems find a package by the library it provides.
    manager = next((name for name in ("dnf", "zypper") if shutil.which(name)), None)
    return [[manager, "install", "-y", *(f"{library}()(64bit)" for library in missing)]] if manager else []


def as_administrator() -> list[str] | None:
    """The words that make a command run as root without asking for a password, if there are any."""
    if sys.platform == "linux" and os.geteuid() == 0:
        return []
    if shutil.which("sudo") and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0:
        return ["sudo", "-n"]
    return None


def require_libraries(libraries: dict[str, str]) -> None:
    missing = missing_libraries(libraries) if sys.platform == "linux" else {}
    if not missing:
        return
    commands, prefix = install_commands(missing), as_administrator()
    if not commands:
        sys.exit(f"Qt needs these system libraries. Install them, then run this again: {' '.join(missing)}")
    if prefix is not None:
        say(f"Installing system libraries for Qt: {' '.join(missing)}")
        if [run(*prefix, *command) for command in commands][-1] == 0:
            return
    advice = " && ".join(shlex.join(["sudo", *command]) for command in commands)
    sys.exit(f"Qt needs system libraries that are missing. Install them, then run this again:\n\n    {advice}\n")


def pin_versions() -> int:
    if not shutil.which("uv"):
        sys.exit("Pinning needs uv: python -m pip install uv")
    compile_pins = ("uv", "pip", "compile", "pyproject.toml", "--group", "editable", "--universal", "--quiet")
    options = ("--no-header", "--no-annotate", "--python-version", ".".join(map(str, OLDEST_PYTHON)))
    return run(*compile_pins, *options, "--all-extras", "--output-file", DEVELOPMENT_PINS, folder=ROOT) or run(
        *compile_pins, *options, "--constraint", DEVELOPMENT_PINS, "--output-file", RUN_PINS, folder=ROOT
    )


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
