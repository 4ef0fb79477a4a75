"""Cross-validating a bare estimator, with no reference before it and no smoother after it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from classifiers.decoding.rules import RULES, Probabilities
from classifiers.estimators.plain import PlainEstimator
from classifiers.features.extractor import failed_in
from classifiers.scoring.predictions import Predictions, StretchPredictions
from classifiers.tasks import TASKS
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import TooLittleSignal
from classifiers.training.folds import stretches_of
from classifiers.training.options import TrainingOptions
from classifiers.training.validation import gather_predictions

Fit = Callable[[IntArray], PlainEstimator]
"""Fits an estimator to everything but these trials."""


class Reader:
    """Turns features into class probabilities, doing without electrodes that have failed.

    A window cannot be read if over half its electrodes have failed, or the jaw is clenched.
    """

    def __init__(self, estimator: PlainEstimator, classes: Sequence[str]) -> None:
        self._estimator = estimator
        self._follow = estimator.follower()
        self._columns = [estimator.classes_.tolist().index(name) for name in classes]

    def read(self, values: FloatArray) -> list[Probabilities]:
        """The probabilities of each of the next windows, in the order of `classes`."""
        readable = (failed_in(values).mean(axis=1) <= 0.5) & ~self._estimator.disturbed(values)
        probabilities = np.full((len(values), len(self._columns)), np.nan)
        if readable.any():
            probabilities[readable] = self._follow(values[readable])[:, self._columns]
        # An estimator that follows the signal may itself find a window unreadable.
        return [None if math.isnan(row[0]) else row for row in probabilities.tolist()]


def cross_validate(data: Dataset, options: TrainingOptions, fit: Fit) -> tuple[Predictions, int]:
    """Predict each fold from the others. Returns the predictions, and the rule's best setting.

    If the task tunes its setting, each fold is judged at one that was tuned without it.
    """
    task, rule = TASKS[options.task], options.recipe.rule
    usual = task.usual_setting(options.votes or options.recipe.votes)

    def tuned_on(stretches: list[StretchPredictions]) -> int:
        if not (RULES[rule].is_tuned_in_training and stretches):
            return usual
        return task.tuned_setting(gather_predictions(data, rule, stretches, usual))

    held_out = [predict_trials(fit(fold), data, fold) for fold in data.folds]
    stretches, settings = [], []
    for own, others in zip(held_out, _tuning_predictions(data, options, fit), strict=True):
        stretches += own
        settings += [tuned_on(others)] * len(own)
    predictions = replace(gather_predictions(data, rule, stretches, usual), settings=settings)
    return predictions, tuned_on(stretches)


def predict_trials(
    estimator: PlainEstimator, data: Dataset, tested: IntArray
) -> list[StretchPredictions]:
    """Decode each unbroken stretch of the `tested` trials, starting a decoder just before it."""
    predictions = []
    for stretch in stretches_of(data, tested):
        rows = stretch.rows
        values = data.values[np.concatenate([stretch.lead_in, rows])]
        predictions.append(
            StretchPredictions(
                readings=Reader(estimator, data.classes).read(values),
                lead_in=len(stretch.lead_in),
                trial=data.trial[rows],
                target=np.array([data.classes.index(name) for name in data.label[rows].tolist()]),
                since=data.since[rows],
                settled=data.settled[rows],
            )
        )
    return predictions


def tuning_pairs(data: Dataset, options: TrainingOptions) -> list[tuple[int, int]]:
    """The folds to set aside two at a time, so that each can tune the other's setting.

    Slow methods pair each fold with its neighbours only.
    """
    count = len(data.folds)
    if not RULES[options.recipe.rule].is_tuned_in_training or count <= 2:
        return []
    pairs = list(combinations(range(count), 2))
    if options.recipe.estimator.endswith("network") or options.augment == "gmmn":
        return [(one, other) for one, other in pairs if other - one in (1, count - 1)]
    return pairs


def _tuning_predictions(
    data: Dataset, options: TrainingOptions, fit: Fit
) -> list[list[StretchPredictions]]:
    """For each fold, predictions of other folds by estimators that saw neither them nor it."""
    for_fold: list[list[StretchPredictions]] = [[] for _ in data.folds]
    for one, other in tuning_pairs(data, options):
        try:
            estimator = fit(np.union1d(data.folds[one], data.folds[other]))
        except TooLittleSignal:
            continue  # a short calibration keeps the usual setting
        for_fold[one] += predict_trials(estimator, data, data.folds[other])
        for_fold[other] += predict_trials(estimator, data, data.folds[one])
    return for_fold
