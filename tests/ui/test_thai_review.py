"""A reviewer tries corrected Thai in the program."""

from dataclasses import replace
from io import BytesIO

import pytest
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.errors import UserError
from ghgdesk.exchange.corrected_thai import has_corrections, keep_corrections, show_kept_corrections
from ghgdesk.files import home_folder
from ghgdesk.records.fuel.choices import FUEL_FIELD
from ghgdesk.reports.xlsx.book import Book, Sheet
from ghgdesk.store import history
from ghgdesk.store.project import Project
from ghgdesk.text.catalogue_file import corrections_in
from ghgdesk.text.language import Text, joined, set_language, show_corrections, tr
from ghgdesk.text.numbers import Unreadable
from ghgdesk.text.translations import SHIPPED

HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
REPLACE = 'msgid "Replace {name}?"\nmsgstr "%s"\n'
CORRECTED = HEADER + REPLACE % 'เขียนทับ "\n"{name} ไหม' + 'msgid "Charcoal"\nmsgstr "ถ่านหุงต้ม"\n'


def compiled(text):
    output = BytesIO()
    write_mo(output, read_po(BytesIO(text.encode())))
    return output.getvalue()


@pytest.fixture
def trying(tmp_path):
    def start_with(content):
        (tmp_path / "th.po").write_bytes(content if isinstance(content, bytes) else content.encode())
        keep_corrections(tmp_path / "th.po")
        show_kept_corrections()
        set_language("th")

    yield start_with
    show_corrections({})


def test_save_try_and_go_back(person, tmp_path):
    path = tmp_path / "mine.po"
    person.choosing_file(path)
    with person.meeting("Close"):
        person.choose("Save the Thai wording")
    assert path.read_bytes() == SHIPPED.read_bytes()
    path.write_bytes(path.read_bytes().replace('msgstr "ถ่านไม้"'.encode(), 'msgstr "ถ่านหุงต้ม"'.encode()))
    with person.meeting("Close") as said:
        person.choose("Try corrected Thai")
    assert "Entries corrected in mine.po: 1." in said[0]
    assert has_corrections()
    with person.meeting("Close"):
        person.choose("Go back to the program")
    assert not has_corrections()


@pytest.mark.parametrize(
    "content", [CORRECTED, "\ufeff" + CORRECTED.replace("\n", "\r\n"), compiled(CORRECTED)], ids=["po", "notepad", "mo"]
)
def test_corrections_are_shown_and_both_spellings_are_read(trying, content):
    trying(content)
    assert str(tr("Replace {name}?").format(name=joined([tr("Charcoal"), "A"]))) == "เขียนทับ ถ่านหุงต้ม, A ไหม"
    field = replace(FUEL_FIELD)  # as after a restart, with nothing cached
    assert [field.parse(words) for words in ("ถ่านไม้", "ถ่านหุงต้ม")] == ["charcoal", "charcoal"]


def test_an_entry_that_needs_work_is_left_out():
    assert list(corrections_in(CORRECTED.replace('msgid "Char', '#, fuzzy\nmsgid "Char').encode())) == [
        "Replace {name}?"
    ]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        *((REPLACE % thai, "“Replace {name}?” must have") for thai in ("ทับ", "{ชื่อ}", "{name", "{name:d}", "{name} {}")),
        (REPLACE % "{name}\x00", "“Replace {name}?” holds a character"),
        (REPLACE % 'ทับ "{name}"', "line 2, at or after the entry “Replace {name}?”"),
        ('msgid "Charcoal"', "the entry “Charcoal”"),
        (REPLACE % "{name}" * 2, "twice"),
        ('msgid "Charcoal"\nmsgstr "ฟืน"', "“Charcoal” also stands for “Fuel wood”"),
        (CORRECTED.encode("cp874"), "UTF-8"),
        (compiled(CORRECTED)[:60], "damaged"),
        ("", "no Thai"),
    ],
    ids=range(13),
)
def test_a_bad_file_is_refused(trying, content, said):
    with pytest.raises(UserError) as error:
        trying(content)
    assert said in error.value.message.en
    assert not has_corrections()


@given(st.sampled_from([CORRECTED.encode(), compiled(CORRECTED)]), st.integers(0, 300), st.binary(max_size=4))
def test_damage_is_refused_or_harmless(content, place, noise):
    try:
        corrections = corrections_in(content[:place] + noise + content[place + 2 :])
    except Unreadable:
        return
    assert "A" in corrections.get("Replace {name}?", "{name}").format(name="A")


def test_a_copy_that_was_damaged_later_leaves_the_shipped_thai(trying):
    trying(CORRECTED)
    show_corrections({})
    (home_folder() / "corrected-thai").write_bytes(b"\xff")
    show_kept_corrections()
    assert str(tr("Charcoal")) == "ถ่านไม้"


def test_a_sheet_takes_its_english_name_if_excel_would_refuse_the_thai(trying):
    trying('msgid "Summary"\nmsgstr "สรุป/ย่อ"')
    assert Sheet(Book("", ""), tr("Summary"), []).name == "Summary"


def test_creating_a_project_cannot_be_undone_after_its_thai_is_corrected(project, monkeypatch):
    monkeypatch.setattr(history, "CREATION", Text("Create project", "เริ่มโครงการ"))
    project.close()
    with Project.open(project.path, "Tester") as reopened:
        assert reopened.undo_name is None
