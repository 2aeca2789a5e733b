"""Reporting years. Fiscal year 2567 (2024) runs from 1 October 2023 to 30 September 2024."""

from dataclasses import dataclass
from datetime import date, timedelta

from ghgdesk.text.dates import date_text, year_text
from ghgdesk.text.language import Text, joined, tr

_FISCAL_FIRST_MONTH = 10


@dataclass(frozen=True, slots=True)
class Period:
    """A reporting year, numbered by the common-era year in which it ends."""

    year: int
    fiscal: bool = True

    @property
    def first_day(self) -> date:
        return date(self.year - 1, _FISCAL_FIRST_MONTH, 1) if self.fiscal else date(self.year, 1, 1)

    @property
    def last_day(self) -> date:
        return Period(self.year + 1, self.fiscal).first_day - timedelta(days=1)

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def months(self) -> list[date]:
        """The first day of each month, in order."""
        start = self.first_day.year * 12 + self.first_day.month - 1
        return [date(month // 12, month % 12 + 1, 1) for month in range(start, start + 12)]

    @property
    def name(self) -> Text:
        name = tr("Fiscal year {year}") if self.fiscal else tr("Year {year}")
        return name.format(year=year_text(self.year))

    @property
    def span(self) -> Text:
        return joined([date_text(self.first_day), date_text(self.last_day)], " – ")

    def __contains__(self, day: date) -> bool:
        return reporting_year(day, self.fiscal) == self.year


def year_to_report(today: date, fiscal: bool) -> int:
    """In the first half of a year, people report the one that has just ended."""
    months_gone = (today.month - (_FISCAL_FIRST_MONTH if fiscal else 1)) % 12
    return reporting_year(today, fiscal) - (months_gone < 6)


def reporting_year(day: date, fiscal: bool) -> int:
    return day.year + 1 if fiscal and day.month >= _FISCAL_FIRST_MONTH else day.year
