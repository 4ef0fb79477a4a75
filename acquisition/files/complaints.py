"""Keeping other people's parsers from printing their warnings."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

# Catching warnings swaps global state, which two threads would restore in the wrong order.
_ONE_AT_A_TIME = threading.RLock()


@contextmanager
def catching_complaints() -> Iterator[list[warnings.WarningMessage]]:
    """Yield a list that gathers the warnings raised within the block."""
    with _ONE_AT_A_TIME, warnings.catch_warnings(record=True) as complaints:
        warnings.simplefilter("always")
        yield complaints
