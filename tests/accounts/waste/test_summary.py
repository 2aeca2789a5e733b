import csv
import math

import pytest

from ghgdesk.accounts.waste.summary import review_sampling, sampled_year
from ghgdesk.accounts.waste.topic import waste_summary
from ghgdesk.accounts.year import Year
from ghgdesk.records.waste.sampling import DRYING, SAMPLES
from tests.entering import enter


def sort(project, *rows, **common):
    numbered = [{"sample": number} | row for number, row in enumerate(rows, 1)]
    return enter(project, SAMPLES, *numbered, **{"site": "Dump", "date": "14/2/2025"} | common)


def summary(project, year=2025):
    return waste_summary(Year.of(project, year))


def findings(project, year=2025):
    return " ".join(str(finding.message) for finding in review_sampling(Year.of(project, year)))


def records_behind(figure):
    working = figure.working() if figure.working else None
    return {r.id for r in working.records}.union(*map(records_behind, working.inputs)) if working else set()


def test_no_samples_is_no_data(project):
    assert (summary(project)["samples"], summary(project)["fractions"], findings(project)) == (0, None, "")


def test_mean_pooled_and_interval(project):
    sort(project, {"food_kg": "3 (1) + 3 (1)", "paper_kg": 6}, {"food_kg": 18, "paper_kg": 12})
    results = summary(project)
    assert results["fractions"]["food"] == pytest.approx(0.5)
    assert results["pooled_fractions"]["food"] == pytest.approx(22 / 40)
    assert results["margins_90"]["food"] == pytest.approx(6.314 * 0.1, abs=1e-4)
    assert results["bulk_density_kg_per_m3"] is None


def test_a_year_is_the_mean_of_its_seasons_and_leads_to_every_sample(project):
    samples = sort(project, *[{"food_kg": 4, "other_kg": 6}] * 3)
    samples += sort(project, {"food_kg": 6, "other_kg": 4}, date="1/8/2025")
    assert summary(project)["fractions"]["food"] == pytest.approx(0.5)
    assert summary(project)["margins_90"]["food"] is None
    food = sampled_year(Year.of(project, 2025)).composition.classes["food"]
    assert records_behind(food.mean) == records_behind(food.pooled) == {sample.id for sample in samples}


def test_density_and_dry_matter(project):
    sort(project, {"total_kg": 10.2, "volume_l": 50}, {"volume_l": 40}, {}, paper_kg=5, plastics_kg=5, campaign="A")
    trays = [{"dry_g": 260}, {"dry_g": 240}, {}, {"waste_class": "plastics"}]
    enter(project, DRYING, *trays, campaign="A", waste_class="paper", tray_g=100, wet_g=300)
    results = summary(project)
    assert results["bulk_density_kg_per_m3"] == pytest.approx((204 + 250) / 2)
    assert (results["dry_matter"]["paper"], results["dry_matter"]["plastics"]) == (pytest.approx(0.75), None)
    assert "No dry weight yet for: Plastics, foam." in findings(project)


def test_assumptions_and_gaps_are_named(project):
    sort(project, {"date": "10/2/2025"}, {"date": "11/2/2025"}, {"date": "12/2/2025", "total_kg": 9}, food_kg=5)
    for expected in ("no holiday", "taken from the month", "rainy season", "weighed 9.00 kg"):
        assert expected in findings(project)


def test_a_public_holiday_counts_and_a_campaign_may_cross_the_end_of_the_year(project):
    sort(project, {"date": "29/9/2025"}, {"date": "30/9/2025"}, {"date": "1/10/2025", "day_type": "holiday"}, food_kg=5)
    assert [summary(project, year)["samples"] for year in (2025, 2026)] == [2, 1]
    assert summary(project)["campaigns"][0]["meets_day_rule"]


@pytest.mark.parametrize("year", [2025, 2026])
def test_the_sample_town_has_two_complete_campaigns_a_year(sample, year):
    assert [campaign["season"] for campaign in summary(sample, year)["campaigns"]] == ["dry", "rainy"]
    assert findings(sample, year) == ""


def test_kampala_household_sorts(project, reference_file):
    """Katukiza and others, openwashdata/solidwastekampala (CC BY 4.0)."""
    columns = {name: [name] for name in ("food", "garden", "wood", "textiles", "paper")}
    columns |= {"plastics": ["polythene", "plastics"], "other": ["glass", "metals", "other"]}
    with reference_file("samples/waste/kampala_household_sorts.csv").open(encoding="utf-8") as lines:
        rows = [
            {f"{key}_kg": " + ".join(row[f"waste_{part}_kg"] for part in parts) for key, parts in columns.items()}
            for row in csv.DictReader(lines)
        ]
    sort(project, *rows)
    results = summary(project)
    assert results["samples"] == 103
    assert results["fractions"]["food"] == pytest.approx(0.7628, abs=5e-5)
    assert results["pooled_fractions"]["food"] == pytest.approx(0.7733, abs=5e-5)
    assert results["margins_90"]["food"] == pytest.approx(1.660 * 0.2000 / math.sqrt(103), abs=5e-5)
