"""From files to a model file: training one, re-centring it, and testing it anew."""

from dataclasses import dataclass, field
from pathlib import Path

from acquisition.files.reading import read_recording
from app.flows.lessons import Lesson, read_lessons
from classifiers.model import Model, ModelInfo
from classifiers.model_file import load_model, save_model
from classifiers.progress import Progress, Watcher
from classifiers.training.options import TrainingOptions


@dataclass(frozen=True)
class Training:
    """With `newcomer`, a recording of someone at rest, the lessons are other people's."""

    lessons: tuple[Lesson, ...]
    out: Path
    options: TrainingOptions = field(default_factory=TrainingOptions)
    newcomer: Lesson | None = None

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> ModelInfo:
        progress(0.0, "Reading the recordings")
        runs, new = read_lessons(self.lessons, self.options.task), self.newcomer
        newcomer = read_recording(new.path, new.hints) if new else None
        progress(0.02, "Loading the method")
        from classifiers.training.trainer import train  # scikit-learn takes seconds to load

        return _saved(train(runs, self.options, progress, watch, newcomer=newcomer), self.out)


@dataclass(frozen=True)
class Recentring:
    model: Path
    rest: Lesson
    out: Path

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> ModelInfo:
        progress(0.3, "Bringing the model to today’s signal")
        from classifiers.training.recentring import recentred

        rest = read_recording(self.rest.path, self.rest.hints)
        return _saved(recentred(load_model(self.model), rest, self.rest.labels), self.out)


@dataclass(frozen=True)
class Retesting:
    model: Path
    lessons: tuple[Lesson, ...]
    out: Path | None

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> ModelInfo:
        progress(0.3, "Testing the model on your recordings")
        from classifiers.training.retesting import retested

        model = load_model(self.model)
        model = retested(model, read_lessons(self.lessons, model.info.task))
        return _saved(model, self.out) if self.out else model.info


def _saved(model: Model, path: Path) -> ModelInfo:
    save_model(model, path)
    return model.info
