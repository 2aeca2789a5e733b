"""Every report is in one language throughout."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.year import Year, default_year
from ghgdesk.reports.catalogue import REPORTS
from ghgdesk.reports.document import Column, Document, Table
from ghgdesk.reports.numbering import with_numbers
from ghgdesk.text.language import Text, set_language
from tests.wording import THAI, english_words, untranslatable

_NOT_WORDING = ("tone", "marker", "align", "style", "working", "key")


def wording_of(part):
    if isinstance(part, Text | str):
        yield from set(str(part).splitlines()) - untranslatable()
    elif is_dataclass(part):
        for field in fields(part):
            if field.name not in _NOT_WORDING:
                yield from wording_of(getattr(part, field.name))
    elif isinstance(part, Sequence) and not isinstance(part, bytes):
        for item in part:
            yield from wording_of(item)


def all_wording(project):
    return {
        text: name
        for name, report in REPORTS.items()
        for text in wording_of(with_numbers(report.document(Year.of(project, default_year(project, report.kinds)))))
    }


def test_the_sample_towns_reports_are_all_thai(sample):
    set_language("th")
    wording = all_wording(sample)
    assert len(wording) > 1000
    assert [f"{name}: {text}" for text, name in wording.items() if english_words(text)] == []


def test_an_empty_projects_reports_in_english_have_no_thai(project):
    wording = all_wording(project)
    assert len(wording) > 300
    assert [f"{name}: {text}" for text, name in wording.items() if THAI.search(text)] == []


def test_words_planted_in_a_table_are_found():
    set_language("th")
    table = Table([Column("Heading")], [[Figure(Text("Weight", "น้ำหนัก"), 1.0, "tonnes")]])
    found = [word for text in wording_of(Document(title="รายงาน", blocks=[table])) for word in english_words(text)]
    assert found == ["Heading", "tonnes"]
