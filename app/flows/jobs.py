"""Long work in a process of its own, where it can neither freeze nor crash its owner."""

import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any, Generic, TypeVar

from acquisition.errors import MuballError
from acquisition.processes import supply_missing_streams
from app.flows.crash_log import explain
from classifiers.progress import Progress, Watcher

Result = TypeVar("Result")
Work = Callable[[Progress, Watcher], Result]
Pipe = Any  # one end of a `multiprocessing.Pipe`, which is another class on Windows

_NICENESS = 5  # the window and a game come first
_LONGEST_SENDING_S = 1.0


class JobStopped(MuballError):
    """The process ended without an answer."""


class Job(Generic[Result]):
    """Starts `work` in a new process, so it must be picklable.

    Without `work`, the process stays for one `run` after another, and so loads its libraries only
    once. It first calls `prepare`, before it gives way to other processes.

    `done` is the share that is finished, and `doing` says what is happening. `losses` are those of
    the network now in training, by name.
    """

    def __init__(
        self, work: Work[Result] | None = None, *, prepare: Callable[[], None] | None = None
    ) -> None:
        self.done, self.doing = 0.0, "Starting"
        self.losses: dict[str, list[float]] = {}
        self._is_new_fit = False
        self._sending: threading.Thread | None = None
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        stays = work is None
        self.process = context.Process(target=_serve, args=(far_end, stays, prepare), daemon=True)
        self.process.start()
        far_end.close()
        if work:
            self._hand_over(work)

    def run(self, work: Work[Result]) -> Result | None:
        """Hand over `work`, and wait for its result. Raises as `poll` does."""
        self._hand_over(work)
        return self.poll(timeout=None)

    def poll(self, timeout: float | None = 0.0) -> Result | None:
        """Take in progress. Returns the result once there is one, or raises what went wrong."""
        try:
            # On Windows the pipe stays open if the process dies before it has taken its end.
            while wait([self._pipe, self.process.sentinel], timeout):
                if not self._pipe.poll():
                    raise EOFError
                match self._pipe.recv():
                    case "progress", done, doing:
                        self.done, self.doing, self._is_new_fit = done, doing, True
                    case "losses", losses:
                        self._add(losses)
                    case "problem", sentence:
                        raise MuballError(sentence)
                    case _, result:
                        return result
        except (EOFError, OSError):
            raise JobStopped(
                "The training process stopped unexpectedly, perhaps for lack of memory; "
                "your recordings are safe, so try again."
            ) from None
        return None

    def close(self) -> None:
        """End the process, finished or not. A cancelled training leaves no half model."""
        self.process.kill()
        self.process.join()
        if self._sending:
            self._sending.join(_LONGEST_SENDING_S)
        self._pipe.close()

    def _hand_over(self, work: Work[Result]) -> None:
        """From a thread, since a process that is slow to start, or has died, takes nothing in."""
        pickled = pickle.dumps(work)

        def send() -> None:
            with suppress(OSError):  # `poll` tells of a process that has ended
                self._pipe.send_bytes(pickled)

        self._sending = threading.Thread(target=send, name="job-hand-over", daemon=True)
        self._sending.start()

    def _add(self, losses: Mapping[str, float]) -> None:
        if self._is_new_fit:
            self.losses, self._is_new_fit = {}, False
        for name, loss in losses.items():
            self.losses.setdefault(name, []).append(loss)


def _serve(pipe: Pipe, stays: bool, prepare: Callable[[], None] | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the owner to act on
    supply_missing_streams()
    if prepare:
        prepare()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    with suppress(EOFError, OSError):  # the owner is gone
        _work_and_tell(pipe.recv_bytes(), pipe)
        while stays:
            _work_and_tell(pipe.recv_bytes(), pipe)


def _work_and_tell(pickled: bytes, messages: Pipe) -> None:
    try:
        work = pickle.loads(pickled)  # which imports its libraries, and so may fail too
        result = work(
            lambda done, doing: messages.send(("progress", done, doing)),
            lambda losses: messages.send(("losses", dict(losses))),
        )
        messages.send(("result", result))
    except BrokenPipeError:
        pass  # the owner is gone
    except Exception as error:
        messages.send(("problem", explain(error)))
