"""Comparing methods on files."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from acquisition.data_folder import data_folder
from app.flows.inputs import InputFile, read_runs
from classifiers.methods import METHODS, is_neural
from classifiers.progress import Progress, Watcher
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

if TYPE_CHECKING:
    from classifiers.lab.comparison import Comparison

KEPT_FOLDER = "comparisons"


def quick_methods(task: str) -> list[str]:
    """The task's methods other than the networks, which take minutes to train."""
    return [name for name, method in METHODS[task].items() if not is_neural(method)]


@dataclass(frozen=True)
class CompareMethods:
    """Train and score every contender on each person's files."""

    files: tuple[InputFile, ...]
    contenders: Sequence[TrainingOptions]
    jobs: int = 1
    scheduler: str = ""

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> "Comparison":
        progress(0.0, "Reading the recordings")
        from classifiers.lab.comparison import compare

        people: dict[str, list[Run]] = {}
        for run in read_runs(self.files, self.contenders[0].task):
            people.setdefault(run.person or "Player", []).append(run)
        contenders = {options.title: options for options in self.contenders}
        kept_in = data_folder() / KEPT_FOLDER
        return compare(people, contenders, kept_in, progress, self.jobs, self.scheduler)
