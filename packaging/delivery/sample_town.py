"""The sample town, built beforehand, so that no user waits for it."""

import os
import subprocess
import sys
import zipfile
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from delivery.wheels import fetch_wheels, shipped_pins

# The town's history must not name the builder's computer.
_BUILD = """import platform; platform.node = lambda: "ghgdesk"
from ghgdesk.exchange import sample; sample.create_sample_town(sample.READY_MADE, "ghgdesk").close()"""


def build_sample_town(packages: Path, libraries: Sequence[Path] = ()) -> None:
    """Run the program that is laid out in `packages`, with these folders of libraries before this Python's own."""
    with TemporaryDirectory() as home:
        settings = {"PYTHONPATH": os.pathsep.join(map(str, [*libraries, packages])), "GHGDESK_HOME": home}
        if subprocess.call([sys.executable, "-B", "-c", _BUILD], cwd=home, env=os.environ | settings):
            sys.exit("The sample town could not be built.")


def add_sample_town(source: Path, packages: Path) -> None:
    """The builder's Python may be bare, so it borrows the pinned libraries."""
    with TemporaryDirectory() as libraries:
        for wheel in fetch_wheels(shipped_pins(source)):
            if not wheel.name.lower().startswith(("pyside6", "shiboken6")):
                with zipfile.ZipFile(wheel) as archive:
                    archive.extractall(libraries)
        build_sample_town(packages, [Path(libraries)])
