"""Shorthand for putting records into a project."""

from ghgdesk.records.reading import read_row
from ghgdesk.text.language import Text

STEP = Text("Test step", "ขั้นทดสอบ")


def add(project, kind, **values):
    with project.transaction(STEP) as transaction:
        return transaction.add(kind, values)


def edit(project, record, **values):
    with project.transaction(STEP) as transaction:
        return transaction.update(record, values)


def enter(project, kind, *rows, **common):
    """Enter rows of typed text, making the sites and vehicles that they name."""
    with project.transaction(STEP) as transaction:
        return [
            transaction.add(kind, values)
            for row in rows or [{}]
            for values in read_row(kind, {name: str(cell) for name, cell in (common | row).items()}, transaction)
        ]
