"""Shorthand for importing text as if it were a file."""

from ghgdesk.exchange.importing.choices import Choices
from ghgdesk.exchange.importing.plan import plan_import
from ghgdesk.exchange.reading.tables import text_table
from ghgdesk.records.kinds import all_kinds

HERE = {"date": "2024-03-01", "site": "Park"}
MEASURED = HERE | {"height_m": "12"}


def import_text(project, kind, text, *columns, constants=HERE, skip=False, **choices):
    plan = plan_import(all_kinds()[kind], text_table(text), Choices(columns, constants, **choices))
    return plan.carry_out(project, "table.csv", skip_bad_rows=skip)


def stored(project, kind, field):
    return [record[field] for record in project.all(all_kinds()[kind])]
