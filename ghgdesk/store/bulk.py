"""Work that makes many objects and keeps them."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY_OBJECTS = 10_000


@contextmanager
def bulk_work() -> Iterator[None]:
    """Pause the garbage collector, which would search the growing heap again and again and find nothing."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            if gc.get_count()[0] > _MANY_OBJECTS:
                # Straight into the oldest generation, which spares them a search in each younger one.
                gc.freeze()
                gc.unfreeze()
            gc.enable()
