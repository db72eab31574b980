"""Python's cycle collector, tuned for short processes that import large libraries."""

import atexit
import gc


def collect_rarely() -> None:
    """By default a third of a small job goes on searching the libraries' objects for cycles."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
