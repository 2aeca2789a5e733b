"""The specialist parts of the program, which stay out of the way until they are switched on."""

from collections.abc import Callable

from ghgdesk.records.declaring import optional
from ghgdesk.records.fields import FlagField
from ghgdesk.records.kind import Kind, Record, Records
from ghgdesk.text.language import tr, tr_in


class Parts(Record):
    city = optional(
        FlagField(
            label=tr("City inventory (GPC)"),
            help=tr("The whole town's emissions: homes, traffic, waste, factories and farms."),
        )
    )
    plan = optional(
        FlagField(
            label=tr_in("full name", "Reduction plan"), help=tr("A forecast, a target, and the measures to reach it.")
        )
    )
    tver = optional(
        FlagField(
            label=tr("T-VER incineration project"),
            help=tr("Carbon credits for burning waste that would have been landfilled."),
        )
    )


PARTS = Kind(
    key="parts",
    record_type=Parts,
    title=tr("Specialist parts"),
    singular=tr("specialist parts"),
    help=tr("Switching a part off hides its page and keeps its data."),
    single=True,
)


def switched_on(part: str) -> Callable[[Records], bool]:
    return lambda records: bool((chosen := records.get(PARTS.key)) and chosen[part])
