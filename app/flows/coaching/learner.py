"""Retraining during a calibration or a game, in a process that lasts from one model to the next."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from operator import methodcaller
from typing import Any, Generic, Protocol, TypeVar

from acquisition.errors import MuballError
from acquisition.recording import Recording
from app.flows.jobs import Job, JobStopped
from classifiers.model import Model
from classifiers.progress import Progress, Watcher
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

Made = TypeVar("Made")
Made_co = TypeVar("Made_co", covariant=True)

_FIT = methodcaller("fit")


class Lesson(Protocol[Made_co]):
    """Something to learn from, which can be sent to another process."""

    def fit(self) -> Made_co | None:
        """Do the learning."""


@dataclass(frozen=True)
class Examples:
    """The player's trials so far, which may be none, and half a minute of their rest."""

    runs: tuple[Run, ...]
    rest: Recording

    def fit(self) -> Model:
        """An unscored model: the starter, moved towards these trials."""
        from classifiers.training.unscored import refit  # scikit-learn takes seconds to load

        return refit(self.runs, TrainingOptions(), newcomer=self.rest)


class Learner(Generic[Made]):
    """Turns lessons into models in the caller's thread, so each is there for the next trial.

    `problem` says why the last try gave none.
    """

    problem = ""

    def __init__(self, fit: Callable[[Any], Made | None] = _FIT) -> None:
        self._fit = fit
        self._newest: deque[Made | None] = deque(maxlen=1)  # another thread may take it

    @property
    def busy(self) -> bool:
        """Whether a model that was asked for is still being made."""
        return False

    def ask(self, gather: Callable[[], Lesson[Made]]) -> None:
        """Start on a new model. `gather` may be called later, in another thread."""
        try:
            self._newest.append(self._fit(gather()))
            self.problem = ""
        except JobStopped:
            self.problem = "The learning process stopped, so the ball will not improve for now."
        except MuballError as error:
            self.problem = str(error)

    def take(self) -> Made | None:
        """The newest model, if there is one that has not been taken yet."""
        return self._newest.pop() if self._newest else None


class BackgroundLearner(Learner[Made]):
    """Fits in a `Job`. A thread does the copying, so that `ask` and `take` cost nothing.

    If it `is_urgent`, both processes load their libraries at once, and ahead of the window.
    """

    def __init__(self, *, is_urgent: bool = True) -> None:
        super().__init__(lambda lesson: self._job.run(partial(_fit, lesson)))
        self._job: Job[Made | None] = Job(prepare=_load_libraries if is_urgent else None)
        self.process = self._job.process
        self._asked: Future[None] | None = None
        self._thread = ThreadPoolExecutor(1, "muball-learner")
        if is_urgent:  # or unpickling the first model would stall the marble
            self._thread.submit(_load_libraries)

    @property
    def busy(self) -> bool:
        return self._asked is not None and not self._asked.done()

    def ask(self, gather: Callable[[], Lesson[Made]]) -> None:
        if self._asked:
            self._asked.cancel()  # a slow computer skips to the newest lesson
        self._asked = self._thread.submit(super().ask, gather)

    def stop(self) -> None:
        """End the process and the thread at once, even in the middle of a fit."""
        self.process.kill()  # first, because the thread may be waiting for it
        self._thread.shutdown(cancel_futures=True)
        self._job.close()


def _load_libraries() -> None:
    """They take seconds to load, which is best done while the player rests."""
    from classifiers.training.fitting import blank_estimator

    blank_estimator(TrainingOptions())


def _fit(lesson: Lesson[Made], progress: Progress, watch: Watcher) -> Made | None:
    return lesson.fit()
