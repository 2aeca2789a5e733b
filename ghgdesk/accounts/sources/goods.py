"""The making of the tap water and paper that the organisation buys."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import CO2E, Category, Line, Rate
from ghgdesk.accounts.month_totals import counted_goods, differences, goods_set_aside
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.year import Year
from ghgdesk.records.fields import Id
from ghgdesk.records.footprint.boundary import Facility
from ghgdesk.records.goods.water_and_paper import PAPER, REAM, TAP_WATER, PaperPurchase, WaterBill
from ghgdesk.records.kind import Record
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr

WATER_CATEGORY = Category("tap-water", tr("Tap water"), 3, 60)
PAPER_CATEGORY = Category("paper", tr("Paper"), 3, 61)
_AS_PUBLISHED = tr("CO₂e per unit, as published")
_WEIGHT = tr("Weight of paper")
_BY_REAM = tr("Weight = reams × kg per ream")
_MONTHS_MISSING = tr("No water bill ({name}) for month {months}, between months that have one.")


def _water(bill: WaterBill, year: Year) -> Iterator[Activity]:
    factor = year.book.factor("tap-water", bill.supplier, "co2e")
    rate = Rate.of(year.book, {CO2E: factor.value}, _AS_PUBLISHED, [factor])
    yield Activity(
        category=WATER_CATEGORY, label=factor.row_label, amount=observed(bill, WaterBill.volume_m3), rate=rate
    )


def _skipped_months(year: Year) -> Iterator[Finding]:
    by_supply: dict[tuple[Id[Facility] | None, str | None], list[WaterBill]] = {}
    for bill in year.records(TAP_WATER):
        by_supply.setdefault((bill.facility, bill.account), []).append(bill)
    for (facility, account), bills in by_supply.items():
        billed = {12 * bill.date.year + bill.date.month - 1 for bill in bills}
        if skipped := [str(month % 12 + 1) for month in range(min(billed), max(billed)) if month not in billed]:
            place = year.project.get(facility)
            name = account or (place.name if place else WATER_CATEGORY.label)
            message = _MONTHS_MISSING.format(name=name, months=joined(skipped))
            yield Finding(Severity.DOUBT, message, WATER_SOURCE.link, bills, code="missing-months")


def _paper_weight(purchase: PaperPurchase, year: Year) -> Figure:
    if purchase.unit == "kg":
        return Figure(_WEIGHT, purchase.quantity, units.KG, None)
    reams = Figure(PaperPurchase.quantity.label, purchase.quantity, REAM, None)
    per_ream = (
        observed(purchase, PaperPurchase.ream_kg) if purchase.ream_kg else year.book.factor("paper-weight", "a4", "kg")
    )
    kg = purchase.quantity * value_of(per_ream)
    return derived(_WEIGHT, kg, units.KG, _BY_REAM, reams, per_ream, purchase)


def _paper(purchase: PaperPurchase, year: Year) -> Iterator[Activity]:
    factor = year.book.factor("paper", purchase.type, "co2e")
    rate = Rate.of(year.book, {CO2E: factor.value}, _AS_PUBLISHED, [factor])
    yield Activity(category=PAPER_CATEGORY, label=factor.row_label, amount=_paper_weight(purchase, year), rate=rate)


def _against_totals(year: Year, source: Source) -> Iterator[Finding]:
    def stated(total: Record) -> tuple[float, Label]:
        amount = (
            _paper_weight(total, year) if isinstance(total, PaperPurchase) else observed(total, WaterBill.volume_m3)
        )
        return value_of(amount), amount.unit

    if set_aside := goods_set_aside(year, source.kinds[0]):
        lines = [line for line in source.calculate(year) if isinstance(line, Line)]
        yield from differences(set_aside, lines, stated, source.link)


WATER_SOURCE: Source = Source(
    key="tap-water",
    title=WATER_CATEGORY.label,
    question=tr("Do you pay for tap water?"),
    scope=3,
    rank=60,
    kinds=(TAP_WATER,),
    calculate=lambda year: activity_lines(year, TAP_WATER, WATER_SOURCE.link, _water, counted_goods(year, TAP_WATER)),
    review=lambda year: (*_skipped_months(year), *_against_totals(year, WATER_SOURCE)),
)
PAPER_SOURCE: Source = Source(
    key="paper",
    title=PAPER_CATEGORY.label,
    question=tr("Do you buy paper?"),
    scope=3,
    rank=61,
    kinds=(PAPER,),
    calculate=lambda year: activity_lines(year, PAPER, PAPER_SOURCE.link, _paper, counted_goods(year, PAPER)),
    review=lambda year: _against_totals(year, PAPER_SOURCE),
)
