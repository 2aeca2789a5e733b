"""A real process, from launch to the home page."""

import os
import subprocess
import sys
from datetime import date

from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from tests.entering import add

LOOK_THEN_QUIT = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QProgressBar
from ghgdesk.__main__ import main

def look():
    window = next(each for each in QApplication.topLevelWidgets() if hasattr(each, "workspace"))
    content = window.centralWidget()
    bars = [bar.value() for bar in content.findChildren(QProgressBar)] if content else []
    if not (bars or (content and QApplication.activeModalWidget())):
        return QTimer.singleShot(5, look)
    heavy = {"matplotlib", "numpy", "alembic", "reportlab", "openpyxl"} & set(sys.modules)
    print(type(window.centralWidget()).__name__, bars, sorted(heavy), QApplication.activeModalWidget() is not None)
    QApplication.exit()

loop = QApplication.exec
QApplication.exec = lambda _: QTimer.singleShot(0, look) or loop()
main(sys.argv[1:])
"""


def seen_after_starting(path):
    command, environment = [sys.executable, "-c", LOOK_THEN_QUIT, path], os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=30, check=True).stdout


def test_the_home_page_draws_its_bars_without_the_heavy_libraries(project):
    truck = add(project, ASSETS, name="Truck", fuel="diesel-b7", use="road")
    add(project, FUEL, date=date(2025, 1, 6), asset=truck.id, quantity=40.0, fuel="diesel-b7", unit="L", use="road")
    assert seen_after_starting(project.path) == "Workspace [1000] [] False\n"


def test_a_missing_file_gets_a_message_over_the_start_page(tmp_path):
    assert seen_after_starting(tmp_path / "gone.ghgdesk") == "StartPage [] [] True\n"
