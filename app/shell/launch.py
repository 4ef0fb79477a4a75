"""Opening the window. Qt is loaded only once it is known that it can be."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from acquisition.sources.source import Source
from app.flows.play import PlayOptions, PlayResult
from app.library.library import Library
from app.shell.desktop import NO_DISPLAY_REMEDY, require_desktop

if TYPE_CHECKING:
    from app.shell.window import Window

__all__ = ["require_desktop", "run_app", "run_game"]


def run_app() -> None:
    with _window():
        pass


def run_game(
    model: Path, source: Source, options: PlayOptions, seconds: float | None
) -> PlayResult | None:
    """Open straight on a game, closing after `seconds` if given. Returns the last game's result."""
    with _window() as window:
        window.play_now(model, source, options, seconds)
    return window.play.last_result


@contextmanager
def _window() -> Iterator["Window"]:
    """Yields the window to be set up, then runs it until it is closed."""
    require_desktop()
    from PyQt6.QtCore import qInstallMessageHandler
    from PyQt6.QtWidgets import QApplication

    from app.shell.theme import apply_theme
    from app.shell.window import Window

    qInstallMessageHandler(_exit_instead_of_aborting)
    application = QApplication(["muball"])
    qInstallMessageHandler(None)
    apply_theme(application)
    window = Window(Library())
    try:
        sys.excepthook = lambda kind, error, trace: window.session.report(error)
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_: application.quit())
        yield window
        window.show()
        application.exec()
    finally:
        window.close()
        sys.excepthook = sys.__excepthook__


def _exit_instead_of_aborting(kind: Any, context: Any, message: str | None) -> None:
    if kind.name == "QtFatalMsg":
        display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY") or "the display"
        print(f"Qt cannot open a window on {display}; {NO_DISPLAY_REMEDY}.", file=sys.stderr)
        sys.stderr.flush()
        os._exit(1)
