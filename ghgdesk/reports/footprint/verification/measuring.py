"""How each source is measured and evidenced, where its factor comes from, and the quality score of the two."""

from collections.abc import Sequence

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.footprint.verification.monitoring import Stream, some
from ghgdesk.accounts.footprint.verification.quality import RANKS, band_of, mean_points, origins_of, scores_of
from ghgdesk.accounts.line import emission_of
from ghgdesk.records.footprint.verification import ESTIMATED, MONITORING, Monitoring
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
from ghgdesk.reports.footprint.verification.sources import NONE, SOURCE
from ghgdesk.reports.lines import EMISSION
from ghgdesk.text.language import Label, joined, tr, tr_in

_RANKS = tr(
    "The number after a factor's source is its rank in TGO's order of preference: {ranks}. TGO's own lists are taken "
    "as rank 2."
)
_WIDER = tr(
    "Here “estimated” also covers amounts that the office stated without a meter, scale or receipt ({amount}). "
    "The inventory's estimated share counts only the amounts that had to be worked out from something else."
)
_SCORING = tr(
    "Score = data × factor. Data earns 6 if measured continuously, 3 from a meter or receipt, and 1 if estimated. A "
    "factor earns 4 if measured, 3 if national or the producer's, 2 if regional, and 1 if international. Bands 1 "
    "(weakest) to 4 are 1–6, 7–12, 13–18 and 19–24. This scale is second-hand, from one transcription of TGO's "
    "verification form."
)
_ASSUMED = tr(
    "Assumed here: factor ranks 2 and 3 are national, ranks 4 and 5 and whatever is not stated earn 1, the weakest of "
    "several factors counts, and the mean is weighted by emissions."
)


def basis_text(stream: Stream) -> Label:
    return Monitoring.basis.show(stream.way.basis) if stream.way.basis else tr("Not stated")


def monitoring_blocks(streams: Sequence[Stream]) -> list[Block]:
    if not streams:
        return []
    columns = (
        Column(SOURCE, 2.3),
        Column(tr("Kind of data"), 2.2),
        Column(Monitoring.point.label, 1.7),
        Column(Monitoring.basis.label, 1.7),
        Column(Monitoring.evidence.label, 3),
        Column(tr("Factor's source"), 2),
    )
    rows = [
        [
            each.category.label,
            some(kind.title for kind in each.kinds) or NONE,
            each.way.point or NONE,
            basis_text(each),
            each.evidence or tr("Not stated"),
            _origins(each),
        ]
        for each in streams
    ]
    ranks = joined(joined([f"({rank})", Monitoring.own_factor.show(key)], " ") for key, rank in RANKS.items())
    return [
        Table(columns, rows, caption=MONITORING.title, key="monitoring"),
        *_wider_estimates(streams),
        Paragraph(_RANKS.format(ranks=ranks), "small"),
    ]


def _wider_estimates(streams: Sequence[Stream]) -> list[Block]:
    """Without this note the table would seem to contradict the inventory's estimated share."""
    stated = [line for each in streams if each.way.basis == ESTIMATED for line in each.lines if not line.estimate]
    amount = emission_of(MONITORING.title, stated)
    return [Paragraph(_WIDER.format(amount=amount.amount), "small")] if amount.value else []


def _origins(stream: Stream) -> Label:
    origins = dict.fromkeys(each for line in stream.lines for each in origins_of(line, stream.answer.own_factor))
    return some(joined([name, f"({rank})"], " ") if rank else name for name, rank in origins) or NONE


def score_blocks(streams: Sequence[Stream]) -> list[Block]:
    scores = scores_of(streams)
    if (mean := mean_points(scores)) is None:
        return []
    score, band = tr("Score"), tr_in("of a score", "Band")
    marks = (tr_in("points for", "Data"), tr_in("emission factor", "Factor"), score, band)
    rows: list[list[Cell]] = []
    for each in scores:
        points = (each.data_points, each.factor_points, each.points, band_of(each.points))
        figures = (Figure(name, value, digits=0) for name, value in zip(marks, points, strict=True))
        rows.append([each.category.label, emission_of(each.category.label, each.lines), *figures])
    name = tr("Weighted mean")
    table = Table(
        [Column(SOURCE, 4), EMISSION, *(Column(mark, 1.3, "right") for mark in marks)],
        rows,
        total=[name, None, None, None, Figure(score, mean, digits=1), Figure(band, band_of(mean), digits=0)],
        caption=tr("Data quality score"),
        key="quality-score",
    )
    return [table, Paragraph(_SCORING, "small"), Paragraph(_ASSUMED, "small")]
