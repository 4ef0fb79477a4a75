"""Released names with their first parameters. Only `aliases` leads here."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.clocks import ManualClock
from acquisition.errors import MuballError
from acquisition.labels import LabelMap
from acquisition.sources.source import Source
from app.flows.choosing import suggested
from app.flows.coaching.answers import Answer, answer_in, can_answer
from app.flows.coaching.coach import WARM_UP_S
from app.flows.compare import CompareMethods
from app.flows.inputs import InputFile, input_files, read_runs
from app.flows.play.headless import fast_connection
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot, Pilot
from app.flows.train import RetestModel, TrainModel
from app.library.library import Library
from app.library.players import Player
from app.library.recordings import Kind
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model, ModelInfo
from classifiers.progress import Progress, Watcher
from classifiers.tasks import SWITCH
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

if TYPE_CHECKING:
    from classifiers.lab.comparison import Comparison


def read_lessons(lessons: Sequence[InputFile], task: str | None) -> list[Run]:
    """Now `read_runs`."""
    return read_runs(lessons, task)


def borrowed(library: Library, player: Player, task: str, source: str) -> tuple[InputFile, ...]:
    """Other players' calibrations with this headset, and any that were imported."""
    files: tuple[InputFile, ...] = ()
    for other in library.players():
        alike = [r for r in other.recordings() if r.source == source or r.kind is Kind.IMPORT]
        if other != player:
            files += input_files(suggested(alike, task), other.name)
    if not files:
        raise MuballError(
            f"No other player has calibrated with {source}; calibrate yourself instead."
        )
    return files


def borrowing_options(chosen: TrainingOptions) -> TrainingOptions:
    """The options for a switch learnt from other people, which the window no longer offers."""
    return chosen if chosen.task == SWITCH else TrainingOptions(task=SWITCH)


def starter_options(chosen: TrainingOptions) -> TrainingOptions:
    """The options for the starter model. The window now offers it only for steering."""
    options = TrainingOptions(task=chosen.task, channels=chosen.channels)
    if not options.recipe.is_adaptive:
        raise MuballError("This goal cannot start without a calibration; calibrate, or steer.")
    return options


@dataclass(frozen=True)
class Training:
    """Now `TrainModel`."""

    lessons: tuple[InputFile, ...]
    out: Path
    options: TrainingOptions = field(default_factory=TrainingOptions)
    newcomer: InputFile | None = None

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> ModelInfo:
        return TrainModel(self.lessons, self.out, self.options, self.newcomer)(progress, watch)


@dataclass(frozen=True)
class Retesting:
    """Now `RetestModel`."""

    model: Path
    lessons: tuple[InputFile, ...]
    out: Path | None

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> ModelInfo:
        return RetestModel(self.model, self.lessons, self.out)(progress, watch)


@dataclass(frozen=True)
class Comparing:
    """Now `CompareMethods`."""

    lessons: tuple[InputFile, ...]
    contenders: Sequence[TrainingOptions]
    jobs: int = 1
    scheduler: str = ""

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> "Comparison":
        work = CompareMethods(self.lessons, self.contenders, self.jobs, self.scheduler)
        return work(progress, watch)


class SteppedPilot(BrainPilot):
    """Now a `BrainPilot` on a `fast_connection`."""

    def __init__(
        self, model: Model, source: Source, clock: ManualClock, labels: LabelMap | None = None
    ) -> None:
        super().__init__(model, fast_connection(source, clock), labels, owns_connection=True)

    def catch_up(self) -> None:
        """Now `step`."""
        super().step()

    def step(self) -> None:
        self.catch_up()  # which a subclass may override


class SteppedMatch(Match):
    """Now a `Match` that is not `threaded`."""

    def __init__(
        self,
        pilot: SteppedPilot,
        options: PlayOptions,
        clock: ManualClock,
        *,
        rival: Pilot | None = None,
    ) -> None:
        self._manual_clock = clock
        super().__init__(pilot, options, clock, rival=rival, threaded=False)

    def advance(self, clock: ManualClock | None = None) -> None:
        super().advance(clock or self._manual_clock)


class SwappingDecoder:
    """Now `Decoder.adopt` and `answer_in`."""

    def __init__(self, classes: Sequence[str], layout: Layout, first_sample: int) -> None:
        self.model: Model | None = None
        self._classes, self._layout = tuple(classes), layout
        self._decoder: Decoder | None = None
        # What came before the first model, and the stream's number for its first sample.
        self._past, self._first = np.empty((len(layout.channels), 0)), first_sample

    def adopt(self, model: Model) -> None:
        """Decode with `model` from now on, unless it lacks one of the classes."""
        if not can_answer(model, self._classes):
            return
        if self._decoder:
            self._decoder.adopt(model)
        else:
            self._decoder = Decoder(model, self._layout)
            self._decoder.push(self._past)
        self.model = model

    def push(self, chunk: FloatArray) -> list[Answer]:
        """The answers that the stream's next samples, (channels, samples) in µV, make due."""
        if self._decoder:
            answers = (answer_in(self._classes, each) for each in self._decoder.push(chunk))
            return [replace(each, sample=each.sample + self._first) for each in answers]
        signal = np.hstack([self._past, chunk])
        self._past = signal[:, -round(WARM_UP_S * self._layout.rate) :]
        self._first += signal.shape[1] - self._past.shape[1]
        return []
