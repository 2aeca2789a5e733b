import pytest

from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.waste.sampling import CAMPAIGNS, DRYING, SAMPLES
from tests.entering import enter

ROW = {"site": "Dump", "sample": 1, "date": "14/2/2568", "food_kg": 5}


def test_rows_find_or_make_their_campaign_and_no_season_is_invented(project):
    rows = [{}, {"date": "15/2/2568"}, {"date": "1/8/2568", "season": "ฤดูฝน"}, {"site": "Other dump"}]
    first, second, rainy, elsewhere = (sample["campaign"] for sample in enter(project, SAMPLES, *rows, **ROW))
    assert first == second
    assert [campaign.id for campaign in project.all(CAMPAIGNS)] == [first, rainy, elsewhere]
    assert [campaign["season"] for campaign in project.all(CAMPAIGNS)] == [None, "rainy", None]


def test_a_named_campaign_is_made_at_the_site_of_the_row_and_stays_there(project):
    (sample,) = enter(project, SAMPLES, campaign="A", season="dry", **ROW)
    assert project[project[sample["campaign"]]["site"]]["name"] == "Dump"
    with pytest.raises(InvalidRecord, match="another site"):
        enter(project, SAMPLES, {"site": "Other dump"}, campaign="A", **ROW)


@pytest.mark.parametrize(
    ("row", "why"), [({"food_kg": 0}, "at least one"), ({"site": ""}, "site"), ({"date": ""}, "Date")]
)
def test_a_refused_sample_leaves_no_campaign(project, row, why):
    with pytest.raises(InvalidRecord, match=why):
        enter(project, SAMPLES, row, **ROW)
    assert not project.all(CAMPAIGNS)


@pytest.mark.parametrize(
    ("row", "fields"),
    [({"total_kg": 5.1, "volume_l": 20}, []), ({"total_kg": 6}, ["total_kg"]), ({"volume_l": 0.05}, ["volume_l"])],
)
def test_unlikely_samples(project, row, fields):
    (sample,) = enter(project, SAMPLES, row, **ROW)
    assert [doubt.field for doubt in doubts(sample, project)] == fields


@pytest.mark.parametrize(("wet", "dry", "field"), [(100, "", "wet_g"), (200, 201, "dry_g"), (200, 60, "dry_g")])
def test_impossible_trays(project, wet, dry, field):
    enter(project, SAMPLES, campaign="A", **ROW)
    with pytest.raises(InvalidRecord) as refused:
        enter(project, DRYING, campaign="A", waste_class="กระดาษ", tray_g=100, wet_g=wet, dry_g=dry)
    assert [problem.field for problem in refused.value.problems] == [field]
