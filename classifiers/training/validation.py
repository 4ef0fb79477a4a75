"""Testing a model on trials, through the live chain."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acquisition.arrays import IntArray
from classifiers.decoding.chain import Chain
from classifiers.features.parts import in_parts
from classifiers.model import Model
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions, StretchPredictions
from classifiers.tasks import TASKS
from classifiers.training.dataset import Dataset
from classifiers.training.folds import stretches_of


def decode_trials(model: Model, data: Dataset, tested: IntArray) -> list[StretchPredictions]:
    """Decode each unbroken stretch of the `tested` trials, starting a chain just before it.

    As in a game, its reference has followed the signal before that, and follows it in any pause.
    """
    predictions = []
    for stretch in stretches_of(data, tested):
        rows, wanted = stretch.rows, np.concatenate([stretch.lead_in, stretch.rows])
        chain, first, read = Chain(model), wanted[0], wanted
        if chain.mean:
            since = data.time[first] - 2 * model.info.reference.memory_s
            earlier = np.flatnonzero((data.run == data.run[first]) & (data.time >= since))
            chain.mean.catch_up(data.values[earlier[0] : first])
            read = np.arange(first, rows[-1] + 1)
        parts = (chain.referenced(data.values[part]) for part in in_parts(read))
        readings = [reading for part in parts for reading in chain.read(part)]
        predictions.append(
            StretchPredictions(
                readings=[readings[at] for at in np.searchsorted(read, wanted)],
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
