from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.bundled import bundled_path
from ghgdesk.factors.library import Library
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.ui.results.table_view import ResultTable


def test_the_preview_shows_the_total_that_the_change_then_gives(person, sample):
    page = person.open(sample, "factors")
    before, seen = Footprint.of(page.session.year()).total, []

    def choose(dialog):
        dialog.edition.setCurrentIndex(0)
        person.wait()
        seen.append(person.reads(dialog))
        assert page.session.year().book.edition.key != "tgo-2013"
        person.click("Use these factors", dialog)

    with person.meeting(choose):
        person.click("Change edition")
    after = Footprint.of(page.session.year()).total
    assert after.value != before.value
    assert f"{before.number} | {after.number}" in seen[0]
    assert "Reported apart: Removals by trees" in seen[0]


def test_a_link_leads_to_a_row_that_takes_an_own_value(person, sample):
    page = person.open(sample, "factors/fuel:road/diesel")
    table = person.find(ResultTable)[0]

    def fill(dialog):
        dialog.form.set_cells({"value": "40", "source": "Laboratory"})
        person.click("Use own value", dialog)

    with person.meeting(fill):
        table.clicked.emit(table.model().index(0, 0))
    assert "Laboratory" in person.reads()
    assert (40, "Laboratory") in [
        (f.value, f.source) for f in page.session.year().book.row("fuel", "road/diesel").values()
    ]


def test_corrected_values_are_taken_only_when_asked(person, sample):
    files = {name: bundled_path("resources", "factors", f"{name}.toml").read_text("utf-8") for name in ["fuel"]}
    older = Library({"fuel": files["fuel"].replace("36.42", "30.0")})
    with sample.transaction(YEARS.title) as transaction:
        transaction.update(transaction.where(YEARS, year=2026)[0], {"library": transaction.keep_blob(older.packed)})
    session = person.open(sample, "factors").session
    assert session.year().book.factor("fuel", "road/diesel", "ncv").value == 30
    with person.meeting("Use these factors"):
        person.click("corrected values")
    assert session.year().book.factor("fuel", "road/diesel", "ncv").value == 36.42
    assert "corrected values" not in person.reads()
    session.undo()
    assert session.year().book.factor("fuel", "road/diesel", "ncv").value == 30


def test_a_gap_takes_an_own_value(person, sample):
    session = person.open(sample, "factors/chemical-making:pac").session
    assert "No value" in person.reads()
    table = person.find(ResultTable)[0]

    def fill(dialog):
        dialog.form.set_cells({"value": "0.5", "source": "Supplier", "reach": "all"})
        person.click("Use own value", dialog)

    with person.meeting(fill):
        table.clicked.emit(table.model().index(0, 0))
    session.show_year(2025)
    assert session.year().book.factor("chemical-making", "pac", "co2e").value == 0.5


def test_an_empty_project_lists_factors_with_a_value_first(person, project):
    person.open(project, "factors")
    assert person.find(ResultTable)[0].model().index(0, 1).data()
