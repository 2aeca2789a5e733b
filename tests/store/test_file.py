import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import inspect

from ghgdesk.accounts.year import factor_book
from ghgdesk.bundled import bundled_path
from ghgdesk.errors import UserError
from ghgdesk.factors.library import Library
from ghgdesk.files import written_aside
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.store import schema, tables
from ghgdesk.store.connection import Connection
from ghgdesk.store.project import Project
from tests.entering import enter
from tests.killing import next_release
from tests.mishaps import run_sql


def assert_refused_untouched(path, words):
    before = path.read_bytes(), sorted(path.parent.iterdir())
    with pytest.raises(UserError) as error:
        Project.open(path)
    assert words in error.value.message.en
    assert (path.read_bytes(), sorted(path.parent.iterdir())) == before


def test_a_new_file_has_the_newest_migration(project):
    newest = ScriptDirectory(str(bundled_path("database"))).get_current_head()
    with project.reading() as connection:
        assert connection.column("SELECT version_num FROM alembic_version") == [newest] == [schema.REVISION]


def test_the_declared_tables_are_those_that_the_migrations_make(project):
    with project.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []
        keys = {name: inspect(connection).get_pk_constraint(name) for name in tables.metadata.tables}
    for name, table in tables.metadata.tables.items():  # Alembic does not compare primary keys
        assert keys[name]["constrained_columns"] == table.primary_key.columns.keys()


@pytest.mark.parametrize("content", [b"", b"date,litres\n", b"PK\3\4" * 100, None])
def test_a_file_that_is_no_project_is_left_untouched(tmp_path, content):
    path = tmp_path / "other.ghgdesk"
    run_sql(path, "CREATE TABLE t (a)") if content is None else path.write_bytes(content)
    assert_refused_untouched(path, "not a ghgdesk project")


@pytest.mark.parametrize(
    "script",
    [
        "UPDATE alembic_version SET version_num = '9999'",
        "UPDATE alembic_version SET version_num = '9999'; PRAGMA journal_mode = WAL",
        "UPDATE record SET kind = 'not-invented-yet'",
    ],
)
def test_a_newer_file_is_left_untouched(project, script):
    project.close()
    run_sql(project.path, script)
    assert_refused_untouched(project.path, "newer ghgdesk")


@pytest.mark.parametrize(
    ("last_line", "error"),
    [("op.execute('DROP TABLE absent')", sqlite3.OperationalError), ("1 / 0", ZeroDivisionError)],
)
def test_a_migration_that_fails_changes_nothing(project, tmp_path, last_line, error):
    project.close()
    before = project.path.read_bytes()
    with next_release(tmp_path, last_line), pytest.raises(error):
        Project.open(project.path)
    assert project.path.read_bytes() == before


def test_migrations_stay_inside_the_callers_transaction():
    with closing(sqlite3.connect(":memory:", factory=Connection, isolation_level=None)) as connection:
        with schema.migrator(connection) as migrate:
            connection.execute("BEGIN")
            migrate(schema.REVISION)
            assert "record" in connection.column("SELECT name FROM sqlite_master")
            connection.rollback()
        assert connection.column("SELECT name FROM sqlite_master") == []
        assert connection.isolation_level is None


def test_a_half_copied_file_is_called_damaged(project, tmp_path):
    (tmp_path / "half.ghgdesk").write_bytes(project.path.read_bytes()[:5000])
    assert_refused_untouched(tmp_path / "half.ghgdesk", "damaged")


def test_a_failed_write_leaves_the_old_file_and_no_scratch(tmp_path):
    path = tmp_path / "report.pdf"
    path.write_bytes(b"old")
    with pytest.raises(UserError), written_aside(path) as scratch:
        scratch.write_bytes(b"half")
        raise OSError
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_a_year_with_records_keeps_its_factors_when_the_shipped_ones_change(project, monkeypatch):
    enter(project, FUEL, date="5/1/2568", asset="Truck", fuel="B7", use="road", quantity=40)
    revised = bundled_path("resources", "factors", "fuel.toml").read_text(encoding="utf-8")
    library = Library({"fuel": revised.replace("74100", "99999").replace("74_100", "99999")})
    monkeypatch.setattr("ghgdesk.factors.book.shipped_library", lambda: library)
    with Project.open(project.path) as reopened:
        pinned, unpinned = (factor_book(reopened, year).factor("fuel", "road/diesel", "co2") for year in (2025, 2024))
    assert (pinned.value, unpinned.value) == (74100, 99999)
