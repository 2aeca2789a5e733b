"""What must hold wherever two parts of the accounts meet, tried on the sample town with seeded changes."""

import math
import random
from collections import Counter

import pytest

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.wastewater.domestic import PATHWAYS
from ghgdesk.records.wastewater.measured import PATHWAY, WASTEWATER
from tests.entering import STEP, add, edit
from tests.twins import stored

YEAR = 2026
AMOUNTS = {
    "fuel": "quantity baht",
    "electricity": "kwh baht",
    "refrigerant": "kg",
    "fertiliser": "kg",
    "tap-water": "volume_m3",
    "paper": "quantity",
    "own-amounts": "quantity",
    "travel": "quantity km baht",
    "flights": "passengers",
    "commuting": "people",
    "septic-tanks": "people",
    "landfill": "tonnes",
    "composting": "tonnes",
    "incineration": "tonnes",
    "wastewater": "volume_m3 water_m3 sludge_kg recovered_kg",
    "domestic-wastewater": "share_pct sludge_kg recovered_kg sludge_nitrogen_kg",
    "industrial-wastewater": "product_t volume_m3 sludge_kg recovered_kg",
    "city-fertiliser": "amount",
    "city-fertiliser-share": "area",
    "city-crop-residues": "area",
    "city-rice": "area",
    "city-fires": "area harvest_t",
    "city-lime": "area mass_t",
}
"""The fields that grow with the activity, as against rates and shares of it."""


def results(project):
    year = Year.of(project, YEAR)
    return Footprint.of(year), CityInventory.of(year)


def totals(project):
    footprint, city = results(project)
    by_line = {ref: row.emission.value for ref, row in city.rows.items() if row.lines}
    return by_line | {category.key: figure.value for category, figure in footprint.by_category.items()}


def by_record(lines):
    found = Counter()
    for line in lines:
        for entry in line.entries:
            found[entry.record.id] += entry.amount * line.share * line.rate.kg_co2e_per_unit / 1000
    return found


def emissions(project):
    footprint, city = results(project)
    return by_record(footprint.lines), by_record(city.lines())


def assert_nothing_lost(before, after, replaced=()):
    for then, now in zip(before, after, strict=True):
        lost = {key for key, tco2e in then.items() if tco2e > 0 and now[key] < tco2e * (1 - 1e-9)}
        assert lost <= set(replaced)


def test_splitting_a_record_changes_no_total(sample):
    for test in sample.in_year(WASTEWATER, YEAR):  # water taken from the bills has no amount to split
        edit(sample, test, basis="metered", volume_m3=5000.0)
    chance, before = random.Random(0), totals(sample)
    for key, names in AMOUNTS.items():
        kind = all_kinds()[key]
        record, share = chance.choice(sample.in_year(kind, YEAR)), chance.uniform(0.1, 0.9)
        amounts = {name: record.values[name] for name in names.split() if name in record.values}
        assert amounts, key
        # Unchecked, since a kind may ask for one row a year or for whole people.
        stored(sample, kind, **dict(record.values) | {name: value * share for name, value in amounts.items()})
        rest = kind.record(
            dict(record.values) | {name: value * (1 - share) for name, value in amounts.items()}, record.id
        )
        with sample.transaction(STEP) as transaction:
            transaction.put(kind, record.id, rest)
        assert totals(sample) == pytest.approx(before), key


def test_adding_a_record_or_a_site_removes_nothing_from_another(sample):
    chance, after = random.Random(0), emissions(sample)
    # More fire takes straw from the soil, and a population's shares cannot pass the whole.
    for key in sorted(AMOUNTS.keys() - {"city-fires", "domestic-wastewater"}):
        kind, before = all_kinds()[key], after
        values = dict(chance.choice(sample.in_year(kind, YEAR)).values)
        if "site" in values:
            values["site"] = add(sample, WASTE_SITES, **dict(sample[values["site"]].values) | {"name": key}).id
        stored(sample, kind, **values)
        after = emissions(sample)
        assert_nothing_lost(before, after)


@pytest.mark.parametrize("seed", range(4))
def test_a_test_takes_only_from_the_pathway_that_it_describes(sample, seed):
    chance, rows = random.Random(seed), sample.in_year(PATHWAYS, YEAR)
    site = add(sample, WASTE_SITES, name="Works")
    rows = [edit(sample, row, site=site.id) for row in rows]
    for pathway in (chance.choice(list(PATHWAY.choices)), chance.choice(rows).pathway):
        before = emissions(sample)
        test = {"year": YEAR, "site": site.id, "volume_m3": chance.uniform(1e3, 1e6), "cod_mg_l": 250.0}
        stored(sample, WASTEWATER, **test, pathway=pathway)
        assert_nothing_lost(before, emissions(sample), [row.id for row in rows if pathway.startswith(row.pathway)])


@pytest.mark.parametrize("seed", range(4))
def test_footprint_and_city_agree_on_the_waste_they_share(sample, seed):
    chance = random.Random(seed)
    for site in sample.all(WASTE_SITES):
        edit(sample, site, operator=chance.choice(["organisation", "others"]))
    footprint, city = results(sample)
    kinds = {kind for source in all_sources().values() if source.treats_waste for kind in source.kinds}
    ours = by_record(line for line in footprint.lines if line.city_ref and line.entries[0].record.kind in kinds)
    theirs = by_record(city.lines())
    assert math.fsum(ours.values()) > 0
    assert {key: theirs[key] for key in ours} == pytest.approx(dict(ours))
