"""muball's side: start the driver's process, talk to it, and notice when it hangs or dies."""

import pickle
import queue
import subprocess
import threading
from collections import deque
from contextlib import suppress
from typing import IO, Any, cast

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.clocks import real_time
from acquisition.devices.driver.child import END_OF_REQUEST, RELEASE_WITHIN_S, serve
from acquisition.devices.driver.libraries import drivers_folder
from acquisition.processes import short_waits, start_process

CRASHED, HUNG = "DRIVER_CRASHED", "DRIVER_HUNG"

_ANSWER_WITHIN_S = 60.0  # the slowest drivers search for 15 s, then connect in three more steps
_LATE_AFTER_S, _HUNG_AFTER_S = 0.15, 0.5  # three missed heartbeats, and ten
_LONGEST_COUNTED_WAIT_S = 0.03  # if muball itself stood still, the driver is not to blame
_KEPT_LOG_LINES = 3000


class DriverError(Exception):
    """`code` is the name of BrainFlow's exit code, or `CRASHED` or `HUNG`."""

    def __init__(self, code: str) -> None:
        super().__init__(code)
        self.code = code


class DriverProcess:
    """One board's driver. Every method but `close` and `kill` may raise `DriverError`."""

    def __init__(self) -> None:
        self._process = start_process(
            serve,
            str(drivers_folder() or ""),
            keep_errors=True,
            environment={"OPENBLAS_NUM_THREADS": "1"},
        )
        self.pid = self._process.pid
        self.was_cut_off = False  # it ended without telling its board to stop
        self.has_samples = threading.Event()  # that have not been taken
        self._requests = cast(IO[bytes], self._process.stdin)
        self._answers: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        self._tables: deque[FloatArray] = deque()
        self._log: deque[str] = deque(maxlen=_KEPT_LOG_LINES)
        self._logged_requests = threading.Semaphore(0)
        self._unheard_s, self._asked_at = 0.0, real_time()
        self._threads = [
            threading.Thread(target=work, args=(pipe,), name="muball-driver", daemon=True)
            for work, pipe in (
                (self._receive, self._process.stdout),
                (self._keep_log, self._process.stderr),
            )
        ]
        for thread in self._threads:
            thread.start()

    @property
    def log(self) -> list[str]:
        """BrainFlow's log, complete up to the end of the last request."""
        return list(self._log.copy())

    @property
    def is_late(self) -> bool:
        """Whether a streaming driver has missed some heartbeats, and so may be about to hang."""
        return self._unheard_s > _LATE_AFTER_S

    def prepare(self, board_id: int, settings: dict[str, Any]) -> None:
        """Find the board and connect. `settings` are fields of BrainFlow's input parameters."""
        self._ask("prepare", board_id, settings, extra_s=settings.get("timeout", 0))

    def configure(self, command: str) -> str:
        """Send the board a command, and return its reply, which is empty while it streams."""
        return self._ask("configure", command)

    def start(self) -> None:
        """Start the stream of samples."""
        self._ask("start")

    def stop(self) -> None:
        """Stop the stream, and discard the samples that were not taken."""
        self._ask("stop")
        self._tables.clear()

    def take_samples(self) -> FloatArray | None:
        """Return BrainFlow's table, (rows, samples), of all that came since the last call.

        Call it often while streaming. A failure is raised only once every sample has been taken.
        """
        now, has_ended = real_time(), not self._threads[0].is_alive()
        self._unheard_s += min(now - self._asked_at, _LONGEST_COUNTED_WAIT_S)
        self._asked_at = now
        self.has_samples.clear()
        if tables := [self._tables.popleft() for _ in range(len(self._tables))]:
            return np.hstack(tables)
        if has_ended or self._unheard_s > _HUNG_AFTER_S:
            self.kill()
            raise DriverError(CRASHED if has_ended else HUNG)
        return None

    def kill(self) -> None:
        """End the process at once. Safe from any thread."""
        self.was_cut_off = True
        self._process.kill()

    def close(self) -> None:
        """Have the driver release its board, and end the process whether or not it does."""
        with suppress(OSError):
            self._requests.close()
        try:
            self._process.wait(RELEASE_WITHIN_S)
        except subprocess.TimeoutExpired:
            self.kill()
            self._process.wait()
        for thread in self._threads:
            thread.join()

    def _ask(self, *request: Any, extra_s: float = 0.0) -> Any:
        with suppress(OSError):  # a dead process is told of by its answers
            pickle.dump(request, self._requests)
            self._requests.flush()
        try:
            outcome, value = self._next_answer(_ANSWER_WITHIN_S + extra_s)
        except KeyboardInterrupt:  # a search for a headset cannot be called off in any other way
            self.kill()
            raise
        self._logged_requests.acquire(timeout=1.0)
        if outcome == "failed":
            raise DriverError(value)
        return value

    def _next_answer(self, within_s: float) -> tuple[str, Any]:
        for seconds in short_waits(within_s):
            with suppress(queue.Empty):
                return self._answers.get(timeout=seconds)
        self.kill()
        raise DriverError(HUNG)

    def _receive(self, pipe: IO[bytes]) -> None:
        with pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                kind, value = pickle.load(pipe)
                self._unheard_s = 0.0
                if kind == "samples":
                    self._tables.append(value)
                    self.has_samples.set()
                elif kind != "alive":
                    self._answers.put((kind, value))
        self._answers.put(("failed", CRASHED))

    def _keep_log(self, pipe: IO[bytes]) -> None:
        with pipe:
            for raw in pipe:
                line = raw.decode(errors="replace").rstrip()
                if line.endswith(END_OF_REQUEST):
                    self._logged_requests.release()
                else:
                    self._log.append(line)
        self._logged_requests.release()
