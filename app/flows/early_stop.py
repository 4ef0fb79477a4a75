"""Ending a calibration once its score is beyond doubt."""

from contextlib import ExitStack
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.in_use import scratch_folder
from acquisition.live.stream import Stream
from app.flows.inputs import InputFile
from app.flows.jobs import Job
from app.flows.train import TrainModel
from calibration.looks import is_beyond_doubt, note_look
from calibration.protocols import Protocol
from classifiers.model import ModelInfo
from classifiers.training.options import TrainingOptions


class EarlyStop:
    """Trains on the growing recording at `path`, in a process of its own."""

    def __init__(self, protocol: Protocol, stream: Stream, path: Path) -> None:
        self.is_clear = False
        self._due, self._longest_s = list(protocol.looks.after), protocol.looks.longest_s
        self._stream, self._began_at = stream, 0.0
        self._looks = 0
        self._job: Job[ModelInfo] | None = None
        self._cleanup = ExitStack()
        model = self._cleanup.enter_context(scratch_folder()) / "look"
        options = TrainingOptions(task=protocol.task)
        self._training = TrainModel((InputFile(path),), model, options)

    @property
    def is_looking(self) -> bool:
        return self._job is not None

    def tick(self, labelled_trials: int) -> None:
        """Start a look if one is due after so many trials, or take in the result of the last."""
        if self._job:
            self._poll(self._job)
            if self.is_looking and self._stream.clock() - self._began_at > self._longest_s:
                self._due = []  # a later look has more to learn, and would be slower still
                self._end_look()
        elif self._due and labelled_trials >= self._due[0]:
            self._due = [trials for trials in self._due if trials > labelled_trials]
            self._job, self._began_at = Job(self._training), self._stream.clock()

    def close(self) -> None:
        """End any look that is under way."""
        self._end_look()
        self._cleanup.close()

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
