"""Waiting in the main thread while the others work."""

import time
from collections.abc import Callable

_POLL_S = 0.05


def wait_until(done: Callable[[], bool], meanwhile: Callable[[], None]) -> None:
    """Ctrl+C ends the wait like any other finish, so that results so far are kept."""
    try:
        while not done():
            meanwhile()
            time.sleep(_POLL_S)
    except KeyboardInterrupt:
        pass
