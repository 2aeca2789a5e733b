"""The city's yearly report, with what the GPC asks a city to disclose."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.intensity import city_intensities
from ghgdesk.accounts.city.inventory import TOTALS, CityInventory
from ghgdesk.accounts.city.review import table_findings
from ghgdesk.accounts.city.uncertainty import base_inventories
from ghgdesk.accounts.figure import Figure, share_of
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import emission_of
from ghgdesk.accounts.plan.caveats import plan_caveats
from ghgdesk.accounts.plan.pathway import Pathway
from ghgdesk.accounts.uncertainty.interval import Intervals
from ghgdesk.accounts.uncertainty.propagation import Uncertainty
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.factors.gpc import BASIC_PLUS, SECTORS
from ghgdesk.records.city.table import CityDescription
from ghgdesk.records.footprint.pictures import CITY_MAP
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.reports.caveats import CAVEATS, caveat_blocks, gaps_and_doubts, signed_blocks, with_effect
from ghgdesk.reports.city import table
from ghgdesk.reports.city.comparison import city_uncertainty, comparison_blocks
from ghgdesk.reports.document import (
    BarChart,
    Block,
    Bullets,
    Column,
    Contents,
    Document,
    Facts,
    Heading,
    PageBreak,
    Paragraph,
    Table,
)
from ghgdesk.reports.footprint.annexes import HOW_TO_READ, STATUSES, explanations
from ghgdesk.reports.footprint.inventory import METHOD, SEE_ANNEXES
from ghgdesk.reports.footprint.outline import Section, facts_if_any, filled_fields, numbered_parts
from ghgdesk.reports.lines import EMISSION, ESTIMATE, SHARE, advice_blocks, line_table
from ghgdesk.reports.numbering import reference
from ghgdesk.reports.pictures.placed import placed_pictures
from ghgdesk.reports.plan import blocks as plan_blocks
from ghgdesk.reports.signing import signatures
from ghgdesk.reports.treatment.blocks import treatment_blocks
from ghgdesk.reports.uncertainty import UNCERTAINTY
from ghgdesk.reports.workings import factor_blocks, weak_factor_blocks
from ghgdesk.reports.years import closed_blocks
from ghgdesk.text.language import Label, joined, tr, tr_in

_RESULTS = tr_in("chapter", "Results")
_MOST_SOURCES = 10
_LEFT_OUT = tr("{level} is not complete: its {all} lines have a figure or a key, but something is missing from them.")
_LEVEL = tr("GPC level {level}")
_DECLARED = tr("The city reports at the {level} level of the GPC. Its total for {year} is {amount}.")
_SEE_SECTORS = tr("{table} gives the emissions of each sector by scope and by level.")
_SEE_GASES = tr("{table} divides each line that has a figure among the gases.")
_NOTHING = tr("No figures have been recorded for this year.")
_LARGEST = tr("The largest source is {name}, with {amount}: {pct} % of emissions before removals.")
_INCOMPLETE = tr("{level} is not complete: {done} of {all} lines are accounted for, so its total leaves sources out.")
_SURE = tr(
    "The 95 % interval of BASIC+ is {lower} to {upper}, leaving out the error of the {rest} % of emissions for which "
    "none is known."
)
_SURE_OF_ALL = tr("The 95 % interval of BASIC+ is {lower} to {upper}.")
_FRAME = tr(
    "The inventory follows the Global Protocol for Community-Scale Greenhouse Gas Inventories (GPC). Scope 1 is "
    "released inside the boundary, scope 2 comes from grid energy used there, and scope 3 is released elsewhere "
    "because of the city. It covers CO₂, CH₄, N₂O, HFCs, PFCs, SF₆ and NF₃."
)
_REFERENCES = (
    "WRI, C40 and ICLEI (2021). Global Protocol for Community-Scale Greenhouse Gas Inventories, version 1.1.",
    "IPCC (2006). 2006 IPCC Guidelines for National Greenhouse Gas Inventories.",
)


def city_report(year: Year, subject: Record | None = None) -> Document:
    inventory = CityInventory.of(year)
    project, period = inventory.year.project, inventory.year.period
    filled, caveats = bool(inventory.lines()), city_caveats(inventory)
    bases = base_inventories(inventory) if filled else []
    parts = [
        (tr("The city and its boundary"), _city_sections(inventory)),
        (tr("Methods"), _method_sections(inventory)),
        (_RESULTS, _result_sections(inventory, bases, caveats) if filled else []),
        (tr("Quality of the inventory"), _quality_sections(inventory, bases, caveats)),
        (tr("Looking ahead"), _plan_sections(inventory.year)),
    ]
    blocks: list[Block] = [Contents(tr("Contents")), PageBreak()]
    blocks += [Heading(tr_in("executive summary", "Summary")), *_summary(inventory, caveats)]
    blocks += [*closed_blocks(inventory.year), signatures(project)]
    blocks += [*([PageBreak()] if filled else []), *numbered_parts(parts, None), *_annexes(inventory)]
    logo = project.single(REPORT_TEXT).logo
    return Document(
        title=tr("City greenhouse gas inventory"),
        subtitle=joined([period.name, period.span, _LEVEL.format(level=TOTALS[inventory.level])], " · "),
        organisation=project.single(ORGANISATION).name or "",
        blocks=blocks,
        cover=True,
        numbered=True,
        logo=project.blob(logo) if logo else None,
    )


def _summary(inventory: CityInventory, caveats: Caveats) -> list[Block]:
    if not inventory.lines():
        return [Paragraph(_NOTHING), *signed_blocks(caveats)]
    figures: list[Block] = [table.key_figures(inventory), Paragraph(table.LEVELS_NOTE, "small")]
    chart = [] if caveats.material else table.sector_chart(inventory)  # it gives up its room on the page to them
    sentences = list(_findings(inventory))
    return [*figures, *signed_blocks(caveats), *([Bullets(sentences)] if sentences else []), *chart]


def _findings(inventory: CityInventory) -> Iterator[Label]:
    level, total = inventory.level, inventory.total(BASIC_PLUS)
    yield _DECLARED.format(year=inventory.year.period.name, level=TOTALS[level], amount=inventory.total(level).amount)
    if not (state := inventory.completeness(level)).complete:
        lacking = _LEFT_OUT if state.done == len(state.rows) else _INCOMPLETE
        yield lacking.format(level=TOTALS[level], done=state.done, all=len(state.rows))
    if sizes := city_intensities(inventory):
        yield joined([joined([each.label, each.amount], ": ") for each in sizes], " · ")
    for name, emission, share in _largest(inventory)[:1]:
        yield _LARGEST.format(name=name, amount=emission.amount, pct=share.number)
    uncertainty = Uncertainty.of(total.label, inventory.lines(BASIC_PLUS), inventory.year)
    _, low, high = Intervals(uncertainty).of(total.label)
    if low.value is not None:
        sentence = _SURE if uncertainty.unknown else _SURE_OF_ALL
        yield sentence.format(lower=low.number, upper=high.amount, rest=uncertainty.left_out_pct.number)


def _largest(inventory: CityInventory) -> list[tuple[Label, Figure, Figure]]:
    emitting = [line for line in inventory.lines(inventory.level) if line.tco2e > 0]
    gross = emission_of(tr("Emissions before removals"), emitting)
    by_ref = grouped(emitting, lambda line: line.city_ref or "")
    figures = [emission_of(inventory.rows[ref].gpc.label, lines) for ref, lines in by_ref.items()]
    return [(each.label, each, share_of(each, gross)) for each in sorted(figures, key=lambda each: -(each.value or 0))]


def _city_sections(inventory: CityInventory) -> list[Section]:
    project, period, about = inventory.year.project, inventory.year.period, inventory.description

    def prose(text: str | None) -> list[Block]:
        return [Paragraph(line) for line in (text or "").splitlines() if line.strip()]

    facts = filled_fields(project.single(ORGANISATION), project, "name", "district", "province")
    for record in project.where(YEAR_FACTS, year=period.year):
        facts += filled_fields(record, project, "population", "area_km2", "gdp_million_baht")
    dates = Facts(
        [
            (tr("Period"), joined([period.name, period.span], " · ")),
            (CityDescription.level.label, TOTALS[inventory.level]),
        ]
    )
    return [
        (tr("The city"), facts_if_any(facts)),
        (CityDescription.economy.label, prose(about.economy)),
        (CityDescription.land_use.label, prose(about.land_use)),
        (CityDescription.climate.label, prose(about.climate)),
        (tr("Boundary and period"), [*prose(about.boundary), dates, *placed_pictures(inventory.year, CITY_MAP)]),
        (CityDescription.responsible.label, prose(about.responsible)),
    ]


def _method_sections(inventory: CityInventory) -> list[Section]:
    book, factors = inventory.year.book, inventory.factors
    facts = [
        (tr("Factor edition"), book.edition.label),
        (tr("GWP set"), GWP_SETS[book.gwp_set]),
    ]
    blocks: list[Block] = [Paragraph(METHOD), Facts(facts), *([Paragraph(SEE_ANNEXES)] if factors else [])]
    blocks += weak_factor_blocks(factors)
    return [
        (tr("Scopes and totals"), [Paragraph(_FRAME), Paragraph(table.LEVELS_NOTE)]),
        (tr("Calculation and factors"), blocks),
        (tr("References"), [Bullets(_REFERENCES)]),
    ]


def _result_sections(inventory: CityInventory, bases: Sequence[CityInventory], caveats: Caveats) -> list[Section]:
    largest = _largest(inventory)[:_MOST_SOURCES]
    largest_title = joined([tr("The largest sources, before removals"), TOTALS[inventory.level]], ": ")
    gases = [
        *table.gas_blocks(inventory, inventory.level),
        Paragraph(_SEE_GASES.format(table=reference("lines-by-gas"))),
    ]
    return [
        (
            tr("Sectors and scopes"),
            [
                Paragraph(_SEE_SECTORS.format(table=reference("sectors"))),
                *table.sector_blocks(inventory),
                *(table.sector_chart(inventory) if caveats.material else []),
            ],
        ),
        (
            tr("The largest sources, before removals"),
            [Table([Column(table.LINE, 6), EMISSION, SHARE], largest, caption=largest_title)] if largest else [],
        ),
        (tr("Gases"), [*gases, *table.line_gas_blocks(inventory)]),
        (tr("Emissions for the city's size"), table.intensity_blocks(inventory)),
        (tr("Offset credits"), table.offset_blocks(inventory)),
        (tr("Comparison with the base year"), comparison_blocks(inventory, bases)),
    ]


def _quality_sections(inventory: CityInventory, bases: Sequence[CityInventory], caveats: Caveats) -> list[Section]:
    begun = any(row.lines or row.key for row in inventory.rows.values())
    return [
        (
            tr("Completeness and gaps"),
            [*table.completeness_blocks(inventory), *advice_blocks(table_findings(inventory))],
        ),
        (CAVEATS, caveat_blocks(caveats, inventory.year.project)),
        (
            tr("The GPC table, with notation keys and data quality"),
            table.line_blocks(inventory) if begun else [],
        ),
        (UNCERTAINTY, city_uncertainty(inventory, bases, on_paper=True)),
    ]


def _plan_sections(year: Year) -> list[Section]:
    plan = Pathway.of(year.project)
    if not plan or not plan.forecast:
        return []
    measures = [block for block in plan_blocks.measure_blocks(plan) if not isinstance(block, BarChart)]
    doubts = [with_effect(found) for found in gaps_and_doubts(plan_caveats(year)) if found.page == "plan"]
    noted: list[Block] = [Heading(tr("Points to note"), 3), Bullets(doubts)] if doubts else []
    return [
        (tr("Forecast and target"), [*plan_blocks.printed_gap_blocks(plan), *noted]),
        (tr_in("chapter", "Measures"), measures if plan.measures else []),
    ]


def _annexes(inventory: CityInventory) -> Iterator[Block]:
    if not inventory.lines():
        return
    yield from (PageBreak(), Heading(tr("Annex A. Workings")), Paragraph(HOW_TO_READ))
    for sector in SECTORS:
        if rows := [row for row in inventory.rows.values() if row.gpc.sector == sector and row.lines]:
            yield Heading(table.sector_label(sector), 2)
        for row in rows:
            yield line_table(row.lines, row.gpc.label)
            estimates = (str(ESTIMATE.format(how=line.estimate)) for line in row.lines if line.estimate)
            yield from (Paragraph(text, "small") for text in dict.fromkeys([*estimates, *explanations(row.lines)]))
    if inventory.factors:
        yield Heading(tr("Annex B. Factors and their sources"))
        yield Paragraph(STATUSES)
        yield from factor_blocks(inventory.factors)
    if waste := treatment_blocks(inventory.year):
        yield from (PageBreak(), Heading(tr("Annex C. Waste treatment")))
        yield from (replace(block, level=3) if isinstance(block, Heading) else block for block in waste)
