"""A result's status and caveats on paper: in short beside the signatures, and in full further on."""

from collections.abc import Sequence

from ghgdesk.accounts.caveats import Caveats, ResultStatus
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.records.kinds.settlements import SETTLEMENTS, Settlement
from ghgdesk.reports.document import Block, Cell, Column, Heading, KeyFigures, Paragraph, Signatures, Table
from ghgdesk.store.project import Project
from ghgdesk.text import units
from ghgdesk.text.dates import date_text
from ghgdesk.text.language import Text, joined, tr

CAVEATS = tr("Caveats and reasons given")
_WHAT = Column(tr("What is missing or in doubt"), 8)
_EFFECT = Column(units.T_CO2E, 1.3, "right")
_EFFECT_NOTE = tr(
    "tCO₂e is the amount that is missing or rests on the figure in doubt. A dash means that it is not known."
)
_FURTHER = tr("Further caveats: {n:,}.")
_ONLY = tr("Caveats too small to list here: {n:,}.")
_SETTLED = tr("Settled with a reason: {n:,}.")
_SEE = tr("See “{section}”.")
# So that the signed page stays one page, however many and long the caveats are. Two of the longest fit.
_MOST_SIGNED, _MOST_LETTERS_SIGNED, _LONGEST_SIGNED = 5, 800, 320


def status_paragraph(caveats: Caveats) -> Paragraph:
    if caveats.status is ResultStatus.COMPLETE:
        return Paragraph(joined(filter(None, [caveats.level, caveats.status.label]), " · "), "good")
    return Paragraph(caveats.status.label, "warning")


def gaps_and_doubts(caveats: Caveats) -> list[Finding]:
    return [found for found in caveats.open if found.severity is not Severity.ADVICE]


def effect(finding: Finding) -> Figure:
    return Figure(finding.message, finding.tco2e, units.T_CO2E)


def unlisted(caveats: Caveats, listed: int) -> list[Text]:
    """What a short list leaves unsaid."""
    counts = (_FURTHER if listed else _ONLY, len(gaps_and_doubts(caveats)) - listed), (_SETTLED, len(caveats.settled))
    return [sentence.format(n=count) for sentence, count in counts if count]


def shortlist(caveats: Caveats, most: int) -> list[Finding]:
    """The largest. A gap keeps a place even if its size is unknown, since it is why the result is incomplete."""
    material = caveats.material
    gap = next((found for found in material if found.severity is Severity.GAP), None)
    return material[:most] if gap is None or gap in material[:most] else [*material[: most - 1], gap]


def signed_blocks(caveats: Caveats) -> list[Block]:
    """For the page with the headline figure and the signatures. The report must also hold `caveat_section`."""
    choices = (shortlist(caveats, most) for most in range(_MOST_SIGNED, 1, -1))
    listed = next(each for each in choices if sum(len(_shortened(found)) for found in each) <= _MOST_LETTERS_SIGNED)
    rows: list[list[Cell]] = [[_shortened(found), effect(found)] for found in listed]
    cut = any(_shortened(found) != str(found.for_reader) for found in listed)
    blocks: list[Block] = [status_paragraph(caveats), *([Table([_WHAT, _EFFECT], rows)] if rows else [])]
    if (rest := unlisted(caveats, len(rows))) or cut:
        blocks.append(Paragraph(joined([*rest, _SEE.format(section=CAVEATS)], " "), "small"))
    return blocks


def _shortened(finding: Finding) -> str:
    message = str(finding.for_reader)
    return message if len(message) <= _LONGEST_SIGNED else message[:_LONGEST_SIGNED] + "…"


def caveat_blocks(caveats: Caveats, project: Project) -> list[Block]:
    """Every open gap and doubt, and every settled one with its reason."""
    blocks: list[Block] = []
    if found := gaps_and_doubts(caveats):
        rows: list[list[Cell]] = [[each.for_reader, effect(each), each.severity.label] for each in found]
        blocks += [Table([_WHAT, _EFFECT, Column(tr("State"), 2)], rows), Paragraph(_EFFECT_NOTE, "small")]
    if caveats.settled:
        columns = [_WHAT, _EFFECT, Column(Settlement.reason.label, 5), Column(Settlement.author.label, 2.6)]
        rows = [
            [each.for_reader, effect(each), given.reason, given_by(given, project, "\n")]
            for each, given in caveats.settled
        ]
        blocks.append(Table(columns, rows, caption=SETTLEMENTS.title))
    return blocks


def caveat_section(caveats: Caveats, project: Project) -> list[Block]:
    blocks = caveat_blocks(caveats, project)
    return [Heading(CAVEATS), *blocks] if blocks else []


def signed_report(blocks: Sequence[Block], caveats: Caveats, project: Project, signatures: Signatures) -> list[Block]:
    """For a report that opens with its key figures. The status and the signatures follow them, ahead of the rest."""
    end = next((place for place, block in enumerate(blocks, 1) if isinstance(block, KeyFigures)), len(blocks))
    return [*blocks[:end], *signed_blocks(caveats), signatures, *blocks[end:], *caveat_section(caveats, project)]


def given_by(settlement: Settlement, project: Project, between: str = ", ") -> Text:
    """The author and the day."""
    days = [date_text(operation.made_at.astimezone().date()) for operation, _, _ in project.history_of(settlement.id)]
    return joined([settlement.author, *days[:1]], between)


def with_effect(finding: Finding) -> Text:
    """In one line, where there is no column for the effect."""
    return finding.message if finding.tco2e is None else joined([finding.message, f"(≈ {effect(finding).amount})"], " ")
