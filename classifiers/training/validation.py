"""Cross-validation through the live decoder."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from acquisition.arrays import IntArray
from classifiers.decoding.reader import Reader
from classifiers.decoding.rules import USUAL_SENSITIVITY
from classifiers.estimators.plain import PlainEstimator
from classifiers.scoring.heard import Heard, Hearing
from classifiers.scoring.scores import Scores
from classifiers.scoring.spotting import score_spotting
from classifiers.scoring.steering import score_steering
from classifiers.scoring.switching import best_sensitivity, score_switching
from classifiers.tasks import SPOT, STEER, SWITCH
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import TooLittleSignal
from classifiers.training.folds import stretches_of
from classifiers.training.options import TrainingOptions

Fit = Callable[[IntArray], PlainEstimator]
"""Trains away from these trials."""

_SCORERS = {STEER: score_steering, SWITCH: score_switching, SPOT: score_spotting}


def listen(estimator: PlainEstimator, data: Dataset, tested: IntArray) -> list[Heard]:
    """What a decoder started just before each stretch of these trials reads in it."""
    heard = []
    for stretch in stretches_of(data, tested):
        rows = stretch.rows
        values = data.values[np.concatenate([stretch.lead_in, rows])]
        readings = Reader(estimator, data.classes).read(values)
        target = np.array([data.classes.index(label) for label in data.label[rows].tolist()])
        facts = data.trial[rows], target, data.since[rows], data.settled[rows]
        heard.append(Heard(readings, len(stretch.lead_in), *facts))
    return heard


def hearing_of(data: Dataset, rule: str, stretches: Sequence[Heard], setting: int) -> Hearing:
    step_s, settings = data.spec.step_s or 0, [setting] * len(stretches)
    return Hearing(data.classes, rule, step_s, stretches, settings, data.parts)


def score(hearing: Hearing, data: Dataset, task: str) -> Scores:
    return replace(_SCORERS[task](hearing), fair_test=data.is_fair_test)


def tuning_pairs(data: Dataset, options: TrainingOptions) -> list[tuple[int, int]]:
    """Folds set aside two at a time, so that each tunes the switch that the other is tested with.

    Slow methods pair each fold with its neighbours only.
    """
    count = len(data.folds)
    is_slow = options.recipe.estimator == "network" or options.augment == "gmmn"
    pairs = combinations(range(count if options.task == SWITCH and count > 2 else 0), 2)
    return [(one, other) for one, other in pairs if not is_slow or other - one in (1, count - 1)]


def cross_validate(data: Dataset, options: TrainingOptions, fit: Fit) -> tuple[Hearing, int]:
    """What was read in every trial while it was held out, and the rule's setting from here on."""
    rule = options.recipe.rule
    heard = [listen(fit(fold), data, fold) for fold in data.folds]
    everything = [stretch for stretches in heard for stretch in stretches]
    if options.task != SWITCH:
        setting = (options.votes or options.recipe.votes) if options.task == STEER else 1
        return hearing_of(data, rule, everything, setting), setting

    def tuned(stretches: list[Heard]) -> int:
        hearing = hearing_of(data, rule, stretches, USUAL_SENSITIVITY)
        return best_sensitivity(hearing) if stretches else USUAL_SENSITIVITY

    inner: list[list[Heard]] = [[] for _ in data.folds]
    for one, other in tuning_pairs(data, options):
        try:
            estimator = fit(np.union1d(data.folds[one], data.folds[other]))
        except TooLittleSignal:
            continue  # a short calibration keeps the usual sensitivity
        inner[one] += listen(estimator, data, data.folds[other])
        inner[other] += listen(estimator, data, data.folds[one])
    settings = [s for s, own in zip(map(tuned, inner), heard, strict=True) for _ in own]
    return replace(hearing_of(data, rule, everything, 0), settings=settings), tuned(everything)
