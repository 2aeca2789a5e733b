"""The folders of a build, and running its tools."""

import shlex
import shutil
import subprocess
import sys
from pathlib import Path

PACKAGING = Path(__file__).resolve().parents[1]
ROOT = PACKAGING.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
MINGW = "x86_64-w64-mingw32-"
PYTHON_VERSION = (3, 11)


def say(message: str) -> None:
    print(message, flush=True)


def run(*command: str | Path, folder: Path | None = None) -> None:
    words = [str(word) for word in command]
    if subprocess.call(words, cwd=folder):
        sys.exit(f"This step failed: {shlex.join(words)}")


def require_tools(packages_by_tool: dict[str, str]) -> None:
    if missing := sorted({package for tool, package in packages_by_tool.items() if not shutil.which(tool)}):
        sys.exit(f"Tools are missing. On Debian or Ubuntu: sudo apt-get install {' '.join(missing)}")


def require_python() -> None:
    if sys.version_info[:2] != PYTHON_VERSION:
        sys.exit("Build with Python 3.11: the bytecode and the pinned wheels must match the Python that ships.")


def emptied(folder: Path) -> Path:
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    return folder


def megabytes(path: Path) -> float:
    return sum(file.lstat().st_size for file in (path, *path.rglob("*")) if not file.is_dir()) / 1e6


def import_library(dll: str, functions: list[str], folder: Path) -> Path:
    """What the linker needs to call these functions of a Windows library."""
    definition, library = folder / f"{dll}.def", folder / f"lib{dll}.a"
    definition.write_text("\n".join([f"LIBRARY {dll}.dll", "EXPORTS", *functions, ""]))
    run(f"{MINGW}dlltool", "--input-def", definition, "--output-lib", library, folder=folder)
    return library
