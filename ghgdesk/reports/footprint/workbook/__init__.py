"""The verifier's workbook, modelled on sheets Fr-01 to Fr-05 of TGO's TCFO_R_01, version 04."""

from collections.abc import Sequence

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.footprint.base_year import base_footprints
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.boundary import BOUNDARY, EXCLUSIONS
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.records.showing import record_details, shown
from ghgdesk.reports.footprint.verification import verification_tables
from ghgdesk.reports.footprint.workbook.lines import INVENTORY_COLUMNS, Ledger
from ghgdesk.reports.footprint.workbook.summary import Summary
from ghgdesk.reports.titles import WORKBOOK
from ghgdesk.reports.xlsx.book import INPUTS_NOTE, Book, Sheet, SheetColumn, large_book
from ghgdesk.reports.xlsx.caveats import add_caveats_sheet, write_status
from ghgdesk.reports.xlsx.tables import add_block_sheet
from ghgdesk.reports.years import closed_blocks
from ghgdesk.store.bulk import bulk_work
from ghgdesk.text.language import Label, Text, joined, tr

_NOT_THE_FORM = tr("Modelled on sheets Fr-01 to Fr-05 of TGO's verification workbook. It is not TGO's form.")
_HOW_TO_FOLLOW = tr(
    "Each line of the inventory has a number. The sheets of gases and of records list its workings under that number."
)
_INVENTORY = tr("Inventory")
_NO_BASE = tr("No base year is chosen, or one of its years has no data.")
_SAME_YEAR = tr("{year} is the year reported: see the sheet “{sheet}”.")
_FACTOR_SET = tr("{year}: {edition}, GWP {gwp}")


@bulk_work()
def footprint_workbook(year: Year, subject: Record | None = None) -> bytes:
    footprint = Footprint.of(year)
    title = joined([WORKBOOK, footprint.year.period.name], " · ")
    with large_book(title, footprint.year.project.single(ORGANISATION).name or "") as book:
        _fill(book, footprint)
        return book.finished()


def _fill(book: Book, footprint: Footprint) -> None:
    bases, period = base_footprints(footprint), footprint.year.period
    caveats = footprint_caveats(footprint)
    _describe(book, footprint, bases, caveats)
    summary = Summary(book, footprint, bases)
    inventory = _inventory_sheet(book, _INVENTORY, joined([_INVENTORY, period.name], " · "))
    if bases:
        base_sheet = _inventory_sheet(book, BASE_YEAR.title, joined([_INVENTORY, BASE_YEAR.title], " · "))
    ledger = Ledger(book)
    totals = {period.year: ledger.add_year(inventory, footprint)}
    for base in bases:
        if base.year.number in totals:
            base_sheet.span(_SAME_YEAR.format(year=period.name, sheet=_INVENTORY), "section")
        else:
            base_sheet.span(_factor_set(base), "title")
            totals[base.year.number] = ledger.add_year(base_sheet, base)
    summary.fill(totals, caveats)
    for name, blocks in verification_tables(footprint):
        add_block_sheet(book, name, blocks)
    add_caveats_sheet(book, caveats, footprint.year.project)


def _inventory_sheet(book: Book, name: Text, title: Label) -> Sheet:
    sheet = Sheet(book, name, INVENTORY_COLUMNS)
    sheet.span(title, "title")
    if name != _INVENTORY:
        sheet.print_opening_only()
    sheet.headings(repeated=True, frozen_columns=2)
    return sheet


def _factor_set(footprint: Footprint) -> Text:
    year = footprint.year
    return _FACTOR_SET.format(year=year.period.name, edition=year.book.edition.label, gwp=year.book.gwp_set.upper())


def _describe(book: Book, footprint: Footprint, bases: Sequence[Footprint], caveats: Caveats) -> None:
    project, period = footprint.year.project, footprint.year.period
    sheet = Sheet(book, ORGANISATION.title, (SheetColumn("", 38), SheetColumn("", 68)), landscape=False)

    def list_fields(record: Record, *left_out: str) -> None:
        for field in record.kind.fields:
            if record[field.name] is not None and not field.hidden and field.name not in left_out:
                sheet.row([field.heading, shown(record, field, project)])

    sheet.span(book.title, "title")
    sheet.row([footprint.total.label, footprint.total.amount], "total")
    write_status(sheet, caveats)
    for closed in closed_blocks(footprint.year):
        sheet.span(closed.text)
    for note in (_NOT_THE_FORM, INPUTS_NOTE, _HOW_TO_FOLLOW):
        sheet.span(note)
    sheet.span(ORGANISATION.title, "section")
    list_fields(project.single(ORGANISATION), "edition", "year_basis")
    sheet.row([tr("Period of the data"), joined([period.name, period.span], " · ")])
    factor_sets = dict.fromkeys(_factor_set(each) for each in (footprint, *bases))
    sheet.row([tr("Factors"), joined(factor_sets, "\n")])
    for facts in project.where(YEAR_FACTS, year=period.year):
        list_fields(facts, "year")
    sheet.span(BOUNDARY.title, "section")
    list_fields(project.single(BOUNDARY))
    for number, name in SCOPES.items():
        sources = [category.label for category in footprint.by_category if category.scope == number]
        sheet.row([name, joined(sources, "\n") if sources else None])
    for exclusion in footprint.exclusions:
        sheet.row([EXCLUSIONS.title, record_details(exclusion, project)])
    sheet.span(BASE_YEAR.title, "section")
    if bases:
        list_fields(project.single(BASE_YEAR))
    else:
        sheet.span(_NO_BASE)
