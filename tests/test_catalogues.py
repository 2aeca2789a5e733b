"""Catalogues hold functions, which mypy and the import rules see. A script may still name one in a string."""

import re
from dataclasses import replace

from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.cli.topics import TOPICS
from ghgdesk.reports.catalogue import REPORTS, Workbook, report_bytes
from ghgdesk.ui.pages.catalogue import PAGES
from ghgdesk.ui.session import Session
from ghgdesk.ui.source_views import source_view
from tests.source_code import nodes_by_module


def test_our_own_code_names_no_function_in_a_string():
    modules = nodes_by_module("ghgdesk")
    endings = {name.split(".", 2)[-1] for name in modules}
    named = [
        (module, node.value)
        for module, nodes in modules.items()
        for node in nodes
        if module != "ghgdesk.renamed" and isinstance(getattr(node, "value", None), str)
        if (match := re.fullmatch(r"([\w.]+):(\w+_\w+|\w+Page)", node.value)) and match[1] in endings
    ]
    assert named == []


def test_a_script_may_name_a_report_or_a_topic_in_a_string(project):
    year = Year.of(project, 2025)
    workbook = Workbook(REPORTS["trees"].title, REPORTS["trees"].description, "footprint.workbook:footprint_workbook")
    report = replace(REPORTS["trees"], builder="fuel.sheet:fuel_sheet", workbook=workbook)
    assert report.document(year).title == REPORTS["fuel-sheet"].document(year).title
    assert report_bytes(report, year, "en", ".xlsx").startswith(b"PK")
    assert "scope1_tco2e" in replace(TOPICS["waste"], summary="footprint.summary:footprint_summary").summarise(year)


def test_a_script_may_name_a_page_or_a_view_in_a_string(qtbot, project):
    session, named = Session(project), "pages.history:HistoryPage"
    page = replace(PAGES["home"], builder=named).build(session)
    view = source_view(session, replace(all_sources()["landfill"], view=named))
    assert type(page).__name__ == type(view).__name__ == "HistoryPage"
