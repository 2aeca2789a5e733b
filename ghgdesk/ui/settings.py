"""What this computer remembers between runs: language, the person's name, recent files."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

import platformdirs

from ghgdesk.errors import UserError
from ghgdesk.files import home_folder, is_there, write_file

_MOST_RECENT_FILES = 5


def get(name: str, default: Any) -> Any:
    value = _all().get(name)
    return value if isinstance(value, type(default)) else default


def put(name: str, value: object) -> None:
    # Losing a preference is no reason to interrupt anyone's work.
    with suppress(OSError, UserError):
        home_folder().mkdir(parents=True, exist_ok=True)
        write_file(home_folder() / "settings.json", json.dumps(_all() | {name: value}).encode())


def last_folder() -> Path:
    for folder in (get("folder", ""), platformdirs.user_documents_dir()):
        if folder and is_there(Path(folder)) and Path(folder).is_dir():
            return Path(folder)
    return Path.home()


def recent_files() -> list[Path]:
    return [Path(name) for name in get("recent", []) if isinstance(name, str)]


def note_opened(path: Path) -> None:
    others = [str(other) for other in recent_files() if other != path.resolve()]
    put("recent", [str(path.resolve()), *others][:_MOST_RECENT_FILES])


def _all() -> dict[str, Any]:
    with suppress(OSError, ValueError, TypeError):
        return dict(json.loads((home_folder() / "settings.json").read_bytes()))
    return {}
