"""Results go to standard output; everything else goes to standard error."""

import errno
import io
import json
import os
import sys
from collections.abc import Mapping
from typing import Any, TextIO

from acquisition.clocks import real_time
from acquisition.processes import supply_missing_streams

_LOGGED_PROGRESS_EVERY_S = 3.0
_CLEAR_LINE = "\r" + " " * 78 + "\r"


class Console:
    """Where a command says things. With `as_json`, its result is one JSON object."""

    def __init__(self, as_json: bool) -> None:
        self._as_json = as_json
        self._last_progress = ""
        self._last_progress_at = real_time()

    def progress(self, text: str) -> None:
        """One changing line on a terminal. A log gets a line now and then, so quick jobs none."""
        if text == self._last_progress:
            return
        if sys.stderr.isatty():
            print(_CLEAR_LINE + text, end="", file=sys.stderr, flush=True)
        elif real_time() - self._last_progress_at >= _LOGGED_PROGRESS_EVERY_S:
            _print(text, sys.stderr)
        else:
            return
        self._last_progress, self._last_progress_at = text, real_time()

    def step(self, done: float, doing: str) -> None:
        """Report the progress of a training; this fits `Progress`."""
        self.progress(doing)

    def note(self, text: str) -> None:
        """Say something on standard error, such as a warning."""
        self._clear_progress()
        _print(text, sys.stderr)

    def result(self, values: Mapping[str, Any], *lines: str) -> None:
        """Print the command's result: `values` as JSON, or else `lines` as text."""
        self._clear_progress()
        _print(
            json.dumps(values, allow_nan=False) if self._as_json else "\n".join(lines), sys.stdout
        )

    def _clear_progress(self) -> None:
        if self._last_progress and sys.stderr.isatty():
            print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)


def prepare_streams() -> None:
    """Make the output UTF-8. Into a file or a pipe, Windows would write in its code page."""
    supply_missing_streams()
    if sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _print(text: str, stream: TextIO) -> None:
    """Labels and names come from files: they may not drive the terminal, nor fail its encoding."""
    shown = "".join(c if c.isprintable() or c == "\n" else "?" for c in text)
    encoding = stream.encoding or "utf-8"
    try:
        print(shown.encode(encoding, "replace").decode(encoding), file=stream, flush=True)
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL:  # its word for a closed pipe
            raise BrokenPipeError from error
        raise
