"""CO2 from lime on farmland (GPC V.3)."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.land_terms import LAND_OFFICE, default_of
from ghgdesk.accounts.city.terms import city_activity, hectares, needed, uncertainty_of
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.line import CO2, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.methods.city.fires_lime_rice import lime_co2_t, tonnes_on
from ghgdesk.records.city import fires_lime_rice as kinds
from ghgdesk.records.city.fires_lime_rice import Liming
from ghgdesk.records.showing import choice_label
from ghgdesk.text import units
from ghgdesk.text.language import tr

_UPPER = tr("an upper estimate, from the rate recommended for acid soil")


def _recommended(record: Liming, year: Year) -> Figure:
    area, rate, share = (
        hectares(record),
        year.book.factor("lime-rates", needed(record, Liming.acidity), "rate"),
        observed(record, Liming.limed_pct),
    )
    if share.value is None:
        share = Figure(share.label, 100, share.unit, None)
    how = tr("Hectares × 6.25 × kg per rai ÷ 1,000 × share limed")
    tonnes = tonnes_on(value_of(area), rate.value) * value_of(share) / 100
    return derived(Liming.mass_t.label, tonnes, units.TONNE, how, area, rate, share, estimated=True)


def _calculate(record: Liming, year: Year) -> Iterator[Activity]:
    carbon, by_area = default_of(year, record.material), record.method == "area"
    how = tr("CO₂ = lime × carbon fraction × 44/12 (IPCC equation 11.12)")
    rate = Rate.of(year.book, {CO2: 1000 * lime_co2_t(1, carbon.value)}, how, [carbon])
    amount = _recommended(record, year) if by_area else observed(record, Liming.mass_t)
    yield city_activity(
        "V.3",
        choice_label(record, Liming.material),
        amount,
        rate,
        uncertainty_of(year.book, "land-uncertainty", "lime"),
        _UPPER if by_area else None,
    )


LIME = CityCalculator(kind=kinds.LIME, sector="V", rank=51, office=LAND_OFFICE, calculate=_calculate)
