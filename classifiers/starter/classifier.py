"""`auto`'s classifier for steer and switch: the starter model, updated by the player's trials.

The model: a window's tangent vector (Barachant et al. 2012) is its class's pattern plus Gaussian
noise, so the classifier is a linear discriminant. The noise is the starter's, which beats minutes
of the player's own. A player's patterns have a Gaussian prior around the starter's:

    pattern = starter's pattern + strengths @ parts + remainder

The few `strengths` say how strong each rhythm is on each side, and are soon learnt. The `remainder`
has hundreds of numbers, and takes many trials.
"""

from collections.abc import Sequence
from statistics import harmonic_mean
from typing import Self

import numpy as np
from scipy import linalg

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.labels import MOVE, REST
from classifiers.electrodes import mirror_of
from classifiers.estimators.plain import PlainEstimator
from classifiers.features import geometry, whitening
from classifiers.features.measures import swap_bands
from classifiers.features.parts import in_parts, spread_over
from classifiers.logits import softmax
from classifiers.starter.prior import FEATURES, Prior, prior_for, starter_serves

# benchmarks/ablation.py shows what each of these is worth.
SHRINKAGE = 0.65  # of the noise, towards the identity
STARTER_WORTH = 4.0  # in trials, times the root of the number of unknowns
STRENGTH_VARIANCE = 0.25  # between people
MIRROR_SHARE = 0.5

_TRIAL_S = 3  # a longer trial counts as several of this length
_MOST_COMPONENTS = 24  # tangent vectors grow with the square of this
_TWINS = {REST: REST, "left": "right", "right": "left", "hands": "hands", "feet": "feet"}


class StarterDiscriminant(PlainEstimator):
    """`X` is covariances.

    With `channels`, the names of the electrodes, it begins from the starter model. It then needs no
    windows of those of its `classes` that the starter knows. By default the classes are `y`'s.
    """

    fitted = ("usual_", "filters_", "weights_", "offsets_")

    def __init__(self, channels: Sequence[str] = (), classes: Sequence[str] = ()) -> None:
        self.channels = channels
        self.classes = classes

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_ = np.unique([*self.classes, *y])
        targets = np.searchsorted(self.classes_, y)
        trials = targets if trials is None else trials
        some = swap_bands(spread_over(X)).astype(float)
        self.usual_ = whitening.invertible(geometry.robust_mean(some), 1e-4)
        whitener = whitening.whitener_of(self.usual_, loading=0)
        # Neighbouring windows are near copies, and each costs a matrix logarithm here.
        components = _liveliest_components(whitener @ some[::5] @ whitener.mT)
        self.filters_ = whitener if components is None else components @ whitener

        vectors, seen = self._vectors(X), np.unique(targets)
        own = [(vectors[targets == k], trials[targets == k]) for k in seen]
        prior = self._starter(components) or _without_starter(own)
        root = linalg.cholesky(geometry.shrunk(prior.noise, SHRINKAGE), lower=True)

        def denoised(rows: FloatArray) -> FloatArray:
            """On axes along which the noise is equal and unrelated."""
            return linalg.solve_triangular(root, rows.T, lower=True, check_finite=False).T

        # A movement that the starter never saw is expected to look like either hand.
        known = {REST: np.zeros(len(root)), **prior.patterns}
        patterns = denoised(np.array([known.get(name, known[MOVE]) for name in self.classes_]))
        if len(seen) > 1:
            trial_means = [whitening.means_over(*each, _TRIAL_S) for each in own]
            measured = np.array([each.mean(axis=0) for each in trial_means])
            measured = denoised(self._with_mirror_image(measured, seen, components))
            parts = denoised(prior.parts()) if prior.patterns[MOVE].any() else patterns[:0]
            n_trials = harmonic_mean(map(len, trial_means))
            patterns[seen] += _believed(_centred(measured - patterns[seen]), parts, n_trials)
        # The mean window is a mix of the classes. From rest alone, an even mix is expected in play.
        counts = np.bincount(targets, minlength=len(patterns)) if len(seen) > 1 else None
        patterns -= np.average(patterns, axis=0, weights=counts)
        self.weights_ = linalg.solve_triangular(root.T, patterns.T)
        self.offsets_ = -vectors.mean(axis=0) @ self.weights_ - np.sum(patterns**2, axis=1) / 2
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return softmax(self._vectors(X) @ self.weights_ + self.offsets_)

    def _vectors(self, X: FloatArray) -> FloatArray:
        """(windows, numbers)."""
        whole = (geometry.with_lost_inferred(part, self.usual_) for part in in_parts(swap_bands(X)))
        return np.vstack([whitening.whitened_vectors(part, self.filters_) for part in whole])

    def _starter(self, components: FloatArray | None) -> Prior | None:
        if starter_serves(self.channels) and len(self.usual_) == len(FEATURES.bands):
            return prior_for(self.channels, components)
        return None

    def _with_mirror_image(
        self, means: FloatArray, seen: IntArray, components: FloatArray | None
    ) -> FloatArray:
        """On a symmetric montage, one hand's mirror image also teaches the other hand."""
        names, twins = self.classes_[seen].tolist(), mirror_of(self.channels)
        if not twins or components is not None or {*map(_TWINS.get, names)} != {*names}:
            return means
        images = means[[names.index(_TWINS[name]) for name in names]]
        images = images[:, whitening.mirrored_order(twins, len(self.usual_))]
        return (1 - MIRROR_SHARE) * means + MIRROR_SHARE * images


def _believed(difference: FloatArray, parts: FloatArray, n_trials: float) -> FloatArray:
    """The posterior mean of how far the player's patterns lie from the starter's.

    `difference`, (classes, numbers), was measured on `n_trials` of each class, with unit noise.
    """
    worth = STARTER_WORTH * np.sqrt(difference.shape[1])
    ridge = np.eye(len(parts)) * (1 / n_trials + 1 / worth) / STRENGTH_VARIANCE
    strengths = np.linalg.solve(parts @ parts.T + ridge, parts @ difference.T).T
    remainder = n_trials / (n_trials + worth) * (difference - strengths @ parts)
    return strengths @ parts + remainder


def _without_starter(own: Sequence[tuple[FloatArray, IntArray]]) -> Prior:
    """No patterns, and the noise in the player's own one-second means."""
    spread = np.vstack([_centred(whitening.means_over(*each)) for each in own])
    noise = spread.T @ spread / len(spread) + 1e-9 * np.eye(spread.shape[1])
    return Prior({MOVE: np.zeros(len(noise))}, noise)


def _liveliest_components(whitened: FloatArray) -> FloatArray | None:
    """(components, channels): of too many channels, the mixtures whose power varies most."""
    if whitened.shape[-1] <= _MOST_COMPONENTS:
        return None
    changes = _centred(geometry.logarithm(whitening.invertible(whitened, 1)))
    return np.linalg.eigh(np.sum(changes @ changes, axis=(0, 1)))[1][:, -_MOST_COMPONENTS:].T


def _centred(rows: FloatArray) -> FloatArray:
    return rows - rows.mean(axis=0)
