"""The site baseline, lamp-waste report and hearing record of a project under the code of practice."""

from ghgdesk.records.plan.ecop import EcopProject
from ghgdesk.records.plan.ecop_logs import HEARINGS, LAMP_WASTE, Hearing, LampWaste
from ghgdesk.reports.document import Block, Cell, Column, Facts, Heading, Paragraph, Table
from ghgdesk.reports.pictures.placed import fitted_picture
from ghgdesk.reports.workings import TOTAL
from ghgdesk.store.project import Project
from ghgdesk.text.language import joined, tr
from ghgdesk.text.numbers import format_number

BASELINE_FIELDS = (EcopProject.survey_km, EcopProject.land_use, EcopProject.surroundings)
_BASELINE = tr("The site before the project")
_LACKING = tr("Not yet recorded: {parts}.")


def log_blocks(project: Project, each: EcopProject) -> list[Block]:
    """What this type of project needs and lacks is named in one sentence, in place of empty sections."""
    baseline, lamps, hearings = _baseline(project, each), _lamp_waste(project, each), _hearings(project, each)
    needed = (
        {_BASELINE: baseline, EcopProject.map.label: each.map, HEARINGS.title: hearings}
        if each.type == "solar"
        else {LAMP_WASTE.title: lamps}
    )
    lacking = [name.lower_case() for name, found in needed.items() if not found]
    notes = [Paragraph(_LACKING.format(parts=joined(lacking)), "warning")] if lacking else []
    return [*baseline, *lamps, *hearings, *notes]


def _baseline(project: Project, each: EcopProject) -> list[Block]:
    facts = [(field.heading, field.show(each[field.name])) for field in BASELINE_FIELDS if each[field.name] is not None]
    blocks: list[Block] = [Facts(facts)] if facts else []
    if each.map:
        blocks.append(fitted_picture(project.blob(each.map), EcopProject.map.label))
    return [Heading(_BASELINE, 2), *blocks] if blocks else []


def _lamp_waste(project: Project, each: EcopProject) -> list[Block]:
    lots = sorted(project.where(LAMP_WASTE, project=each.id), key=lambda lot: lot.date)
    if not lots:
        return []
    columns = [
        Column(LampWaste.date.label, 1.3),
        Column(LampWaste.lamp.label, 2),
        Column(LampWaste.lamps.label, 1.2, "right"),
        Column(LampWaste.broken.label, 1.1, "right"),
        Column(LampWaste.handler.label, 2.2),
        Column(LampWaste.manifest.label, 1.4),
    ]
    rows: list[list[Cell]] = [
        [lot.date, lot.lamp, _count(lot.lamps), _count(lot.broken), lot.handler, lot.manifest] for lot in lots
    ]
    broken = [lot.broken for lot in lots if lot.broken is not None]
    sums = _count(sum(lot.lamps for lot in lots)), _count(sum(broken) if broken else None)
    return [Heading(LAMP_WASTE.title, 2), Table(columns, rows, total=[TOTAL, None, *sums, None, None])]


def _hearings(project: Project, each: EcopProject) -> list[Block]:
    held = sorted(project.where(HEARINGS, project=each.id), key=lambda hearing: hearing.date)
    columns = [
        Column(Hearing.date.label, 1.3),
        Column(Hearing.channel.label, 1.8),
        Column(Hearing.people.label, 1.1, "right"),
        Column(Hearing.views.label, 2.5),
        Column(Hearing.response.label, 2.5),
    ]
    rows: list[list[Cell]] = [[one.date, one.channel, _count(one.people), one.views, one.response] for one in held]
    return [Heading(HEARINGS.title, 2), Table(columns, rows)] if rows else []


def _count(number: float | None) -> str:
    return format_number(number, 0)
