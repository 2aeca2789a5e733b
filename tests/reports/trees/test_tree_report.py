import pypdfium2
import pytest

from ghgdesk.accounts.year import Year
from ghgdesk.records.trees.census import TREE_SITES
from ghgdesk.records.trees.design import CLASSES, TREE_DESIGNS
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.reports.document import Table
from tests.entering import enter
from tests.trees import enter_manual_example, survey


def pages(project, name, year, language="en"):
    content = report_bytes(REPORTS[name], Year.of(project, year), language, ".pdf")
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(content)]


def test_the_report_holds_the_manuals_figures_and_their_source(project):
    enter_manual_example(project)
    text = " ".join(pages(project, "trees", 2024))
    for expected in ("1,189.46", "1,423.79", "2,180.68", "1,585.95", "Tsutsumi", "137.7"):
        assert expected in text


def test_the_report_names_a_tree_without_height(project):
    survey(project, "2024-01-01", tag="<b>K9", girth_cm=60)
    assert "(1): <b>K9" in " ".join(pages(project, "trees", 2024))


def test_a_year_before_the_first_survey_says_so(project):
    enter_manual_example(project)
    assert "No trees had been surveyed" in pages(project, "trees", 2022)[0]


@pytest.mark.parametrize("language", ["th", "en"])
def test_the_sheet_is_two_sides_of_one_leaf(project, language):
    sides = pages(project, "tree-sheet", 2024, language)
    assert ["DBH" in side for side in sides] == [True, True]


def test_what_holds_for_several_sites_is_said_once(project):
    for site in ("Park", "Wood"):
        survey(project, "2023-09-30", site=site, tag=1, girth_cm=60, height_m=9)
        survey(project, "2024-09-30", site=site, tag=1, girth_cm=60.1, height_m=9)
    text = " ".join(pages(project, "trees", 2024))
    for words in ("Park, Wood: the range", "includes zero", "Sampling error is not", "are assumptions", "seed 1"):
        assert text.count(words) == 1
    assert " ".join(pages(project, "trees", 2023)).count("Park, Wood: the first survey") == 1


def test_a_sample_without_its_counts_says_where_to_enter_them(project):
    survey(project, "2024-01-01", tag=1, girth_cm=60, height_m=9)
    enter(project, TREE_DESIGNS, site="Park", design=CLASSES)
    text = " ".join(pages(project, "trees", 2024))
    assert "Complete them under “Plots and sampling”" in text
    assert "has a mass yet" not in text


def test_the_resurvey_sheet_has_room_for_each_way_that_heights_were_taken(project):
    survey(project, "2024-01-01", tag=1, girth_cm=60, height_m=9)
    survey(project, "2024-01-01", tag=2, girth_cm=60, distance_m=12, top_reading=33, base_reading=-6)
    sheet = REPORTS["tree-sheet"].document(Year.of(project, 2024), project.all(TREE_SITES)[0])
    [table] = [block for block in sheet.blocks if isinstance(block, Table)]
    assert {"Height (m), now", "To the top"} <= {str(column.heading) for column in table.columns}
