import pytest

from ghgdesk.errors import Cancelled
from ghgdesk.exchange.importing.outcome import BadRows
from ghgdesk.records.kinds import all_kinds
from tests.entering import STEP
from tests.exchange.imported import MEASURED, import_text, stored
from tests.importing import import_rows

FILL = "2024-03-01,Truck 1,diesel,road,40,L\n"
FUEL = "date,asset,fuel,use,quantity,unit\n"
ONE_BAD = "site,girth_cm\nPark,45\nWood,-3\nPark,50\n"


def test_an_import_is_one_step_with_the_sites_it_made(project):
    import_text(project, "trees", "site,girth_cm\nPark,45\n park ,50\nWood,60\n")
    assert stored(project, "tree-sites", "name") == ["Park", "Wood"]
    assert project.undo_name.en == "Import table.csv"
    project.undo()
    assert stored(project, "trees", "tag") == stored(project, "tree-sites", "name") == []


def test_a_bad_row_stores_nothing(project):
    with pytest.raises(BadRows, match="Line 3: Girth"):
        import_text(project, "trees", ONE_BAD)
    assert stored(project, "tree-sites", "name") == []
    assert project.undo_name is None


def test_a_skipped_row_leaves_no_site_behind(project):
    outcome = import_text(project, "trees", ONE_BAD, constants=MEASURED, skip=True)
    assert outcome.summary.en == "Rows added: 2. Skipped: 1."
    assert stored(project, "tree-sites", "name") == ["Park"]


def test_equal_fills_in_one_file_count_but_a_second_import_does_not(project):
    assert import_text(project, "fuel", FUEL + FILL * 2, constants={}).added == 2
    assert import_text(project, "fuel", FUEL + FILL * 2, constants={}).already_present == 2
    assert import_text(project, "fuel", FUEL + FILL * 3, constants={}).added == 1
    assert stored(project, "fuel", "quantity") == [40, 40, 40]


def test_untagged_trees_are_numbered_around_the_tags_and_imported_once(project):
    text = "tag,girth_cm\n,45\n,45\n2,45\n,30+20\n"
    import_text(project, "trees", text)
    assert import_text(project, "trees", text).already_present == 4
    assert stored(project, "trees", "tag") == ["1", "3", "2", "4", "4"]


def test_a_second_file_numbers_on_and_names_what_it_took_for_a_repeat(project):
    import_text(project, "trees", "girth_cm\n45\n50\n", constants=MEASURED)
    outcome = import_text(project, "trees", "girth_cm\n60\n50\n", constants=MEASURED)
    assert stored(project, "trees", "tag") == ["1", "2", "3"]
    assert [note.line for note in outcome.doubts] == [3]


def test_samples_out_of_date_order_are_imported_once(project):
    text = "date,food_kg\n2024-01-01,5\n2024-01-25,6\n2024-01-13,7\n"
    import_text(project, "waste-samples", text)
    assert import_text(project, "waste-samples", text).already_present == 3


def test_a_row_joins_the_campaign_with_the_nearest_sample(project):
    import_text(project, "waste-samples", "date,food_kg\n2024-01-01,5\n2024-01-16,6\n2024-01-15,7\n")
    first, second, third = stored(project, "waste-samples", "campaign")
    assert first != second == third


def test_weekly_samples_part_at_the_change_of_season_but_days_in_a_row_do_not(project):
    text = "date,food_kg\n2024-04-23,5\n2024-04-30,6\n2024-05-01,7\n2024-05-08,8\n2024-05-15,9\n"
    import_text(project, "waste-samples", text)
    campaigns = stored(project, "waste-samples", "campaign")
    assert [campaigns.index(campaign) for campaign in campaigns] == [0, 0, 0, 3, 3]
    assert import_text(project, "waste-samples", text).already_present == 5


def test_a_genus_column_completes_an_epithet_only(project):
    rows = ["Carapa,guianensis", "Tectona,Tectona grandis", "Tectona,สัก", "Ficus,", "indet,indet"]
    import_text(project, "trees", "genus,species,girth_cm\n" + "".join(f"{row},45\n" for row in rows))
    assert stored(project, "trees", "species") == ["Carapa guianensis", "Tectona grandis", "สัก", "Ficus", "indet"]


def test_a_repeated_tag_is_accounted_for(project):
    outcome = import_text(project, "trees", "tag,girth_cm\n7,45\n8,50\n7,60\n", skip=True)
    assert (outcome.added, [note.line for note in outcome.skipped]) == (2, [4])


def test_pasted_rows_report_doubts_by_line(project):
    rows = [
        (1, MEASURED | {"dbh_cm": "20", "wood_density": "NA"}),
        (2, {"dbh_cm": " "}),
        (3, MEASURED | {"dbh_cm": "300"}),
    ]
    with project.transaction(STEP) as transaction:
        outcome = import_rows(transaction, all_kinds()["trees"], rows)
    assert (outcome.added, {note.line for note in outcome.doubts}) == (2, {3})


def test_cancelling_takes_back_what_was_added(project):
    def cancel_at_the_end(done, total):
        if done == total:
            raise Cancelled

    with project.transaction(STEP) as transaction, pytest.raises(Cancelled):
        import_rows(transaction, all_kinds()["trees"], [(1, MEASURED | {"dbh_cm": "20"})], progress=cancel_at_the_end)
    assert stored(project, "trees", "tag") == []
