"""The fuel report: a year's results, the factors behind them and, for one vehicle, every receipt."""

from collections.abc import Iterator

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.fuel.caveats import fuel_caveats
from ghgdesk.accounts.fuel.results import FuelResults
from ghgdesk.accounts.fuel.review import review_fuel
from ghgdesk.accounts.month_totals import month_of
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.records.fuel.receipts import FuelReceipt
from ghgdesk.records.fuel.totals import FUEL_TOTALS
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.showing import short_name, shown
from ghgdesk.reports.caveats import caveat_section, signed_blocks, signed_report
from ghgdesk.reports.document import (
    Block,
    Bullets,
    Cell,
    Column,
    Document,
    Heading,
    Paragraph,
    Signatures,
    Table,
)
from ghgdesk.reports.fuel.blocks import FUEL_HEADING, QUANTITY, UNIT, result_blocks
from ghgdesk.reports.signing import CHECKER, PREPARER
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Label, joined, tr, tr_in
from ghgdesk.text.matching import natural_order

_METHOD = tr(
    "Emission = quantity of fuel × factor. Each factor is the net calorific value times the kg of each gas per TJ, "
    "weighted by its warming potential (GWP). Factor edition: {edition}. GWP: {gwp}."
)


def reviewed_blocks(results: FuelResults, asset: Record | None) -> list[Block]:
    """The results with the advice on them; for one vehicle, its receipts follow."""
    findings = [
        finding
        for finding in review_fuel(results.year)
        if asset is None or any(asset.id in (record.id, record.values.get("asset")) for record in finding.records)
    ]
    return [*result_blocks(results, findings), *((*_totals(results), *_receipts(results)) if asset else ())]


def fuel_report(year: Year, asset: Record | None = None) -> Document:
    results = FuelResults.of(year, asset)
    year = results.year
    asset = asset and (year.project.get(asset.id) or asset)
    blocks, caveats = reviewed_blocks(results, asset), fuel_caveats(year).about(asset, FuelReceipt.asset.name)
    if results.lines:
        blocks = signed_report(
            [*blocks, *factor_blocks(results)], caveats, year.project, Signatures([PREPARER, CHECKER])
        )
    elif results.gaps:
        blocks += [*signed_blocks(caveats), *caveat_section(caveats, year.project)]
    return Document(
        title=tr("Fuel report"),
        subtitle=joined(
            [*([short_name(asset, year.project)] if asset else []), year.period.name, year.period.span], " · "
        ),
        organisation=year.project.single(ORGANISATION).name or "",
        blocks=blocks,
    )


def factor_blocks(results: FuelResults) -> Iterator[Block]:
    """Each factor with numbered notes: its sources, and whatever was assumed or stands in."""
    book = results.year.book
    numbers: dict[Label, int] = {}
    rows: dict[tuple[object, ...], list[Cell]] = {}
    cited: dict[tuple[object, ...], set[int]] = {}
    for line in sorted(results.lines, key=lambda line: (line.category.rank, natural_order(str(line.label)))):
        factors = line.rate.all_factors
        sources = [joined([factor.source, factor.status.label], " · ") for factor in factors]
        key = (line.label, line.category, line.unit, line.rate.kg_co2e_per_unit)
        notes = (*sources, *line.rate.working().notes)
        cited.setdefault(key, set()).update(numbers.setdefault(note, len(numbers) + 1) for note in notes)
        rows.setdefault(key, [line.label, line.category.label, line.unit, line.factor()])
    yield Heading(tr("Factors and their sources"))
    yield Paragraph(_METHOD.format(edition=book.edition.label, gwp=GWP_SETS[book.gwp_set]))
    columns = [
        Column(FUEL_HEADING, 1.6),
        Column(tr("Use"), 2.7),
        UNIT,
        Column(tr("kgCO₂e per unit"), 1.5, "right"),
        Column(tr("Notes"), 1.7),
    ]
    yield Table(columns, [[*row, ", ".join(map(str, sorted(cited[key])))] for key, row in rows.items()])
    yield Bullets(list(numbers), "number")


def _totals(results: FuelResults) -> Iterator[Block]:
    counted = [(entry, line) for line in results.lines for entry in line.entries if entry.record.kind is FUEL_TOTALS]
    if counted:
        rows: list[list[Cell]] = [
            [month_text(month_of(entry.record)), line.label, Figure(line.label, entry.amount), line.unit]
            for entry, line in sorted(counted, key=lambda pair: month_of(pair[0].record))
        ]
        yield Heading(FUEL_TOTALS.title)
        yield Table([Column(tr("Month"), 1.4), Column(FUEL_HEADING, 1.6), QUANTITY, UNIT], rows)


def _receipts(results: FuelResults) -> Iterator[Block]:
    entries = sorted(
        (
            (entry.record, entry, line)
            for line in results.lines
            for entry in line.entries
            if isinstance(entry.record, FuelReceipt)
        ),
        key=lambda p: p[0].date,
    )
    if not entries:
        return
    project = results.year.project
    yield Heading(tr_in("list", "Receipts"))
    yield Table(
        [
            Column(FuelReceipt.date.label, 1.4),
            Column(FuelReceipt.receipt.label, 1.4),
            Column(FUEL_HEADING, 1.6),
            QUANTITY,
            UNIT,
            Column(FuelReceipt.baht.heading, 1.3, "right"),
            Column(FuelReceipt.odometer_km.heading, 1.3, "right"),
            Column(FuelReceipt.full_tank.label, 0.8, "centre"),
        ],
        [
            [
                entry.day,
                receipt.receipt,
                line.label,
                entry.derivation or Figure(line.label, entry.amount, line.unit),
                line.unit,
                Figure(FuelReceipt.baht.label, receipt.baht),
                shown(receipt, FuelReceipt.odometer_km, project),
                shown(receipt, FuelReceipt.full_tank, project),
            ]
            for receipt, entry, line in entries
        ],
    )
