"""Ending a cued calibration once its score is beyond doubt.

Looking again and again gives luck more chances. So the looks are few, each must pass a far
stricter bar (Haybittle and Peto), and each is noted in the recording, where training adds its
cost to the model's p-value.
"""

import tempfile
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.labels import LOOK, LOOK_SIGNIFICANCE
from acquisition.live.stream import Stream
from acquisition.recording import Event
from app.flows.inputs import InputFile
from app.flows.jobs import Job
from app.flows.train import TrainModel
from calibration.cued import Cued
from classifiers.model import ModelInfo
from classifiers.scores import Scores

LOOK_AFTER_ROUNDS = (7, 10, 13, 20, 30)

_LEAST_GAIN = 0.3  # of the way from chance to perfect; below it, more trials are worth the time


def is_beyond_doubt(scores: Scores, earlier_looks: int) -> bool:
    """Whether the score is far beyond luck, and its whole interval shows fair control."""
    is_sure = scores.p_value <= (earlier_looks + 1) * LOOK_SIGNIFICANCE
    return is_sure and scores.interval[0] >= scores.chance + _LEAST_GAIN * (1 - scores.chance)


class EarlyStop:
    """Trains on the growing recording at `path`, in a process of its own."""

    def __init__(self, protocol: Cued, stream: Stream, path: Path) -> None:
        self.is_clear = False
        labels = [trial.label for trial in protocol.trials if not trial.practice]
        due = (rounds * len(set(labels)) for rounds in LOOK_AFTER_ROUNDS)
        self._due = [trials for trials in due if trials < len(labels)]
        self._stream, self._path = stream, path
        self._looks = 0
        self._job: Job[ModelInfo] | None = None
        self._scratch = tempfile.TemporaryDirectory()

    def tick(self, labelled_trials: int) -> None:
        """Start a look if one is due after so many trials, or take in the result of the last."""
        if self._job:
            self._poll(self._job)
        elif self._due and labelled_trials >= self._due[0]:
            self._due = [trials for trials in self._due if trials > labelled_trials]
            self._job = Job(TrainModel((InputFile(self._path),), Path(self._scratch.name, "look")))

    def close(self) -> None:
        """End any look that is under way."""
        self._end_look()
        self._scratch.cleanup()

    def _poll(self, job: Job[ModelInfo]) -> None:
        try:
            if (info := job.poll()) is None:
                return
            self._stream.mark(Event(self._stream.n_samples - 1, 0, LOOK))
            self.is_clear = is_beyond_doubt(info.scores, self._looks)
            self._looks += 1
        except MuballError:
            pass  # too little clean signal so far: no score was seen, and the calibration goes on
        self._end_look()

    def _end_look(self) -> None:
        if self._job:
            self._job.close()
            self._job = None
