"""Slow calls, kept off the window's thread."""

import threading
from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import takewhile
from typing import TypeVar

from PyQt6.QtCore import QObject, Qt

from app.shell.signals import Signal

Result = TypeVar("Result")


class Background(QObject):
    """Runs each call in a thread, and hands its result or exception back in Qt's thread."""

    _finished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._closed = False
        self._outcomes: deque[tuple[Callable[[], None], Callable[[], None]]] = deque()
        self._threads: list[threading.Thread] = []
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def run(
        self,
        work: Callable[[], Result],
        done: Callable[[Result], None],
        failed: Callable[[Exception], None],
        discard: Callable[[Result], None] = lambda result: None,
    ) -> None:
        """`discard` gets a result that came too late to be delivered."""

        def call() -> None:
            try:
                result = work()
                self._outcomes.append((partial(done, result), partial(discard, result)))
            except Exception as error:
                self._outcomes.append((partial(failed, error), lambda: None))
            self._finished.emit()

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
        while self._outcomes:
            self._outcomes.popleft()[1]()

    def _deliver(self) -> None:
        if self._outcomes and not self._closed:
            self._outcomes.popleft()[0]()
