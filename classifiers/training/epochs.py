"""A method on epochs that are already cut, with one answer for each.

An epoch is read as a short recording of its own, by the chain's features, reference and classifier.
Its windows' logits are averaged, as the smoother would average them. Nothing is assumed about where
in it the cue came.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import stats
from threadpoolctl import threadpool_limits

from acquisition.arrays import FloatArray, IntArray
from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.recording import Recording
from classifiers.decoding.reference import RunningMean, is_readable, running_mean
from classifiers.decoding.smoother import evidence_in
from classifiers.electrodes import is_unplaced
from classifiers.estimators.plain import PlainEstimator, inner_folds
from classifiers.features.extractor import FeatureExtractor, failed_in
from classifiers.features.spec import FeatureSpec
from classifiers.logits import softmax
from classifiers.model import Reference
from classifiers.tasks import TASKS
from classifiers.tasks.task import REACTION_S
from classifiers.training.electrode_choice import ElectrodeChoice
from classifiers.training.fitting import (
    NOTHING,
    Examples,
    blank_estimator,
    examples_for,
    known_classes,
)
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run, Trial

_HANDS = ("left", "right")
_RARE_SHARE = 0.25  # a class that is rarer is more like a target picture than a hand


@dataclass(frozen=True, eq=False)
class EpochModel:
    """`classes` says what the estimator took each of the training's classes for, in their order."""

    layout: Layout
    channels: tuple[str, ...]  # that it reads
    spec: FeatureSpec
    reference: Reference
    level: FloatArray  # at which the estimator learnt
    mean: RunningMean | None  # of the training's epochs, unless the reference is fixed
    estimator: PlainEstimator
    classes: tuple[str, ...]
    warnings: tuple[str, ...]

    def probabilities(self, epochs: FloatArray, *, recentre: bool = False) -> FloatArray:
        """(epochs, classes) of (epochs, channels, samples) in µV. An unreadable one's are even.

        Each epoch is judged alone, unless they are to `recentre` on their own mean first.
        """
        _require_long_enough(epochs, self.layout, self.spec)
        with threadpool_limits(1):
            windows = [self._windows(epoch) for epoch in epochs]
            mean = self._mean_of(windows) if recentre and self.mean else self.mean
            logits = np.array([self._logits(values, mean) for values in windows])
        known = self.estimator.classes_.tolist()
        return softmax(logits)[:, [known.index(name) for name in self.classes]]

    def _windows(self, epoch: FloatArray) -> FloatArray:
        extractor = FeatureExtractor(self.spec, len(self.channels), self.layout.rate)
        values = extractor.push(epoch[self.layout.rows(self.channels)], onsets=[0]).values
        return values[is_readable(values)]

    def _logits(self, values: FloatArray, mean: RunningMean | None) -> FloatArray:
        if not len(values):
            return np.zeros(len(self.classes))
        referenced = mean.move(values) if mean else values
        return evidence_in(self.estimator.predict_proba(referenced)).mean(axis=0)

    def _mean_of(self, windows: Iterable[FloatArray]) -> RunningMean:
        mean = running_mean(replace(self.reference, memory_s=np.inf), self.spec, self.level)
        for values in windows:
            mean.average(values[~failed_in(values).any(axis=1)])
        return mean


def fit_epochs(
    epochs: FloatArray,
    targets: IntArray,
    classes: Sequence[str | None],
    layout: Layout,
    options: TrainingOptions,
) -> EpochModel:
    """Fit a method to (epochs, channels, samples) in µV. `targets` index `classes`.

    A class is None where nobody has said what it is.
    """
    blank_estimator(options)  # refuses a wrong setting before any work is done
    names = tuple(name or f"class {number}" for number, name in enumerate(classes))
    spec = options.recipe.features_for(names)
    _require_long_enough(epochs, layout, spec)
    # Training skips the first moments after a cue, so the cue is put before the epoch.
    start, stop = -REACTION_S if spec.step_s else 0.0, epochs.shape[2] / layout.rate
    trials = [Trial(at, names[target], start, stop) for at, target in enumerate(targets.tolist())]
    runs = [Run(Recording("An epoch", layout, epoch)) for epoch in epochs]
    with threadpool_limits(1):
        end_to_end = np.hstack(list(epochs - epochs.mean(axis=2, keepdims=True)))
        electrodes = ElectrodeChoice([Recording("The epochs", layout, end_to_end)], options)
        data = electrodes.windows_of(runs, trials)
        _require_every_class(data.label[data.whole].tolist(), names)
        examples, channels = examples_for(data, NOTHING, options), data.channels
        assert examples.centring
        meant = names
        if list(classes) == [None, None] and _knows_the_hands(options, channels):
            meant = _likeliest_meaning(examples.real, names, options, channels)
        estimator = _fitted(examples, dict(zip(names, meant, strict=True)), options, channels)
    warnings = [*electrodes.warnings(), *_on_what_is_unknown(classes, targets, options, channels)]
    if examples.collapsed:
        warnings.append(f"{options.augment} made up much the same signal, so none was used.")
    centring, reference = examples.centring, options.recipe.reference
    level, mean = centring.level, centring.mean_of(run=0)
    return EpochModel(
        layout, channels, spec, reference, level, mean, estimator, meant, tuple(warnings)
    )


def _on_what_is_unknown(
    classes: Sequence[str | None],
    targets: IntArray,
    options: TrainingOptions,
    channels: Sequence[str],
) -> list[str]:
    """A warning if the method must do without something that the user knows."""
    if options.recipe.is_adaptive and is_unplaced(channels):
        return [
            f"{options.method} does better if it knows where the electrodes are; give them names "
            "such as C3."
        ]
    is_even_pair = len(classes) == 2 and _RARE_SHARE < targets.mean() < 1 - _RARE_SHARE
    if not (any(classes) or is_even_pair):
        return [
            "muball took these labels for unknown movements, and does better if it knows which "
            'is left, target or 13Hz, for instance; say so with --labels "0=CLASS,1=CLASS".'
        ]
    return []


def _knows_the_hands(options: TrainingOptions, channels: Sequence[str]) -> bool:
    taught = TASKS[options.task].classes.values()
    return all(hand in taught and hand in known_classes(options, channels) for hand in _HANDS)


def _likeliest_meaning(
    real: Examples, names: tuple[str, ...], options: TrainingOptions, channels: tuple[str, ...]
) -> tuple[str, ...]:
    """Two unnamed classes as the two hands, either way round, or as they are.

    The starter model helps only if it is told which is which, and MOABB numbers its classes. So
    each meaning is tried on held-out thirds of the training's trials.
    """
    folds = inner_folds(real.y, real.trials)
    if any(len(set(folds[real.y == name].tolist())) < 2 for name in names):
        return names
    _, trial, windows = np.unique(real.trials, return_inverse=True, return_counts=True)

    def held_out_fit(meant: tuple[str, ...]) -> float:
        leanings = np.zeros(len(real.y))  # towards the first class
        for tested in (folds == fold for fold in np.unique(folds)):
            taught = Examples(real.X[~tested], real.y[~tested], real.trials[~tested])
            estimator = _fitted(taught, dict(zip(names, meant, strict=True)), options, channels)
            signs = np.where(estimator.classes_ == meant[0], 1, -1)
            leanings[tested] = evidence_in(estimator.predict_proba(real.X[tested])) @ signs
        by_trial = [np.bincount(trial, each) / windows for each in (leanings, real.y == names[0])]
        return float(stats.pearsonr(*by_trial).statistic)

    return max([names, _HANDS, _HANDS[::-1]], key=held_out_fit)


def _fitted(
    examples: Examples, meaning: dict[str, str], options: TrainingOptions, channels: tuple[str, ...]
) -> PlainEstimator:
    estimator = blank_estimator(options, channels, tuple(meaning.values()))
    y = np.array([meaning[name] for name in examples.y.tolist()])
    return estimator.fit(examples.X, y, examples.trials)


def _require_long_enough(epochs: FloatArray, layout: Layout, spec: FeatureSpec) -> None:
    needed_s = spec.window_s - spec.spare_s
    if epochs.shape[2] < round(needed_s * layout.rate):
        raise MuballError(
            f"The epochs last {epochs.shape[2] / layout.rate:.2g} s, and this method reads "
            f"{needed_s:g} s at a time; cut longer ones, or check their rate."
        )


def _require_every_class(readable: Iterable[str], names: Sequence[str]) -> None:
    if missing := sorted(set(names) - set(readable)):
        raise MuballError(
            f"In every epoch of {missing[0]} some electrode is flat or far too loud; leave that "
            "electrode out, or give other epochs."
        )
