"""The shape shared by the reader, recorder, decoder and game threads."""

import threading
from abc import ABC, abstractmethod


class Worker(ABC):
    """A thread that can be stopped and waited for, and keeps its exception for its owner."""

    def __init__(self, name: str) -> None:
        self.error: Exception | None = None
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name=f"muball-{name}", daemon=True)

    @abstractmethod
    def _work(self) -> None:
        """Run until done or until `_stopping` is set."""

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """Ask the thread to end, and wait until it has."""
        self._stopping.set()
        if self.running:
            self._thread.join()

    def raise_error(self) -> None:
        """Raise in the caller's thread whatever ended this one."""
        if self.error:
            raise self.error

    def _run(self) -> None:
        try:
            self._work()
        except Exception as error:
            self.error = error
