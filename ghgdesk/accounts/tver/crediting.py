"""The days that earn credits, and the GWP in force on them."""

from calendar import monthrange
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.records.tver.project import GWP_PERIODS, TverGwp, TverProject
from ghgdesk.text.dates import date_text
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.text.periods import Period, reporting_year
from ghgdesk.text.units import DAYS

PROJECT_TABLE = "tver-project"
GWP = TverGwp.gwp.label
_AR5_FROM = date(2021, 1, 1)
_MEAN_GWP = tr("The value in force, weighted by days if it changed")


@dataclass(frozen=True, slots=True)
class Span:
    """From the first day to the last, both included. Empty if the last comes first."""

    first: date
    last: date

    @classmethod
    def of_month(cls, day: date) -> "Span":
        return cls(day.replace(day=1), day.replace(day=monthrange(day.year, day.month)[1]))

    @classmethod
    def of_year(cls, period: Period) -> "Span":
        return cls(period.first_day, period.last_day)

    def __and__(self, other: "Span") -> "Span":
        return Span(max(self.first, other.first), min(self.last, other.last))

    @property
    def days(self) -> int:
        return max(0, (self.last - self.first).days + 1)

    @property
    def months(self) -> list[date]:
        """The first day of each month that it touches."""
        first, last = (12 * day.year + day.month - 1 for day in (self.first, self.last))
        return [date(month // 12, month % 12 + 1, 1) for month in range(first, last + 1)]

    @property
    def text(self) -> Text:
        return joined([date_text(self.first), date_text(self.last)], " – ")

    def years(self, fiscal: bool) -> range:
        return range(reporting_year(self.first, fiscal), reporting_year(self.last, fiscal) + 1)


def crediting_period(plant: TverProject) -> Span | None:
    return Span(plant.credit_from, plant.credit_until) if plant.credit_from and plant.credit_until else None


def gwp_days(year: Year, spans: Sequence[Span]) -> dict[Factor, int]:
    """Each GWP in force during the spans, with its number of days."""
    in_force = {
        date.min: year.book.factor(PROJECT_TABLE, "before-2021", "gwp"),
        _AR5_FROM: year.book.factor(PROJECT_TABLE, "from-2021", "gwp"),
    }
    own = {record.from_date: _own_gwp(record) for record in year.project.all(GWP_PERIODS)}
    earliest_own = min(own, default=date.max)
    in_force = {day: factor for day, factor in in_force.items() if day < earliest_own} | own
    starts = sorted(in_force)
    ends = [*(day - timedelta(days=1) for day in starts[1:]), date.max]
    days: Counter[Factor] = Counter()
    for first, last in zip(starts, ends, strict=True):
        days[in_force[first]] += sum((span & Span(first, last)).days for span in spans)
    return dict(+days)


def mean_gwp(days_by_value: dict[Factor, int]) -> Figure:
    total = sum(days_by_value.values())
    value = sum(factor.value * days for factor, days in days_by_value.items()) / total if total else None
    counts = [Figure(factor.row_label, days, DAYS, 0) for factor, days in days_by_value.items()]
    return derived(GWP, value, "", _MEAN_GWP, *counts, *days_by_value)


def _own_gwp(record: TverGwp) -> Factor:
    since = tr("From {day}").format(day=date_text(record.from_date))
    return Factor(GWP_PERIODS.key, record.id, "gwp", since, GWP, record.gwp, "", record.source, Status.OWN)
