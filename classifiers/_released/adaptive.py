"""The estimators of `auto` for steering and for the switch, in models of format 2."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar, Self

import numpy as np

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.labels import REST
from classifiers._released.day_reference import DayReference
from classifiers._released.intent import WINDOWS_A_SECOND, Drift, DriftAssumptions, IntentFilter
from classifiers._released.patterns import learn_discriminant
from classifiers.electrodes import mirror_of
from classifiers.estimators.plain import PlainEstimator
from classifiers.features import geometry, whitening
from classifiers.features.measures import swap_bands
from classifiers.logits import softmax
from classifiers.starter.prior import FEATURES, Prior, prior_for, starter_serves

_MOST_COMPONENTS = 24  # tangent vectors grow with the square of this
_SEPARATE_WINDOWS = [4, 9]  # of a second's, the two that do not overlap
_LONGEST_CLENCH_S = 8  # a signal that stays loud for longer has changed its level


class AdaptiveEstimator(PlainEstimator):
    """A linear discriminant of whitened tangent vectors. `X` is covariances.

    With `channels`, the names of the electrodes, it starts from the starter model. It then needs no
    windows of those of its `classes` that the starter knows. By default the classes are `y`'s.
    """

    fitted: ClassVar[tuple[str, ...]] = (
        *("reference_", "power_variance_", "components_"),
        *("weights_", "offsets_", "class_logits_", "trained_logits_", "separation_"),
    )

    def __init__(self, channels: Sequence[str] = (), classes: Sequence[str] = ()) -> None:
        self.channels = channels
        self.classes = classes

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_ = np.unique([*self.classes, *y])
        targets = np.searchsorted(self.classes_, y)
        trials = targets if trials is None else trials
        covariances = swap_bands(X)
        seconds = whitening.means_over(covariances, trials)
        self.reference_ = geometry.robust_mean(seconds)
        log_powers = np.log(whitening.channel_powers(seconds)).mean(axis=1)
        self.power_variance_ = max(np.var(log_powers, axis=0).mean(), 0.01)
        self.components_ = _main_components(self.reference_)

        vectors = self.vectors(covariances, whitening.whitener_of(self.reference_))
        classes = self.classes_.tolist()
        found = learn_discriminant(vectors, y, trials, classes, self._prior(), self._mirror())
        logits = vectors @ found.weights + found.offsets
        spread = _spread_within_classes(logits, targets)
        self.weights_, self.offsets_ = found.weights / spread, found.offsets / spread
        self.class_logits_ = found.class_logits / spread
        self.trained_logits_ = logits.mean(axis=0) / spread
        self.separation_ = found.separation / spread
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        covariances = geometry.with_lost_inferred(
            swap_bands(X), whitening.invertible(self.reference_)
        )
        return softmax(self.logits(covariances, whitening.whitener_of(self.reference_)))

    def follower(self) -> Callable[[FloatArray], FloatArray]:
        return _Follower(self)

    def vectors(self, covariances: FloatArray, whitener: FloatArray) -> FloatArray:
        """(windows, numbers): from (windows, bands, channels, channels)."""
        return whitening.whitened_vectors(covariances, self.components_ @ whitener)

    def logits(self, covariances: FloatArray, whitener: FloatArray) -> FloatArray:
        """(windows, classes), in units of their spread within a class."""
        return self.vectors(covariances, whitener) @ self.weights_ + self.offsets_

    @abstractmethod
    def drift_assumptions(self) -> DriftAssumptions:
        """How its task is usually played."""

    @abstractmethod
    def answers(self, logits: FloatArray, intents: FloatArray) -> FloatArray:
        """What the rule gets, from the logits less their drift and from the intent filter."""

    def _is_reduced(self) -> bool:
        return len(self.components_) < self.components_.shape[1]

    def _prior(self) -> Prior | None:
        if not starter_serves(self.channels) or len(self.reference_) != len(FEATURES.bands):
            return None
        return prior_for(self.channels, self.components_ if self._is_reduced() else None)

    def _mirror(self) -> IntArray | None:
        twins = mirror_of(self.channels)
        if not twins or self._is_reduced():
            return None
        return whitening.mirrored_order(twins, len(self.reference_))


class AdaptiveSteering(AdaptiveEstimator):
    """Answers with the probability of each intent, given all the signal so far."""

    def drift_assumptions(self) -> DriftAssumptions:
        rest_share = 0.5 if len(self.classes_) == 2 else 0.35
        return DriftAssumptions(rest_share, memory_s=90, calibration_trust=0.4)

    def answers(self, logits: FloatArray, intents: FloatArray) -> FloatArray:
        return intents


class AdaptiveSwitch(AdaptiveEstimator):
    """Answers with how far each window lies above or below the player's usual firing level.

    That is the logit of movement. Its unit is the spread at rest, or more for a clear signal.
    """

    _FIRING_LEVEL = 1.3  # above rest
    _MOVEMENT_LEVEL = 2.8  # at most: the unit grows so that a clear movement lies here
    # A weak signal gets a higher level, or most of its firings would be false.
    _SEPARATIONS, _EXTRA_LEVELS = (0.55, 0.95), (1.0, 0.0)

    def drift_assumptions(self) -> DriftAssumptions:
        return DriftAssumptions(rest_share=0.8, memory_s=30, calibration_trust=0)

    def answers(self, logits: FloatArray, intents: FloatArray) -> FloatArray:
        towards_movement = np.where(self.classes_ == REST, -1.0, 1.0)
        resting, moving = np.sort(self.class_logits_ @ towards_movement)
        unit = max(1.0, (moving - resting) / self._MOVEMENT_LEVEL)
        extra = np.interp(float(self.separation_), self._SEPARATIONS, self._EXTRA_LEVELS)
        level = self._FIRING_LEVEL + extra
        height = (logits @ towards_movement - resting) / unit - level
        return softmax(np.outer(height / 2, towards_movement))


class _Follower:
    """Reads one signal's windows in time order, and adapts once for each second of them.

    A window under a clenched jaw is answered with NaN.
    """

    def __init__(self, estimator: AdaptiveEstimator) -> None:
        self._estimator = estimator
        is_rest, assumed = estimator.classes_ == REST, estimator.drift_assumptions()
        self._drift = Drift(estimator.class_logits_, estimator.trained_logits_, is_rest, assumed)
        self._filter = IntentFilter(is_rest, assumed.rest_share)
        self._clenched_seconds = 0
        self._reference: DayReference | None = None
        # The covariances, logits and intents of this second so far.
        self._second: list[tuple[FloatArray, FloatArray, FloatArray]] = []

    def __call__(self, X: FloatArray) -> FloatArray:
        covariances, answers = swap_bands(X), []
        if self._reference is None:
            variance = float(self._estimator.power_variance_)
            self._reference = DayReference(self._estimator.reference_, variance, covariances[0])
        while len(covariances):
            count = WINDOWS_A_SECOND - len(self._second)
            answers.append(self._read(self._reference, covariances[:count]))
            covariances = covariances[count:]
            if len(self._second) == WINDOWS_A_SECOND:
                self._adapt(self._reference)
        return np.concatenate(answers)

    def _read(self, reference: DayReference, covariances: FloatArray) -> FloatArray:
        covariances = reference.completed(covariances)
        clenched = reference.clenched(covariances)[:, None]
        logits = self._estimator.logits(reference.denoised(covariances), reference.whitener)
        corrected = logits - self._drift.offset
        evidence = np.where(clenched, 0.0, corrected)
        intents = np.array([self._filter.step(row) for row in evidence])
        self._second += zip(covariances, np.where(clenched, np.nan, logits), intents, strict=True)
        return np.where(clenched, np.nan, self._estimator.answers(corrected, intents))

    def _adapt(self, reference: DayReference) -> None:
        covariances, logits, intents = map(np.array, zip(*self._second, strict=True))
        self._second = []
        self._clenched_seconds = self._clenched_seconds + 1 if np.isnan(logits).any() else 0
        if not self._clenched_seconds:
            samples = reference.denoised(covariances[_SEPARATE_WINDOWS])
            as_calibrated = self._estimator.logits(samples, reference.calibrated_whitener)
            shift = np.mean(as_calibrated - logits[_SEPARATE_WINDOWS], axis=0)
            means = logits.mean(axis=0), intents.mean(axis=0)
            self._drift.add_second(*means, shift, reference.mismatch)
        if not 0 < self._clenched_seconds <= _LONGEST_CLENCH_S:
            reference.add_second(covariances.mean(axis=0))


def _main_components(reference: FloatArray) -> FloatArray:
    """(components, channels): every channel, or if those are too many, their main mixtures."""
    count = reference.shape[-1]
    if count <= _MOST_COMPONENTS:
        return np.eye(count)
    correlations = whitening.scaled(reference, whitening.channel_powers(reference) ** -0.5)
    return np.linalg.eigh(correlations.sum(axis=0))[1][:, -_MOST_COMPONENTS:].T


def _spread_within_classes(logits: FloatArray, targets: IntArray) -> float:
    """The usual standard deviation, within a class, of the difference between two logits."""
    groups = [logits[targets == target] for target in np.unique(targets)]
    variance = np.concatenate([rows - rows.mean(axis=0) for rows in groups]).var(axis=0).sum()
    return max(float(np.sqrt(2 * variance / (logits.shape[1] - 1))), 1e-9)
