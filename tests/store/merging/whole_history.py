"""What a merge must come to, worked out the long way: from every write of both files."""

import json
import sqlite3
import zlib
from contextlib import closing

from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.store.locks import owning_year
from ghgdesk.store.merge_log import Leads, latest_leads
from ghgdesk.store.merging.change_graph import heads_text, read_changes
from ghgdesk.store.merging.identity import repointed
from ghgdesk.store.merging.outcome import Outcome
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.merging.preview import entered_in_both, preview_of
from ghgdesk.store.stored import StoredRow, read_rows, record_from_stored
from tests.laptops import copy_of


def history_rows_and_leads(project):
    with project.reading() as connection:
        return read_changes(connection), read_rows(connection), latest_leads(connection)


def addresses(project):
    return sorted(change.address for change in history_rows_and_leads(project)[0])


def torn_copy(project, name, lost):
    """As a copy made while the file was being written: it lacks the changes at these addresses."""
    copy = copy_of(project, name)
    with closing(sqlite3.connect(copy.path)) as file, file:
        file.executemany("DELETE FROM change WHERE record_id = ? AND operation_id = ?", lost)
        file.execute("DELETE FROM record WHERE id NOT IN (SELECT record_id FROM change)")
    return copy


def checked_merge(project, other):
    own, old, earlier = history_rows_and_leads(project)
    theirs, _, their_leads = history_rows_and_leads(other)
    plan = MergePlan(project, other.path)
    plan.carry_out()
    changes, rows, leads = history_rows_and_leads(project)
    assert len({change.address for change in changes}) == len(changes)
    assert {change.address for change in changes} >= {change.address for change in own + theirs}
    assert plan.brings_anything == (len(changes) > len(own))
    if not plan.brings_anything:
        return plan
    held = {change.address for change in own}
    arrived = [change for change in changes if change.address not in held]
    outcome = Outcome(own + arrived)
    assert {key: json.loads(row.data) for key, row in rows.items() if not row.deleted} == outcome.values
    heads = {key: heads_text(key, each.tips) for each in outcome.lineages.values() for key in each.members}
    assert {key: rows[key].heads for key in heads} == heads
    alike = entered_in_both(outcome, {w.record for w in own}, {w.record for w in theirs + arrived}, earlier)
    all_alike = sorted({*alike, *earlier.alike, *their_leads.alike})
    expected = Leads(outcome.aliases, outcome.disputed(), outcome.mixed(), all_alike, late(outcome, project))
    assert unordered(leads) == unordered(expected)
    before = {key: old.get(key) or StoredRow(row.kind, "{}", True, "") for key, row in rows.items()}
    altered = {key: (before[key], rows[key]) for key in heads if before[key] != rows[key]}
    preview = preview_of(altered, outcome, earlier, expected, alike)
    assert plan.preview.tallies == preview.tallies
    warnings = [warning.en for warning in plan.preview.warnings if "only part" not in warning.en]
    assert sorted(warnings) == sorted(warning.en for warning in preview.warnings)
    return plan


def unordered(leads):
    return leads.aliases, sorted(leads.disputed), sorted(leads.mixed), leads.alike, leads.late


def late(outcome, project):
    found = {}
    for year in (year for year in project.all(YEARS) if year["closed"]):
        frozen = json.loads(zlib.decompress(project.blob(year["closed"])))
        fiscal = frozen["organisation"]["organisation"].get("year_basis") != "calendar"
        kinds = [all_kinds()[key] for key in frozen]
        then = {
            outcome.id_of(key): (kind, repointed(kind, values, outcome.aliases))
            for kind in kinds
            for key, values in frozen[kind.key].items()
        }
        now = {key: (outcome.lineages[key].kind, values) for key, values in outcome.values.items()}
        differing = {
            key
            for key, (kind, values) in (*then.items(), *now.items())
            if then.get(key) != now.get(key) and kind is not YEARS
            if owning_year(record_from_stored(key, kind, dict(values)), fiscal) == year["year"]
        }
        if differing:
            found[year["closed"]] = sorted(differing)
    return found
