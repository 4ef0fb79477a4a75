"""Long work in a process of its own, where it can neither freeze nor crash its owner."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Mapping
from multiprocessing.connection import Connection as Pipe
from typing import Generic, TypeVar

from acquisition.errors import MuballError
from app.flows.crash_log import explain
from classifiers.progress import Progress, Watcher

Result = TypeVar("Result")

_NICENESS = 5  # the window and a game come first


class Job(Generic[Result]):
    """Starts `work` in a new process, so it must be picklable.

    `done` is the share that is finished, and `doing` says what is happening. `losses` are those of
    the network now in training, by name.
    """

    def __init__(self, work: Callable[[Progress, Watcher], Result]) -> None:
        self.done, self.doing = 0.0, "Starting"
        self.losses: dict[str, list[float]] = {}
        self._is_new_fit = False
        context = multiprocessing.get_context("spawn")
        self._messages, sender = context.Pipe(duplex=False)
        self.process = context.Process(target=_work_and_tell, args=(work, sender), daemon=True)
        self.process.start()
        sender.close()

    def poll(self) -> Result | None:
        """Take in progress. Returns the result once there is one, or raises what went wrong."""
        try:
            while self._messages.poll():
                match self._messages.recv():
                    case "progress", done, doing:
                        self.done, self.doing, self._is_new_fit = done, doing, True
                    case "losses", losses:
                        self._add(losses)
                    case "problem", sentence:
                        raise MuballError(sentence)
                    case _, result:
                        return result
        except (EOFError, OSError):
            raise MuballError(
                "The training process stopped unexpectedly, perhaps for lack of memory; "
                "your recordings are safe, so try again."
            ) from None
        return None

    def close(self) -> None:
        """End the process, finished or not. A cancelled training leaves no half model."""
        self.process.kill()
        self.process.join()
        self._messages.close()

    def _add(self, losses: Mapping[str, float]) -> None:
        if self._is_new_fit:
            self.losses, self._is_new_fit = {}, False
        for name, loss in losses.items():
            self.losses.setdefault(name, []).append(loss)


def _work_and_tell(work: Callable[[Progress, Watcher], object], messages: Pipe) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the owner to act on
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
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
