"""Opening the window. Qt is loaded only once it is known that it can be."""

import ctypes
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from acquisition.errors import MuballError
from acquisition.installation import TORCH, package_folder
from acquisition.sources.source import Source
from app.flows.desktop import NO_DISPLAY_REMEDY, require_desktop
from app.flows.play.options import PlayOptions
from app.library.history import PlayResult
from app.library.library import Library

if TYPE_CHECKING:
    from PyQt6.QtCore import QCoreApplication, QLockFile

    from app.flows.visitors.rehearsal import Visit
    from app.flows.visitors.turn import HouseRules
    from app.shell.window import Window


def run_app() -> None:
    """Open the window, and return when it is closed."""
    with _window():
        pass


def show_problem(sentence: str) -> None:
    """Say in a box why the window did not open, unless nothing at all can be shown."""
    with suppress(MuballError, ImportError):
        application = _application()
        from PyQt6.QtCore import Qt
        from PyQt6.QtWidgets import QMessageBox

        from app.shell.theme import app_icon

        box = QMessageBox(QMessageBox.Icon.Warning, application.applicationName(), sentence)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setWindowIcon(app_icon())
        box.exec()


def run_game(
    model: Path, source: Source, options: PlayOptions, seconds: float | None
) -> PlayResult | None:
    """Open straight on a game, closing after `seconds` if given. Returns the last game's result."""
    window = _run_for_a_command(
        lambda window: window.play_now(model, source, options, seconds),
        is_under_way=lambda window: bool(window.play.match or window.play.last_result),
    )
    return window.play.launcher.hands_free_result or window.play.last_result


def run_visitors(source: Source, rules: "HouseRules") -> list["Visit"]:
    """Open straight on the visitors' booth. Returns each turn, once the window is closed."""
    window = _run_for_a_command(
        lambda window: window.host_visitors(source, rules),
        is_under_way=lambda window: window.booth is not None,
    )
    return window.booth.visits if window.booth else []


def _run_for_a_command(
    begin: Callable[["Window"], None], is_under_way: Callable[["Window"], bool]
) -> "Window":
    """Until what the command asked for is under way, a problem is the command's to report."""
    failures: list[str] = []

    def give_up(problem: str) -> None:
        if not is_under_way(window):
            failures.append(problem)
            window.close_now()

    with _window() as window:
        window.session.problem.connect(give_up)
        begin(window)
    if failures:
        raise MuballError(failures[0])
    return window


@contextmanager
def _window() -> Iterator["Window"]:
    """Yields the window to be set up, then runs it until it is closed."""
    application = _application()
    from app.shell.window import Window

    library = Library()
    lock = _lock(library.home)
    window = Window(library)
    try:
        sys.excepthook = lambda kind, error, trace: window.session.report(error)
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_: application.exit())
        yield window
        window.show()
        application.exec()
    finally:
        window.close_now()
        lock.unlock()
        sys.excepthook = sys.__excepthook__


def _application() -> "QCoreApplication":
    """Qt, started if it has not been. It lasts only as long as the result is held."""
    require_desktop()
    _load_torch_runtime_first()
    from PyQt6.QtCore import QCoreApplication, qInstallMessageHandler
    from PyQt6.QtWidgets import QApplication

    qInstallMessageHandler(_exit_instead_of_aborting)
    application: QCoreApplication = QCoreApplication.instance() or QApplication(["muball"])
    qInstallMessageHandler(None)
    application.setApplicationName("muball")  # on Windows it would be that of Python
    return application


def _load_torch_runtime_first() -> None:
    """On Windows torch cannot load after PyQt, and importing it now would take seconds."""
    if sys.platform == "win32" and TORCH.is_installed:
        with suppress(OSError):
            ctypes.CDLL(str(package_folder("torch") / "lib" / "c10.dll"))


def _lock(home: Path) -> "QLockFile":
    """Two windows on one data folder would give their recordings the same numbers."""
    from PyQt6.QtCore import QLockFile

    with suppress(OSError):
        home.mkdir(parents=True, exist_ok=True)
    lock = QLockFile(str(home / "window.lock"))
    # A lock goes stale when its process dies. After a power cut on Windows another process may have
    # that one's number, so there any lock is tried: Windows lets nobody remove one that is held.
    lock.setStaleLockTime(1 if sys.platform == "win32" else 0)
    if lock.tryLock(0):
        return lock
    if lock.error() is QLockFile.LockError.LockFailedError:
        raise MuballError("muball is already open; switch to that window, or close it first.")
    raise MuballError(
        f"muball cannot write to its data folder {home}; make it writable, "
        "or set MUBALL_HOME to a folder that is."
    )


def _exit_instead_of_aborting(kind: Any, context: Any, message: str | None) -> None:
    if kind.name == "QtFatalMsg":
        display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY") or "the display"
        print(f"Qt cannot open a window on {display}; {NO_DISPLAY_REMEDY}.", file=sys.stderr)
        sys.stderr.flush()
        os._exit(1)
