"""Waiting in the main thread while the others work."""

import re
import time
from collections.abc import Callable, Iterable
from itertools import count
from typing import Protocol

_POLL_S = 0.05
_POLLS_A_CHECK = 20  # warnings take longer to work out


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
    warnings: Callable[[], Iterable[str]] = tuple,
    step: Callable[[], None] | None = None,
) -> None:
    """Report each new `notice` once, and each warning once, however its figures change.

    Ctrl+C ends the wait like any finish, keeping the results. Work that has no thread of its own
    gives its `step`, which is called in place of sleeping.
    """
    told, warned = "", set[str]()

    def warn() -> None:
        for warning in warnings():
            if (without_figures := re.sub(r"(?<!\w)[\d.]+", "", warning)) not in warned:
                warned.add(without_figures)
                reporter.note(warning)

    try:
        for poll in count():
            if done():
                break
            if poll % _POLLS_A_CHECK == 0:
                warn()
            if (news := notice()) != told:
                reporter.note(news or "The signal is back.")
                told = news
            reporter.progress(progress())
            if step:
                step()
            else:
                time.sleep(_POLL_S)
    except KeyboardInterrupt:
        pass
    warn()
