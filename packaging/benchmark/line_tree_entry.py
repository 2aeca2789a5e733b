"""From Enter to a saved tree and a form that is ready for the next, in the real window."""

import os
import shutil
import sqlite3
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from statistics import median_low
from typing import NamedTuple
from uuid import uuid4

from measuring import Row, Timing, timed
from registers import project_file, scratch_folder, tree_rows

FRAME_S = 1 / 60
FEW_TREES, MOST_TIMES_FEW = 100, 1.5
SIZES = (FEW_TREES, 5_000, 50_000)
_TREES_TYPED_A_TURN = 15


@dataclass(frozen=True)
class Saving:
    """Medians over the trees typed, since a person feels the usual time and not the best."""

    trees: int
    enter: Timing
    commit: Timing
    with_few: Timing
    totals_s: float
    opening_s: float

    def rows(self) -> Iterator[Row]:
        name, enter = f"{self.trees:,} trees", str(self.enter)
        beyond_s, times = self.enter.wall_s - self.commit.wall_s, self.enter.wall_s / self.with_few.wall_s
        beyond, frame = f"+{1000 * beyond_s:.1f} ms", f"under +{1000 * FRAME_S:.1f} ms"
        note = f"totals follow in {1000 * self.totals_s:.0f} ms; the step opens in {self.opening_s:.2f} s"
        yield Row(f"{name}, beside a bare commit", enter, str(self.commit), beyond, frame, beyond_s < FRAME_S, note)
        ratio = f"{times:.2f} × ({self.enter.cpu_s / max(self.with_few.cpu_s, 1e-9):.2f})"
        few = f"{name}, beside {FEW_TREES}"
        yield Row(few, enter, str(self.with_few), ratio, f"{MOST_TIMES_FEW:g} ×", times <= MOST_TIMES_FEW)


def measure(options: Namespace) -> Iterator[Saving]:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with scratch_folder() as folder:
        from PySide6.QtWidgets import QApplication

        from ghgdesk.ui.app import prepare

        prepare(QApplication([]))
        paths = {trees: project_file(folder / f"{trees}.ghgdesk", "trees", tree_rows(trees)) for trees in SIZES}
        turns = [{trees: _turn(path) for trees, path in paths.items()} for _ in range(options.repeats)]
        with_few = min(turn[FEW_TREES] for turn in turns).enter
        for trees in SIZES[1:]:
            best = min(turn[trees] for turn in turns)
            commit = min(turn[trees].commit for turn in turns)
            yield Saving(trees, best.enter, commit, with_few, best.totals.wall_s, best.opening.wall_s)


class _Turn(NamedTuple):
    enter: Timing
    commit: Timing
    totals: Timing
    opening: Timing


def _turn(path: Path) -> _Turn:
    copy = path.with_stem(str(uuid4()))
    shutil.copy(path, copy)
    opening, enters, totals = _type_trees(copy, _TREES_TYPED_A_TURN)
    commits = _bare_commits(copy.with_suffix(".db"), len(enters))
    return _Turn(median_low(enters), median_low(commits), median_low(totals), opening)


def _type_trees(path: Path, count: int) -> tuple[Timing, list[Timing], list[Timing]]:
    """Opening the step; each Enter until the window is painted; and from then until the totals are."""
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from ghgdesk.records.trees.census import TREES
    from ghgdesk.store.project import Project
    from ghgdesk.ui.trees.page import TreesPage
    from ghgdesk.ui.window import MainWindow

    def press_enter() -> None:
        QTest.keyClick(window.focusWidget(), Qt.Key.Key_Return)
        QApplication.processEvents()

    def open_step() -> None:
        wizard.next()
        QApplication.processEvents()

    window, project = MainWindow(), Project.open(path)
    window.resize(1366, 730)
    window.show()
    window.show_project(project)
    assert window.workspace
    window.workspace.open_page("trees")
    page, before = window.workspace.page, project.all(TREES)
    assert isinstance(page, TreesPage)
    wizard = page.wizard
    page.site_step.take_up(before[-1])
    _come_to_rest()
    opening, enters, totals = timed(open_step), [], []
    _come_to_rest()
    for number in range(count):
        QTest.keyClicks(window.focusWidget(), str(80 + number % 40))
        press_enter()
        QTest.keyClicks(window.focusWidget(), "14.5")
        _come_to_rest()
        enters.append(timed(press_enter))
        if not page.entry or page.entry.table.model.rowCount() != len(before) + number + 1:
            raise SystemExit("the tree that was typed is not in the table")
        totals.append(timed(_come_to_rest))
    window.close()
    window.deleteLater()
    return opening, enters, totals


def _come_to_rest() -> None:
    from PySide6.QtCore import QEvent
    from PySide6.QtWidgets import QApplication

    from ghgdesk.ui import tasks

    QApplication.processEvents()
    while tasks.busy():
        time.sleep(0.001)
        QApplication.processEvents()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QApplication.processEvents()


def _bare_commits(path: Path, count: int) -> list[Timing]:
    """One row each, as safely as a project is written."""
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.executescript("PRAGMA synchronous = FULL; CREATE TABLE tree (girth_cm, height_m)")
        return [timed(lambda: database.execute("INSERT INTO tree VALUES (80, 14.5)")) for _ in range(count)]
