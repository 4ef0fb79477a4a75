"""Calling one of muball's functions in a process of its own, for what may hang or crash."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from acquisition.clocks import real_time

_LONGEST_WAIT_S = 0.1


def start_process(
    function: Callable[..., object],
    *arguments: str | list[str],
    keep_errors: bool = False,
    environment: Mapping[str, str] | None = None,
) -> "subprocess.Popen[bytes]":
    """Start a top-level function, with pipes for its input, its output and perhaps its errors.

    The process does not share muball's terminal, so neither Ctrl+C nor closing the terminal ends
    it. A function that holds a key or a headset must let go, and return, when its input ends.
    """
    code = (
        f"import sys; sys.path[:] = {[str(folder) for folder in sys.path]!a}; "
        f"from {function.__module__} import {function.__name__} as run; run(*{arguments!a})"
    )
    return subprocess.Popen(
        [sys.executable, "-c", code],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE if keep_errors else subprocess.DEVNULL,
        env={**os.environ, **(environment or {})},
        start_new_session=True,  # for POSIX; on Windows the next line gives it its own console
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def printed_by(function: Callable[..., object], *arguments: str, within_s: float) -> str | None:
    """What a function prints in a process of its own. None if it fails, crashes or hangs."""
    with start_process(function, *arguments) as process:
        try:
            for seconds in short_waits(within_s):
                with suppress(subprocess.TimeoutExpired):
                    output, _ = process.communicate(timeout=seconds)
                    return None if process.returncode else output.decode(errors="replace")
        finally:
            process.kill()
    return None


def short_waits(total_s: float) -> Iterator[float]:
    """A long wait in short pieces. On Windows, Ctrl+C takes effect only when a wait is over."""
    end = real_time() + total_s
    while (left_s := end - real_time()) > 0:
        yield min(left_s, _LONGEST_WAIT_S)


def supply_missing_streams() -> None:
    """With no console on Windows, stdout and stderr are None, and some libraries fail on that."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
