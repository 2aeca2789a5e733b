"""Composting, digestion, incineration and open burning. Each site's operator decides the scope."""

from functools import partial

from ghgdesk.accounts.activity import activity_lines
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.waste.biological import biological
from ghgdesk.accounts.waste.burning import burned_in_the_open, incinerated
from ghgdesk.accounts.waste.mix import Mixes
from ghgdesk.records.kinds.burning import INCINERATION, OPEN_BURNING
from ghgdesk.records.kinds.composting import COMPOSTING
from ghgdesk.text.language import Text

COMPOSTING_SOURCE: Source = Source(
    key="composting",
    title=COMPOSTING.title,
    question=Text(
        "Is waste made into compost or biogas, by you or for you?", "องค์กรนำขยะไปทำปุ๋ยหมักหรือก๊าซชีวภาพ หรือให้ผู้อื่นทำหรือไม่"
    ),
    scope=1,
    rank=62,
    kinds=(COMPOSTING,),
    page="disposal",
    view="disposal.treatment:composting_view",
    calculate=lambda year: activity_lines(year, COMPOSTING, COMPOSTING_SOURCE.link, biological),
)

INCINERATION_SOURCE: Source = Source(
    key="incineration",
    title=INCINERATION.title,
    question=Text(
        "Does any waste, such as infectious waste, go to an incinerator?",
        "องค์กรมีเตาเผาขยะ หรือส่งขยะไปเข้าเตาเผา เช่น ขยะติดเชื้อ หรือไม่",
    ),
    scope=1,
    rank=63,
    kinds=(INCINERATION,),
    page="disposal",
    view="disposal.treatment:incineration_view",
    calculate=lambda year: activity_lines(
        year, INCINERATION, INCINERATION_SOURCE.link, partial(incinerated, Mixes(year))
    ),
)

OPEN_BURNING_SOURCE: Source = Source(
    key="open-burning",
    title=OPEN_BURNING.title,
    question=Text(
        "Is waste burned in the open, at a dump or by households?", "มีการเผาขยะในที่โล่ง ที่บ่อขยะหรือตามครัวเรือนหรือไม่"
    ),
    scope=1,
    rank=64,
    kinds=(OPEN_BURNING,),
    page="disposal",
    view="disposal.treatment:open_burning_view",
    calculate=lambda year: activity_lines(
        year, OPEN_BURNING, OPEN_BURNING_SOURCE.link, partial(burned_in_the_open, Mixes(year))
    ),
)
