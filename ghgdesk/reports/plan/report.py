"""The reduction plan and the code-of-practice report, ready to sign."""

from collections.abc import Sequence

from ghgdesk.accounts.figure import factors_behind
from ghgdesk.accounts.plan.caveats import plan_caveats
from ghgdesk.accounts.plan.measures import COST_EQUATION, EQUATIONS
from ghgdesk.accounts.plan.pathway import Pathway
from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.kind import Record, Records
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.plan.ecop import ECOP_CHECKS, ECOP_PROJECTS, EcopCheck, EcopProject, checklist
from ghgdesk.records.plan.pathway import MEASURES, PlannedMeasure
from ghgdesk.records.plan.scoring import QUESTION_LABELS, QUESTIONS, SCORES
from ghgdesk.records.treatment.sites import WasteSite
from ghgdesk.records.trees.census import TreeSite
from ghgdesk.reports.caveats import caveat_section, signed_blocks
from ghgdesk.reports.document import (
    Block,
    Cell,
    Column,
    Contents,
    Document,
    Facts,
    Heading,
    PageBreak,
    Paragraph,
    Table,
)
from ghgdesk.reports.plan import blocks as shared
from ghgdesk.reports.plan.ecop_logs import BASELINE_FIELDS, log_blocks
from ghgdesk.reports.signing import signatures
from ghgdesk.reports.titles import TITLES
from ghgdesk.reports.workings import factor_blocks
from ghgdesk.store.project import Project
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, joined, tr

_INPUTS = [field for field in MEASURES.fields if field.name not in ("name", "type", "start", "life")]
_SUMMARY_ONLY = tr(
    "This checklist summarises TGO's environmental code of practice. Check it against the code and the law in force."
)


def plan_report(year: Year, subject: Record | None = None) -> Document:
    """The plan has years of its own, so the year in view does not change it."""
    project, plan = year.project, Pathway.of(year.project)
    caveats = plan_caveats(year)
    body: list[Block] = [Heading(shared.THE_GAP)]
    body += shared.obstacle(plan) if plan else [Paragraph(shared.NOT_SET_UP, "warning")]
    if plan and plan.forecast:
        *headline, chart = shared.printed_gap_blocks(plan)
        # The chart gives up its room on the signed page to the caveats.
        signed = [signatures(project), chart] if caveats.material else [chart, signatures(project)]
        body += [*headline, *signed_blocks(caveats), *signed]
        body += [block for block in shared.gap_blocks(plan) if isinstance(block, Table)]
        body += [Heading(shared.FORECAST), *shared.forecast_blocks(plan)]
        body += [Heading(shared.REDUCTIONS), *shared.measure_blocks(plan), *_method(plan, project)]
    else:
        body += [Paragraph(shared.ESTIMATES), *signed_blocks(caveats), signatures(project)]
    if project.all(SCORES):
        body += [Heading(shared.RANKING), *shared.ranking_blocks(project), _scores(project)]
    body += caveat_section(caveats, project)
    span = joined([year_text(plan.numbers[0]), year_text(plan.numbers[-1])], "–") if plan else ""
    return _document(project, "plan", span, body)


def _method(plan: Pathway, project: Project) -> list[Block]:
    if not plan.measures:
        return []
    rows: list[list[Cell]] = []
    for measure in plan.measures:
        record = measure.record
        given = [field for field in _INPUTS if record[field.name] is not None]
        inputs = [
            joined([field.heading, _named(project, record[field.name]) or field.show(record[field.name])], ": ")
            for field in given
        ]
        rows.append([record.name, EQUATIONS[record.type], joined(inputs, "\n")])
    columns = [
        Column(PlannedMeasure.name.label),
        Column(tr("Equation"), 1.4),
        Column(tr("Inputs"), 1.8),
    ]
    factors = factors_behind(
        *(measure.lifetime for measure in plan.measures if measure.record.type not in ("tver", "trees"))
    )
    held = tr("Factors stay at the base year's values. Those of trees and T-VER are in their own reports.")
    return [
        Heading(tr("Method and factors")),
        Table(columns, rows),
        Paragraph(COST_EQUATION, "small"),
        Paragraph(held, "small"),
        *factor_blocks(dict.fromkeys(factors)),
    ]


def _named(records: Records, value: object) -> str | None:
    found = records.get(value) if isinstance(value, str) else None
    return found.name if isinstance(found, TreeSite | WasteSite) else None


def _scores(project: Project) -> Table:
    wording, scored = project.single(QUESTIONS), project.all(SCORES)
    rows: list[list[Cell]] = [
        [label, wording[name], *("–" if each[name] is None else f"{each[name]:g}" for each in scored)]
        for name, label in QUESTION_LABELS.items()
    ]
    columns = [
        Column(tr("Aspect"), 1.6),
        Column(tr("Question"), 2.6),
        *(Column(each.name, 1, "centre") for each in scored),
    ]
    return Table(columns, rows, caption=tr("Scores by question"))


def ecop_report(year: Year, subject: Record | None = None) -> Document:
    chosen = [ECOP_PROJECTS.record(subject.values, subject.id)] if subject else year.project.all(ECOP_PROJECTS)
    body = [block for each in chosen for block in (PageBreak(), *_ecop(year.project, each))][1:] or [
        Heading(ECOP_CHECKS.title),
        Paragraph(ECOP_PROJECTS.help),
    ]
    return _document(
        year.project,
        "ecop",
        chosen[0].name if subject else "",
        [*body, Paragraph(_SUMMARY_ONLY, "small"), signatures(year.project)],
    )


def _ecop(records: Project, each: EcopProject) -> list[Block]:
    missing = tr("Not given")
    apart = {field.name for field in (EcopProject.name, EcopProject.map, *BASELINE_FIELDS)}
    fields = [field for field in ECOP_PROJECTS.fields if field.name not in apart and field.applies(each.values)]
    blocks: list[Block] = [
        Heading(each.name),
        Facts([(f.heading, missing if each[f.name] is None else f.show(each[f.name])) for f in fields]),
    ]
    checks = {check.item: check.values for check in records.where(ECOP_CHECKS, project=each.id)}
    columns = [
        Column(EcopCheck.item.label, 3),
        Column(tr("State")),
        Column(EcopCheck.note.label, 2.5),
    ]
    done, waiting = EcopCheck.done.label, tr("Not yet")
    for phase, items in checklist(each).items():
        rows = [
            [text, done if checks.get(key, {}).get("done") else waiting, checks.get(key, {}).get("note")]
            for key, text in items.items()
        ]
        blocks += [Heading(phase, 2), Table(columns, rows)]
    return [*blocks, *log_blocks(records, each)]


def _document(project: Project, name: str, subtitle: Label, body: Sequence[Block]) -> Document:
    organisation, logo = project.single(ORGANISATION), project.single(REPORT_TEXT).logo
    return Document(
        title=TITLES[name],
        subtitle=subtitle,
        organisation=organisation.name or "",
        blocks=[Contents(tr("Contents")), PageBreak(), *body],
        cover=True,
        logo=project.blob(logo) if logo else None,
    )
