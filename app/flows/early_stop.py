"""Ending a cued calibration once its score is beyond doubt."""

import tempfile
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.live.stream import Stream
from app.flows.inputs import InputFile
from app.flows.jobs import Job
from app.flows.train import TrainModel
from calibration.cued import Cued
from calibration.looks import LOOK_AFTER_ROUNDS, is_beyond_doubt, note_look
from classifiers.model import ModelInfo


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
            note_look(self._stream)
            self.is_clear = is_beyond_doubt(info.scores, self._looks)
            self._looks += 1
        except MuballError:
            pass  # too little clean signal so far: no score was seen, and the calibration goes on
        self._end_look()

    def _end_look(self) -> None:
        if self._job:
            self._job.close()
            self._job = None
