"""Slow calls, kept off the window's thread."""

import threading
from collections.abc import Callable
from itertools import takewhile
from typing import Any, TypeVar

from PyQt6.QtCore import QObject, Qt

from app.shell.signals import Signal

Result = TypeVar("Result")


class Background(QObject):
    """Runs each call in a thread, and hands its result or exception back in Qt's thread."""

    _finished = Signal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self._closed = False
        self._threads: list[threading.Thread] = []
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def run(
        self,
        work: Callable[[], Result],
        done: Callable[[Result], None],
        failed: Callable[[Exception], None],
    ) -> None:
        def call() -> None:
            try:
                self._finished.emit(done, work())
            except Exception as error:
                self._finished.emit(failed, error)

        thread = threading.Thread(target=call, name="muball-background", daemon=True)
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]
        thread.start()

    def wait(self) -> None:
        """Wait for every call that began before this one, or for all when called from Qt's."""
        for thread in takewhile(lambda t: t is not threading.current_thread(), self._threads):
            thread.join()

    def close(self) -> None:
        """Let every call end, and deliver nothing more: a late result must not open a dialog."""
        self._closed = True
        self.wait()

    def _deliver(self, receiver: Callable[[Any], None], value: Any) -> None:
        if not self._closed:
            receiver(value)
