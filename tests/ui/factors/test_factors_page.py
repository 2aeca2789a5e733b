from ghgdesk.accounts.footprint.inventory import Footprint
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
