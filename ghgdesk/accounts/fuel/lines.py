"""A year's receipts and estimates as lines of the inventory, one for each vehicle and fuel."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial

from ghgdesk.accounts.finding import Finding, Severity, gap_from
from ghgdesk.accounts.fuel.estimates import LineKey, estimated_entries
from ghgdesk.accounts.fuel.quantity import Quantities
from ghgdesk.accounts.fuel.rate import fuel_rate
from ghgdesk.accounts.line import Category, Entry, Line, StatedEntries
from ghgdesk.accounts.month_totals import counted_fuel_totals
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import MissingFactor
from ghgdesk.records.fuel.choices import FUELS, OFF_ROAD, ROAD, STATIONARY, UNIT_FIELD
from ghgdesk.records.fuel.estimates import FUEL_ESTIMATES
from ghgdesk.records.fuel.receipts import FUEL, FuelReceipt
from ghgdesk.records.fuel.totals import FUEL_TOTALS
from ghgdesk.records.kind import Record
from ghgdesk.text.language import tr

PAGE = "fuel"
CATEGORIES = {
    STATIONARY: Category("stationary", tr("Stationary combustion"), 1, 1),
    ROAD: Category("mobile-road", tr("Mobile combustion, on road"), 1, 2),
    OFF_ROAD: Category("mobile-off-road", tr("Mobile combustion, off road"), 1, 3),
}
_NO_PRICE = tr(
    "Receipts for {fuel} that show only baht are left out ({count:,}). Enter the unit price on one of them, "
    "and the others are estimated from it."
)


def fuel_lines(year: Year, asset: Record | None = None) -> Iterator[Line | Finding]:
    """Estimated quantities get lines of their own, so that a verifier sees their share."""
    receipts = year.records(FUEL)
    quantities = Quantities(receipts)
    stated: defaultdict[LineKey, StatedEntries] = defaultdict(StatedEntries)
    estimated: defaultdict[LineKey, list[Entry]] = defaultdict(list)
    unpriced: dict[str, list[FuelReceipt]] = {}
    for receipt in [each for each in receipts if each.asset == asset.id] if asset else receipts:
        values = receipt.values  # quicker than attributes, over 100,000 receipts
        if "quantity" in values:
            own = stated[values["asset"], values["fuel"], values["use"], values["unit"], None]
            own.records.append(receipt)
            own.amounts.append(values["quantity"])
        elif found := quantities.entry(receipt):
            entry, estimate = found
            estimated[values["asset"], values["fuel"], values["use"], values["unit"], estimate].append(entry)
        else:
            unpriced.setdefault(values["fuel"], []).append(receipt)
    totals = [total for total in year.records(FUEL_TOTALS) if asset is None or total.asset == asset.id]
    for total in counted_fuel_totals(totals, year.project):
        own = stated[total.asset, total.fuel, total.use, total.unit, None]
        own.records.append(total)
        own.amounts.append(total.quantity)
    for fuel, left_out in unpriced.items():
        yield Finding(
            Severity.GAP,
            _NO_PRICE.format(fuel=FUELS[fuel].label, count=len(left_out)),
            PAGE,
            left_out,
            code="no-price",
            can_be_settled=False,
        )
    for record in year.records(FUEL_ESTIMATES):
        if asset is None or record.asset == asset.id:
            try:
                for line_key, entry in estimated_entries(record, year):
                    estimated[line_key].append(entry)
            except UserError as error:
                yield Finding(Severity.GAP, error.message, PAGE, [record], code="not-counted", can_be_settled=False)
    rate_of = cache(partial(fuel_rate, year.book))
    for (asset_id, fuel, use, unit, estimate), entries in (*stated.items(), *estimated.items()):
        subject = year.project[asset_id]
        try:
            rate = rate_of(fuel, use, unit, subject.engine, subject.sector)
        except MissingFactor as missing:
            yield gap_from(missing, PAGE, [entry.record for entry in entries])
            continue
        yield Line(
            category=CATEGORIES[use],
            label=FUELS[fuel].label,
            subject=subject,
            department=year.project.get(subject.department),
            unit=UNIT_FIELD.show(unit),
            entries=entries,
            rate=rate,
            estimate=estimate,
        )
