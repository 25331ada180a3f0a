"""Settings for a process that runs nothing but festcore."""

import gc
import os

_OBJECTS_BETWEEN_COLLECTIONS = 10_000_000


def dedicate() -> None:
    """To be called before numpy is imported."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # sums then round alike on any number of cores
    # A build keeps nearly all that it makes. Python's usual searches for cycles would take a sixth of its time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
