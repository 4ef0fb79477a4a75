"""Retraining during a calibration, in a process that stays alive from one model to the next."""

import multiprocessing
import os
import queue
import signal
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection as Pipe

from acquisition.errors import MuballError
from acquisition.recording import Recording
from acquisition.worker import Worker
from app.flows.crash_log import explain
from classifiers.model import Model
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

_WAIT_S = 0.05
_NICENESS = 5  # the ball and the recording come first


@dataclass(frozen=True)
class Examples:
    """The player's trials so far, which may be none, and half a minute of their rest."""

    runs: tuple[Run, ...]
    rest: Recording

    def fit(self) -> Model:
        """An unscored model: the starter, moved towards these trials."""
        from classifiers.training.unscored import refit  # scikit-learn takes seconds to load

        return refit(self.runs, TrainingOptions(), newcomer=self.rest)


class Learner(ABC):
    """Turns examples into models. `problem` says why the last try gave none."""

    problem = ""

    @property
    @abstractmethod
    def busy(self) -> bool:
        """Whether a model that was asked for is still being made."""

    @abstractmethod
    def ask(self, gather: Callable[[], Examples]) -> None:
        """Start on a new model. `gather` may be called later, in another thread."""

    @abstractmethod
    def take(self) -> Model | None:
        """The newest model, if there is one that has not been taken yet."""


class BackgroundLearner(Learner, Worker):
    """Fits in another process. A thread does the copying, so that `ask` and `take` cost nothing."""

    def __init__(self) -> None:
        Worker.__init__(self, "learner")
        self._requests: queue.Queue[Callable[[], Examples]] = queue.Queue()
        self._models: queue.SimpleQueue[Model] = queue.SimpleQueue()
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self.process.start()
        far_end.close()
        self.start()

    @property
    def busy(self) -> bool:
        return self.running and self._requests.unfinished_tasks > 0

    def ask(self, gather: Callable[[], Examples]) -> None:
        self._requests.put(gather)

    def take(self) -> Model | None:
        newest = None
        while not self._models.empty():
            newest = self._models.get()
        return newest

    def stop(self) -> None:
        """End the process and the thread at once, even in the middle of a fit."""
        self._stopping.set()
        self.process.kill()
        self.process.join()
        super().stop()
        self._pipe.close()

    def _work(self) -> None:
        _load_libraries()  # here too, or unpickling the first model would stall the ball
        try:
            while not self._stopping.is_set():
                with suppress(queue.Empty):
                    self._answer(self._requests.get(timeout=_WAIT_S))
        except (EOFError, OSError):
            self.problem = "The learning process stopped, so the ball will not improve for now."

    def _answer(self, gather: Callable[[], Examples]) -> None:
        is_outdated = not self._requests.empty()  # a slow computer skips to the newest examples
        if not is_outdated:
            self._pipe.send(gather())
            answer = self._pipe.recv()
            self.problem = answer if isinstance(answer, str) else ""
            if isinstance(answer, Model):
                self._models.put(answer)
        self._requests.task_done()


def _load_libraries() -> None:
    """They take seconds to load, which is best done while the player rests."""
    from classifiers.training.fitting import blank_estimator

    blank_estimator(TrainingOptions())


def _serve(pipe: Pipe) -> None:
    """Answer each `Examples` with a model, or with a sentence on why there is none."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the owner to act on
    _load_libraries()
    if hasattr(os, "nice"):  # not sooner, or a busy computer would keep the first model waiting
        os.nice(_NICENESS)
    with suppress(EOFError, OSError):  # the owner is gone
        while True:
            examples = pipe.recv()
            try:
                answer: Model | str = examples.fit()
            except Exception as error:
                answer = str(error) if isinstance(error, MuballError) else explain(error)
            pipe.send(answer)
