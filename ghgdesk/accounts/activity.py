"""From records to lines, for the many sources in which each record is an amount of something times a rate."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from typing_extensions import TypeVar

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.finding import Finding, gap_from
from ghgdesk.accounts.line import Category, Entry, Line, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.fields import Id
from ghgdesk.records.kind import AnyRecord, Kind, Record
from ghgdesk.text.language import Label, Text


@dataclass(frozen=True, slots=True, kw_only=True)
class Activity:
    """What one record stands for."""

    category: Category
    label: Label
    amount: Figure
    """`observed` from the record, or `derived` with its working. Its unit is the line's."""
    rate: Rate
    subject: Record | None = None
    city_ref: str | None = None
    estimate: Text | None = None
    activity_uncertainty_pct: float | None = None
    factor_uncertainty_pct: float | None = None


_OfKind = TypeVar("_OfKind", bound=Record, default=Record)
Calculator = Callable[[_OfKind, Year], Iterable[Activity]]
"""Raises UserError, such as MissingFactor, for a record that cannot be counted."""


def activity_lines(
    year: Year,
    kind: Kind[AnyRecord],
    page: str,
    calculate: Calculator[AnyRecord],
    records: Iterable[AnyRecord] | None = None,
) -> Iterator[Line | Finding]:
    """Activities alike in all but amount share a line. A record that cannot be counted becomes a gap on `page`.

    The department and facility are the record's own or else its subject's. `records` narrows those of the year.
    """
    groups: dict[Hashable, tuple[Activity, list[Entry]]] = {}
    gaps: dict[Text, tuple[UserError, list[Record]]] = {}
    for record in year.records(kind) if records is None else records:
        try:
            activities = list(calculate(record, year))
        except UserError as error:
            gaps.setdefault(error.message, (error, []))[1].append(record)
            continue
        when = record[kind.dated_by or ""]
        for activity in activities:
            if (amount := activity.amount).value is not None:
                entry = Entry(record, when if isinstance(when, date) else None, amount.value, amount.working and amount)
                groups.setdefault(_likeness(activity, record), (activity, []))[1].append(entry)
    for cause, left_out in gaps.values():
        yield gap_from(cause, page, left_out)
    for activity, entries in groups.values():
        yield Line(
            category=activity.category,
            label=activity.label,
            subject=activity.subject,
            department=year.project.get(_inherited("department", activity, entries[0].record)),
            facility=year.project.get(_inherited("facility", activity, entries[0].record)),
            city_ref=activity.city_ref,
            unit=activity.amount.unit,
            entries=entries,
            rate=activity.rate,
            estimate=activity.estimate,
            activity_uncertainty_pct=activity.activity_uncertainty_pct,
            factor_uncertainty_pct=activity.factor_uncertainty_pct,
        )


def _inherited(name: str, activity: Activity, record: Record) -> Id | None:
    return record.values.get(name) or (activity.subject.values.get(name) if activity.subject else None)


def _likeness(activity: Activity, record: Record) -> Hashable:
    rate = activity.rate
    return (
        (activity.category, activity.label, activity.amount.unit, activity.subject, activity.estimate),
        (_inherited("department", activity, record), _inherited("facility", activity, record)),
        (tuple(rate.kg_per_unit.items()), rate.equation, tuple(rate.factors), tuple(rate.notes)),
        tuple((figure.label, figure.value) for figure in rate.inputs),
        (activity.city_ref, activity.activity_uncertainty_pct, activity.factor_uncertainty_pct),
    )
