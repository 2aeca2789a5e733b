"""Work that is slower than a blink runs here, off the interface thread."""

import gc
import itertools
import time
import traceback
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache, partial
from typing import Any, Literal, TypeAlias, TypeVar
from weakref import WeakSet

from PySide6.QtCore import QEventLoop, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QProgressBar, QWidget
from shiboken6 import isValid

from ghgdesk.errors import Cancelled, is_out_of_memory
from ghgdesk.text.language import Label
from ghgdesk.ui.dialogs import CANCEL, Dialog
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, row

TaskProgress: TypeAlias = Callable[[float | None], None]
"""Takes the share done, 0 to 1, or None if that is not known. Raises Cancelled once the person has pressed Cancel."""
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
Steps: TypeAlias = Generator[None, None, _Result]
"""A job that yields wherever it may pause."""
ROWS_AT_ONCE = 1000
"""Between two pauses. A table of up to this many rows is searched and sorted without one."""
_BLINK_S = 0.15
_SLICE_S = 0.015
_COLLECT_MS = 1000
_BURST_OF_OBJECTS, _BURSTS_BETWEEN_SWEEPS = 50_000, 20

_refresher = ThreadPoolExecutor(1, "refresh")
_commands = ThreadPoolExecutor(1, "command")
_unfinished: dict[Future[Any], "Background"] = {}
_paused: WeakSet["Sliced"] = WeakSet()


def busy() -> bool:
    return bool(_unfinished) or any(map(isValid, _paused))


def finish_background_work() -> None:
    """Drop what is waiting and let the running job end, as before a project is closed."""
    for sliced in list(_paused):
        sliced.drop()
    wait([future for future in list(_unfinished) if not future.cancel()])


def _giving_memory_back(job: Callable[[], _Result]) -> _Result:
    """An error holds on to all that its job had gathered, which would leave no room for the message."""
    try:
        return job()
    except Exception as error:
        if is_out_of_memory(error):
            traceback.clear_frames(error.__traceback__)
        raise


class _Courier(QObject):
    """Carries finished jobs to the interface thread. Workers touch only this object, which is never destroyed."""

    ended = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def _deliver(self, future: Future[Any]) -> None:
        background = _unfinished.pop(future)
        if isValid(background):  # its widget may have been closed meanwhile
            background.deliver(future)


@cache
def _courier() -> _Courier:
    return _Courier()


class Background(QObject):
    """Runs one job at a time for a widget. A newer job supersedes an older one, whose outcome is dropped.

    Python runs one thread at a time, so a job begins only when the window has been laid out and painted.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._latest: tuple[Future[Any], Callable[[Future[Any]], None]] | None = None
        self._waiting = Sliced(self)

    def start(self, job: Callable[[], _Result], then: Callable[[Future[_Result]], None]) -> None:
        """`then` is called in the interface thread; the future's `result()` gives the value or raises."""
        if self._latest:
            self._latest[0].cancel()
            self._latest = None
        self._waiting.call_later(lambda: self._waiting.call_later(lambda: self._submit(job, then)))

    def _submit(self, job: Callable[[], _Result], then: Callable[[Future[_Result]], None]) -> None:
        future = _refresher.submit(_giving_memory_back, job)
        _unfinished[future] = self
        self._latest = future, then
        future.add_done_callback(_courier().ended.emit)

    def deliver(self, future: Future[Any]) -> None:
        if self._latest and self._latest[0] is future and not future.cancelled():
            then, self._latest = self._latest[1], None
            then(future)


class Sliced(QObject):
    """Runs a job in the interface thread, a slice at a time, where it must not queue behind results.

    A job that never yields is over when `start` returns. A newer job supersedes an older one.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._steps: Steps[None] | None = None
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._advance)

    @property
    def running(self) -> bool:
        return self._steps is not None

    def start(self, steps: Steps[None]) -> None:
        self._steps = steps
        self._advance()

    def start_later(self, steps: Steps[None]) -> None:
        """From the event loop, for a job that nobody is waiting for."""
        self._steps = steps
        _paused.add(self)
        self._timer.start()

    def call_later(self, call: Callable[[], None]) -> None:
        """After one turn of the event loop."""

        def steps() -> Steps[None]:
            yield from ()
            call()

        self.start_later(steps())

    def finish(self) -> None:
        while self.running:
            self._advance()

    def drop(self) -> None:
        self._steps = None
        _paused.discard(self)

    def _advance(self) -> None:
        steps, until = self._steps, time.perf_counter() + _SLICE_S
        self.drop()
        if steps is None:
            return
        for _ in steps:
            if time.perf_counter() > until:
                self.start_later(steps)
                return


def in_batches(work: Callable[[Sequence[_Item]], Iterable[_Result]], items: Sequence[_Item]) -> Steps[list[_Result]]:
    results: list[_Result] = []
    for start in range(0, len(items), ROWS_AT_ONCE):
        if start:
            yield
        results += work(items[start : start + ROWS_AT_ONCE])
    return results


def collect_garbage_in_interface_thread(application: QObject) -> None:
    """Python collects in whichever thread allocates, and a Qt object destroyed by a worker crashes the program."""

    bursts = itertools.count(1)

    def collect() -> None:
        due = [count > limit for count, limit in zip(gc.get_count(), gc.get_threshold(), strict=True)]
        if gc.get_count()[0] > _BURST_OF_OBJECTS:
            # So many are records or results, and looking through them would stall the window: count them as old.
            gc.freeze()
            gc.unfreeze()
            if next(bursts) % _BURSTS_BETWEEN_SWEEPS == 0:
                gc.collect()
        elif due[0]:
            gc.collect(2 if due[2] else int(due[1]))

    gc.disable()
    timer = QTimer(application, interval=_COLLECT_MS)
    timer.timeout.connect(collect)
    timer.start()


class ProgressDialog(Dialog):
    def __init__(self, parent: QWidget | None, title: Label, *, cancellable: bool = True) -> None:
        super().__init__(parent, title)
        self.cancelled, self._cancellable = False, cancellable
        self._share: float | None = None
        self._bar = QProgressBar(textVisible=False, maximum=0)
        self._cancel = button(CANCEL, self.reject)
        self.lay_out(column(PlainLabel(title), self._bar, row(STRETCH, self._cancel), spacing=14), 400)
        self._cancel.setVisible(cancellable)

    def report(self, share: float | None) -> None:
        """Called from the worker."""
        if self.cancelled:
            raise Cancelled
        self._share = share
        time.sleep(0)  # lets the interface thread paint

    def reject(self) -> None:
        """Stay open until the job has really stopped."""
        self.cancelled = self._cancellable
        self._cancel.setEnabled(False)

    def follow(self, future: Future[Any]) -> None:
        def poll() -> None:
            if future.done():
                self.accept()
            elif self._share is not None:
                self._bar.setMaximum(1000)
                self._bar.setValue(round(1000 * self._share))

        timer = QTimer(self, interval=30)
        timer.timeout.connect(poll)
        timer.start()
        self.exec()


def run_with_progress(
    parent: QWidget | None,
    title: Label,
    job: Callable[[TaskProgress], _Result],
    *,
    cancel: Literal["asks", "discards", "absent"] = "asks",
) -> _Result:
    """Run a job and wait for it, with a progress bar if it takes a while. Raises what the job raises.

    Cancel "asks" the job to stop at its next report, also "discards" a result that was ready by then, or is "absent".
    """
    dialog = ProgressDialog(parent, title, cancellable=cancel != "absent")
    try:
        future = _commands.submit(_giving_memory_back, partial(job, dialog.report))
        until = time.perf_counter() + _BLINK_S
        while wait([future], _BLINK_S / 6).not_done:
            if time.perf_counter() >= until:
                dialog.follow(future)
            else:  # the window paints, and keys and clicks wait their turn
                QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        if dialog.cancelled and cancel == "discards":
            raise Cancelled
        return future.result()
    finally:
        dialog.deleteLater()
