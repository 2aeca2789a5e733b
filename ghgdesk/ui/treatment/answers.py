"""The questions about waste and wastewater, and the records that their answers stand for."""

from dataclasses import replace
from typing import Any

from ghgdesk.records.fields import Choice, ChoiceField, Field, NumberField, TextField, YearField
from ghgdesk.records.kind import Kind, Record, Records, Values
from ghgdesk.records.landfill.deposits import LANDFILL, UNKNOWN_ROUTE
from ghgdesk.records.organisation.profile import DEPARTMENT, DEPARTMENTS
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.records.reading import named
from ghgdesk.records.treatment.burning import INCINERATION, MUNICIPAL, OPEN_BURNING
from ghgdesk.records.treatment.composting import COMPOST, COMPOSTING, ESTIMATED, WEIGHED, WET
from ghgdesk.records.treatment.sites import OWN_TOWN, PUBLIC, WASTE_SITES, WasteSite
from ghgdesk.records.wastewater.measured import METERED, SEPTIC_TANKS, WASTEWATER
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import tr
from ghgdesk.text.units import CUBIC_METRE, TONNE

WASTE_KINDS: tuple[Kind, ...] = (LANDFILL, COMPOSTING, INCINERATION, OPEN_BURNING, UNKNOWN_ROUTE)
TIMES_A_YEAR = {"day": 365, "month": 12, "year": 1}
LOOKS: dict[Kind, str] = {
    LANDFILL: "site_type",
    INCINERATION: "furnace",
    SEPTIC_TANKS: "pathway",
    WASTEWATER: "pathway",
}
"""The field that is answered by choosing a drawing."""
_PLAIN = {"origin": OWN_TOWN, "waste_type": MUNICIPAL, "process": COMPOST}
"""What the questions take for granted. A record that says otherwise is corrected in its own form."""
_SITE_ANSWERS = ("operator", "lies", "opened", "closed")
_OWN_ANSWERS = ("people", "days", "cod_mg_l", "cod_out_mg_l")

_PER = ChoiceField(
    "per",
    tr("In what time"),
    required=True,
    default="day",
    options=(
        Choice("day", tr("Each day")),
        Choice("month", tr("Each month")),
        Choice("year", tr("In the whole year")),
    ),
    help=tr("For a day, give the average over all seven days of the week."),
)
_AMOUNT = NumberField(
    "amount",
    tr("How much waste"),
    required=True,
    unit=TONNE,
    positive=True,
    maximum=1e8,
    help=tr("What went in, not what was left. 1,000 kg is one tonne."),
)
_WEIGHED = replace(LANDFILL.by_name["weighed"], only_if=None)
WASTE_AMOUNT: tuple[Field, ...] = (_AMOUNT, _PER, _WEIGHED)
WATER_AMOUNT: tuple[Field, ...] = (
    replace(
        _AMOUNT,
        label=tr("How much wastewater"),
        unit=CUBIC_METRE,
        help=tr("If it is not measured, take 80 % of the water used."),
    ),
    _PER,
    WASTEWATER.by_name["cod_mg_l"],
    WASTEWATER.by_name["cod_out_mg_l"],
)
SEPTIC_USERS: tuple[Field, ...] = (
    SEPTIC_TANKS.by_name["name"],
    SEPTIC_TANKS.by_name["people"],
    replace(SEPTIC_TANKS.by_name["days"], help=tr("An office is open on about 240 days.")),
)
_DUMPING = {"route": (LANDFILL.key,)}
PLACE: tuple[Field, ...] = (
    TextField("name", WASTE_SITES.by_name["name"].label, required=True),
    YearField(
        "opened",
        tr("First year of dumping"),
        required=True,
        only_if=_DUMPING,
        help=tr("A guess is better than nothing, since old waste still emits."),
    ),
    YearField(
        "closed", tr("Last year of dumping"), only_if=_DUMPING, help=tr("Leave it empty if the site is still in use.")
    ),
    WASTE_SITES.by_name["operator"],
    WASTE_SITES.by_name["lies"],
)


def department_question(records: Records) -> list[Field]:
    """None where the organisation has named no departments."""
    options = [Choice(each.id, each.name) for each in records.all(DEPARTMENTS)]
    label = tr("Department in charge")
    return [ChoiceField(DEPARTMENT.name, label, options=options)] if options else []


def lacks_department(record: Record, records: Records) -> bool:
    """What the public treats by itself is no department's."""
    site = records.get(record.values.get("site"))
    owners = [each for each in (record, site) if each]
    owners += [facility for each in owners if (facility := records.get(each.values.get("facility")))]
    placed = any(each.values.get(DEPARTMENT.name) or each.values.get("operator") == PUBLIC for each in owners)
    return not placed and bool(records.all(DEPARTMENTS))


def _department(answers: Values, *, was_shown: bool) -> Values:
    """An empty answer takes away only a department that the questions showed."""
    chosen = answers.get(DEPARTMENT.name)
    return {DEPARTMENT.name: chosen} if chosen or was_shown else {}


def can_be_asked(record: Record) -> bool:
    """Whether the questions can say all that matters of this record."""
    values = record.values
    if record.kind is SEPTIC_TANKS:
        return True
    measured = values.get("basis", WET) in (WET, METERED) and bool(values.get("tonnes") or values.get("volume_m3"))
    return measured and all(values.get(name, usual) == usual for name, usual in _PLAIN.items())


def answers_of(record: Record | None, site: Record | None) -> Values:
    """A landfill may have a site and no yearly record."""
    answers: Values = {name: site[name] for name in ("name", DEPARTMENT.name, *_SITE_ANSWERS)} if site else {}
    if record is None:
        return answers | {"route": LANDFILL.key} if site else {}
    values = record.values
    answers |= {name: values.get(name) for name in _OWN_ANSWERS}
    answers[DEPARTMENT.name] = values.get(DEPARTMENT.name) or answers.get(DEPARTMENT.name)
    answers |= {"route": record.kind.key, "look": values.get(LOOKS.get(record.kind, ""))}
    if record.kind is SEPTIC_TANKS:
        return answers | {"name": values["name"]}
    yearly = values.get("tonnes") or values.get("volume_m3") or 0.0
    per = next(
        (per for per, times in TIMES_A_YEAR.items() if abs(round(yearly / times, 2) * times - yearly) < 1e-6), "year"
    )
    weighed = values.get("weighed") or values.get("amount_from") == WEIGHED
    return answers | {"amount": round(yearly / TIMES_A_YEAR[per], 6), "per": per, "weighed": weighed}


def yearly_amount(answers: Values) -> float:
    return float(round(answers["amount"] * TIMES_A_YEAR[answers["per"]], 6))


def store_answers(transaction: Transaction, kind: Kind, answers: Values, number: int, earlier: Record | None) -> Record:
    """`earlier` is the record that was reopened. One of a former year is left as it is."""
    year = min(number, answers.get("closed") or number) if kind is LANDFILL else number
    values: dict[str, Any] = {"year": year} | {name: answers.get(name) for name in _OWN_ANSWERS if name in kind.by_name}
    if DEPARTMENT.name in kind.by_name:
        values |= _department(answers, was_shown=earlier is not None)
    if kind in LOOKS:
        values[LOOKS[kind]] = answers["look"]
    corrected = (
        earlier if earlier and earlier.values["year"] in (year, number) and transaction.get(earlier.id) else None
    )
    if kind is SEPTIC_TANKS:
        values["name"] = answers["name"]
    elif kind is WASTEWATER:
        values |= {"basis": METERED, "volume_m3": yearly_amount(answers), "water_m3": None}
    else:
        values["tonnes"] = yearly_amount(answers)
        if kind is LANDFILL:
            values["weighed"] = answers.get("weighed")
        elif kind is not UNKNOWN_ROUTE:
            values["amount_from"] = WEIGHED if answers.get("weighed") else ESTIMATED
    if kind not in (SEPTIC_TANKS, UNKNOWN_ROUTE):
        values["site"] = _stored_site(transaction, kind, answers, corrected).id
    if corrected and corrected.kind is not kind:
        transaction.delete(corrected)
    target = corrected if corrected and corrected.kind is kind else None
    if (alike := same_stream(transaction, kind, values)) and target is None:
        target = alike
    carried = dict(earlier.values) if earlier and earlier.kind is kind else {}
    carried = {name: value for name, value in carried.items() if name not in ("note", "recovered_kg", "sludge_kg")}
    filled = {name: value for name, value in (carried | values).items() if value is not None}
    stored = transaction.update(target, values) if target else transaction.add(kind, filled)
    if corrected and corrected.kind is LANDFILL and not transaction.where(LANDFILL, site=corrected.values["site"]):
        # With a first year and no tonnes, the site would be taken to receive the whole town's waste.
        left = transaction.get(corrected.values["site"])
        if left:
            transaction.update(left, {"opened": None, "closed": None, "copy_years": None})
    return stored


def same_stream(records: Records, kind: Kind, values: Values) -> Record | None:
    """Answering twice about one place replaces its figure, and never doubles it."""
    names = ("year", "site", "name", *(["pathway"] if kind is WASTEWATER else []))
    alike = records.where(kind, **{name: values[name] for name in names if name in values})
    return next(filter(can_be_asked, alike), None)


def _stored_site(transaction: Transaction, kind: Kind, answers: Values, corrected: Record | None) -> Record:
    values = {name: answers.get(name) for name in (_SITE_ANSWERS if kind is LANDFILL else ("operator", "lies"))}
    site = next(iter(named(WASTE_SITES, answers["name"], transaction)), None)
    former = transaction.get(corrected.values.get("site")) if corrected else None
    if site is None and former and len(transaction.referring_to(former)) == 1:
        site, values = former, values | {"name": answers["name"]}
    if DEPARTMENT.name not in kind.by_name:
        values |= _department(answers, was_shown=bool(site and former and site.id == former.id))
    if kind is LANDFILL and not (isinstance(site, WasteSite) and site.opened and _has_estimates(transaction, site)):
        values["copy_years"] = True
    if site:
        return transaction.update(site, values)
    return transaction.add(WASTE_SITES, {"name": answers["name"]} | {k: v for k, v in values.items() if v is not None})


def _has_estimates(records: Records, site: WasteSite) -> bool:
    """A history that follows the population, or is left open on purpose, stays so."""
    return bool(site.leave_gaps) or any(facts.population for facts in records.all(YEAR_FACTS))
