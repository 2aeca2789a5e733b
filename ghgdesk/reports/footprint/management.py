"""The first two parts of the report: the organisation, and how its inventory is managed."""

from ghgdesk.accounts.figure import Figure, observed
from ghgdesk.accounts.footprint.base_year import base_years
from ghgdesk.accounts.footprint.boundary import counted_share
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.sources.own_sources import OWN_SOURCE
from ghgdesk.records.footprint.boundary import BOUNDARY, EXCLUSIONS, FACILITIES, Exclusion, Facility
from ghgdesk.records.footprint.passages import TITLES
from ghgdesk.records.footprint.pictures import CHART, MAP
from ghgdesk.records.organisation.profile import DEPARTMENT, DEPARTMENTS, ORGANISATION
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.records.showing import shown
from ghgdesk.reports.document import Block, Cell, Column, Facts, Paragraph, Table
from ghgdesk.reports.footprint.drafts import passage
from ghgdesk.reports.footprint.outline import Section, facts_if_any, filled_fields, introduced, own_lines, own_section
from ghgdesk.reports.pictures.placed import placed_pictures
from ghgdesk.text import units
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, joined, tr, tr_in

_USUAL_PURPOSE = tr(
    "This report states how much greenhouse gas the organisation's work gives off and where it comes from, "
    "as a basis for reducing it."
)
_COVERED = tr("{ref} shows which kinds of source are recorded for this year, and how the others stand.")
_OTHERS = tr("In the town, but not the organisation's")
_OTHER_SOURCES = tr("Other sources")
_COUNTED = tr_in("has data", "Recorded")
_LEFT_OUT = tr("Applies, but is not counted")
_STATES = {
    True: tr("Applies, but has no data this year"),
    False: tr("Does not apply"),
    None: tr_in("state", "Not assessed"),
}


def organisation_sections(footprint: Footprint) -> list[Section]:
    project = footprint.year.project
    facts = filled_fields(project.single(ORGANISATION), project, "name", "type", "address", "district", "province")
    for size in project.where(YEAR_FACTS, year=footprint.year.number):
        facts += filled_fields(
            size, project, "area_km2", "population", "staff", "floor_area_m2", "budget_baht", "service_users"
        )
    names = joined(department.name for department in project.all(DEPARTMENTS))
    listed = Paragraph(tr("The departments are: {names}.").format(names=names))
    return [
        own_section(footprint, "about", *facts_if_any(facts), *placed_pictures(footprint.year, MAP)),
        own_section(footprint, "structure", *([listed] if names.en else []), *placed_pictures(footprint.year, CHART)),
        own_section(footprint, "duties"),
    ]


def management_sections(footprint: Footprint) -> list[Section]:
    project = footprint.year.project
    boundary = project.single(BOUNDARY)
    keepers = [(each.name, each.contact) for each in project.all(DEPARTMENTS) if each.contact]
    assurance = filled_fields(boundary, project, "verifier", "assurance", "materiality_pct")
    return [
        own_section(footprint, "purpose", *([] if own_lines(footprint, "purpose") else [Paragraph(_USUAL_PURPOSE)])),
        (
            tr_in("of an organisation", "Boundary"),
            [Facts(filled_fields(boundary, project, "approach", "count_non_kyoto")), *_facility_blocks(footprint)],
        ),
        (tr("Sources covered"), introduced(_COVERED, _source_table(footprint), "covered", tr("Sources covered"))),
        (EXCLUSIONS.title, _exclusion_blocks(footprint)),
        (
            tr("Who is responsible"),
            facts_if_any(
                [*filled_fields(boundary, project, "responsible", "coordinator", "coordinator_contact"), *keepers]
            ),
        ),
        (
            tr("Period and base year"),
            [Facts(_period_facts(footprint))],
        ),
        (TITLES["verification"], [*passage(footprint, "verification"), *facts_if_any(assurance)]),
    ]


def _period_facts(footprint: Footprint) -> list[tuple[Label, Cell]]:
    period, years = footprint.year.period, base_years(footprint.year.project)
    base = joined(map(year_text, years)) if years else tr("Not yet set")
    if len(years) > 1:
        base = tr("The mean of {years}").format(years=base)
    return [
        (tr("Period reported"), joined([period.name, period.span], " · ")),
        (BASE_YEAR.title, base),
    ]


def _facility_blocks(footprint: Footprint) -> list[Block]:
    project = footprint.year.project
    approach = project.single(BOUNDARY).approach
    counted = tr("Counted (%)")

    def cells(facility: Facility) -> list[Cell]:
        share = Figure(counted, 100 * counted_share(facility, approach), units.PERCENT, None)
        return [facility.name, shown(facility, DEPARTMENT, project), observed(facility, Facility.area_m2), share]

    columns = (
        Column(FACILITIES.title, 4),
        Column(DEPARTMENT.label, 3.5),
        Column(FACILITIES.by_name["area_m2"].heading, 2.2, "right"),
        Column(counted, 1.6, "right"),
    )
    rows = [cells(facility) for facility in project.all(FACILITIES)]
    return [Table(columns, rows)] if rows else []


def sources_without_data(footprint: Footprint) -> list[Label]:
    return _sources_by_state(footprint)[_STATES[True]]


def _sources_by_state(footprint: Footprint) -> dict[Label, list[Label]]:
    year = footprint.year
    # Some sources, such as a landfill, give lines in a year in which nothing was entered.
    lines = (*footprint.lines, *footprint.non_kyoto, *footprint.outside)
    kinds_used = {entry.record.kind for line in lines for entry in line.entries}
    titles: dict[Label, list[Label]] = {state: [] for state in (_COUNTED, _LEFT_OUT, *_STATES.values(), _OTHERS)}
    for source in all_sources().values():
        recorded = source.count_in(year) or kinds_used.intersection(source.counted_kinds)
        state = _COUNTED if recorded else _STATES[source.answer(year.project)]
        if not recorded and source.exclusion(year.project):
            state = _LEFT_OUT
        titles[_OTHERS if source in footprint.others_sources else state].append(
            _OTHER_SOURCES if source is OWN_SOURCE else source.title
        )
    return titles


def _source_table(footprint: Footprint) -> Table:
    titles = _sources_by_state(footprint)
    columns = (Column(tr("Status"), 1), Column(tr("Sources"), 2.6))
    return Table(columns, [(state, joined(names, " · ")) for state, names in titles.items() if names])


def _exclusion_blocks(footprint: Footprint) -> list[Block]:
    fields = EXCLUSIONS.by_name
    columns = (
        Column(fields["name"].label, 3),
        Column(fields["reason"].label, 4),
        Column(fields["tco2e"].heading, 2, "right"),
    )
    rows = [(each.name, each.reason, observed(each, Exclusion.tco2e)) for each in footprint.exclusions]
    return [Table(columns, rows)] if rows else []
