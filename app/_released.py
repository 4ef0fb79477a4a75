"""Released names with their first parameters. Only `_aliases.py` leads here."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from app.flows.compare import CompareMethods
from app.flows.inputs import InputFile, read_runs
from app.flows.train import RetestModel, TrainModel
from classifiers.model import ModelInfo
from classifiers.progress import Progress, Watcher
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

if TYPE_CHECKING:
    from classifiers.lab.comparison import Comparison


def read_lessons(lessons: Sequence[InputFile], task: str | None) -> list[Run]:
    """Now `read_runs`."""
    return read_runs(lessons, task)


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
