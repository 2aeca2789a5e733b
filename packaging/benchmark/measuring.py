"""Clocks, memory and the results that a line yields."""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass(frozen=True, order=True)
class Timing:
    wall_s: float
    cpu_s: float
    """Of all this process's threads. Other programs disturb it less than they do the wall clock."""

    def __str__(self) -> str:
        return f"{self.wall_s:.2f} s ({self.cpu_s:.2f} CPU s)"


@dataclass(frozen=True)
class Ratio:
    name: str
    subject: Timing
    floor: Timing
    target: float

    @property
    def value(self) -> float:
        return self.subject.wall_s / self.floor.wall_s

    @property
    def met(self) -> bool:
        return self.value <= self.target

    def __str__(self) -> str:
        return f"{self.name}: {self.subject}, floor {self.floor}, ratio {self.value:.2f}, target {self.target:g}"


@dataclass(frozen=True)
class Memory:
    peak_mb: float
    target_mb: float

    @property
    def met(self) -> bool:
        return self.peak_mb < self.target_mb

    def __str__(self) -> str:
        return f"peak memory: {self.peak_mb:.0f} MB, target under {self.target_mb:g} MB"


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
