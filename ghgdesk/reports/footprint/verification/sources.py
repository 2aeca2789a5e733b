"""Where the sources are, which are significant, and how those of scope 3 were chosen."""

from ghgdesk.accounts.figure import share_of
from ghgdesk.accounts.footprint.boundary import counted_share
from ghgdesk.accounts.footprint.inventory import NO_FACILITY, SCOPES, Footprint
from ghgdesk.accounts.footprint.verification.significance import (
    SIGNIFICANT_PCT,
    Candidate,
    is_significant,
    scope_3_candidates,
    scopes_1_and_2,
)
from ghgdesk.records.footprint.boundary import BOUNDARY, FACILITIES
from ghgdesk.records.footprint.verification import SCOPE_3_CHOICES
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
from ghgdesk.reports.footprint.results import SCOPE
from ghgdesk.reports.lines import EMISSION
from ghgdesk.text.language import Label, joined, tr, tr_in

SOURCE = tr_in("of emissions", "Source")
NONE = "–"
_ANSWERS: dict[bool | None, Label] = {True: tr("Yes"), False: tr("No"), None: NONE}
_SIGNIFICANT = tr("A source is significant if it reaches {pct} % of scopes 1 and 2 together, which are {amount}.")
_CRITERIA = tr(
    "Large: it reaches {pct} % of scopes 1 and 2. Influence: the organisation can reduce it. Risk: it exposes the "
    "organisation to cost, complaint or legal duty. Outsourced: others do the organisation's work. A dash means not "
    "assessed."
)


def matrix_blocks(footprint: Footprint) -> list[Block]:
    places = footprint.by_facility()
    if not places:
        return []
    project = footprint.year.project
    approach = project.single(BOUNDARY).approach
    listed = [each.name for each in project.all(FACILITIES) if each.name in places or counted_share(each, approach)]
    rest = tr("Not tied to a facility") if listed else tr("The whole organisation")

    def cells(place: Label) -> list[Cell]:
        categories = dict.fromkeys(line.category for line in places.get(place, ()))
        names = ([each.label for each in categories if each.scope == scope] for scope in SCOPES)
        return [rest if place == NO_FACILITY else place, *(joined(each, "; ") if each else NONE for each in names)]

    columns = [Column(tr("Facility"), 2), *map(Column, SCOPES.values(), (3.4, 2, 3))]
    rows = [cells(place) for place in (*listed, NO_FACILITY) if place in places or place in listed]
    return [Table(columns, rows, caption=tr("Sources by facility and scope"), key="matrix")]


def significance_blocks(footprint: Footprint) -> list[Block]:
    scopes = scopes_1_and_2(footprint)
    if not scopes.value:
        return []
    columns = [
        SCOPE,
        Column(SOURCE, 4.2),
        EMISSION,
        Column(tr("Against scopes 1 and 2 (%)"), 1.9, "right"),
        Column(tr("Significant"), 1.5, "centre"),
    ]
    rows: list[list[Cell]] = [
        [str(each.scope), each.label, size, share_of(size, scopes), _ANSWERS[is_significant(size, scopes)]]
        for each, size in footprint.by_category.items()
    ]
    return [
        Table(columns, rows, caption=tr("Significance of each source"), key="significance"),
        Paragraph(_SIGNIFICANT.format(pct=SIGNIFICANT_PCT, amount=scopes.amount), "small"),
    ]


def scope_3_blocks(footprint: Footprint) -> list[Block]:
    scopes = scopes_1_and_2(footprint)

    def cells(each: Candidate) -> list[Cell]:
        said = each.stored
        judged = (said.influence, said.risk, said.outsourced) if said else (None, None, None)
        outcome = tr_in("a source", "Counted") if each.counted else tr("No data this year")
        if each.exclusion:
            outcome = tr("Left out: {reason}").format(reason=each.exclusion.reason)
        return [each.name, each.size, *(_ANSWERS[met] for met in (is_significant(each.size, scopes), *judged)), outcome]

    criteria = (tr("Large"), tr("Influence"), tr("Risk"), tr("Outsourced"))
    columns = [
        Column(SOURCE, 3),
        EMISSION,
        *(Column(name, 1.5, "centre") for name in criteria),
        Column(tr_in("of a choice", "Outcome"), 2.2),
    ]
    rows = [cells(each) for each in scope_3_candidates(footprint)]
    note = Paragraph(_CRITERIA.format(pct=SIGNIFICANT_PCT), "small")
    return [Table(columns, rows, caption=SCOPE_3_CHOICES.title, key="scope-3-choice"), note] if rows else []
