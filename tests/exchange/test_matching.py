import pytest

from ghgdesk.errors import UserError
from ghgdesk.exchange.matching import Choices, match_columns
from ghgdesk.exchange.tables import Row, text_table
from ghgdesk.records.kinds import all_kinds


def matched(kind, text, *columns, **constants):
    return match_columns(all_kinds()[kind], text_table(text), Choices(columns, constants))


@pytest.mark.parametrize("header", ["girth_cm", " GIRTH  (cm) ", "Girth", "เส้นรอบวง (ซม.)", "gbh [centimetres]"])
def test_a_field_is_found_by_name_label_or_synonym(header):
    assert matched("trees", f"Survey of the park\n\ntag,{header}\n1,45").columns == {"tag": [0], "girth_cm": [1]}


@pytest.mark.parametrize("kind", all_kinds().values(), ids=all_kinds())
@pytest.mark.parametrize("language", ["en", "th"])
def test_every_kind_reads_the_headings_of_its_own_table(kind, language):
    text = "\t".join(field.heading.into(language) for field in kind.columns.values())
    assert matched(kind.key, text).columns == {name: [position] for position, name in enumerate(kind.columns)}


@pytest.mark.parametrize(
    ("kind", "header", "field"),
    [
        ("trees", "girth (m)", "girth_cm"),
        ("trees", "DBH_mm", "dbh_cm"),
        ("trees", "ความสูง (ซม.)", "height_m"),
        ("waste-samples", "Food (%)", "food_kg"),
        ("waste-samples", "food_g", "food_kg"),
        ("fuel", "quantity (gallons)", "quantity"),
    ],
)
def test_another_unit_is_refused_even_when_the_column_is_chosen(kind, header, field):
    for columns in ([], [(field, header)]):
        with pytest.raises(UserError, match=f"not the unit of {field}"):
            matched(kind, f"date,{header}\n", *columns)
    assert matched(kind, f"date,{header}\n", (field, "")).unused_headers == [header]


def test_a_share_beside_its_weight_is_left_unread():
    assert matched("waste-samples", "Food (kg),Food (%)\n").columns == {"food_kg": [0]}


def test_the_header_gives_the_unit_of_a_quantity():
    assert matched("fuel", "date,Quantity (กก.)\n").constants == {"unit": "kg"}


def test_a_weight_named_twice_adds_up():
    matching = matched("waste-samples", "other_kg,glass,metal\n", ("other_kg", "glass"), ("other_kg", "Metal"))
    assert matching.cells(Row(2, ["1", "NA", "2.5"])) == {"other_kg": "1 + 2.5"}


@pytest.mark.parametrize(
    ("text", "columns", "reason"),
    [
        ("a,b", [("girth_cm", "a"), ("girth_cm", "b")], "More than one column"),
        ("girth_cm,girth_cm", [], "More than one column"),
        ("a,b", [("girth_cm", "c")], "The headers are: a, b"),
        ("a,b", [("colour", "a")], "not a field of trees"),
        ("1,45\n2,50", [], "No header row"),
        ("", [], "No header row"),
    ],
)
def test_what_cannot_be_matched_says_why(text, columns, reason):
    with pytest.raises(UserError, match=reason):
        matched("trees", text, *columns)
