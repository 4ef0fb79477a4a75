"""Recordings in, a scored model out."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.arrays import IntArray
from acquisition.labels import LOOK, LOOK_SIGNIFICANCE, NOT_A_CUE, class_of
from acquisition.recording import Recording
from classifiers.estimators.plain import PlainEstimator
from classifiers.model import Model, ModelInfo
from classifiers.progress import Progress, Watcher
from classifiers.tasks import SPOT
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import NOTHING, Examples, blank_estimator, examples_for, fitted
from classifiers.training.generated import generated_view
from classifiers.training.options import TrainingOptions
from classifiers.training.overlaps import fingerprint
from classifiers.training.preparing import build_dataset
from classifiers.training.recentring import idle_level, levelled, recentred, rest_level
from classifiers.training.reliance import reliance_of, reliance_warnings
from classifiers.training.trials import Run
from classifiers.training.validation import cross_validate, score, tuning_pairs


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
    to one resting level, and the model to the newcomer's.
    """
    options = options or TrainingOptions()
    blank_estimator(options)  # refuses a wrong setting before any work is done
    # On matrices this small, more threads only get in each other's way.
    with threadpool_limits(1):
        progress(0.05, "Filtering the signal")
        data = build_dataset(runs, options, newcomer)
        data = levelled(data) if newcomer else data
        fits = _Fits(data, options, progress, watch)
        hearing, setting = cross_validate(data, options, fits)
        estimator = fits(NOTHING)
        scores = score(hearing, data, options.task)
        reliance = {} if options.task == SPOT else reliance_of(data, hearing)

    looks = sum(event.label == LOOK for run in runs for event in run.recording.events)
    p_value = min(1.0, scores.p_value + looks * LOOK_SIGNIFICANCE)
    info = ModelInfo(
        task=options.task,
        method=options.method,
        augment=options.augment,
        joint=options.joint,
        ratio=options.ratio,
        chosen_settings=dict(options.settings),
        estimator=options.recipe.estimator,
        features=data.spec,
        rule=options.recipe.rule,
        setting=setting,
        classes=data.classes,
        channels=data.channels,
        rate=runs[0].recording.layout.rate,
        labels={key: class_of(key, run.labels) or NOT_A_CUE for run in runs for key in run.labels},
        recordings=tuple(run.recording.name for run in runs),
        simulated=any(run.recording.simulated for run in runs),
        scores=replace(scores, p_value=p_value, own_test=newcomer is None),
        warnings=(*data.warnings, *fits.warnings(), *reliance_warnings(reliance)),
        picture_s=_picture_seconds(data) if options.task == SPOT else None,
        reliance=reliance,
        generated=generated_view(fits.last, data) if options.task == SPOT else None,
    )
    rest = rest_level(data) if options.task == SPOT else idle_level(data, scores.gain)
    fingerprints = tuple(fingerprint(run.recording, data.channels) for run in runs)
    model = Model(info, estimator, rest, fingerprints=fingerprints)
    return recentred(model, newcomer) if newcomer else model


class _Fits:
    """Fits as cross-validation asks, and tells how far it has come."""

    last: Examples

    def __init__(
        self, data: Dataset, options: TrainingOptions, progress: Progress, watch: Watcher
    ) -> None:
        self._data, self._options, self._progress, self._watch = data, options, progress, watch
        self._total = len(data.folds) + len(tuning_pairs(data, options)) + 1
        self._begun = self._collapsed = 0

    def __call__(self, tested: IntArray) -> PlainEstimator:
        self._begun += 1
        testing = f"Testing on unseen trials, {self._begun} of {self._total - 1}"
        self._progress(
            self._begun / (self._total + 1), testing if len(tested) else "Training on every trial"
        )
        self.last = examples_for(self._data, tested, self._options, self._watch)
        self._collapsed += self.last.collapsed
        return fitted(self.last, self._options, self._data)

    def warnings(self) -> list[str]:
        if not self._collapsed:
            return []
        return [
            f"Mode collapse: {self._options.augment} made up much the same signal over and over "
            f"in {self._collapsed} of {self._begun} fits, which trained on real signal alone."
        ]


def _picture_seconds(data: Dataset) -> float:
    return max(0.01, float(np.median(np.diff(data.time)[np.diff(data.run) == 0])))
