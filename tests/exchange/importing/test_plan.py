from datetime import date

import pytest

from ghgdesk.errors import UserError
from ghgdesk.exchange.importing.choices import Question
from tests.exchange.imported import HERE, import_text, stored


def test_titles_blank_rows_totals_and_repeated_headers_are_not_data(project):
    text = "ต้นไม้ในสวน\n\ntag,girth_cm\n1,45\n,\ntag,girth_cm\n2,50\nรวมทั้งสิ้น,95\nMean,47.5\n"
    outcome = import_text(project, "trees", text)
    assert stored(project, "trees", "girth_cm") == [45, 50]
    assert [note.line for note in outcome.not_data] == [6, 8, 9]


def test_a_dated_row_is_data_whatever_it_begins_with(project):
    assert import_text(project, "trees", "site,date,girth_cm\nTotal,2024-03-01,45\n").added == 1


def test_a_total_without_a_label_is_not_a_sample(project):
    with pytest.raises(UserError, match=r"Line 5: .*sum of the rows above"):
        import_text(project, "waste-samples", "sample,food_kg,paper_kg\nA,5,1\nB,6,2\nC,7,1\n,18,4\n")


@pytest.mark.parametrize("row", ["1,45,5,8,tall", "1,45,5,8,", "1,8"])
def test_a_row_whose_cells_may_have_shifted_is_refused(project, row):
    with pytest.raises(UserError, match=r"Line 2: It has \d cells"):
        import_text(project, "trees", f"tag,girth_cm,height_m,note\n{row}\n")


def test_a_set_value_fills_only_what_is_blank(project):
    import_text(project, "trees", "site,girth_cm\nWood,45\nNA,50\n")
    assert stored(project, "tree-sites", "name") == ["Wood", "Park"]


def test_decimal_commas_are_decided_from_the_whole_file(project):
    import_text(project, "trees", "tag;girth_cm\n1;45,5\n2;12,250\n", constants=HERE | {"height_m": "7.5"})
    assert stored(project, "trees", "girth_cm") == [45.5, 12.25]
    assert stored(project, "trees", "height_m") == [7.5, 7.5]


@pytest.mark.parametrize("text", ["tag;girth_cm\n1;1,050\n", 'tag,girth_cm\n1,"1,050"\n2,"45,5"\n'])
def test_an_uncertain_decimal_mark_is_asked_about(project, text):
    with pytest.raises(Question, match=r"Line 2: .*decimal mark"):
        import_text(project, "trees", text)
    import_text(project, "trees", text, decimal=".", skip=True)
    assert stored(project, "trees", "girth_cm") == [1050]


@pytest.mark.parametrize(
    ("dates", "first"),
    [
        (["3/4/2024", "25/4/2024"], date(2024, 4, 3)),
        (["3/4/2024", "4/25/2024"], date(2024, 3, 4)),
        (["3/4/2567", "5/4/67"], date(2024, 4, 3)),
    ],
)
def test_the_order_of_dates_is_decided_from_the_whole_column(project, dates, first):
    import_text(project, "trees", "date,girth_cm\n" + "".join(f"{day},45\n" for day in dates))
    assert stored(project, "trees", "date")[0] == first


@pytest.mark.parametrize("others", ["", "25/4/2024,50\n4/26/2024,55\n"])
def test_an_uncertain_order_is_asked_about(project, others):
    with pytest.raises(Question, match=r"Line 2: .*month first"):
        import_text(project, "trees", f"date,girth_cm\n3/4/2024,45\n{others}")


def test_a_set_date_stays_day_first_in_a_month_first_file(project):
    import_text(project, "trees", "date,girth_cm\n4/25/2024,45\n,50\n", constants=HERE | {"date": "3/4/2024"})
    assert stored(project, "trees", "date") == [date(2024, 4, 25), date(2024, 4, 3)]
