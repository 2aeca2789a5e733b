"""A still copy of the program to build from."""

import argparse
import shutil
import tomllib
from pathlib import Path

from delivery.steps import ROOT, emptied, run

_NOT_SOURCE = shutil.ignore_patterns("__pycache__", ".*", "build", "dist")


def add_source_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--working-tree", action="store_true", help="build the files as they are, not the last commit")


def copy_source(folder: Path, working_tree: bool) -> Path:
    emptied(folder)
    if working_tree or not (ROOT / ".git").exists():
        shutil.copytree(ROOT, folder, ignore=_NOT_SOURCE, dirs_exist_ok=True)
    else:
        archive = folder.with_suffix(".tar")
        run("git", "archive", "--output", archive, "HEAD", folder=ROOT)
        shutil.unpack_archive(archive, folder)
    return folder


def version_of(source: Path) -> str:
    """Read as text, since the builder's Python need not be able to import the package."""
    text = (source / "ghgdesk" / "__init__.py").read_text(encoding="utf-8")
    return text.partition('__version__ = "')[2].partition('"')[0]


def lay_out_program(source: Path, packages: Path) -> None:
    """Put the package and its data into `packages` as its wheel would."""
    settings = tomllib.loads((source / "pyproject.toml").read_text(encoding="utf-8"))
    wheel = settings["tool"]["hatch"]["build"]["targets"]["wheel"]
    for origin, target in ({name: name for name in wheel["packages"]} | wheel["force-include"]).items():
        shutil.copytree(source / origin, packages / target, ignore=shutil.ignore_patterns("__pycache__"))
