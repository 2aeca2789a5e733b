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
    """Gives what migrates to a revision. Keep the transaction inside: SQLAlchemy ends one that it finds open."""
    # They are slow to load, and only a new or older file needs them.
    from alembic import command
    from alembic.config import Config
    from sqlalchemy import StaticPool, create_engine
    from sqlalchemy.exc import DBAPIError

    config = Config()
    config.set_main_option("script_location", str(bundled_path("database")).replace("%", "%%"))
    engine = create_engine("sqlite://", creator=lambda: connection, poolclass=StaticPool, isolation_level="AUTOCOMMIT")
    try:
        # Alembic commits after each migration, unless it finds a transaction begun.
        with engine.begin() as config.attributes["connection"]:
            yield partial(command.upgrade, config)
    except DBAPIError as error:
        raise error.orig or error from None
