"""The fields with which a province's figure is scaled down to the city."""

from collections.abc import Iterator

from ghgdesk.records.city.fields import CityRecord
from ghgdesk.records.declaring import optional
from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.kind import Problem, Records
from ghgdesk.text.language import tr, tr_in

QUANTITY = NumberField(
    "quantity",
    tr("Amount in the year"),
    required=True,
    synonyms=("amount", "ปริมาณ"),
    help=tr(
        "If you have only the province's figure, enter that and fill in “Scale from the province by” (More details)."
    ),
)


class ScaledRecord(CityRecord):
    """An amount that may be a province's, to be scaled down. Each kind places the fields with `SCALING`."""

    scaled_by = optional(
        ChoiceField(
            label=tr("Scale from the province by"),
            advanced=True,
            options=(
                Choice("population", tr("Population"), ("ประชากร",)),
                Choice("households", tr("Households"), ("ครัวเรือน",)),
                Choice("vehicles", tr("Registered vehicles")),
                Choice("businesses", tr("Businesses or factories")),
                Choice("workers", tr("Workers")),
                Choice("area", tr_in("of land in a city", "Area")),
                Choice("output", tr("Value of output")),
                Choice("other", tr("Another measure, named in the note")),
            ),
            help=tr("Only for a figure of a province or district. The result is marked as an estimate."),
        )
    )
    city_size = optional(
        NumberField(
            label=tr("That measure for our area"),
            advanced=True,
            help=tr("An empty population is taken from the facts of the year."),
        )
    )
    province_size = optional(
        NumberField(
            label=tr("That measure for the province"),
            advanced=True,
            positive=True,
            help=tr("For the same area as the amount, ours included."),
        )
    )


SCALING = (ScaledRecord.scaled_by, ScaledRecord.city_size, ScaledRecord.province_size)
LARGER_THAN_PROVINCE = tr("Our area cannot be larger than the province. Check both numbers.")
_NEEDED = tr("To scale from the province, fill this in too.")


def scaling_is_whole(record: ScaledRecord, records: Records) -> Iterator[Problem]:
    """Half-filled scaling is refused, or the whole province would be counted as ours."""
    empty = [field.name for field in SCALING if record[field.name] is None]
    ours, province = record.city_size, record.province_size
    if record.scaled_by and ours is not None and province is not None and ours > province:
        yield Problem("city_size", LARGER_THAN_PROVINCE)
    if len(empty) < len(SCALING):
        may_be_empty = "city_size" if record.scaled_by == "population" else None
        yield from (Problem(name, _NEEDED) for name in empty if name != may_be_empty)
