"""Composting, digestion, incineration and open burning. Each site's operator decides the scope."""

from functools import partial

from ghgdesk.accounts.activity import activity_lines
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.treatment.biological import biological
from ghgdesk.accounts.treatment.burning import burned_in_the_open, incinerated
from ghgdesk.accounts.treatment.mix import Mixes
from ghgdesk.accounts.treatment.plant import plant_lines
from ghgdesk.accounts.year import Year
from ghgdesk.records.treatment.burning import INCINERATION, OPEN_BURNING
from ghgdesk.records.treatment.composting import COMPOSTING
from ghgdesk.records.tver.monitoring import MONTHS
from ghgdesk.text.language import tr


def _incineration(year: Year) -> list[Line | Finding]:
    mixes = Mixes(year)
    typed = list(activity_lines(year, INCINERATION, INCINERATION_SOURCE.link, partial(incinerated, mixes)))
    return [*typed, *plant_lines(year, mixes, [item for item in typed if isinstance(item, Line)])]


COMPOSTING_SOURCE: Source = Source(
    key="composting",
    interviewed=True,
    title=COMPOSTING.title,
    question=tr("Is waste made into compost or biogas, by you or for you?"),
    scope=1,
    rank=62,
    kinds=(COMPOSTING,),
    page="disposal",
    calculate=lambda year: activity_lines(year, COMPOSTING, COMPOSTING_SOURCE.link, biological),
)

INCINERATION_SOURCE: Source = Source(
    key="incineration",
    interviewed=True,
    title=INCINERATION.title,
    question=tr("Does any waste, such as infectious waste, go to an incinerator?"),
    scope=1,
    rank=63,
    kinds=(INCINERATION,),
    page="disposal",
    fed_by=(MONTHS,),
    calculate=_incineration,
    review=lambda year: (),  # the general check of months would ask for those before the plant started
)

OPEN_BURNING_SOURCE: Source = Source(
    key="open-burning",
    interviewed=True,
    title=OPEN_BURNING.title,
    question=tr("Is waste burned in the open, at a dump or by households?"),
    scope=1,
    rank=64,
    kinds=(OPEN_BURNING,),
    page="disposal",
    calculate=lambda year: activity_lines(
        year, OPEN_BURNING, OPEN_BURNING_SOURCE.link, partial(burned_in_the_open, Mixes(year))
    ),
)
