"""The making of the tap water and paper that the organisation buys."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import CO2E, Category, Line, Rate
from ghgdesk.accounts.month_totals import counted_goods, differences, goods_set_aside
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.year import Year
from ghgdesk.records.fields import Id
from ghgdesk.records.footprint.boundary import Facility
from ghgdesk.records.goods.water_and_paper import PAPER, REAM, TAP_WATER, PaperPurchase, WaterBill
from ghgdesk.records.kind import Record
from ghgdesk.text import units
from ghgdesk.text.dates import months_text
from ghgdesk.text.language import Label, tr

WATER_CATEGORY = Category("tap-water", tr("Tap water"), 3, 60)
PAPER_CATEGORY = Category("paper", tr("Paper"), 3, 61)
_AS_PUBLISHED = tr("CO₂e per unit, as published")
_WEIGHT = tr("Weight of paper")
_BY_REAM = tr("Weight = reams × kg per ream")
_MONTHS_MISSING = tr("No water bill ({name}) for {months}.")


def _water(bill: WaterBill, year: Year) -> Iterator[Activity]:
    factor = year.book.factor("tap-water", bill.supplier, "co2e")
    rate = Rate.of(year.book, {CO2E: factor.value}, _AS_PUBLISHED, [factor])
    yield Activity(
        category=WATER_CATEGORY, label=factor.row_label, amount=observed(bill, WaterBill.volume_m3), rate=rate
    )


def _skipped_months(year: Year) -> Iterator[Finding]:
    """A supply is billed every month. One that was billed to the end of last year is expected in this one too."""
    by_supply = grouped(year.records(TAP_WATER), _supply)
    over = [month for month in year.period.months if month < year.today.replace(day=1)]
    last_month = year.project.period(year.number - 1).months[-1]
    earlier = grouped((b for b in year.project.in_year(TAP_WATER, year.number - 1) if b.date >= last_month), _supply)
    # With as many supplies as before, they are only named differently.
    for supply in earlier | by_supply if 0 < len(by_supply) < len(earlier) else by_supply:
        bills, (facility, account) = by_supply.get(supply, []), supply
        billed = {bill.date.replace(day=1) for bill in bills}
        if skipped := [month for month in over if month not in billed]:
            place = year.project.get(facility)
            name = account or (place.name if place else WATER_CATEGORY.label)
            message = _MONTHS_MISSING.format(name=name, months=months_text(skipped))
            scale = len(skipped) / len(billed) if billed else None
            yield Finding(Severity.DOUBT, message, WATER_SOURCE.link, bills, code="missing-months", scale=scale)


def _supply(bill: WaterBill) -> tuple[Id[Facility] | None, str | None]:
    return bill.facility, bill.account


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
    leaves_months=True,
)
