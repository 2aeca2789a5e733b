"""The four routes by which wastewater is entered. The site of each record decides its scope."""

from ghgdesk.accounts.activity import activity_lines
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.wastewater.domestic import domestic_lines
from ghgdesk.accounts.wastewater.industrial import industrial_lines
from ghgdesk.accounts.wastewater.methane import septic_tank, wastewater
from ghgdesk.accounts.wastewater.review import review_tests
from ghgdesk.records.wastewater.domestic import PATHWAYS, POPULATION
from ghgdesk.records.wastewater.industrial import FACTORIES
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS, WASTEWATER
from ghgdesk.text.language import tr

SEPTIC_SOURCE: Source = Source(
    key="septic-tanks",
    interviewed=True,
    title=SEPTIC_TANKS.title,
    question=tr("Do the toilets of your buildings drain to septic tanks?"),
    scope=1,
    rank=70,
    page="disposal",
    kinds=(SEPTIC_TANKS,),
    calculate=lambda year: activity_lines(year, SEPTIC_TANKS, SEPTIC_SOURCE.link, septic_tank),
)

WASTEWATER_SOURCE: Source = Source(
    key="wastewater",
    interviewed=True,
    title=WASTEWATER.title,
    question=tr("Do you treat or drain wastewater, or pay someone to treat it?"),
    scope=1,
    rank=71,
    page="disposal",
    kinds=(WASTEWATER,),
    calculate=lambda year: activity_lines(year, WASTEWATER, WASTEWATER_SOURCE.link, wastewater),
    review=lambda year: review_tests(year, WASTEWATER_SOURCE.link),
)

DOMESTIC_SOURCE: Source = Source(
    key="domestic-wastewater",
    title=tr("The town's wastewater"),
    question=tr("Do you treat the town's sewage, or need it for a city inventory?"),
    scope=1,
    rank=72,
    page="disposal",
    kinds=(POPULATION, PATHWAYS),
    calculate=lambda year: domestic_lines(year, DOMESTIC_SOURCE.link),
)

INDUSTRIAL_SOURCE: Source = Source(
    key="industrial-wastewater",
    title=FACTORIES.title,
    question=tr("Do you treat factories' wastewater, or need it for a city inventory?"),
    scope=1,
    rank=73,
    page="disposal",
    kinds=(FACTORIES,),
    calculate=lambda year: industrial_lines(year, INDUSTRIAL_SOURCE.link),
)
