"""Gathers the licences of everything that ships into one folder."""

import re
import shutil
import zipfile
from email import message_from_bytes
from pathlib import Path, PurePosixPath

from delivery.steps import PACKAGING

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors|sboms/", re.IGNORECASE)
_CODE = {".py", ".pyi", ".pyd", ".so"}
# Qt's wheels carry only the commercial terms, which are not the ones used here.
_UNDER_QT_LGPL = {"pyside6_essentials", "shiboken6"}


def gather_licences(folder: Path, source: Path, wheels: list[Path], python_licence: Path) -> None:
    shutil.copytree(PACKAGING / "licences", folder)
    shutil.copy(python_licence, folder / "Python.txt")
    shutil.copy(source / "resources" / "fonts" / "OFL.txt", folder / "Sarabun-font.txt")
    shutil.copy(source / "resources" / "icons" / "LICENSE.txt", folder / "Lucide-icons.txt")
    lines = [copy_licences_of(wheel, folder / "libraries") for wheel in wheels]
    with (folder / "README.txt").open("a", encoding="utf-8") as index:
        index.writelines(f"  {line}\n" for line in lines)


def copy_licences_of(wheel: Path, folder: Path) -> str:
    """Returns the library's line in the index."""
    name = wheel.name.split("-")[0].lower()
    with zipfile.ZipFile(wheel) as archive:
        files = [PurePosixPath(entry.filename) for entry in archive.infolist() if not entry.is_dir()]
        about = message_from_bytes(archive.read(next(str(f) for f in files if f.parts[1:] == ("METADATA",))))
        texts = [file for file in files if _LICENCE_FILE.search(str(file)) and file.suffix not in _CODE]
        if name in _UNDER_QT_LGPL:
            texts = [file for file in texts if file.suffix == ".spdx"]
        elif not texts:
            raise SystemExit(f"{wheel.name} holds no licence text, so it cannot be shipped.")
        for file in texts:
            target = folder.joinpath(name, *(part for part in file.parts[1:] if part != "licenses"))
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(archive.read(str(file)))
    terms = "LGPL-3.0-only" if name in _UNDER_QT_LGPL else about["License-Expression"] or "see its folder"
    return f"{about['Name']} {about['Version']}: {terms}"
