"""Every source of a year as rows of twelve months: a row for each vehicle, meter, supply or other thing used."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import chain
from typing import Any

from ghgdesk.accounts.electricity.usage import MeterYear, meter_years
from ghgdesk.accounts.figure import Figure, derived, total_of
from ghgdesk.accounts.footprint.boundary import within_boundary
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.landfill.tonnage import tonnages
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.accounts.month_totals import GASES, PLACED_BY, counted_goods, is_total, month_of, place_of
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.fuel.choices import FUELS, ROAD, UNIT_FIELD
from ghgdesk.records.fuel.estimates import BY_DISTANCE, FUEL_ESTIMATES, months_of
from ghgdesk.records.fuel.receipts import ASSETS, FUEL, Asset, with_usual_values
from ghgdesk.records.fuel.totals import FUEL_TOTALS
from ghgdesk.records.goods.water_and_paper import MONTH_TOTAL, REAM, TAP_WATER
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.landfill.loads import LANDFILL_LOADS
from ghgdesk.records.showing import shown
from ghgdesk.records.treatment.sites import ORIGIN, OWN_TOWN, WASTE_SITES
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, joined, tr

_SUM = tr("The sum of the records below")
_GAS_LABELS = [FUELS[gas].label for gas in GASES]
_ALWAYS_ASKED = ("fuel", "electricity", "tap-water", "paper")


@dataclass(frozen=True, kw_only=True)
class YearRow:
    """Months are given by their first day. Quantities are as entered, before the boundary takes its share."""

    source: Source
    name: Label
    unit: Label = ""
    subject: Record | None = None
    figures: Mapping[date | None, Figure] = field(default_factory=dict)
    """None holds what belongs to no one month."""
    records: Mapping[date | None, Sequence[Record]] = field(default_factory=dict)
    """With those that do not count."""
    missing: Collection[date] = ()
    covered: Mapping[date, Text] = field(default_factory=dict)
    """Months whose quantity is counted elsewhere in the row, and where."""
    kind: Kind | None = None
    """Of a month's receipts. None for a row that only leads to its source."""
    amount_field: str | None = None
    """Set where a number alone makes a record."""
    known: Mapping[str, Any] = field(default_factory=dict)
    """The values that a new record of this row has."""
    usage: MeterYear | None = None

    @property
    def total(self) -> Figure:
        return total_of(self.name, list(self.figures.values()), self.unit)

    def takes_number(self, month: date) -> bool:
        """A month's one bill is its total, and is corrected in place. Receipts are corrected one by one."""
        records = self.records.get(month, ())
        if not self.amount_field or len(records) > 1:
            return False
        return all(is_total(record) or record.kind in (ELECTRICITY, TAP_WATER) for record in records)


def year_rows(year: Year, also: Collection[str] = ()) -> list[YearRow]:
    """Sources that the organisation does not have are left out, unless their keys are in `also`."""
    rows: list[YearRow] = []
    sources = all_sources()
    for source in [sources[key] for key in _ALWAYS_ASKED] + [s for s in sources.values() if s.key not in _ALWAYS_ASKED]:
        has = source.answer(year.project)
        own = list(_ROWS.get(source.key, _other_rows)(year, source))
        if not own and has and source.treats_waste and source.key not in also and _lines(year, source):
            continue  # it counts in the city inventory alone
        holds_something = any(row.subject or row.records or row.figures for row in own)
        if has or holds_something or source.key in also or (has is None and source.key in _ALWAYS_ASKED):
            rows += own or [YearRow(source=source, name=source.title)]
    namesakes = grouped(rows, lambda row: str(row.name))
    return [
        replace(row, name=joined([row.name, (row.amount_field and row.unit) or row.source.title], " · "))
        if namesakes[str(row.name)][1:]
        else row
        for row in rows
    ]


def _lines(year: Year, source: Source) -> list[Line]:
    return [line for line in source.calculate(year) if isinstance(line, Line)]


def _past(year: Year) -> list[date]:
    return [month for month in year.period.months if month < year.today.replace(day=1)]


def _by_month(name: Label, lines: Sequence[Line]) -> dict[date | None, Figure]:
    parts = grouped([pair for line in lines for pair in line.by_month().items()], lambda pair: pair[0])
    figures = {}
    for month, alike in parts.items():
        activities = [part.activity() for _, part in alike]
        whole = total_of(name, activities, lines[0].unit) if activities[1:] else activities[0]
        figures[month] = replace(whole, estimated=any(each.estimated for each in activities))
    return figures


def _fuel_rows(year: Year, source: Source) -> Iterator[YearRow]:
    lines = grouped(_lines(year, source), lambda line: line.subject and line.subject.id)
    records = grouped([*year.records(FUEL), *year.records(FUEL_TOTALS)], lambda record: record.values["asset"])
    for asset in year.project.all(ASSETS):
        first, last = (asset.in_use_from or date.min).replace(day=1), asset.in_use_until or date.max
        in_use = [month for month in year.period.months if first <= month <= last]
        if in_use or asset.id in records or asset.id in lines:
            rows = list(_tank_rows(year, source, asset, lines.get(asset.id, []), records.get(asset.id, [])))
            filled = {month for row in rows for month in (*row.records, *row.figures, *row.covered)}
            expected = set(_past(year)).intersection(in_use) if asset.use == ROAD else set()  # machines stand idle
            yield replace(rows[0], missing=expected - filled)
            yield from rows[1:]


def _tank_rows(
    year: Year, source: Source, asset: Asset, lines: Sequence[Line], records: Sequence[Record]
) -> Iterator[YearRow]:
    def tank(values: Mapping[str, Any]) -> tuple[Label, bool]:
        return UNIT_FIELD.show(values["unit"]) if values["unit"] else "", values["fuel"] in GASES

    usual = with_usual_values({}, asset)
    entered = grouped(records, lambda record: tank(record.values))
    counted = grouped(lines, lambda line: (line.unit, line.label in _GAS_LABELS))
    estimates = year.project.where(FUEL_ESTIMATES, asset=asset.id, year=year.number, basis=BY_DISTANCE)
    spread = tr("Included in the estimate for several months")
    tanks = list({**entered, **counted}) or [tank(usual)]
    for key in tanks:
        own, figures = entered.get(key, []), _by_month(asset.name, counted.get(key, []))
        like = (
            own[-1].values if own and (key != tank(usual) or not usual["use"]) else usual if key == tank(usual) else {}
        )
        yield YearRow(
            source=source,
            name=joined([asset.name, FUELS[like["fuel"]].label], " · ") if tanks[1:] and like else asset.name,
            unit=key[0],
            subject=asset,
            figures=figures,
            records={**grouped(own, month_of)},
            covered={m: spread for each in estimates for m in months_of(each, year.project) if None in figures},
            kind=FUEL,
            amount_field="quantity",
            known={"asset": asset.id, **{name: like.get(name) for name in ("fuel", "use", "unit")}},
        )


def _meter_rows(year: Year, source: Source) -> Iterator[YearRow]:
    for each in meter_years(year):
        if each.in_use or each.bills or each.set_aside:
            yield YearRow(
                source=source,
                name=each.meter.name,
                unit=units.KWH,
                subject=each.meter,
                figures={month: kwh for month in year.period.months if (kwh := each.kwh(month))},
                records={**grouped([*chain(*each.bills.values()), *each.set_aside], month_of)},
                missing=each.missing(year.today),
                covered=dict.fromkeys(each.covered, tr("Included in a later bill")),
                kind=ELECTRICITY,
                amount_field="kwh",
                known={"meter": each.meter.id},
                usage=each,
            )


def _goods_rows(year: Year, source: Source) -> Iterator[YearRow]:
    """A supply that last year had keeps its row, ready for this year's first figure."""
    kind = source.kinds[0]
    water, counted = kind is TAP_WATER, set(counted_goods(year, kind))
    amount = "volume_m3" if water else "quantity"
    listed = [*year.project.in_year(kind, year.number - 1), *year.records(kind)] or [kind.record(kind.defaults)]
    for alike in grouped(listed, lambda record: (place_of(record), record.values.get("unit"))).values():
        like, own = alike[-1], [record for record in alike if record.id and record.values["date"] in year.period]
        telling = [name for name in PLACED_BY[kind] if like[name] not in (None, kind.defaults.get(name))]
        name = joined([source.title, *(shown(like, kind.by_name[each], year.project) for each in telling)], " · ")
        unit = units.CUBIC_METRE if water else units.KG if like.values["unit"] == "kg" else REAM
        figures: dict[date | None, Figure] = {
            month: derived(name, sum(record[amount] for record in same), unit, _SUM, *same)
            for month, same in grouped([record for record in own if record in counted], month_of).items()
        }
        records: dict[date | None, list[Record]] = {month: same for month, same in grouped(own, month_of).items()}  # noqa: C416
        kept = {
            key: value for key, value in like.values.items() if key not in ("date", "note", amount, MONTH_TOTAL.name)
        }
        yield YearRow(
            source=source,
            name=name,
            unit=unit,
            figures=figures,
            records=records,
            missing=[month for month in _past(year) if month not in records] if water and figures else (),
            kind=kind,
            amount_field=amount,
            known=kept,
        )


def _other_rows(year: Year, source: Source) -> Iterator[YearRow]:
    kind = next(kind for kind in source.kinds if kind.dated_by)
    if kind.dated_by != "date":
        yield from _yearly_rows(year, source)
        return
    seen: set[Record] = set()
    lines = []
    for line in _lines(year, source):  # a record may give several lines, and its quantity is shown once
        if fresh := [entry for entry in line.entries if entry.record not in seen]:
            lines.append(replace(line, entries=fresh))
            seen.update(entry.record for entry in fresh)
    for (name, unit), alike in grouped(lines, lambda line: (line.name, line.unit)).items():
        subject, own = alike[0].subject, [entry.record for line in alike for entry in line.entries]
        fields = [each.name for each in kind.fields if subject and own[0].values.get(each.name) == subject.id]
        yield YearRow(
            source=source,
            name=name if subject else joined([source.title, name], ": "),
            unit=unit,
            subject=subject,
            figures=_by_month(name, alike),
            records=grouped(own, _month_if_any),
            kind=kind,
            known={each: own[0][each] for each in fields},
        )
    left_out = [record for record in year.records(kind) if record not in seen]
    if left_out or not lines:
        yield YearRow(source=source, name=source.title, records=grouped(left_out, _month_if_any), kind=kind)


def _month_if_any(record: Record) -> date | None:
    return month_of(record) if "date" in record.values else None


def _yearly_rows(year: Year, source: Source) -> Iterator[YearRow]:
    lines = within_boundary(_lines(year, source), year.project)[0]
    for subject, alike in grouped(lines, lambda line: line.subject).items():
        name = (subject and subject.values.get("name")) or source.title
        yield YearRow(
            source=source,
            name=name,
            unit=units.T_CO2E,
            subject=subject,
            figures={None: replace(emission_of(name, alike), estimated=any(line.estimate for line in alike))},
            records={None: [entry.record for line in alike for entry in line.entries]},
        )


def _landfill_rows(year: Year, source: Source) -> Iterator[YearRow]:
    """Tonnes have months only where they are kept so, since one typed month would replace a whole year's figure."""
    for site in year.project.all(WASTE_SITES):
        for kept in (each for each in tonnages(year, site) if each.year == year.number):
            name = joined([site.name, units.TONNE if kept.origin == OWN_TOWN else ORIGIN.show(kept.origin)], " · ")
            entered: list[Record] = [*kept.records, *kept.replaced_months]
            yield YearRow(
                source=source,
                name=name,
                unit=units.TONNE,
                subject=site,
                figures={
                    month: derived(name, sum(each.tonnes for each in same), units.TONNE, _SUM, *same)
                    for month, same in kept.counted.items()
                },
                records={**grouped(entered, month_of)},
                missing=set(_past(year)).intersection(kept.missing_months),
                kind=LANDFILL_LOADS,
                amount_field="tonnes",
                known={"site": site.id, "origin": kept.origin},
            )
    yield from _yearly_rows(year, source)


_ROWS = {
    "landfill": _landfill_rows,
    "fuel": _fuel_rows,
    "electricity": _meter_rows,
    "tap-water": _goods_rows,
    "paper": _goods_rows,
}
