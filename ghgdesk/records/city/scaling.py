"""The fields with which a province's figure is scaled down to the city."""

from collections.abc import Iterator

from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.kind import Problem, Record, Records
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
SCALING = (
    ChoiceField(
        "scaled_by",
        tr("Scale from the province by"),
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
    ),
    NumberField(
        "city_size",
        tr("That measure for our area"),
        advanced=True,
        help=tr("An empty population is taken from the facts of the year."),
    ),
    NumberField(
        "province_size",
        tr("That measure for the province"),
        advanced=True,
        positive=True,
        help=tr("For the same area as the amount, ours included."),
    ),
)
LARGER_THAN_PROVINCE = tr("Our area cannot be larger than the province. Check both numbers.")
_NEEDED = tr("To scale from the province, fill this in too.")


def scaling_is_whole(record: Record, records: Records) -> Iterator[Problem]:
    """Half-filled scaling is refused, or the whole province would be counted as ours."""
    empty = [field.name for field in SCALING if record[field.name] is None]
    if not empty and record["city_size"] > record["province_size"]:
        yield Problem("city_size", LARGER_THAN_PROVINCE)
    if len(empty) < len(SCALING):
        optional = "city_size" if record["scaled_by"] == "population" else None
        yield from (Problem(name, _NEEDED) for name in empty if name != optional)
