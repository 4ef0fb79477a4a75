"""`auto` in models of format 1: tangent-space and CSP discriminants, added up."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from acquisition.arrays import BoolArray, FloatArray, IntArray, LabelArray
from acquisition.labels import REST
from classifiers._released.tracker import Tracker
from classifiers.estimators.csp import csp_filters, log_powers
from classifiers.estimators.discriminant import class_moments, discriminant
from classifiers.estimators.plain import SYNTHETIC, PlainEstimator, inner_folds
from classifiers.features import geometry
from classifiers.features.measures import COVARIANCES, swap_bands
from classifiers.logits import softmax

_MOST_COMPONENTS = 24  # tangent vectors grow with the square of this
_MATRIX_SHRINKAGE, _TANGENT_SHRINKAGE, _CSP_SHRINKAGE = 0.005, 0.88, 0.1
_CSP_FILTERS = 9  # a band, shared out among the pairs of classes
_MIRROR_WEIGHT = 0.5
_MIRRORED_CLASS = {REST: REST, "hands": "hands", "feet": "feet", "left": "right", "right": "left"}
_CLENCH_RATIO = 8.0


@dataclass(frozen=True, eq=False)
class _Readout:
    """The members, folded into one linear map of tangent vectors and log CSP powers."""

    filters: FloatArray  # (views, components, filters)
    weights: FloatArray  # (numbers, classes)
    offsets: FloatArray

    def logits(self, views: FloatArray, vectors: FloatArray) -> FloatArray:
        numbers = np.concatenate([vectors, log_powers(views, self.filters)], axis=-1)
        return numbers.reshape(len(views), -1) @ self.weights + self.offsets


class Blend(PlainEstimator):
    """`X` is covariances. Each band is a view, and so is their sum.

    `mirror` gives each channel's twin on the other side of the head. With it, the mirror image of
    a left hand also teaches the right. Logits come in units of their spread within a class.
    """

    fitted: ClassVar[tuple[str, ...]] = (
        *("usual_", "components_", "whiteners_"),
        *("filters_", "weights_", "offsets_"),
    )

    def __init__(self, mirror: Sequence[int] = ()) -> None:
        self.mirror = mirror

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_, targets = np.unique(y, return_inverse=True)
        self.usual_ = COVARIANCES.level(X)
        self.components_ = np.eye(X.shape[1])
        if X.shape[1] > _MOST_COMPONENTS:
            self.components_ = np.linalg.eigh(self.usual_.sum(axis=0))[1][:, -_MOST_COMPONENTS:]
        views = self._views(X)
        self.whiteners_ = geometry.power(geometry.robust_mean(views), -0.5)
        vectors = geometry.tangent_vectors(views, self.whiteners_)
        readout = self._readout(views, vectors, targets)
        scale = self._scale(readout, views, vectors, targets, inner_folds(y, trials))
        self.filters_ = readout.filters
        self.weights_, self.offsets_ = scale * readout.weights, scale * readout.offsets
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return softmax(self.logits(X))

    def logits(self, X: FloatArray) -> FloatArray:
        views, readout = self._views(X), _Readout(self.filters_, self.weights_, self.offsets_)
        return readout.logits(views, geometry.tangent_vectors(views, self.whiteners_))

    def disturbed(self, X: FloatArray) -> BoolArray:
        """A clenched jaw is loud in the fastest band at most electrodes at once."""
        ratios = np.einsum("wcc->wc", X[:, :, -1]) / np.diagonal(self.usual_[-1])
        return np.mean(ratios > _CLENCH_RATIO, axis=1) > 0.5

    def _views(self, X: FloatArray) -> FloatArray:
        """(windows, views, components, components), the broadest view last."""
        views = geometry.with_lost_inferred(swap_bands(X), self.usual_)
        if X.shape[1] > _MOST_COMPONENTS:
            views = self.components_.T @ views @ self.components_
        if views.shape[1] > 1:
            views = np.concatenate([views, views.sum(axis=1, keepdims=True)], axis=1)
        return geometry.shrunk(views, _MATRIX_SHRINKAGE)

    def _readout(self, views: FloatArray, vectors: FloatArray, targets: IntArray) -> _Readout:
        n_views, n_classes, size = views.shape[1], len(self.classes_), vectors.shape[-1]
        means, covariance = self._moments(vectors, targets)
        joint, offsets = discriminant(means, covariance, _TANGENT_SHRINKAGE)
        tangent = joint.reshape(n_views, size, n_classes)
        broad, offset = discriminant(
            means[:, -size:], covariance[-size:, -size:], _TANGENT_SHRINKAGE
        )
        tangent[-1] += broad
        offsets += offset

        # Loud windows count, but less than their power would have them.
        damped = views / np.einsum("wvcc->wv", views)[..., None, None] ** 0.5
        class_means = np.array([damped[targets == k].mean(axis=0) for k in range(n_classes)])
        count = max(1, min(6, _CSP_FILTERS // (n_classes * (n_classes - 1) // 2)))
        filters = np.array([csp_filters(class_means[:, view], count) for view in range(n_views)])
        powers, csp = log_powers(views, filters), []
        for view, share in enumerate([0.5] * (n_views - 1) + [1.0]):
            weights, offset = discriminant(*class_moments(powers[:, view], targets), _CSP_SHRINKAGE)
            csp.append(share * weights)
            offsets += share * offset
        return _Readout(filters, np.hstack([tangent, csp]).reshape(-1, n_classes), offsets)

    def _moments(self, vectors: FloatArray, targets: IntArray) -> tuple[FloatArray, FloatArray]:
        means, covariance = class_moments(vectors.reshape(len(vectors), -1), targets)
        names, size = self.classes_.tolist(), self.components_.shape[1]
        twins = [_MIRRORED_CLASS.get(name) for name in names]
        if len(self.mirror) != size or set(twins) != set(names):
            return means, covariance
        rows, columns, _ = geometry.upper_triangle(size)
        place, mirror = np.zeros((size, size), int), np.array(self.mirror)
        place[rows, columns] = place[columns, rows] = np.arange(len(rows))
        view_starts = len(rows) * np.arange(vectors.shape[1])[:, None]
        flipped = (view_starts + place[mirror[rows], mirror[columns]]).ravel()
        centre = vectors.mean(axis=0).ravel()
        images = (means - centre)[[names.index(twin) for twin in twins]][:, flipped] + centre
        share = _MIRROR_WEIGHT / (1 + _MIRROR_WEIGHT)
        return (
            (1 - share) * means + share * images,
            (1 - share) * covariance + share * covariance[np.ix_(flipped, flipped)],
        )

    def _scale(
        self,
        readout: _Readout,
        views: FloatArray,
        vectors: FloatArray,
        targets: IntArray,
        folds: IntArray,
    ) -> float:
        return _unit_spread(readout.logits(views, vectors), targets)


class TrackingBlend(Blend):
    """The blend for steering: scaled on held-out trials, and followed through time."""

    fitted = (*Blend.fitted, "class_logits_")

    def follower(self) -> Callable[[FloatArray], FloatArray]:
        tracker = Tracker(self.class_logits_, self.classes_ == REST)
        return lambda X: np.array([tracker.step(logits) for logits in self.logits(X)])

    def _scale(
        self,
        readout: _Readout,
        views: FloatArray,
        vectors: FloatArray,
        targets: IntArray,
        folds: IntArray,
    ) -> float:
        logits = readout.logits(views, vectors)
        for fold in np.unique(folds[folds != SYNTHETIC]):
            tested = folds == fold
            if len(np.unique(targets[~tested])) == len(self.classes_):
                inner = self._readout(views[~tested], vectors[~tested], targets[~tested])
                logits[tested] = inner.logits(views[tested], vectors[tested])
        logits, targets = logits[folds != SYNTHETIC], targets[folds != SYNTHETIC]
        scale = _unit_spread(logits, targets)
        self.class_logits_ = scale * class_moments(logits, targets)[0]
        return scale


def _unit_spread(logits: FloatArray, targets: IntArray) -> float:
    """The factor that gives the difference of two logits a spread of 1 within a class."""
    variance = np.trace(class_moments(logits, targets)[1])
    return float((2 * variance / (logits.shape[1] - 1)) ** -0.5)
