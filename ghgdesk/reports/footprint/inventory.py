"""The last two parts of the report: the inventory, and further information."""

from collections.abc import Sequence
from dataclasses import replace

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.figure import Figure, observed, share_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.line import emission_of
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.records.footprint.boundary import BOUNDARY, Boundary
from ghgdesk.records.footprint.passages import TITLES
from ghgdesk.records.footprint.pictures import PHOTO
from ghgdesk.records.landfill.deposits import T_CH4
from ghgdesk.reports.caveats import CAVEATS, caveat_blocks
from ghgdesk.reports.document import Block, Bullets, Cell, Column, Facts, Paragraph, Table
from ghgdesk.reports.evidence import evidence_blocks
from ghgdesk.reports.footprint import results
from ghgdesk.reports.footprint.annexes import report_factors
from ghgdesk.reports.footprint.drafts import passage
from ghgdesk.reports.footprint.main_table import main_table
from ghgdesk.reports.footprint.outline import Section, filled_fields, introduced, own_lines, own_section
from ghgdesk.reports.footprint.summary import LARGEST_CHART, NOTHING_RECORDED
from ghgdesk.reports.footprint.uncertainty import footprint_uncertainty
from ghgdesk.reports.lines import EMISSION, SHARE
from ghgdesk.reports.numbering import reference
from ghgdesk.reports.pictures.placed import placed_pictures
from ghgdesk.reports.treatment.blocks import treatment_blocks
from ghgdesk.reports.uncertainty import UNCERTAINTY
from ghgdesk.reports.waste.blocks import composition_blocks
from ghgdesk.reports.workings import weak_factor_blocks
from ghgdesk.reports.years import comparison_blocks, intensity_blocks
from ghgdesk.text.language import Label, joined, tr

METHOD = tr(
    "Each emission is the amount of an activity times its emission factor. Each gas is then weighted by its global "
    "warming potential (GWP) over 100 years. Figures are rounded only for printing, so a total may differ from "
    "the sum of its printed parts in the last digit."
)
SEE_ANNEXES = tr("Annex A shows the working. Annex B lists every factor with its source.")
_MAIN = tr(
    "{ref} gives the quantity and the emission of each source, with a subtotal for each scope. "
    "{chart} compares the largest sources."
)
_METHANE = tr("A landfill's amount is its methane before any is oxidised in the cover.")
_BY_GAS = tr("{ref} gives the mass of each gas and what it counts for as CO₂e.")
_UNSIZED = tr("Exclusions with no stated size, which this share does not cover: {count}.")
_SHARES_EXPLAINED = tr(
    "Shares are of the total. The threshold is the size of error or omission that would change a reader's decision; "
    "an estimate is not in itself an error."
)
_ABOVE, _WITHIN = tr("Above"), tr("Not above")
_GUIDELINES = (
    tr(
        "Thailand Greenhouse Gas Management Organization (TGO) (2018). "
        "Guideline for assessing the carbon footprint of local government organisations."
    ),
    "IPCC (2006). 2006 IPCC Guidelines for National Greenhouse Gas Inventories.",
)


def inventory_sections(
    footprint: Footprint, missing: Sequence[Finding] = (), caveats: Caveats | None = None
) -> list[Section]:
    """Whatever is `missing` is among the caveats."""
    caveats = caveats or footprint_caveats(footprint)
    by_source = tr("Emissions by scope and source")
    sections: list[Section] = [(by_source, [Paragraph(NOTHING_RECORDED)])]
    if footprint.lines:
        marks = [Paragraph(results.ESTIMATES, "small")] if footprint.estimated.value is not None else []
        marks += [Paragraph(_METHANE, "small")] if any(line.unit == T_CH4 for line in footprint.lines) else []
        chart = (
            [replace(results.category_chart(footprint, 6), key=LARGEST_CHART)] if caveats.material else []
        )  # else it is in the summary
        main = introduced(_MAIN, main_table(footprint), "main", by_source, chart=reference(LARGEST_CHART))
        gases = introduced(_BY_GAS, results.gas_table(footprint), "by-gas", TITLES["gases"])
        sections = [
            (by_source, [*passage(footprint, "sources"), *main, *marks, *chart]),
            (tr("Emissions by gas"), [*passage(footprint, "gases"), *gases]),
            (
                tr("Emissions by department"),
                _department_blocks(footprint),
            ),
            (tr("Emissions by month"), [*passage(footprint, "months"), *results.month_blocks(footprint)]),
        ]
    apart = (footprint.removals, footprint.biogenic, footprint.non_kyoto_total)
    return [
        *sections,
        (
            tr("Removals and other items reported apart"),
            results.apart_blocks(footprint) if any(figure.value is not None for figure in apart) else [],
        ),
        (tr("Waste treatment"), treatment_blocks(footprint.year, footprint_only=True)),
        (tr("Comparison with other years"), [*passage(footprint, "comparison"), *comparison_blocks(footprint)]),
        (tr("Where the data came from"), evidence_blocks(footprint)),
        (tr("Methods and factors"), _method_blocks(footprint)),
        (UNCERTAINTY, footprint_uncertainty(footprint, on_paper=True)),
        (TITLES["changes"], passage(footprint, "changes")),
        (CAVEATS, caveat_blocks(caveats, footprint.year.project)),
        own_section(footprint, "limits", *_limit_blocks(footprint)),
        (tr("References"), [Bullets([*_GUIDELINES, *own_lines(footprint, "references")])]),
    ]


def further_sections(footprint: Footprint) -> list[Section]:
    placed = any(line.facility for line in footprint.lines)
    return [
        (tr("Other indirect emissions (scope 3)"), _scope_3_blocks(footprint)),
        (
            tr("Emissions by facility"),
            [results.facility_table(footprint)] if placed else [],
        ),
        (tr("Emissions against the organisation's size"), intensity_blocks(footprint)),
        (tr("Waste composition"), composition_blocks(footprint.year)),
        own_section(footprint, "policy"),
        (tr("Photos of the work"), placed_pictures(footprint.year, PHOTO)),
    ]


def _department_blocks(footprint: Footprint) -> list[Block]:
    words = passage(footprint, "departments")
    if not any(line.department for line in footprint.lines):
        return [*words]
    return [*words, *results.department_charts(footprint), results.department_table(footprint)]


def _method_blocks(footprint: Footprint) -> list[Block]:
    project, book = footprint.year.project, footprint.year.book
    facts = filled_fields(project.single(BOUNDARY), project, "method")
    facts += [
        (tr("Factor edition"), book.edition.label),
        (tr("GWP set"), GWP_SETS[book.gwp_set]),
    ]
    return [Paragraph(METHOD), Facts(facts), *([Paragraph(SEE_ANNEXES)] if footprint.factors else [])]


def _limit_blocks(footprint: Footprint) -> list[Block]:
    blocks = _materiality_blocks(footprint)
    if unsized := sum(each.tco2e is None for each in footprint.exclusions):
        blocks.append(Paragraph(_UNSIZED.format(count=unsized)))
    return [*blocks, *weak_factor_blocks(report_factors(footprint))]


def _materiality_blocks(footprint: Footprint) -> list[Block]:
    figures = [figure for figure in (footprint.estimated, footprint.excluded) if figure.value is not None]
    if not figures or not footprint.total.value:
        return []
    threshold = observed(footprint.year.project.single(BOUNDARY), Boundary.materiality_pct)
    columns = [Column(tr("Item"), 3), EMISSION, SHARE]
    if threshold.value:
        against = tr("Against the materiality threshold of {pct} %")
        columns.append(Column(against.format(pct=threshold.number), 3.4, "centre"))

    def cells(figure: Figure) -> list[Cell]:
        share = share_of(figure, footprint.total)
        verdict = [_ABOVE if (share.value or 0) > threshold.value else _WITHIN] if threshold.value else []
        return [figure.label, figure, share, *verdict]

    table = Table(columns, [cells(figure) for figure in figures])
    return [table, Paragraph(_SHARES_EXPLAINED, "small")] if threshold.value else [table]


def _scope_3_blocks(footprint: Footprint) -> list[Block]:
    whole = footprint.scope(3)
    if whole.value is None:
        return []
    own: Label = tr("Scopes 1 and 2")
    rest = emission_of(own, [line for line in footprint.lines if line.category.scope != 3])
    sentence = tr("Scope 3 is optional, and is included in this report's total. Without it the total is {rest}.")
    listed_in = tr("Its sources are listed in {ref}.").format(ref=reference("main"))
    said = [] if rest.value is None else [sentence.format(rest=rest.amount)]
    return [Paragraph(joined([*said, listed_in], " "))]
