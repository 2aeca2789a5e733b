from io import BytesIO

from PIL import Image
from PySide6.QtWidgets import QPushButton

from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.report_text import REPORT_TEXT
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.footprint.report import footprint_report


def text_tab(person, project):
    page = person.open(project, "organisation")
    page.open_part("text")
    person.wait()
    return page


def test_a_logo_and_own_text_reach_the_report_and_neither_loses_the_other(project, person, tmp_path):
    Image.new("CMYK", (3000, 1500)).save(tmp_path / "ตรา.jpg")
    page = text_tab(person, project)
    person.choosing_file(tmp_path / "ตรา.jpg")
    person.click("Choose a logo")
    page.findChild(object, "duties").setFocus()
    person.type("เก็บขยะ\nดูแลถนน\t")
    assert Image.open(BytesIO(footprint_report(Year.of(project, 2025)).logo)).size == (900, 450)
    person.click("Remove the logo")
    assert dict(project.single(REPORT_TEXT).values) == {"duties": "เก็บขยะ\nดูแลถนน"}


def test_a_file_that_is_no_picture_is_refused_by_name(project, person, tmp_path):
    (tmp_path / "notes.png").write_text("not a picture")
    text_tab(person, project)
    person.choosing_file(tmp_path / "notes.png")
    with person.meeting("Close") as said:
        person.click("Choose a logo")
    assert "notes.png" in said[0]
    assert project.single(REPORT_TEXT)["logo"] is None


def test_the_link_about_the_signer_puts_the_cursor_in_that_field(person, project):
    person.open(project, "organisation/text")
    person.open(project)
    [link] = [each for each in person.find(QPushButton) if "signs the report" in each.accessibleDescription()]
    link.click()
    person.wait()
    person.type("Mayor\n")
    assert project.single(ORGANISATION)["head"] == "Mayor"
