"""Who does what for the inventory, and how the office looks after its data."""

from collections.abc import Callable, Sequence
from itertools import compress

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.verification.monitoring import Stream, some
from ghgdesk.accounts.footprint.verification.statements import confirmed
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.sources import all_sources
from ghgdesk.records.footprint.boundary import BOUNDARY, Boundary
from ghgdesk.records.footprint.verification import BASE_YEAR_POLICY, Monitoring
from ghgdesk.records.organisation.profile import DEPARTMENTS, ORGANISATION, Department
from ghgdesk.reports.document import Block, Bullets, Cell, Column, Paragraph, Table
from ghgdesk.reports.footprint.verification.sources import NONE, SOURCE
from ghgdesk.store.amendments import amendments
from ghgdesk.text.language import Label, joined, tr, tr_in

_LOGGED = tr(
    "The project file logs every entry, correction and deletion, with who made it, when, and the value before."
)
_UNCHANGED = tr("None of this year's activity records has been changed since it was entered.")
_NOBODY = tr("How each source's data is recorded (no one is named as responsible)")
_OWNERS = tr(
    "Where no one is named as recording, the departments to which the records belong are given. A dash means not "
    "stated."
)


def role_blocks(footprint: Footprint) -> list[Block]:
    project = footprint.year.project
    organisation, boundary = project.single(ORGANISATION), project.single(BOUNDARY)
    people = (
        (tr("Executive"), (organisation.head, organisation.head_position), tr("Signs the report")),
        (tr("In charge"), (boundary.responsible,), tr("Answers for the inventory")),
        (
            Boundary.coordinator.label,
            (boundary.coordinator, boundary.coordinator_contact),
            tr("Compiles the data and answers the verifier"),
        ),
        (Boundary.checker.label, (boundary.checker,), tr("Compares the records with the originals")),
    )
    rows: list[list[Cell]] = [[role, joined(filter(None, who)), duty] for role, who, duty in people if any(who)]
    lines = footprint.by_department()
    for each in project.all(DEPARTMENTS):
        sources = list(dict.fromkeys(line.category.label for line in lines.get(each.name, ())))
        usual = tr("Supplies the data on: {sources}").format(sources=joined(sources, "; "))
        if each.role or sources or each.contact:
            rows.append(
                [each.name, each.contact or NONE, each.role or (usual if sources else Department.contact.label)]
            )
    columns = (
        Column(tr("Role or department"), 2.4),
        Column(tr("Name and position"), 2.8),
        Column(tr("Duty"), 4.4),
    )
    return [Table(columns, rows, caption=tr("Roles in the inventory"), key="roles")] if rows else []


def handling_blocks(streams: Sequence[Stream]) -> list[Block]:
    """Sources that are handled alike share a row, and a column that is empty throughout is left out."""
    asked: dict[Column, Callable[[Stream], Sequence[Label]]] = {
        Column(Monitoring.recorder.label, 2.6): lambda each: each.recorders,
        Column(Monitoring.frequency.label, 1.6): lambda each: each.frequencies,
        Column(tr("Who checks"), 2): lambda each: each.checkers,
        Column(tr("Who compiles"), 2): lambda each: each.compilers,
        Column(Monitoring.calibration.label, 1.8): lambda each: [said] if (said := each.answer.calibration) else [],
    }
    answers = {
        category.label: tuple(some(name for each in own for name in ask(each)) for ask in asked.values())
        for category, own in grouped(streams, lambda each: each.category).items()
    }
    if not answers:
        return []
    filled = [any(column) for column in zip(*answers.values(), strict=True)]
    rows = [
        [joined(names, "; "), *(cell or NONE for cell in compress(cells, filled))]
        for cells, names in grouped(answers, answers.__getitem__).items()
    ]
    recorders, _, checkers, compilers, _ = filled
    caption = tr("Who handles the data of each source") if recorders or checkers or compilers else _NOBODY
    table = Table([Column(SOURCE, 3), *compress(asked, filled)], rows, caption=caption, key="handling")
    return [table, Paragraph(_OWNERS, "small")] if recorders else [table]


def practice_blocks(footprint: Footprint) -> list[Block]:
    year = footprint.year
    said = [text for key, text in confirmed(year.project, year.number).items() if key != BASE_YEAR_POLICY]
    lead = Paragraph(tr("The organisation confirms the following for this year."))
    blocks: list[Block] = [lead, Bullets(said)] if said else []
    return [*blocks, *_correction_blocks(footprint)] if footprint.lines else blocks


def _correction_blocks(footprint: Footprint) -> list[Block]:
    kinds = {kind for source in all_sources().values() for kind in source.counted_kinds if kind.dated_by}
    found = amendments(footprint.year.project, kinds, footprint.year.number)
    if not found:
        return [Paragraph(joined([_LOGGED, _UNCHANGED], " "))]
    changed, deleted = tr_in("records", "Changed"), tr_in("records", "Deleted")
    rows: list[list[Cell]] = []
    for kind, own in grouped(found, lambda each: each.record.kind).items():
        gone = list({each.record.id: each.deleted for each in own}.values())
        counts = Figure(changed, gone.count(False), digits=0), Figure(deleted, gone.count(True), digits=0)
        last = max(each.operation.made_at for each in own).astimezone().date()
        rows.append([kind.title, *counts, some(each.operation.author for each in own), last])
    columns = (
        Column(tr("Records"), 3),
        Column(changed, 1.2, "right"),
        Column(deleted, 1.2, "right"),
        Column(tr("By whom"), 2.6),
        Column(tr("Last on"), 1.8),
    )
    caption = tr("This year's records that were changed after entry")
    return [Paragraph(_LOGGED), Table(columns, rows, caption=caption, key="amendments")]
