"""The pinned libraries that ship, downloaded once."""

import re
import sys
from pathlib import Path

from delivery.steps import BUILD, PYTHON_VERSION, run

# numpy 2 calls a function that wine 8 lacks, and what ships should be what was tried.
_SHIPPED_INSTEAD = {"numpy": "1.26.4"}
_ONLY_TO_INSTALL_A_CHECKOUT = {"editables", "hatchling", "pathspec", "pluggy", "tomlkit", "trove-classifiers"}


def read_pins(file: Path) -> dict[str, str]:
    return dict(re.findall(r"^([\w.-]+)==([^\s;]+)", file.read_text(), re.MULTILINE))


def shipped_pins(source: Path) -> dict[str, str]:
    pins = read_pins(source / "packaging" / "requirements.txt") | _SHIPPED_INSTEAD
    return {name: version for name, version in pins.items() if name not in _ONLY_TO_INSTALL_A_CHECKOUT}


def fetch_wheels(pins: dict[str, str], platform: str | None = None) -> list[Path]:
    """For this computer, unless a platform such as win_amd64 is named."""
    cache = BUILD / "wheels" / (platform or sys.platform)
    if missing := [f"{name}=={version}" for name, version in pins.items() if not _cached(cache, name, version)]:
        target = ("--platform", platform, "--python-version", ".".join(map(str, PYTHON_VERSION))) if platform else ()
        download = (sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary", ":all:")
        run(*download, *target, "--dest", cache, *missing)
    return [_cached(cache, name, version)[0] for name, version in pins.items()]


def _cached(cache: Path, name: str, version: str) -> list[Path]:
    start = f"{name.replace('-', '_')}-{version}-".lower()
    return sorted(wheel for wheel in cache.glob("*.whl") if wheel.name.lower().startswith(start))
