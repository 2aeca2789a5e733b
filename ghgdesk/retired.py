"""Released functions that the program itself has no use for. Scripts reach them through `renamed.py`."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from ghgdesk.errors import UserError
from ghgdesk.store.database import Database
from ghgdesk.text.language import tr

if TYPE_CHECKING:
    from ghgdesk.ui.window import MainWindow

_DAMAGED = tr("{path} is damaged ({detail}). Open a copy or a backup of it.")


def require_sound(path: Path) -> None:
    with closing(Database.open(path)) as database, database.reading() as connection:
        verdict = str(connection.value("PRAGMA integrity_check(1)"))
    if verdict != "ok":
        raise UserError(_DAMAGED.format(path=path, detail=" ".join(verdict.split())))


def build_menus(window: "MainWindow") -> None:
    from ghgdesk.ui.menus import add_menu_bar

    add_menu_bar(window, window)
