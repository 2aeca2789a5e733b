"""What a T-VER plant records every month."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from ghgdesk.records.declaring import Spliced, optional, required
from ghgdesk.records.fields import TYPED, Choice, ChoiceField, DateField, Notation, NumberField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE
from ghgdesk.records.tver.project import COD_FIELDS, PLANT, CodTested, cod_falls
from ghgdesk.text.dates import month_text, parse_date
from ghgdesk.text.language import Label, tr
from ghgdesk.text.matching import tidy
from ghgdesk.text.numbers import Unreadable
from ghgdesk.text.units import CUBIC_METRE, TONNE

TRIP_FIELDS = ("trips", "volume_m3", "density_kg_per_m3")
_NO_MONTH = tr("“{typed}” is not a month. Write month/year, like 3/2569.")
_BY_TRIPS = tr("Without a weighbridge: trips × load volume × density. Leave the weight empty.")


class MonthField(DateField):
    """Typed as a month or as any day in it, and kept as its first day."""

    pattern = tr("month/year")

    def parse(self, typed: str, notation: Notation = TYPED) -> date:
        with suppress(Unreadable):
            return super().parse(typed, notation).replace(day=1)
        for completed in (f"1/{typed}", f"{typed}/1"):
            with suppress(Unreadable):
                return parse_date(completed).replace(day=1)
        raise Unreadable(_NO_MONTH.format(typed=tidy(typed)))

    def show(self, value: date) -> Label:
        return month_text(value)


MONTH = MonthField(
    "month",
    tr("Month"),
    required=True,
    synonyms=("date", "วันที่"),
    help=tr("Month and year, like 3/2569."),
)


class TverMonth(CodTested):
    """What the plant burnt and discharged in one month."""

    month = required(MONTH)
    tonnes = optional(NumberField(label=tr("Waste weighed"), unit=TONNE, likely=(0, 100_000)))
    wastewater_m3 = optional(NumberField(label=tr("Wastewater"), unit=CUBIC_METRE))
    _cod = Spliced(COD_FIELDS)
    trips = optional(NumberField(label=tr("Trips"), whole=True, help=_BY_TRIPS))
    volume_m3 = optional(
        NumberField(
            label=tr("Load"), unit=CUBIC_METRE, positive=True, likely=(0.1, 80), help=tr("What one truck or bin holds.")
        )
    )
    density_kg_per_m3 = optional(
        NumberField(
            label=tr("Density"), unit=tr("kg/m³"), positive=True, likely=(20, 1500), help=tr("Of the waste as loaded.")
        )
    )
    note = optional(NOTE)


def _weighed_or_counted(month: TverMonth, records: Records) -> Iterator[Problem]:
    empty = [name for name in TRIP_FIELDS if month[name] is None]
    if month.tonnes is not None and len(empty) < len(TRIP_FIELDS):
        yield Problem("tonnes", tr("Enter the weight or the trips, not both."))
    elif 0 < len(empty) < len(TRIP_FIELDS):
        message = tr("Trips, load volume and density are all needed.")
        yield Problem(empty[0], message)


class TverHaulage(Record):
    """A month's fuel for hauling waste from beyond 200 km."""

    month = required(MONTH)
    fuel = required(
        ChoiceField(
            label=tr("Fuel"),
            default="diesel",
            options=(
                Choice("diesel", tr("Diesel (L)"), ("ดีเซล",)),
                Choice("gasoline", tr("Gasoline (L)"), ("เบนซิน",)),
                Choice("lpg", tr("LPG (L)")),
                Choice("cng", tr("NGV (kg)"), ("ngv",)),
            ),
            help=tr("A blend counts as its fossil fuel."),
        )
    )
    quantity = required(NumberField(label=tr("Quantity")))
    ncv = optional(
        NumberField(
            label=tr("Calorific value"),
            unit=tr("MJ per unit"),
            positive=True,
            likely=(20, 55),
            help=tr("From the supplier's invoice or a measurement. Leave empty for the national value."),
        )
    )
    note = optional(NOTE)


def _outside_the_period(record: TverMonth | TverHaulage, records: Records) -> Iterator[Problem]:
    plant, month = next(iter(records.all(PLANT)), None), record.month
    first, last = (plant.credit_from, plant.credit_until) if plant else (None, None)
    if (first and month < first.replace(day=1)) or (last and month > last):
        message = tr("{month} is outside the crediting period and will not count.")
        yield Problem("month", message.format(month=month_text(month)))


MONTHS = Kind(
    key="tver-months",
    record_type=TverMonth,
    title=tr("Monthly records"),
    singular=tr("month's record"),
    help=tr("Add a row for each month: the waste burnt and the wastewater. Enter 0 if the plant stood still."),
    named_by=("month",),
    unique=("month",),
    dated_by="month",
    rules=(_weighed_or_counted, cod_falls),
    doubts=(_outside_the_period,),
)


HAULAGE = Kind(
    key="tver-haulage",
    record_type=TverHaulage,
    title=tr("Haulage beyond 200 km"),
    singular=tr("haulage fuel"),
    help=tr(
        "Only for waste from beyond 200 km: the fuel for the whole distance. Enter 0 for a month without such trips."
    ),
    named_by=("month", "fuel"),
    dated_by="month",
    doubts=(_outside_the_period,),
)
