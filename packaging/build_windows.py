"""Builds the Windows installer and portable folder into dist/, on Linux. See docs/building.md."""

import argparse
from pathlib import Path

from delivery.source import add_source_option, copy_source, version_of
from delivery.steps import BUILD, DIST, MINGW, megabytes, require_python, require_tools, say
from delivery.wheels import fetch_wheels, shipped_pins
from delivery.windows_folder import RUNTIME_SHA256, check_runtime, make_folder
from delivery.windows_installer import make_installer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runtime", type=Path, default=BUILD / "python-runtime.zip", help="embeddable Python 3.11")
    parser.add_argument("--runtime-sha256", default=RUNTIME_SHA256, help="its hash, if it is not the pinned file")
    add_source_option(parser)
    arguments = parser.parse_args()
    require_python()
    require_tools({"makensis": "nsis", f"{MINGW}ld": "binutils-mingw-w64-x86-64"})
    check_runtime(arguments.runtime, arguments.runtime_sha256)

    source = copy_source(BUILD / "windows" / "source", arguments.working_tree)
    version, scratch = version_of(source), BUILD / "windows" / "parts"
    folder, installer = DIST / f"ghgdesk-{version}-portable", DIST / f"ghgdesk-{version}-installer.exe"
    make_folder(folder, source, arguments.runtime, fetch_wheels(shipped_pins(source), "win_amd64"), scratch)
    say(f"{folder}: {megabytes(folder):.0f} MB. Compressing the installer takes a few minutes.")
    make_installer(installer, folder, version, scratch)
    say(f"{installer}: {megabytes(installer):.1f} MB")


if __name__ == "__main__":
    main()
