"""The example of docs/extending.md, added as new files to a copy of the program."""

import json
import os
import re
import shutil
import subprocess
import sys

import pypdfium2
import pytest

from ghgdesk.accounts.line import Category
from ghgdesk.discovery import declared_in
from ghgdesk.records.kinds.uncertainty import OWN_UNCERTAINTY
from tests.source_code import ROOT

USE = """
import json
from pathlib import Path
from PySide6.QtWidgets import QApplication, QLabel
from ghgdesk.__main__ import main
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.uncertainty.propagation import Uncertainty
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.uncertainty import OwnUncertainty
from ghgdesk.store.project import Project
from ghgdesk.text.language import set_language
from ghgdesk.ui.guide.questions import SourceQuestions
from ghgdesk.ui.session import Session

Path("ice.csv").write_text("Date,Weight\\n2025-03-01,1500\\n2025-04-01,2500\\n")
Path("own.csv").write_text("category,activity_pct,source\\nice,7,Scales\\n")
for command in (
    "new town.ghgdesk",
    "import town.ghgdesk ice ice.csv",
    "import town.ghgdesk uncertainties own.csv",
    "report town.ghgdesk footprint report.pdf --lang en",
):
    assert main(command.split()) == 0, command
set_language("en")
application = QApplication([])
with Project.open(Path("town.ghgdesk")) as project:
    year = Year.of(project, 2025)
    footprint, questions = Footprint.of(year), SourceQuestions(Session(project))
    found = {
        "scope3": footprint.scope(3).value,
        "questions": [label.text() for label in questions.findChildren(QLabel)],
        "choice": str(OwnUncertainty.category.show("ice")),
        "uncertainty": [each.activity.value for each in Uncertainty.of("", footprint.lines, year).rated],
    }
print(json.dumps(found))
"""


def test_the_example_source_needs_only_new_files(tmp_path):
    for folder in ("ghgdesk", "resources", "database"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    page = (ROOT / "docs/extending.md").read_text(encoding="utf-8")
    files = re.findall(r"```\w+\n# (\S+)\n(.*?)```", page, re.DOTALL)
    assert len(files) == 3
    for name, text in files:
        with (tmp_path / name).open("x", encoding="utf-8") as new:
            new.write(text)

    environment = os.environ | {"PYTHONPATH": str(tmp_path), "QT_QPA_PLATFORM": "offscreen"}
    run = subprocess.run(
        [sys.executable, "-c", USE], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
    )
    assert run.returncode == 0, run.stderr
    found = json.loads(run.stdout.splitlines()[-1])
    assert found["scope3"] == pytest.approx((1500 + 2500) * 0.25 / 1000)
    assert "Do you buy ice?" in found["questions"]
    assert (found["choice"], found["uncertainty"]) == ("Making of ice", [7])
    with pypdfium2.PdfDocument(tmp_path / "report.pdf") as report:
        printed = " ".join(sheet.get_textpage().get_text_range() for sheet in report)
    assert "Making of ice" in printed and "Crushed ice" in printed


def test_every_category_of_a_source_can_be_given_an_uncertainty():
    """If this fails, declare the new category beside its kind of record."""
    used = {category.key for category in declared_in("ghgdesk.accounts.sources", Category)}
    assert used and used <= set(OWN_UNCERTAINTY.by_name["category"].choices)
