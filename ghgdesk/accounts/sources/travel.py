"""Journeys and haulage in vehicles that the organisation does not own."""

from ghgdesk.accounts.activity import activity_lines
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.travel.flights import flight_lines
from ghgdesk.accounts.travel.haulage import haulage
from ghgdesk.accounts.travel.road import commuting, official_travel
from ghgdesk.records.travel.journeys import COMMUTING, FLIGHTS, HAULAGE, TRAVEL
from ghgdesk.text.language import tr

HAULAGE_SOURCE: Source = Source(
    key="haulage",
    title=HAULAGE.title,
    question=tr("Do you pay someone else to haul waste?"),
    scope=3,
    rank=30,
    kinds=(HAULAGE,),
    calculate=lambda year: activity_lines(year, HAULAGE, HAULAGE_SOURCE.link, haulage),
)

TRAVEL_SOURCE: Source = Source(
    key="travel",
    title=TRAVEL.title,
    question=tr("Do staff travel on duty in private or hired vehicles?"),
    scope=3,
    rank=40,
    kinds=(TRAVEL,),
    calculate=lambda year: activity_lines(year, TRAVEL, TRAVEL_SOURCE.link, official_travel),
)

FLIGHTS_SOURCE: Source = Source(
    key="flights",
    title=FLIGHTS.title,
    question=tr("Do staff fly on duty?"),
    scope=3,
    rank=41,
    kinds=(FLIGHTS,),
    calculate=flight_lines,
)

COMMUTING_SOURCE: Source = Source(
    key="commuting",
    title=COMMUTING.title,
    question=tr("Do you want to count how staff and visitors travel to you?"),
    scope=3,
    rank=42,
    kinds=(COMMUTING,),
    calculate=lambda year: activity_lines(year, COMMUTING, COMMUTING_SOURCE.link, commuting),
)
