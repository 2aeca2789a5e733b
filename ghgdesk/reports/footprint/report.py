"""The yearly report, with an introduction and the four parts that TGO's guideline for local governments asks for."""

from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.document import Block, Contents, Document, Heading, PageBreak, Paragraph
from ghgdesk.reports.footprint.annexes import annex_blocks
from ghgdesk.reports.footprint.introduction import INTRODUCTION, introduction_sections
from ghgdesk.reports.footprint.inventory import further_sections, inventory_sections
from ghgdesk.reports.footprint.management import management_sections, organisation_sections
from ghgdesk.reports.footprint.measures import measure_sections
from ghgdesk.reports.footprint.outline import numbered_parts, own_lines, own_section
from ghgdesk.reports.footprint.summary import summary_blocks
from ghgdesk.reports.footprint.verification.sections import FOR_THE_VERIFIER, verification_sections
from ghgdesk.reports.signing import signatures
from ghgdesk.reports.years import closed_blocks
from ghgdesk.text.language import joined, tr, tr_in

_MOST_LETTERS_RUN_ON = 1200  # a shorter foreword shares its page with the introduction
_INVENTORY = tr("The inventory")
_SIGNED_FOR = tr("This report was prepared from the organisation's records, within the boundary and limits it states.")


def footprint_report(year: Year, subject: Record | None = None) -> Document:
    footprint = Footprint.of(year)
    # A closed year brings its own records.
    project, period = footprint.year.project, footprint.year.period
    caveats = footprint_caveats(footprint)
    parts = [
        (INTRODUCTION, introduction_sections(footprint)),
        (tr("The organisation"), organisation_sections(footprint)),
        (tr("Management of the inventory"), management_sections(footprint)),
        (_INVENTORY, inventory_sections(footprint, caveats=caveats)),
        (tr("Further information"), [*measure_sections(footprint), *further_sections(footprint)]),
        (FOR_THE_VERIFIER, verification_sections(footprint)),
    ]
    foreword, words = own_section(footprint, "foreword")
    blocks: list[Block] = [Contents(tr("Contents")), PageBreak()]
    fills_a_page = sum(map(len, own_lines(footprint, "foreword"))) > _MOST_LETTERS_RUN_ON
    blocks += [Heading(foreword), *words, PageBreak()] if fills_a_page else []
    blocks += [Heading(tr_in("executive summary", "Summary")), *summary_blocks(footprint, caveats=caveats)]
    blocks += [*closed_blocks(footprint.year), Paragraph(_SIGNED_FOR), signatures(project)]
    blocks += [PageBreak()] if footprint.lines else []  # the signed page can be sent by itself
    blocks += [Heading(foreword), *words] if words and not fills_a_page else []
    blocks += [*numbered_parts(parts, on_new_page=_INVENTORY if footprint.lines else None), *annex_blocks(footprint)]
    logo = project.single(REPORT_TEXT).logo
    return Document(
        title=tr_in("title on the cover", "Carbon footprint report"),
        subtitle=joined([period.name, period.span], " · "),
        organisation=project.single(ORGANISATION).name or "",
        blocks=blocks,
        cover=True,
        numbered=True,
        logo=project.blob(logo) if logo else None,
    )
