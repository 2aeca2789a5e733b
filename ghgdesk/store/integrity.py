"""SQLite's own check of a project file."""

from contextlib import closing
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.store.database import Database
from ghgdesk.text.language import tr

_DAMAGED = tr("{path} is damaged ({detail}). Open a copy or a backup of it.")


def require_sound(path: Path) -> None:
    with closing(Database.open(path)) as database, database.reading() as connection:
        verdict = str(connection.value("PRAGMA integrity_check(1)"))
    if verdict != "ok":
        raise UserError(_DAMAGED.format(path=path, detail=" ".join(verdict.split())))
