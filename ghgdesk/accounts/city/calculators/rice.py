"""Methane from rice fields (GPC V.3)."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.land_terms import FARM_OFFICE, beyond_the_city
from ghgdesk.accounts.city.straw_review import review_straw_dug_in
from ghgdesk.accounts.city.terms import city_activity, hectares, typed_or, uncertainty_of
from ghgdesk.accounts.figure import derived, observed, value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import CH4, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.methods.city.fires_lime_rice import (
    amendment_scaling,
    amendment_uncertainty_pct,
    rice_ch4_kg_per_ha,
    tonnes_on,
)
from ghgdesk.methods.uncertainty import product_pct
from ghgdesk.records.city import fires_lime_rice as kinds
from ghgdesk.records.city.fires_lime_rice import RiceCrop
from ghgdesk.records.showing import choice_label
from ghgdesk.text.language import tr

_EQUATION = tr("CH₄ per hectare = EFc × SFw × SFp × SFo × days (IPCC equations 5.1, 5.2)")
_SCALING = tr("(1 + Σ kg per rai × 0.00625 × CFOA)^0.59 (IPCC equation 5.3)")
_OLD_RANGES = tr("The uncertainty is that of the 2006 factors.")


def _calculate(record: RiceCrop, year: Year) -> Iterator[Activity]:
    book, column = year.book, record.factors.removesuffix("-world")
    baseline = book.row("rice-baseline", record.factors)
    water, before = book.row("rice-water", record.water), book.row("rice-before", record.before)
    days = typed_or(record, RiceCrop.days, baseline.get("days"), choice_label(record, RiceCrop.factors))
    added = {field.name: book.row("rice-amendments", field.name) for field in kinds.AMENDMENTS if record[field.name]}
    pairs = [(tonnes_on(1, record[name]), row[column].value) for name, row in added.items()]
    scaling = derived(
        tr("Effect of organic amendments (SFo)"),
        amendment_scaling(pairs),
        "",
        _SCALING,
        *(observed(record, name) for name in added),
        *(row[column] for row in added.values()),
        digits=3,
    )
    kg = rice_ch4_kg_per_ha(
        baseline["daily"].value, value_of(days), water[column].value, before[column].value, value_of(scaling)
    )
    rate = Rate.of(
        book,
        {CH4: kg},
        _EQUATION,
        [baseline["daily"], water[column], before[column]],
        [] if column == "ipcc-2006" else [_OLD_RANGES],
        [days, scaling],
    )
    activity_pct, baseline_pct = uncertainty_of(book, "land-uncertainty", "rice")
    spreads = [row["uncertainty"].value for row in (water, before) if "uncertainty" in row]
    spreads.append(amendment_uncertainty_pct(pairs, [row["uncertainty"].value for row in added.values()]))
    label = tr("Rice: {season}; {water} ({set})").format(
        season=choice_label(record, RiceCrop.season),
        water=choice_label(record, RiceCrop.water),
        set=choice_label(record, RiceCrop.factors),
    )
    yield city_activity(
        "V.3", label, hectares(record), rate, (activity_pct, baseline_pct and product_pct(baseline_pct, *spreads))
    )


def _review(year: Year) -> Iterator[Finding]:
    records = year.records(kinds.RICE)
    if len({record.factors for record in records}) > 1:
        message = tr("The rice rows use different sets of IPCC factors. Choose one set for all.")
        yield Finding(Severity.DOUBT, message, RICE.link, records, code="mixed-factor-sets")
    for season in grouped(records, lambda record: record.season).values():
        yield from beyond_the_city(year, season)
    yield from review_straw_dug_in(year)


RICE = CityCalculator(kind=kinds.RICE, sector="V", rank=15, office=FARM_OFFICE, calculate=_calculate, review=_review)
