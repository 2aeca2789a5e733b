"""Packs the Windows folder into an installer."""

from pathlib import Path, PureWindowsPath

from delivery.steps import PACKAGING, megabytes, run

LARGEST_MB = 100


def removal_script(folder: Path) -> str:
    """Names every file, and removes a folder only once it is empty, so whatever a user put there stays."""
    lines = []
    for path in sorted(folder.rglob("*"), reverse=True):
        name = str(PureWindowsPath(path.relative_to(folder))).replace("$", "$$")
        lines.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"\n')
    return "".join(lines)


def make_installer(installer: Path, folder: Path, version: str, scratch: Path) -> None:
    removals = scratch / "removals.nsh"
    removals.write_text(removal_script(folder), encoding="utf-8")
    values = {
        "VERSION": version,
        "FOLDER": folder,
        "REMOVALS": removals,
        "INSTALLER": installer,
        "SIZE_KB": round(megabytes(folder) * 1000),
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    run("makensis", "-V2", "-INPUTCHARSET", "UTF8", *defines, PACKAGING / "windows" / "installer.nsi")
    if megabytes(installer) >= LARGEST_MB:
        raise SystemExit(f"{installer} has {megabytes(installer):.0f} MB, and must stay under {LARGEST_MB} MB.")
