"""Waiting in the main thread while the others work."""

import time
from collections.abc import Callable
from typing import Protocol

_POLL_S = 0.05


class Reporter(Protocol):
    def progress(self, text: str) -> None:
        """How far the work has come. Each replaces the last."""

    def note(self, text: str) -> None:
        """Something the user should know."""


def wait_until(
    done: Callable[[], bool],
    reporter: Reporter,
    *,
    progress: Callable[[], str],
    notice: Callable[[], str],
) -> None:
    """Report each new `notice` once. Ctrl+C ends the wait like any finish, keeping the results."""
    told = ""
    try:
        while not done():
            if (news := notice()) != told:
                reporter.note(news or "The signal is back.")
                told = news
            reporter.progress(progress())
            time.sleep(_POLL_S)
    except KeyboardInterrupt:
        pass
