"""The part of the report that answers the verifier."""

from ghgdesk.accounts.footprint.base_year import base_years
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.verification.monitoring import streams_of
from ghgdesk.records.footprint.verification import MONITORING, SCOPE_3_CHOICES
from ghgdesk.records.organisation.year_facts import BASE_YEAR
from ghgdesk.reports.document import Block, Paragraph, Table
from ghgdesk.reports.footprint.outline import Section
from ghgdesk.reports.footprint.verification import management, measuring, sources, totals
from ghgdesk.reports.numbering import reference
from ghgdesk.text.language import tr

FOR_THE_VERIFIER = tr("Information for the verifier")
# The sentence that leads to each table, by its key.
_LEADS = {
    "matrix": tr("{table} shows where the sources of each scope are."),
    "significance": tr("{table} marks the sources on which checking should centre."),
    "scope-3-choice": tr("{table} sets each scope 3 source against the four criteria of TGO's verification form."),
    "monitoring": tr(
        "{table} says how each source's data was obtained and what backs it. A source whose data came in several ways "
        "has a row for each."
    ),
    "seven-gases": tr("{table} divides direct emissions among the seven gases. A dash means that none is recorded."),
    "whole-tonnes": tr("{table} gives the totals to enter in the verification form."),
    "intensity-by-scopes": tr("{table} relates them to the organisation's size."),
    "base-by-source": tr("{table} holds the figures with which other years are compared."),
    "roles": tr("{table} shows who does what for the inventory."),
    "handling": tr("{table} shows how the office keeps each source's data."),
    "amendments": tr("{table} counts the corrections."),
    "quality-score": tr(
        "{table} scores each source by its data and its factor. A low score on a large source shows where better data "
        "would help most."
    ),
}


def verification_sections(footprint: Footprint) -> list[Section]:
    streams = streams_of(footprint)
    base = totals.base_year_blocks(footprint)
    if base_years(footprint.year.project) == [footprint.year.number]:  # its table would repeat the main one
        base = [block for block in base if not isinstance(block, Table)]
    quality = [
        *management.role_blocks(footprint),
        *management.handling_blocks(streams),
        *management.practice_blocks(footprint),
    ]
    sections = [
        (tr("Facilities and scopes"), sources.matrix_blocks(footprint)),
        (tr("Significant sources"), sources.significance_blocks(footprint)),
        (SCOPE_3_CHOICES.title, sources.scope_3_blocks(footprint)),
        (MONITORING.title, measuring.monitoring_blocks(streams)),
        (
            tr("Results in the form's layout"),
            [*totals.seven_gases_blocks(footprint), *totals.rounded_blocks(footprint)],
        ),
        (BASE_YEAR.title, base),
        (tr("Management of data quality"), quality),
        (tr("Data quality score"), measuring.score_blocks(streams)),
    ]
    return [(title, [each for block in blocks for each in _led(block)]) for title, blocks in sections]


def _led(block: Block) -> list[Block]:
    if isinstance(block, Table):
        return [Paragraph(_LEADS[block.key].format(table=reference(block.key))), block]
    return [block]
