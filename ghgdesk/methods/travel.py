"""Distance, fuel and haulage, after TGO's carbon footprint guideline for local governments (2018)."""


def fuel_for_distance(km: float, km_per_unit: float) -> float:
    return km / km_per_unit


def mixed_economy(town_km_per_unit: float, highway_km_per_unit: float, town_pct: float) -> float:
    """The shares are of distance, so it is the fuel per km that is averaged."""
    return 100 / (town_pct / town_km_per_unit + (100 - town_pct) / highway_km_per_unit)


def claimed_km(baht: float, baht_per_km: float) -> float:
    return baht / baht_per_km


def shared_vehicle_km(people: float, days: float, km_a_day: float, people_per_vehicle: float) -> float:
    return people * days * km_a_day / people_per_vehicle


def passenger_km(passengers: float, km_one_way: float, flights: float) -> float:
    return passengers * km_one_way * flights


def trips_needed(tonnes: float, full_load_t: float, load_pct: float) -> float:
    """Not rounded up, so that twelve monthly records add up to one yearly record."""
    return tonnes / (full_load_t * load_pct / 100)


def tonne_km(tonnes: float, km_one_way: float) -> float:
    return tonnes * km_one_way


def empty_km(trips: float, km_one_way: float) -> float:
    return trips * km_one_way
