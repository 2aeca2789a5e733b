import re
from dataclasses import replace

import pytest

from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.factors.factor import MissingFactor, Status
from ghgdesk.factors.library import Library, shipped_library
from ghgdesk.text.language import Text, as_text

MADE_UP = """
title = "Made up"
columns = { a = { label = "A" }, b = { label = "B" } }
labels = { old = "Old", both = "Both", unknown = "Unknown" }
[[sets]]
source = "First"
status = "original"
editions = ["tgo-2013"]
rows = { old = [1, 2], both = [3, 4] }
[[sets]]
source = "Second"
status = "original"
editions = ["tgo-2022"]
rows = { both = [5, 6] }
"""


def book(edition, own=()):
    return FactorBook(shipped_editions()[edition], library=Library({"t": MADE_UP}), own=own)


def own_value(row):
    return replace(book("tgo-2013").factor("t", "old", "a"), row=row, value=9.0, status=Status.OWN)


@pytest.mark.parametrize(("edition", "value", "lender"), [("tgo-2017", 3, "TGO 2013"), ("tgo-2026", 5, "TGO 2022")])
def test_the_nearest_edition_stands_in_and_is_named(edition, value, lender):
    factor = book(edition).factor("t", "both", "a")
    assert factor.value == value
    assert lender in factor.stand_in.en
    assert not book(edition).has("t", "both")


def test_a_later_candidate_in_the_edition_comes_before_a_stand_in():
    factor = book("tgo-2022").row("t", "old", "both")["a"]
    assert (factor.value, factor.stand_in) == (5, None)


def test_a_factor_in_no_edition_is_a_gap_until_the_user_gives_one():
    with pytest.raises(MissingFactor):
        book("tgo-2022").factor("t", "unknown", "a")
    assert book("tgo-2022", [own_value("unknown")]).factor("t", "unknown", "a").value == 9


@pytest.mark.parametrize("edition", ["tgo-2013", "tgo-2022"])
def test_an_own_value_replaces_only_its_column_even_in_a_stand_in_row(edition):
    row = book(edition, [own_value("old")]).row("t", "old")
    assert {column: factor.value for column, factor in row.items()} == {"a": 9, "b": 2}
    assert (row["a"].stand_in, bool(row["b"].stand_in)) == (None, edition != "tgo-2013")


def test_a_row_that_a_later_release_adds_to_the_edition_does_not_move_a_pinned_year(monkeypatch):
    later = Library({"t": MADE_UP.replace("both = [5, 6]", "both = [5, 6], old = [7, 8]")})
    monkeypatch.setattr("ghgdesk.factors.book.shipped_library", lambda: later)
    assert book("tgo-2022").factor("t", "old", "a").value == 1
    assert not book("tgo-2022").has("t", "old")


@pytest.mark.parametrize("name", shipped_library().names)
def test_every_shipped_factor_has_a_source_a_known_edition_and_thai_wording(name):
    table = shipped_library().table(name)
    for factor in (factor for row in table.rows.values() for factor in row.values()):
        assert as_text(factor.source).en.strip() and as_text(factor.source).th.strip(), factor.key
        assert factor.edition in (None, *shipped_editions()), factor.key
    for label in (table.title, *table.labels.values(), *(column.label for column in table.columns.values())):
        is_wording = re.search(r"[a-z]{4}\b(?!-\d)", as_text(label).en)  # Halon-1301 is a code
        assert not is_wording or (isinstance(label, Text) and re.search("[ก-ฮ]", label.th)), label


def test_table_names_are_lower_case_with_hyphens():
    assert [name for name in shipped_library().names if not re.fullmatch("[a-z0-9-]+", name)] == []
