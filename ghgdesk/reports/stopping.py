"""Lets whoever waits for a long report call it off."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

_Item = TypeVar("_Item")
_BETWEEN_CHECKS = 50
_check: ContextVar[Callable[[], None]] = ContextVar("check", default=lambda: None)


@contextmanager
def stopped_by(check: Callable[[], None]) -> Iterator[None]:
    """A report made in this block calls `check` now and then, and ends with whatever that raises."""
    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)


def may_stop(done: int) -> None:
    if done % _BETWEEN_CHECKS == 0:
        _check.get()()


def stoppable(items: Iterable[_Item]) -> Iterator[_Item]:
    for done, item in enumerate(items, 1):
        may_stop(done)
        yield item
