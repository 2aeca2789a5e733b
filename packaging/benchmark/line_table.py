"""Opening, sorting and searching the table of all fuel receipts in the real window, beside the bare SQL."""

import sqlite3
import time
from argparse import Namespace
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from measuring import Ratio, Row, Timing, timed
from registers import project_file, receipt_rows, scratch_folder

TARGET, TARGET_ROWS = 3.0, 100_000
LONGEST_PAUSE_S = 0.1
"""A longer one is felt as a stall."""
_ROWS = "SELECT id, data FROM record WHERE kind = 'fuel' AND deleted = 0"
_SORTS = {"baht": "sort by an amount", "receipt": "sort by a text that never repeats"}
_SEARCHES = (
    ("first search, for a receipt", "r00012"),
    ("first search for digits", "45"),
    ("one more digit", "456"),
)
_WITH_FILE = "open and check the whole file, show the home page, then the table"


class Action(NamedTuple):
    timing: Timing
    longest_pause_s: float


class Pause(NamedTuple):
    name: str
    longest_s: float

    def rows(self) -> Iterator[Row]:
        met = self.longest_s < LONGEST_PAUSE_S
        yield Row(self.name, f"{1000 * self.longest_s:.0f} ms", "", "", f"under {1000 * LONGEST_PAUSE_S:.0f} ms", met)


def measure(options: Namespace) -> Iterator[Ratio | Pause]:
    with scratch_folder() as folder:
        from PySide6.QtWidgets import QApplication

        from ghgdesk.ui.app import prepare

        prepare(QApplication([]))
        for count in (10_000, 100_000):
            path = project_file(folder / f"{count}.ghgdesk", "fuel", receipt_rows(count))
            turns: defaultdict[str, list[tuple[Action, Timing]]] = defaultdict(list)
            for _ in range(options.repeats):
                for name, action, query in _use_table(path, count):
                    turns[name].append((action, _floor(path, query)))
            pauses = {name: min(action.longest_pause_s for action, _ in runs) for name, runs in turns.items()}
            for name, runs in turns.items():
                actions, floors = zip(*runs, strict=True)
                note = f"longest pause {1000 * pauses[name]:.0f} ms"
                target = TARGET if count == TARGET_ROWS and name != _WITH_FILE else None
                yield Ratio(f"{count:,} rows: {name}", min(actions).timing, min(floors), target, note)
            yield Pause(f"{count:,} rows: the longest of these pauses", max(pauses.values()))


def _use_table(path: Path, count: int) -> Iterator[tuple[str, Action, str]]:
    """Each action with its name and the query that is its floor. Nothing is left over from an earlier turn."""
    from PySide6.QtCore import Qt

    from ghgdesk.records.fuel.receipts import FUEL
    from ghgdesk.store.project import Project
    from ghgdesk.ui.tables.record_table import RecordTable
    from ghgdesk.ui.window import MainWindow

    with Project.open(path) as project:
        reading = timed(partial(project.all, FUEL))  # the window does this in the background, as it opens a file
    window = MainWindow()
    window.resize(1366, 730)
    window.show()
    file = _watched(partial(window.open_project, path), until_idle=False)
    home = _watched(lambda: None)  # the home page's footprint has a line of its own, but its pauses count
    assert window.session
    page = _watched(partial(window.session.go, "records"))
    yield _WITH_FILE, Action(file.timing + page.timing, max(each.longest_pause_s for each in (file, home, page))), _ROWS
    yield "read the records and open the table", page._replace(timing=reading + page.timing), _ROWS
    yield "open the table, records in memory", page, _ROWS
    table = next(table for table in window.findChildren(RecordTable) if table.isVisible() and table.kind is FUEL)
    model = table.model
    for field, name in _SORTS.items():
        place = model.fields.index(FUEL.by_name[field])
        action = _watched(partial(table.view.sortByColumn, place, Qt.SortOrder.AscendingOrder))
        if len(model.rows) != count or any(a[field] > b[field] for a, b in pairwise(model.rows)):
            raise SystemExit(f"the table is not in order of {field}")
        yield name, action, f"{_ROWS} ORDER BY json_extract(data, '$.{field}')"
    table.view.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
    _watched(table.refresh)
    for name, word in _SEARCHES:
        action = _watched(partial(table.search.setText, word))
        if not 0 < len(model.rows) < count:
            raise SystemExit(f"the search for {word} did not narrow the table")
        yield name, action, f"{_ROWS} AND data LIKE '%{word}%'"
    window.close()
    window.deleteLater()


def _watched(act: Callable[[], object], *, until_idle: bool = True) -> Action:
    """Until the outcome is painted. A pause is the time between two beats of a timer in the event loop."""
    from PySide6.QtCore import QEventLoop, Qt, QTimer

    from ghgdesk.ui import tasks

    acted = False

    def beat() -> None:
        beats.append(time.perf_counter())
        calm.append(acted and not (until_idle and tasks.busy()))
        if calm[-2:] == [True, True]:  # the turn between them has painted
            loop.quit()

    def begin() -> None:
        nonlocal acted
        try:
            act()
        finally:
            acted = True

    loop, timer = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    calm: list[bool] = []
    timer.timeout.connect(beat)
    timer.start()
    QTimer.singleShot(0, begin)
    beats = [time.perf_counter()]
    timing = timed(loop.exec)
    timer.stop()
    return Action(timing, max(later - earlier for earlier, later in pairwise(beats)))


def _floor(path: Path, query: str) -> Timing:
    with closing(sqlite3.connect(path)) as database:
        return timed(lambda: database.execute(query).fetchall())
