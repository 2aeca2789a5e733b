"""A town with one year of data, and a dump whose tonnage is copied back."""

import pytest

from ghgdesk.accounts.year import Year
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.reports.document import Paragraph, Table, cell_text
from ghgdesk.reports.footprint.one_page import one_page_summary
from ghgdesk.reports.footprint.report import footprint_report
from tests.entering import edit, enter


@pytest.fixture
def town(project):
    enter(project, FUEL, date="1/3/2568", asset="Truck", fuel="diesel", use="road", quantity=300)
    enter(project, LANDFILL, site="Dump", year=2568, tonnes=900, site_type="unknown")
    edit(project, project.all(WASTE_SITES)[0], opened=2007, copy_years=True)
    return project


def printed(project, make=footprint_report):
    """Each paragraph, caption and row."""
    lines = []
    for block in make(Year.of(project, 2025)).blocks:
        if isinstance(block, Paragraph):
            lines.append(str(block.text))
        elif isinstance(block, Table):
            lines += [str(block.caption), *(" | ".join(map(cell_text, row)) for row in block.rows)]
    return lines


def test_the_newest_waste_gets_a_sentence_and_no_row_of_zeros(town):
    lines = printed(town)
    assert not [line for line in lines if line.startswith(("Dump", "2025 |")) and "| 0.00" in line]
    assert any(line.startswith("2024 | ≈ 900") for line in lines)
    assert any(line.startswith("The waste of 2025 (900 t) is not in the table") for line in lines)


def test_caveats_are_facts_for_the_reader_and_not_orders_to_the_clerk(town):
    edit(town, town.all(WASTE_SITES)[0], opened=None)
    text = "\n".join(printed(town))
    assert "These sources have not been assessed" in text
    assert "the first year of dumping is not stated" in text
    assert "Say whether" not in text
    assert "Site settings" not in text


def test_a_table_that_names_nobody_says_so(town):
    assert any("no one is named as responsible" in line for line in printed(town))


def test_the_one_page_summary_says_how_much_is_estimated(town):
    assert any(line.startswith("Estimates make up 99.9 %") for line in printed(town, one_page_summary))


def test_a_single_route_is_a_sentence_without_a_hint(town):
    text = "\n".join(printed(town))
    assert "900.0 t, took one route: “Dump or unclassified site”" in text
    assert "population entered" not in text
