"""The one way to make a model: its whole chain, fitted to all but some folds of the trials."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from acquisition.arrays import IntArray
from classifiers.decoding.rules import RULES
from classifiers.model import Model
from classifiers.progress import Progress, Watcher
from classifiers.scores import Level, Scores
from classifiers.scoring.predictions import StretchPredictions
from classifiers.tasks import TASKS
from classifiers.training.boundaries import leaning_to_rest, tuned_switch
from classifiers.training.dataset import Dataset
from classifiers.training.describing import describe
from classifiers.training.fitting import (
    NOTHING,
    Examples,
    TooLittleSignal,
    blank_estimator,
    examples_for,
)
from classifiers.training.generator_checks import teaching_scores
from classifiers.training.options import TrainingOptions
from classifiers.training.recentring import rest_level
from classifiers.training.validation import decode_trials


class Fits:
    """Makes unscored models from one dataset, and reports how far that has come.

    `classes` are by default the dataset's. `examples` are those of the model of every trial, and
    `teaching` says how well made-up windows taught each fold.
    """

    examples: Examples

    def __init__(
        self,
        data: Dataset,
        options: TrainingOptions,
        progress: Progress = lambda done, doing: None,
        watch: Watcher = lambda losses: None,
        classes: tuple[str, ...] = (),
    ) -> None:
        self.data, self._options, self._progress, self._watch = data, options, progress, watch
        self.teaching: list[tuple[float, float]] = []
        task, classes = TASKS[options.task], classes or data.classes
        setting = task.usual_setting(options.votes or options.recipe.votes)
        scores = untested_scores(len(classes), len(task.tuned_settings))
        self._info = replace(describe(data, options, scores, setting), classes=classes)
        self._is_tuned = RULES[options.recipe.rule].is_tuned_in_training
        count = len(data.folds)
        self._total = 1 + count + (count * (count - 1) // 2 if self._is_tuned and count > 2 else 0)
        self._untuned: dict[frozenset[int], Model] = {}
        self._collapsed = 0

    def without(self, *folds: int) -> Model:
        """The model that has seen nothing of these folds. A switch is tuned on the other ones."""
        model = self._fit(frozenset(folds))
        if not self._is_tuned:
            return model
        held_out: list[StretchPredictions] = []
        others = [fold for fold in range(len(self.data.folds)) if fold not in folds]
        for other in others if len(others) > 1 else ():
            with suppress(TooLittleSignal):
                inner = self._fit(frozenset([*folds, other]))
                held_out += decode_trials(inner, self.data, self.data.folds[other])
        if not held_out:  # a short calibration can spare no trial
            learnt = np.setdiff1d(np.arange(len(self.data.trials)), self._trials_in(folds))
            held_out = decode_trials(model, self.data, learnt)
        info = tuned_switch(model.info, self.data, held_out, for_play=not folds)
        return replace(model, info=info)

    def warnings(self) -> list[str]:
        """What the player should know about the fits so far."""
        if not self._collapsed:
            return []
        return [
            f"Mode collapse: {self._options.augment} made up much the same signal over and over "
            f"in {self._collapsed} of {len(self._untuned)} fits, so those used real signal alone."
        ]

    def _fit(self, folds: frozenset[int]) -> Model:
        if folds in self._untuned:
            return self._untuned[folds]
        data, options, tested = self.data, self._options, self._trials_in(folds)
        number = len(self._untuned) + 1
        testing = f"Testing on unseen trials, {number} of {self._total - 1}"
        self._progress(number / (self._total + 1), testing if folds else "Training on every trial")
        examples = examples_for(data, tested, options, self._watch)
        if examples.collapsed:
            self._collapsed += 1
        if not folds:
            self.examples = examples
        elif len(folds) == 1 and (scores := teaching_scores(examples, data, tested)):
            self.teaching.append(scores)

        estimator = blank_estimator(options, data.channels, self._info.classes)
        estimator.fit(examples.X, examples.y, examples.trials)
        assert examples.centring
        level = examples.centring.level if self._info.reference.follows else rest_level(data)
        model = Model(self._info, estimator, level, fingerprints=data.fingerprints)
        self._untuned[folds] = leaning_to_rest(model, examples.centring)
        return self._untuned[folds]

    def _trials_in(self, folds: Iterable[int]) -> IntArray:
        return np.sort(np.concatenate([NOTHING, *(self.data.folds[fold] for fold in folds)]))


def untested_scores(n_classes: int, n_settings: int) -> Scores:
    """The scores of a model that has been tested on no trial."""
    chance = 0.0 if n_settings else 1 / n_classes  # a switch that never fires scores 0
    return Scores(
        score=chance,
        chance=chance,
        interval=(0.0, 1.0),
        p_value=1.0,
        confusion=((1 / n_classes,) * n_classes,) * n_classes,
        trials=(0,) * n_classes,
        levels=(Level(0.0, 0.0),) * n_settings,
        own_test=False,
    )
