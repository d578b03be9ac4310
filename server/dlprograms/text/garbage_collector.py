"""Settings of Python's garbage collector for work that makes many objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Turn the garbage collector off while a large file is read.

    Reading makes millions of objects that stay, and the collector would keep visiting them.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def kept_for_good() -> Iterator[None]:
    """Hide all that is made here, or exists already, from the collector until the process ends."""
    with collector_paused():
        yield
        gc.freeze()


def relax_collector() -> None:
    """Look for garbage cycles less often. Reasoning makes millions of tuples, and few cycles."""
    gc.set_threshold(100_000, 5, 5)
