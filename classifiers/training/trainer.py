"""Recordings in, a scored model out: trials, electrodes, windows, folds, fit and score."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.arrays import IntArray
from acquisition.errors import MuballError
from acquisition.labels import LOOK, LOOK_SIGNIFICANCE
from acquisition.recording import Recording
from classifiers.estimators.plain import PlainEstimator
from classifiers.model import Model
from classifiers.progress import Progress, Watcher
from classifiers.scores import Scores
from classifiers.tasks import TASKS
from classifiers.training.dataset import Dataset
from classifiers.training.describing import describe
from classifiers.training.fitting import NOTHING, Examples, blank_estimator, examples_for, fitted
from classifiers.training.generated import generated_view
from classifiers.training.generator_checks import teaching_scores
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.recentring import idle_level, levelled, recentred, rest_level
from classifiers.training.reliance import measure_reliance, reliance_warnings
from classifiers.training.trials import Run
from classifiers.training.unscored import refit
from classifiers.training.validation import cross_validate, score_predictions, tuning_pairs


def train(
    runs: Sequence[Run],
    options: TrainingOptions | None = None,
    progress: Progress = lambda done, doing: None,
    watch: Watcher = lambda losses: None,
    *,
    newcomer: Recording | None = None,
) -> Model:
    """Score the method on held-out trials through the live decoder, then fit it to them all.

    With `newcomer`, a recording of someone at rest, the runs are other people's. Each is brought
    to one resting level, and the model to the newcomer's. With no runs at all, the newcomer gets
    the starter model, which has no score.
    """
    options = options or TrainingOptions()
    task = TASKS[options.task]
    blank_estimator(options)  # refuses a wrong setting before any work is done
    if newcomer and not runs:
        return refit([], options, newcomer=newcomer)
    if not runs:
        raise MuballError("There is nothing to learn from; give a calibration, or 30 s of rest.")
    # On matrices this small, more threads only get in each other's way.
    with threadpool_limits(1):
        # 1 to 4. Trials, electrodes, windows and folds.
        progress(0.05, "Filtering the signal")
        data = build_dataset(runs, options, newcomer)
        if newcomer:
            data = levelled(data)

        # 5. Fit: once without each fold, to test on it, and then on every trial.
        fits = _Fits(data, options, progress, watch)
        predictions, setting = cross_validate(data, options, fits)
        estimator = fits(NOTHING)

        # 6. Score the held-out predictions, and see what they went with.
        scores = score_predictions(predictions, data, options.task)
        scores = replace(_allowing_for_looks(scores, runs), own_test=newcomer is None)
        reliance = measure_reliance(data, predictions) if task.is_motor else {}
        plain_score = None if options.augment == "none" else _score_without_augmenter(data, options)
        generated = generated_view(fits.last, data, fits.teaching)

    info = describe(data, options, scores, setting)
    warnings = (*data.warnings, *fits.warnings(), *reliance_warnings(reliance))
    info = replace(info, reliance=reliance, warnings=warnings)
    info = replace(info, plain_score=plain_score, generated=generated)
    if task.is_evoked:
        info = replace(info, picture_s=_picture_seconds(data))
    rest = idle_level(data, scores.gain) if task.is_motor else rest_level(data)
    model = Model(info, estimator, rest, fingerprints=data.fingerprints)
    return recentred(model, newcomer) if newcomer else model


def _score_without_augmenter(data: Dataset, options: TrainingOptions) -> float:
    """The same method's score on the same folds, to show whether made-up signal helped."""
    plain = replace(options, augment="none")
    predictions, _ = cross_validate(
        data, plain, lambda tested: fitted(examples_for(data, tested, plain), plain, data)
    )
    return score_predictions(predictions, data, plain.task).score


def _allowing_for_looks(scores: Scores, runs: Sequence[Run]) -> Scores:
    """Each look at the score during a calibration gave luck another chance, so each raises p."""
    looks = [event for run in runs for event in run.recording.events if event.label == LOOK]
    return replace(scores, p_value=min(1.0, scores.p_value + len(looks) * LOOK_SIGNIFICANCE))


class _Fits:
    """Fits an estimator each time that it is called, and reports how far training has come."""

    last: Examples

    def __init__(
        self, data: Dataset, options: TrainingOptions, progress: Progress, watch: Watcher
    ) -> None:
        self._data, self._options, self._progress, self._watch = data, options, progress, watch
        self._total = len(data.folds) + len(tuning_pairs(data, options)) + 1
        self._begun = self._collapsed = 0
        self.teaching: list[tuple[float, float]] = []  # how well made-up windows taught each fold

    def __call__(self, tested: IntArray) -> PlainEstimator:
        self._begun += 1
        testing = f"Testing on unseen trials, {self._begun} of {self._total - 1}"
        self._progress(
            self._begun / (self._total + 1), testing if len(tested) else "Training on every trial"
        )
        self.last = examples_for(self._data, tested, self._options, self._watch)
        if self.last.collapsed:
            self._collapsed += 1
        is_tested_fold = len(self.teaching) < len(self._data.folds)
        if is_tested_fold and (scores := teaching_scores(self.last, self._data, tested)):
            self.teaching.append(scores)
        return fitted(self.last, self._options, self._data)

    def warnings(self) -> list[str]:
        if not self._collapsed:
            return []
        return [
            f"Mode collapse: {self._options.augment} made up much the same signal over and over "
            f"in {self._collapsed} of {self._begun} fits, so those used real signal alone."
        ]


def _picture_seconds(data: Dataset) -> float:
    """The usual time from one picture to the next."""
    return max(0.01, float(np.median(np.diff(data.time)[np.diff(data.run) == 0])))
