"""What TGO's verification form (TCFO_R_02) asks for, as sections of the report and as sheets of the workbook."""

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.verification.monitoring import streams_of
from ghgdesk.reports.document import Block
from ghgdesk.reports.footprint.verification import management, measuring, sources, totals
from ghgdesk.text.language import Text, tr, tr_in


def verification_tables(footprint: Footprint) -> list[tuple[Text, list[Block]]]:
    """Each sheet's title, short enough for Excel, and its tables, facts, paragraphs and bullets. None is empty."""
    streams = streams_of(footprint)
    quality = [*management.handling_blocks(streams), *management.practice_blocks(footprint)]
    sheets = [
        (tr("Fr-02 Sites"), sources.matrix_blocks(footprint)),
        (tr("Fr-03.1 Structure"), management.role_blocks(footprint)),
        (tr("Fr-03.2 Significance"), [*sources.scope_3_blocks(footprint), *sources.significance_blocks(footprint)]),
        (tr_in("sheet", "Monitoring"), measuring.monitoring_blocks(streams)),
        (tr("Gases and totals"), [*totals.seven_gases_blocks(footprint), *totals.rounded_blocks(footprint)]),
        (tr("Base year by source"), totals.base_year_blocks(footprint)),
        (tr("Data quality"), [*quality, *measuring.score_blocks(streams)]),
    ]
    return [sheet for sheet in sheets if sheet[1]]
