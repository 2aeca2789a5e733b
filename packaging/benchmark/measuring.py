"""Clocks, memory and the results that a line yields."""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple


class Row(NamedTuple):
    """Of the printed table. Every result gives its `rows()`."""

    name: str
    measured: str
    floor: str
    outcome: str
    target: str
    met: bool | None
    """None where there is no target."""
    note: str = ""


@dataclass(frozen=True, order=True)
class Timing:
    wall_s: float
    cpu_s: float
    """Of all this process's threads. Other programs disturb it less than they do the wall clock."""

    def __add__(self, other: "Timing") -> "Timing":
        return Timing(self.wall_s + other.wall_s, self.cpu_s + other.cpu_s)

    def __str__(self) -> str:
        if self.wall_s >= 1:
            return f"{self.wall_s:.2f} s ({self.cpu_s:.2f})"
        digits = int(self.wall_s < 0.1)
        return f"{1000 * self.wall_s:.{digits}f} ms ({1000 * self.cpu_s:.{digits}f})"


@dataclass(frozen=True)
class Ratio:
    name: str
    subject: Timing
    floor: Timing
    target: float | None
    note: str = ""

    @property
    def value(self) -> float:
        return self.subject.wall_s / self.floor.wall_s

    @property
    def met(self) -> bool | None:
        return None if self.target is None else self.value <= self.target

    def rows(self) -> Iterator[Row]:
        outcome = f"{self.value:.2f} × ({self.subject.cpu_s / max(self.floor.cpu_s, 1e-9):.2f})"
        target = "" if self.target is None else f"{self.target:g} ×"
        yield Row(self.name, str(self.subject), str(self.floor), outcome, target, self.met, self.note)


@dataclass(frozen=True)
class Memory:
    peak_mb: float
    target_mb: float
    name: str = "peak memory"

    @property
    def met(self) -> bool:
        return self.peak_mb < self.target_mb

    def rows(self) -> Iterator[Row]:
        yield Row(self.name, f"{self.peak_mb:.0f} MB", "", "", f"under {self.target_mb:g} MB", self.met)


def timed(work: Callable[[], object]) -> Timing:
    wall_s, cpu_s = time.perf_counter(), time.process_time()
    work()
    return Timing(time.perf_counter() - wall_s, time.process_time() - cpu_s)


def beside_floor(
    name: str, subject: Callable[[], object], floor: Callable[[], object], target: float, repeats: int
) -> Ratio:
    """The two take turns, so that a busy spell falls on both."""
    subjects, floors = zip(*[(timed(subject), timed(floor)) for _ in range(repeats)], strict=True)
    return Ratio(name, min(subjects), min(floors), target)


def peak_memory(target_mb: float) -> Iterator[Memory]:
    """The whole process's peak resident size. Windows lacks the call, and yields nothing."""
    if sys.platform != "win32":
        import resource

        bytes_per_unit = 1 if sys.platform == "darwin" else 1024
        yield Memory(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_per_unit / 1e6, target_mb)
