"""Comparing methods on files."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from app.flows.lessons import Lesson, read_lessons
from app.library.library import data_folder
from classifiers.methods import METHODS
from classifiers.progress import Progress, Watcher
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

if TYPE_CHECKING:
    from classifiers.lab.comparison import Comparison

KEPT_FOLDER = "comparisons"


def quick_methods(task: str) -> list[str]:
    return [name for name, method in METHODS[task].items() if method.estimator != "network"]


@dataclass(frozen=True)
class Comparing:
    lessons: tuple[Lesson, ...]
    contenders: Sequence[TrainingOptions]
    jobs: int = 1
    scheduler: str = ""

    def __call__(self, progress: Progress, watch: Watcher = lambda losses: None) -> "Comparison":
        progress(0.0, "Reading the recordings")
        from classifiers.lab.comparison import compare

        people: dict[str, list[Run]] = {}
        for run in read_lessons(self.lessons, self.contenders[0].task):
            people.setdefault(run.person or "Player", []).append(run)
        contenders = {options.title: options for options in self.contenders}
        kept_in = data_folder() / KEPT_FOLDER
        return compare(people, contenders, kept_in, progress, self.jobs, self.scheduler)
