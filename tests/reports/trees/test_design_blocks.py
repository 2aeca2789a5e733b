import pytest

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.trees.summary import tree_summary
from ghgdesk.records.trees.census import TREES
from ghgdesk.records.trees.design import TREE_CLASSES, TREE_DESIGNS, TREE_PLOTS
from ghgdesk.reports.document import KeyFigures, Table, cell_text
from ghgdesk.reports.trees.design import design_blocks
from tests.entering import enter
from tests.trees import enter_manual_example, survey


def records_behind(blocks):
    waiting = [figure for block in blocks if isinstance(block, KeyFigures) for figure in block.figures]
    waiting += [cell for block in blocks if isinstance(block, Table) for row in block.rows for cell in row]
    found = set()
    while waiting:
        if isinstance(figure := waiting.pop(), Figure) and figure.working:
            working = figure.working()
            found.update(working.records)
            waiting += working.inputs
    return found


def test_a_sites_figures_lead_down_to_its_plots_and_trees(sample):
    plots = sample.all(TREE_PLOTS)
    site = sample[plots[0]["site"]]
    living = sample.where(TREES, site=site.id, status="alive")
    assert records_behind(design_blocks(sample, site, "2026")) >= {*plots, *living}


def test_figures_of_classes_lead_down_to_the_counts(project):
    counts = enter(project, TREE_CLASSES, {"census": 2022, "count": 40}, {"census": 2023, "count": 45}, site="Park")
    trees = survey(project, "2022-05-01", {"tag": 1}, {"tag": 2}, dbh_cm=10, height_m=8)
    trees += survey(project, "2023-05-01", {"tag": 1}, {"tag": 3}, dbh_cm=11, height_m=8)
    assert records_behind(design_blocks(project, project[trees[0]["site"]], "2023")) >= {*counts, *trees}


@pytest.mark.parametrize("design", ["plots", "classes"])
def test_a_sampled_site_with_no_sample_laid_out_has_dashes_for_its_flows(project, design):
    enter_manual_example(project)
    (chosen,) = enter(project, TREE_DESIGNS, site="Park", design=design)
    (table,) = [block for block in design_blocks(project, project[chosen["site"]], "2024") if isinstance(block, Table)]
    assert len(table.rows) == 4
    assert {cell_text(cell) for row in (*table.rows, table.total) for cell in row[1:]} == {"–"}
    (change,) = tree_summary(project)["changes"]
    assert {value for key, value in change.items() if "_kg" in key} == {None}
