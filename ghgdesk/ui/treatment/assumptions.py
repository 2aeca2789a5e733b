"""What an interview's answers come to, and each assumption behind that in plain words."""

from collections.abc import Iterator

from ghgdesk.accounts.figure import factors_behind
from ghgdesk.accounts.landfill.decay import Model
from ghgdesk.accounts.landfill.history import filled_history
from ghgdesk.accounts.landfill.lines import how_filled
from ghgdesk.accounts.landfill.per_kg import FACTOR_ALONE, green_office_rate
from ghgdesk.accounts.treatment.mix import Mixes
from ghgdesk.accounts.treatment.streams import Stream
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Record, Values
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS, UNKNOWN_ROUTE
from ghgdesk.records.treatment.burning import INCINERATION, OPEN_BURNING
from ghgdesk.records.treatment.sites import (
    COMMITMENT,
    GREEN_OFFICE,
    IPCC_DECAY,
    OTHERS,
    PUBLIC,
    US,
    WASTE_SITES,
    WasteSite,
)
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS, WASTEWATER, SepticTankUsers, WastewaterTest
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, tr
from ghgdesk.text.numbers import format_number
from ghgdesk.text.units import CUBIC_METRE, TONNE
from ghgdesk.ui.treatment.answers import LOOKS, TIMES_A_YEAR, yearly_amount

_AMOUNT = tr("The amount of {year} is {amount} × {times} = {yearly} {unit}.")
_ESTIMATE = tr("This is an estimate: {how}.")
_FIRST_YEAR = tr(
    "The result is 0 because this is the first year of dumping. Waste takes months to start rotting, "
    "so its methane counts from next year on."
)
_DECAY = tr(
    "Waste rots over many years, so this year's methane comes from the waste dumped since {year}. "
    "The climate is taken as “{climate}”."
)
_MCF = tr("The place counts as “{type}”, which gives {pct} % of the methane that it would with no air at all.")
_NO_GAS = tr("No gas is collected or flared.")
_MIX = tr("What the waste is made of is taken from “{basis}”.")
_BY_MONTH = tr("This year has months or tickets, and they count in place of this amount.")
_FACTOR = tr("Value used: {factor}, {value} {unit}")
_PEOPLE = tr("{people} people use the toilets on {days} days of the year.")
_ALL_COD = tr("With no COD going out, all the organic matter is taken to rot here.")
_SCOPES = {
    US: tr("You run it, so it counts in your footprint as scope 1."),
    OTHERS: tr("Others run it for you, so it counts in your footprint as scope 3."),
    PUBLIC: tr("Households or businesses run it, so it counts in the city inventory and not in your footprint."),
}


def remarks(stream: Stream, year: Year) -> Iterator[Label]:
    """What a reader of the result must know: why it is 0, and what is estimated."""
    site = stream.subject
    if not isinstance(site, WasteSite):
        yield from (_ESTIMATE.format(how=how) for how in dict.fromkeys(line.estimate for line in stream.lines) if how)
        return
    deposits = [each for each in filled_history(year, site).deposits if each.year <= year.number]
    first_year = deposits and deposits[0].year == year.number == site.opened
    if first_year and stream.tco2e == 0 and Model.of(site).method == IPCC_DECAY:
        yield _FIRST_YEAR
    if any(line.estimate for line in stream.lines):
        yield _ESTIMATE.format(how=how_filled([each for each in deposits if each.waste.estimated]))


def assumptions(answers: Values, record: Record, stream: Stream, year: Year) -> Iterator[Label]:
    kind, site = record.kind, year.project.get(record.values.get("site"))
    if isinstance(record, SepticTankUsers):
        yield _PEOPLE.format(people=format_number(record.people, None), days=format_number(record.days, None))
    else:
        amounts = {
            "amount": format_number(answers["amount"], None),
            "yearly": format_number(yearly_amount(answers), None),
        }
        unit = CUBIC_METRE if kind is WASTEWATER else TONNE
        yield _AMOUNT.format(
            year=year_text(record.values["year"]), times=TIMES_A_YEAR[answers["per"]], unit=unit, **amounts
        )
    yield from remarks(stream, year)
    scope = _SCOPES[site.operator if isinstance(site, WasteSite) else OTHERS if kind is UNKNOWN_ROUTE else US]
    if kind in (LANDFILL, UNKNOWN_ROUTE) and (site or record).values.get("method") == GREEN_OFFICE:
        [factor] = green_office_rate(year).factors
        used = _FACTOR.format(factor=factor.label, value=format_number(factor.value, None), unit=factor.unit)
        yield from (used, FACTOR_ALONE, scope)
        return
    if table := {LANDFILL: "landfill-sites", SEPTIC_TANKS: "wastewater", WASTEWATER: "wastewater"}.get(kind):
        look = record[LOOKS[kind]]
        pct = format_number(100 * year.book.factor(table, look, "mcf").value, 0)
        yield _MCF.format(type=kind.by_name[LOOKS[kind]].show(look), pct=pct)
    if kind is LANDFILL and isinstance(site, WasteSite):
        yield from _of_a_landfill(site, record.values["year"], year)
    elif isinstance(record, WastewaterTest) and record.cod_out_mg_l is None and record.removal_pct is None:
        yield _ALL_COD
    if kind in (LANDFILL, UNKNOWN_ROUTE, INCINERATION, OPEN_BURNING):
        mix = Mixes(year).of(record.values["year"], site if isinstance(site, WasteSite) else None, record)
        yield _MIX.format(basis=mix.basis)
    else:
        for factor in {
            (f.table, f.row, f.column): f for f in factors_behind(*(line.activity() for line in stream.lines))
        }.values():
            yield _FACTOR.format(factor=factor.label, value=format_number(factor.value, None), unit=factor.unit)
        yield from (note for line in stream.lines for note in line.rate.notes)
    yield scope


def _of_a_landfill(site: WasteSite, number: int, year: Year) -> Iterator[Label]:
    model, deposits = Model.of(site), filled_history(year, site).deposits
    if any(each.weighings for each in deposits if each.year == number):
        yield _BY_MONTH
    if model.method != COMMITMENT and deposits[0].year < year.number:
        climate = WASTE_SITES.by_name["climate"].show(model.climate)
        yield _DECAY.format(year=year_text(deposits[0].year), climate=climate)
    if not (site.recovered_pct or year.project.where(LANDFILL_GAS, site=site.id, year=year.number)):
        yield _NO_GAS
