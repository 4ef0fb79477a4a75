"""Long work in a process of its own, where it can neither freeze nor crash its owner."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Mapping
from contextlib import suppress
from multiprocessing.connection import Connection as Pipe
from typing import Generic, TypeVar

from acquisition.errors import MuballError
from app.flows.crash_log import explain
from classifiers.progress import Progress, Watcher

Result = TypeVar("Result")
Work = Callable[[Progress, Watcher], Result]

_NICENESS = 5  # the window and a game come first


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
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end, work, prepare), daemon=True)
        self.process.start()
        far_end.close()

    def run(self, work: Work[Result]) -> Result | None:
        """Hand over `work`, and wait for its result. Raises as `poll` does."""
        with suppress(OSError):  # `poll` tells of a process that has ended
            self._pipe.send(work)
        return self.poll(timeout=None)

    def poll(self, timeout: float | None = 0.0) -> Result | None:
        """Take in progress. Returns the result once there is one, or raises what went wrong."""
        try:
            while self._pipe.poll(timeout):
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
        self._pipe.close()

    def _add(self, losses: Mapping[str, float]) -> None:
        if self._is_new_fit:
            self.losses, self._is_new_fit = {}, False
        for name, loss in losses.items():
            self.losses.setdefault(name, []).append(loss)


def _serve(pipe: Pipe, work: Work[object] | None, prepare: Callable[[], None] | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the owner to act on
    if prepare:
        prepare()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    with suppress(EOFError, OSError):  # the owner is gone
        for each in [work] if work else iter(pipe.recv, None):
            _work_and_tell(each, pipe)


def _work_and_tell(work: Work[object], messages: Pipe) -> None:
    try:
        result = work(
            lambda done, doing: messages.send(("progress", done, doing)),
            lambda losses: messages.send(("losses", dict(losses))),
        )
        messages.send(("result", result))
    except BrokenPipeError:
        pass  # the owner is gone
    except Exception as error:
        messages.send(("problem", explain(error)))
