"""Figures of a frozen project that a correction has moved. Each value is worked out here, apart from the program."""

import json
import math
from pathlib import Path

CORRECTIONS = {}
"""By the frozen file's name, then by the figure's place in its JSON."""


def correct(frozen, reason, values):
    """Puts a value in place of the frozen one. A later correction of the same place wins."""
    assert reason
    CORRECTIONS.setdefault(frozen, {}).update(values)


def before(place, frozen="format-0001"):
    """The figure as frozen, or as last corrected."""
    if place in CORRECTIONS.get(frozen, {}):
        return CORRECTIONS[frozen][place]
    value = json.loads((Path(__file__).parent / f"{frozen}.json").read_bytes())["results"]
    for key in place.split("/")[1:]:
        value = value[int(key) if isinstance(value, list) else key]
    return value


def _without_the_part_year_factor():
    """Of fiscal 2026's 365 days, 273 earn credits, and 243 of those have a monitored tonnage."""
    values = {}
    for place, days in (("/tver 2026", 243), ("/tver 2026/forecast", 273)):
        gained = before(f"{place}/baseline_tco2e") * (365 / days - 1)
        values |= {f"{place}/{key}": before(f"{place}/{key}") + gained for key in ("baseline_tco2e", "reduction_tco2e")}
    return values


def _with_the_tver_plant():
    """IPCC 2006, volume 5, equations 5.2, 5.4 and 5.5, for a batch furnace with 60 g each of CH4 and N2O a tonne."""
    weighed_t, counted_t = 1028.2, 92 * 6 * 0.265
    classes = [  # the sampled share in percent, dm, CF and FCF
        (1.3629447424, 0.85, 0.5, 0),
        (10.8618602828, 0.9, 0.46, 0.01),
        (50.2882720269, 0.4, 0.38, 0),
        (3.1923786584, 0.8, 0.5, 0.2),
        (9.3996397604, 0.4, 0.49, 0),
        (0.9074768105, 0.84, 0.67, 0.2),
        (13.3699896465, 1, 0.75, 1),
        (4.2393609118, 0.4, 0.7, 0.1),
        (6.3780771604, 0.9, 0.03, 1),
    ]
    tonnes = weighed_t + counted_t
    fossil = tonnes * sum(p * dm * cf * fcf for p, dm, cf, fcf in classes) * 44 / 1200
    biogenic = tonnes * sum(p * dm * cf for p, dm, cf, _ in classes) * 44 / 1200 - fossil
    gas_t = tonnes * 60e-6
    tco2e, ours, city = fossil + gas_t * (28 + 265), "/footprint 2026", "/city 2026"
    added = {f"{ours}/scope1_tco2e": tco2e, f"{ours}/total_tco2e": tco2e, f"{city}/lines/41/tco2e": tco2e}
    added |= {f"{ours}/estimated_tco2e": tco2e * counted_t / tonnes}
    added |= {f"{place}/biogenic_co2_t": biogenic for place in (ours, city)}
    for total in ("basic", "basic_plus", "territorial"):
        added |= {f"{place}/{total}_tco2e": tco2e for place in (city, f"{city}/sectors/2")}
    for row, mass_t, gwp in ((0, fossil, 1), (2, gas_t, 28), (3, gas_t, 265)):
        added |= {f"{city}/basic_plus_gases/{row}/tonnes": mass_t, f"{city}/basic_plus_gases/{row}/tco2e": mass_t * gwp}
    values = {place: before(place) + amount for place, amount in added.items()}

    # The new category is the tenth, and moves the later ones down.
    for row in range(10, 23):
        values |= {
            f"{ours}/categories/{row}/{k}": before(f"{ours}/categories/{row - 1}/{k}") for k in ("scope", "tco2e")
        }
    values[f"{ours}/categories/9/tco2e"] = tco2e

    # The plant errs together with the 1.6 t of clinical waste: 5 % weighed, 30 % by trips, 40 % CO2, 100 % other gases.
    clinical = 0.05 * 0.960288, 1.6 * math.hypot(0.4 * 0.572, 60e-6 * 28, 100e-6 * 265)
    plant = tco2e * (0.05 * weighed_t + 0.3 * counted_t) / tonnes, math.hypot(0.4 * fossil, gas_t * 28, gas_t * 265)
    more_variance = sum((old + new) ** 2 - old**2 for old, new in zip(clinical, plant, strict=True))
    half_width = math.sqrt(before(f"{ours}/uncertainty_tco2e") ** 2 + more_variance)
    unassessed = before(f"{ours}/uncertainty_not_assessed_pct") * before(f"{ours}/total_tco2e") / 100
    total = values[f"{ours}/total_tco2e"]
    return values | {
        f"{ours}/uncertainty_tco2e": half_width,
        f"{ours}/uncertainty_pct": 100 * half_width / (total - unassessed),
        f"{ours}/uncertainty_not_assessed_pct": 100 * unassessed / total,
    }


def _without_the_burnt_straw(year, burnt_rai, yield_kg_rai):
    """IPCC 2006, volume 4: equation 11.6 and table 11.2 for the nitrogen, tables 11.1 and 11.3 for its N2O."""
    straw_kg_ha = yield_kg_rai * 6.25 * 0.89 * 0.95 + 2460
    n2o_t = burnt_rai / 6.25 * 0.8 * straw_kg_ha * 0.007 * (0.003 + 0.3 * 0.0075) * 44 / 28 / 1000
    totals = [f"{place}{total}_tco2e" for place in ("", "sectors/4/") for total in ("basic_plus", "territorial")]
    less = dict.fromkeys([*totals, "lines/51/tco2e", "basic_plus_gases/3/tco2e"], 265 * n2o_t)
    less["basic_plus_gases/3/tonnes"] = n2o_t
    return {f"/city {year}/{place}": before(f"/city {year}/{place}") - amount for place, amount in less.items()}


correct("format-0001", "The published baseline has no factor for a part year.", _without_the_part_year_factor())
correct("format-0001", "Waste burnt under T-VER counts in the footprint and the city.", _with_the_tver_plant())
correct("format-0001", "Burnt straw adds no nitrogen to the soil.", _without_the_burnt_straw(2025, 700, 450))
correct("format-0001", "Burnt straw adds no nitrogen to the soil.", _without_the_burnt_straw(2026, 520, 465))
correct(
    "format-0001",
    "The T-VER plant's burning in June and its wastewater are left out, so no level that holds them is complete.",
    {"/city 2026/basic_complete": False, "/city 2026/territorial_complete": False},
)
