from dataclasses import replace
from functools import partial

import docx
import pytest
from python_calamine import CalamineWorkbook

from ghgdesk.errors import Cancelled
from ghgdesk.reports.catalogue import REPORTS, Report, report_bytes
from ghgdesk.reports.document import Column, Document, Table
from ghgdesk.reports.workings import LazyRows
from ghgdesk.ui import tasks
from ghgdesk.ui.results import preview


def test_the_preview_saves_for_word_and_excel(person, project, tmp_path):
    def save(dialog):
        for program, name in (("Word", "report.docx"), ("Excel", "report.xlsx")):
            person.choosing_file(tmp_path / name)
            person.click(f"Save for {program}", dialog)
        dialog.reject()

    person.open(project, "reports")
    with person.meeting(save):
        person.click("Carbon footprint report")
    assert docx.Document(tmp_path / "report.docx").core_properties.author == "Test town"
    assert "Inventory" in CalamineWorkbook.from_path(tmp_path / "report.xlsx").sheet_names


def test_a_field_sheet_is_saved_only_as_pdf(person, project):
    person.open(project, "reports")
    with person.meeting("Close") as said:
        person.click("Vehicle fuel log")
    assert [name for name in ("PDF", "Word", "Excel") if name in said[0]] == ["PDF"]


def test_the_print_page_saves_the_workbook_and_lists_only_what_is_offered(person, project, tmp_path, monkeypatch):
    monkeypatch.setitem(REPORTS, "fuel", replace(REPORTS["fuel"], offered=lambda project: False))
    person.open(project, "reports")
    assert "Fuel report" not in person.reads()
    person.choosing_file(tmp_path / "book.xlsx")
    person.click("The verifier's workbook")
    assert "Summary" in CalamineWorkbook.from_path(tmp_path / "book.xlsx").sheet_names


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
def test_cancel_stops_a_long_report_half_way(person, project, monkeypatch, suffix):
    made = []

    def press_cancel(dialog, share):
        raise Cancelled

    def cells(number):
        made.append(number)
        return [str(number)]

    long = Document(title="Long", blocks=[Table([Column("n")], LazyRows(range(5000), cells))])
    monkeypatch.setattr(Report, "document", lambda *arguments: long)
    monkeypatch.setattr(tasks.ProgressDialog, "report", press_cancel)
    year = person.open(project).session.year()
    with pytest.raises(Cancelled):
        preview._prepared(person.window, partial(report_bytes, REPORTS["trees"], year, "en", suffix))
    assert len(made) < 100
