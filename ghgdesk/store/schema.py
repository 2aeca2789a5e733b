"""Which format a project file has, and bringing it to this release's. The tables are in docs/file-format.md."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from ghgdesk.bundled import bundled_path
from ghgdesk.store.connection import Connection

APPLICATION_ID = int.from_bytes(b"GHGD", "big")
REVISION = "0001"


@contextmanager
def migrator(connection: Connection) -> Iterator[Callable[[str], None]]:
    """Gives what migrates to a revision. Call that inside a transaction, or Alembic commits after each migration."""
    # Alembic is slow to load, and only a new or older file needs it.
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(bundled_path("database")).replace("%", "%%"))
    yield partial(command.upgrade, config)
