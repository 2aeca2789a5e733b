"""The T-VER plant in the footprint and the city inventory, from its monthly records. A forecast never counts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import derived, value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import CH4, Line, Rate
from ghgdesk.accounts.treatment.burning import in_furnace
from ghgdesk.accounts.treatment.mix import Mixes
from ghgdesk.accounts.treatment.placement import WASTEWATER as WATER_TREATMENT
from ghgdesk.accounts.tver.crediting import PROJECT_TABLE, Span
from ghgdesk.accounts.tver.monitored import has_cod, month_figure
from ghgdesk.accounts.waste.composition import mean_figure
from ghgdesk.accounts.wastewater.terms import KG_COD, uncertainty_pct
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods.wastewater import cod_removed_kg, methane_per_kg
from ghgdesk.records.treatment.burning import INCINERATION, MUNICIPAL, Incineration
from ghgdesk.records.treatment.composting import ESTIMATED, WEIGHED
from ghgdesk.records.treatment.sites import OWN_TOWN, US, WASTE_SITES, WasteSite
from ghgdesk.records.tver.monitoring import HAULAGE, MONTHS, TverMonth
from ghgdesk.records.tver.project import ANAEROBIC, NEAR, PLANT, TverProject
from ghgdesk.records.wastewater.domestic import PATHWAYS
from ghgdesk.records.wastewater.industrial import FACTORIES
from ghgdesk.records.wastewater.measured import WASTEWATER
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import joined, tr
from ghgdesk.text.numbers import format_number
from ghgdesk.text.units import MG_PER_L

_MONTHS_PAGE, _PLANT_PAGE = "tver/months", "tver/project"
_USUAL_FURNACE = "batch-stoker"
_ROUNDING_T = 0.5
_FROM_MONTHS = tr("T-VER monthly records")
_FROM_ESTIMATED_MONTHS = tr("T-VER monthly records (estimated months)")
_WATER = tr("Wastewater of the T-VER plant")
_MISSED = tr("The T-VER plant has no tonnage for {months}, so that burning is not counted. Enter 0 if it stood still.")
_COMPARED = tr(
    "{site}: the burning records give {typed} t of municipal waste, and the T-VER monthly records {monthly} t. "
    "They are taken for the same waste, and only the burning records count."
)
_NO_SITE = tr("The T-VER project names no disposal site, so its plant is taken to be ours and inside our boundary.")
_NAME_THE_SITE = tr("If these are two plants, name the T-VER project's site.")
_NO_FURNACE = tr("The T-VER project names no furnace, so a batch furnace with a grate stands in.")
_ALL_OURS = tr(
    "The T-VER plant takes waste from far away, yet all of it counts as our town's. "
    "Enter a burning record for each origin."
)
_OWN_ENERGY = tr(
    "T-VER records hold none of the plant's own fuel or electricity. "
    "They count only if their receipts and bills are entered."
)
_HAULAGE = tr(
    "The T-VER haulage fuel counts as leakage only. The footprint takes fuel from receipts and from hired haulage."
)
_WATER_LEFT_OUT = tr(
    "The T-VER plant's wastewater gives off methane that is not counted. Tick “{field}” in the T-VER project."
)
_WATER_TYPED = tr(
    "{site} has wastewater records of its own. They count, and the {m3} m³ of the T-VER monthly records do not. "
    "If that is other water, add a wastewater record for it."
)
_NO_COD = tr("The T-VER plant's wastewater is left out: no month of this year has both COD tests.")


def plant_lines(year: Year, mixes: Mixes, typed: Sequence[Line]) -> Iterator[Line | Finding]:
    """`typed` are the lines of the burning records. Where they describe the plant's waste, they count in its place."""
    if not year.project.all(MONTHS):
        return
    plant = year.project.single(PLANT)
    site = year.project.get(plant.site) or WASTE_SITES.record(WASTE_SITES.defaults)
    found = list(activity_lines(year, MONTHS, _MONTHS_PAGE, lambda month, _: _burnt(month, year, site, mixes)))
    monthly = [item for item in found if isinstance(item, Line)]
    if same := _same_waste(plant, typed, monthly):
        yield from _compared(plant, same, monthly) if monthly else ()
    else:
        yield from (*found, *_missed_months(year, plant), *(_assumptions(plant) if monthly else ()))
    if monthly and site.operator == US:
        yield Finding(Severity.ADVICE, _OWN_ENERGY, "fuel", code="tver-own-energy")
    if hauled := [record for record in year.records(HAULAGE) if record.quantity]:
        yield Finding(Severity.ADVICE, _HAULAGE, "tver/haulage", hauled, code="tver-haulage-apart")
    if plant.wastewater == ANAEROBIC:
        yield from _wastewater(year, plant, site)


def _burnt(month: TverMonth, year: Year, site: WasteSite, mixes: Mixes) -> Iterator[Activity]:
    """The whole month, also outside the crediting period: the waste was burnt all the same."""
    plant, tonnes = year.project.single(PLANT), month_figure(month, "tonnes")
    if tonnes.value is None:
        return
    stated = {"furnace": plant.furnace or _USUAL_FURNACE, "feeds_grid": plant.feeds_grid, "tonnes": tonnes.value}
    stated |= {"year": year.number, "amount_from": ESTIMATED if tonnes.estimated else WEIGHED}
    load = INCINERATION.record({**INCINERATION.defaults, **stated})
    activity = in_furnace(load, year, site, mixes.of(year.number, site if site.id else None))
    label = joined([_FROM_ESTIMATED_MONTHS if tonnes.estimated else _FROM_MONTHS, activity.label], " · ")
    yield replace(activity, label=label, amount=tonnes, subject=site if site.id else None)


def _tonnes(lines: Sequence[Line]) -> float:
    return math.fsum(line.amount for line in lines)


def _same_waste(plant: TverProject, typed: Sequence[Line], monthly: Sequence[Line]) -> list[Line]:
    """The municipal waste of the plant's site. With no site named, of the site whose tonnage is nearest."""
    municipal = [
        line
        for line in typed
        if isinstance(load := line.entries[0].record, Incineration)
        and load.waste_type == MUNICIPAL
        and plant.site in (None, load.site)
    ]
    by_site = grouped(municipal, lambda line: line.subject).values()
    return min(by_site, key=lambda lines: abs(_tonnes(lines) - _tonnes(monthly)), default=[])


def _compared(plant: TverProject, typed: Sequence[Line], monthly: Sequence[Line]) -> Iterator[Finding]:
    site, apart_t = typed[0].subject, abs(_tonnes(typed) - _tonnes(monthly))
    amounts = {"typed": format_number(_tonnes(typed), 2), "monthly": format_number(_tonnes(monthly), 2)}
    message = _COMPARED.format(site=site.name if isinstance(site, WasteSite) else "", **amounts)
    message = message if plant.site else joined([message, _NAME_THE_SITE], " ")
    records, page = [entry.record for line in (*typed, *monthly) for entry in line.entries], "disposal/incineration"
    if apart_t <= _ROUNDING_T:
        yield Finding(Severity.ADVICE, message, page, records, code="burning-entered-twice")
    else:
        # With no site named they may be two plants, and then all of the monthly waste is at stake.
        tco2e = (apart_t if plant.site else max(apart_t, _tonnes(monthly))) * monthly[0].rate.kg_co2e_per_unit / 1000
        yield Finding(Severity.DOUBT, message, page, records, code="burning-differs", tco2e=tco2e, field="tonnes")


def _missed_months(year: Year, plant: TverProject) -> Iterator[Finding]:
    """From the plant's start until its credits or its records end, whichever is later."""
    recorded = [record.month for record in year.project.all(MONTHS)]
    first = min([*recorded, *filter(None, [plant.start, plant.credit_from])]).replace(day=1)
    last = max([*recorded, plant.credit_until or date.min])
    weighed = {record.month for record in year.records(MONTHS) if month_figure(record, "tonnes").value is not None}
    due = [month for month in year.period.months if first <= month <= last and Span.of_month(month).last < year.today]
    if missed := [month_text(month) for month in due if month not in weighed]:
        yield Finding(Severity.GAP, _MISSED.format(months=joined(missed)), _MONTHS_PAGE, code="missing-months")


def _assumptions(plant: TverProject) -> Iterator[Finding]:
    if not plant.site:
        yield Finding(Severity.ADVICE, _NO_SITE, _PLANT_PAGE, code="tver-no-site")
    if not plant.furnace:
        yield Finding(Severity.ADVICE, _NO_FURNACE, _PLANT_PAGE, code="tver-no-furnace")
    if plant.haulage not in (None, NEAR):
        yield Finding(Severity.DOUBT, _ALL_OURS, "disposal/incineration", [plant], code="tver-origin")


def _wastewater(year: Year, plant: TverProject, site: WasteSite) -> Iterator[Line | Finding]:
    flowing = [month for month in year.records(MONTHS) if month.wastewater_m3]
    if not flowing:
        return
    found = list(activity_lines(year, MONTHS, _MONTHS_PAGE, lambda month, _: _discharged(month, year, site)))
    tco2e = math.fsum(item.tco2e for item in found if isinstance(item, Line)) or None
    kinds = (WASTEWATER, FACTORIES, PATHWAYS) if site.id else ()
    if typed := [record for kind in kinds for record in year.project.where(kind, site=site.id, year=year.number)]:
        m3 = math.fsum(month.wastewater_m3 or 0.0 for month in flowing)
        is_same = any(math.isclose(record.values.get("volume_m3") or 0.0, m3, rel_tol=0.01) for record in typed)
        message = _WATER_TYPED.format(site=site.name, m3=format_number(m3, 0))
        severity = Severity.ADVICE if is_same else Severity.DOUBT
        yield Finding(severity, message, "disposal/wastewater", typed, code="tver-wastewater-twice", tco2e=tco2e)
    elif plant.count_wastewater:
        yield from found
    else:
        field = TverProject.count_wastewater
        message = _WATER_LEFT_OUT.format(field=field.label)
        yield Finding(
            Severity.GAP, message, _PLANT_PAGE, [plant], code="tver-wastewater", tco2e=tco2e, field=field.name
        )


def _discharged(month: TverMonth, year: Year, site: WasteSite) -> Iterator[Activity]:
    """As T-VER has it, less the factor UF, which is there to keep credits on the safe side."""
    if not month.wastewater_m3:
        return
    tested = [each for each in year.records(MONTHS) if has_cod(each)]
    if not tested:
        raise UserError(_NO_COD)
    terms = [month_figure(month, TverMonth.wastewater_m3.name)] + [
        mean_figure(field.label, [month_figure(each, field.name) for each in tested], MG_PER_L, 0)
        for field in (TverMonth.cod_in, TverMonth.cod_out)
    ]
    equation = tr("COD removed (kg) = m³ × (COD in − COD out) ÷ 1,000")
    bo, mcf = (year.book.factor(PROJECT_TABLE, "wastewater", name) for name in ("bo", "mcf"))
    per_kg = {CH4: methane_per_kg(bo.value, mcf.value)}
    yield Activity(
        category=WATER_TREATMENT.category(site, OWN_TOWN),
        city_ref=WATER_TREATMENT.city_ref(site, OWN_TOWN),
        subject=site if site.id else None,
        label=_WATER,
        amount=derived(month_text(month.month), cod_removed_kg(*map(value_of, terms)), KG_COD, equation, *terms, month),
        rate=Rate.of(year.book, per_kg, tr("kg of CH₄ per kg of BOD or COD = Bo × MCF"), [bo, mcf]),
        factor_uncertainty_pct=uncertainty_pct(year, "bo"),
    )
