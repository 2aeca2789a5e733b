import csv

import pytest

from ghgdesk.accounts.editions import offered_editions, repin
from ghgdesk.accounts.year import Pin, edition_book, factor_book
from ghgdesk.errors import UserError
from ghgdesk.exchange.editions import IMPORT, export_edition, keep_edition, read_edition
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.factors.listing import listing
from ghgdesk.records.kinds.years import EDITIONS, YEARS
from ghgdesk.text.language import using_language

KEY = "fuel:road/diesel:ncv"


def edited(project, path, place, text):
    export_edition(edition_book(project, Pin("tgo-2022")), path)
    rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    line = next(number for number, row in enumerate(rows, 1) if row[-1] == KEY)
    rows[line - 1][place] = text
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return line


def adopt(project, path):
    with project.transaction(IMPORT) as transaction:
        keep_edition(transaction, read_edition(path, "New list"))
    with project.transaction(IMPORT) as transaction:
        repin(transaction, 2025, offered_editions(project)[-1][1])


@pytest.mark.parametrize(("edition", "language"), list(zip(shipped_editions(), ["th", "en", "th", "en"], strict=False)))
def test_an_unedited_file_gives_the_same_factors(project, tmp_path, edition, language):
    def facts(book):
        return [(i.key, i.factor and (i.factor.value, i.factor.status, not i.factor.stand_in)) for i in listing(book)]

    book = edition_book(project, Pin(edition))
    with using_language(language):
        export_edition(book, tmp_path / "e.csv")
    adopt(project, tmp_path / "e.csv")
    assert facts(factor_book(project, 2025)) == facts(book)


def test_a_year_keeps_an_imported_value_through_deletion_and_reimport(project, tmp_path):
    path = tmp_path / "e.csv"
    edited(project, path, 2, "40")
    adopt(project, path)
    edited(project, path, 2, "50")
    with project.transaction(IMPORT) as transaction:
        transaction.delete(*project.all(EDITIONS))
        keep_edition(transaction, read_edition(path, "New list"))
    factor = factor_book(project, 2025).factor("fuel", "road/diesel", "ncv")
    assert (factor.value, factor.source) == (40, "New list (e.csv)")


@pytest.mark.parametrize(("place", "text"), [(2, "abc"), (2, ""), (2, "-1"), (3, "kcal/gallon"), (6, "fuel:x:y")])
def test_a_bad_row_is_named(project, tmp_path, place, text):
    line = edited(project, tmp_path / "e.csv", place, text)
    with pytest.raises(UserError) as refused:
        read_edition(tmp_path / "e.csv", "New list")
    assert f"Row {line}:" in str(refused.value.message)


def test_a_year_with_records_cannot_lose_its_factors(sample):
    with pytest.raises(UserError, match="keeps its factors"), sample.transaction(IMPORT) as transaction:
        transaction.delete(*sample.where(YEARS, year=2025))
