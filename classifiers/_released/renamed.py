"""Released functions under their first names and parameters."""

from collections.abc import Sequence

from acquisition.arrays import FloatArray
from classifiers.features.fingerprints import find_repeats
from classifiers.model import Reliance
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions
from classifiers.scoring.spotting import spotting_scores
from classifiers.scoring.steering import steering_scores
from classifiers.scoring.switching import switching_scores, tuned_sensitivity
from classifiers.training.dataset import Dataset
from classifiers.training.reliance import measure_reliance
from classifiers.training.repeats import trials_in
from classifiers.training.trials import Trial
from classifiers.training.validation import score_predictions


def score_steering(hearing: Predictions) -> Scores:
    """Now `steering_scores`."""
    return steering_scores(hearing)


def score_switching(hearing: Predictions) -> Scores:
    """Now `switching_scores`."""
    return switching_scores(hearing)


def score_spotting(hearing: Predictions) -> Scores:
    """Now `spotting_scores`."""
    return spotting_scores(hearing)


def best_sensitivity(hearing: Predictions) -> int:
    """Now `tuned_sensitivity`."""
    return tuned_sensitivity(hearing)


def score(hearing: Predictions, data: Dataset, task: str) -> Scores:
    """Now `score_predictions`."""
    return score_predictions(hearing, data, task)


def reliance_of(data: Dataset, hearing: Predictions) -> Reliance:
    """Now `measure_reliance`."""
    return measure_reliance(data, hearing)


def trials_within(
    known: FloatArray, own: FloatArray, run: int, trials: Sequence[Trial]
) -> set[Trial]:
    """The trials of `run`, whose fingerprint is `own`, that touch signal with the `known` one."""
    fingerprints = [own] if known is own else [known, own]
    for repeat in find_repeats(fingerprints):
        if (repeat.original, repeat.copy) == (0, len(fingerprints) - 1):
            return trials_in(repeat, run, trials)
    return set()
