"""From files to a model file: training one, re-centring it, and testing it anew.

Each is an object that can be called here, or be sent to another process by `jobs.Job`.
"""

from dataclasses import dataclass, field
from pathlib import Path

from acquisition.files.reading import read_recording
from app.flows.inputs import InputFile, read_runs
from classifiers.model import Model, ModelInfo
from classifiers.model_file import load_model, save_model
from classifiers.progress import Progress, Watcher
from classifiers.training.options import TrainingOptions


@dataclass(frozen=True)
class TrainModel:
    """Train on the files, and save the model to `out`.

    With `newcomer`, a recording of someone at rest, the model is for that person, and the files are
    other people's.
    """

    files: tuple[InputFile, ...]
    out: Path
    options: TrainingOptions = field(default_factory=TrainingOptions)
    newcomer: InputFile | None = None

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> ModelInfo:
        progress(0.0, "Reading the recordings")
        runs = read_runs(self.files, self.options.task)
        rest = read_recording(self.newcomer.path, self.newcomer.hints) if self.newcomer else None
        progress(0.02, "Loading the method")
        from classifiers.training.trainer import train  # scikit-learn takes seconds to load

        return _saved(train(runs, self.options, progress, watch, newcomer=rest), self.out)


@dataclass(frozen=True)
class RecentreModel:
    """Adjust a model to a new recording of rest, and save it to `out`.

    One that follows the day by itself has nothing to adjust, and is saved as it is.
    """

    model: Path
    rest: InputFile
    out: Path

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> ModelInfo:
        progress(0.3, "Bringing the model to today’s signal")
        from classifiers.training.recentring import recentred

        model, rest = load_model(self.model), read_recording(self.rest.path, self.rest.hints)
        if not model.info.reference.follows:
            model = recentred(model, rest, self.rest.labels)
        return _saved(model, self.out)


@dataclass(frozen=True)
class RetestModel:
    """Score a model on files that it has not seen. With `out`, save it with its new scores."""

    model: Path
    files: tuple[InputFile, ...]
    out: Path | None

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> ModelInfo:
        progress(0.3, "Testing the model on your recordings")
        from classifiers.training.retesting import retested

        model = load_model(self.model)
        model = retested(model, read_runs(self.files, model.info.task))
        return _saved(model, self.out) if self.out else model.info


def _saved(model: Model, path: Path) -> ModelInfo:
    save_model(model, path)
    return model.info
