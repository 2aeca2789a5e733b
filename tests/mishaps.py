"""Things that happen to a project file, done to a test's own temporary files."""

import sqlite3
from contextlib import closing


def run_sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def truncate(path):
    path.write_bytes(path.read_bytes()[:9000])


def garble(path):
    """Keeps the first page, with a new change counter so that an open connection reads the rest again."""
    content = path.read_bytes()
    page_bytes = int.from_bytes(content[16:18], "big")
    path.write_bytes(content[:24] + b"\0\1\0\0" + content[28:page_bytes] + b"\xa5" * (len(content) - page_bytes))


def break_json(path):
    run_sql(path, "UPDATE record SET data = substr(data, 1, 9)")


def wipe_header(path):
    path.write_bytes(bytes(100) + path.read_bytes()[100:])


def add_unknown_field(path):
    run_sql(path, "UPDATE record SET data = json_set(data, '$.not_invented_yet', 1)")


def add_unknown_choice(path):
    run_sql(path, "UPDATE record SET data = json_set(data, '$.year_basis', 'lunar') WHERE kind = 'organisation'")


def fill_disk(project):
    with project.reading() as connection:
        connection.rows("PRAGMA max_page_count = 1")


def protect(project, monkeypatch):
    """Permissions do not bind root, so SQLite is told to treat the file as it would a write-protected one."""
    connect = sqlite3.connect

    def read_only(file, **options):
        return connect(f"{file.as_uri()}?mode=ro" if file == path else file, **options)

    path = project.path
    monkeypatch.setattr(sqlite3, "connect", read_only)
    with project.reading() as connection:
        connection.rows("PRAGMA query_only = ON")
    return lambda: monkeypatch.setattr(sqlite3, "connect", connect)
