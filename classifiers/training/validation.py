"""Cross-validation through the live decoder."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from acquisition.arrays import IntArray
from classifiers.decoding.reader import Reader
from classifiers.decoding.rules import RULES
from classifiers.estimators.plain import PlainEstimator
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions, StretchPredictions
from classifiers.tasks import TASKS
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import TooLittleSignal
from classifiers.training.folds import stretches_of
from classifiers.training.options import TrainingOptions

Fit = Callable[[IntArray], PlainEstimator]
"""Fits an estimator to everything but these trials."""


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


def gather_predictions(
    data: Dataset, rule: str, stretches: Sequence[StretchPredictions], setting: int
) -> Predictions:
    """The stretches as one whole for a scorer, all of them at one setting of the rule."""
    step_s, settings = data.spec.step_s or 0, [setting] * len(stretches)
    return Predictions(data.classes, rule, step_s, stretches, settings, data.parts)


def score_predictions(predictions: Predictions, data: Dataset, task: str) -> Scores:
    """The task's scores, marked as unfair if the classes did not take turns."""
    return replace(TASKS[task].score(predictions), fair_test=data.is_fair_test)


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
