"""Algorithm 2 of Miah et al. (2020) on sharpened electrodes, with a weighted vote."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np
import sklearn
from numpy.typing import NDArray
from sklearn.tree import DecisionTreeClassifier

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.errors import MuballError
from classifiers.estimators.clustering_ensemble import correlated_groups
from classifiers.estimators.discriminant import class_moments, discriminant
from classifiers.estimators.plain import SYNTHETIC, Arrays, PlainEstimator, inner_folds
from classifiers.estimators.sharpening import sharpened_powers, sharpening_filters
from classifiers.estimators.trees import node_table, require_sound, tree_leaves
from classifiers.features import geometry
from classifiers.features.measures import COVARIANCES, swap_bands
from classifiers.logits import softmax

_MATRIX_SHRINKAGE = 0.005
_OTHER_HAND = {"left": "right", "right": "left"}

# These three were chosen on the cohort's lenders, with benchmarks/ensemble.py's protocol.
_AXIS_SHRINKAGE = 0.5  # of the covariance behind a cluster's discriminant axes
_LEAF_DOUBT = 0.05  # added to each class's share of a leaf, so that no tree is ever certain
_LEAST_WEIGHT = 0.02  # of a tree that only guesses; a better one adds its lead over guessing


@dataclass(frozen=True, eq=False)
class _Cluster:
    """Some of one electrode's features, which rise and fall together."""

    electrode: int
    features: IntArray


@dataclass(frozen=True, eq=False)
class _Forest:
    """A tree for each cluster. It splits along the cluster's discriminant axes."""

    filters: FloatArray  # (contrasts, bands, electrodes, channels)
    electrodes: IntArray  # (trees,)
    axes: FloatArray  # (trees, features, classes), zero outside the tree's cluster
    nodes: NDArray[Any]
    roots: IntArray
    leanings: FloatArray  # (nodes, classes): the log share of each class, centred

    def votes(self, matrices: FloatArray) -> FloatArray:
        """(windows, trees, classes): the leaning of the leaf that each window reaches."""
        features = np.log(sharpened_powers(matrices, self.filters))[:, self.electrodes]
        rows = np.einsum("wtf,tfk->wtk", features, self.axes).reshape(len(matrices), -1)
        return self.leanings[tree_leaves(self.nodes, self.roots, rows)]


class ElectrodeEnsemble(PlainEstimator):
    """`X` is covariances, (windows, channels, bands, channels).

    Each electrode's sharpened band powers are clustered into `clusters` groups, and each group
    grows a CART whose leaves hold at least the share `smallest_leaf` of the windows. Trees whose
    balanced error on held-out trials is at most `threshold` (by default that of guessing) vote,
    and so does each electrode's best. The lower a tree's error, the more its vote weighs.

    `mirror` gives each channel's twin on the other side of the head.
    """

    fitted: ClassVar[tuple[str, ...]] = (
        *("usual_", "filters_", "electrodes_", "axes_", "nodes_", "roots_", "leanings_"),
        *("errors_", "weights_", "class_logits_"),
    )

    def __init__(
        self,
        clusters: int = 2,
        threshold: float | None = None,
        smallest_leaf: float = 0.12,
        mirror: Sequence[int] = (),
        random_state: int = 0,
    ) -> None:
        self.clusters = clusters
        self.threshold = threshold
        self.smallest_leaf = smallest_leaf
        self.mirror = mirror
        self.random_state = random_state

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_, targets = np.unique(y, return_inverse=True)
        self.usual_ = COVARIANCES.level(X)
        matrices, folds = self._matrices(X), inner_folds(y, trials)
        filters = self._filters(matrices, targets)
        clusters = self._clusters(sharpened_powers(matrices, filters))

        real = folds != SYNTHETIC
        votes = self._held_out_votes(clusters, matrices[real], targets[real], folds[real])
        errors = _balanced_errors(votes, targets[real])
        guessing = 1 - 1 / len(self.classes_)
        kept = _kept(clusters, errors, guessing if self.threshold is None else self.threshold)
        weights = (guessing - errors[kept]).clip(min=0) + _LEAST_WEIGHT

        # The sum of the votes is a logit in units of its spread within a class.
        logits = np.einsum("wtk,t->wk", votes[:, kept], weights)
        means, covariance = class_moments(logits, targets[real])
        spread = np.sqrt(2 * np.trace(covariance) / (len(self.classes_) - 1))
        scale = 1 / max(float(spread), 0.05 * weights.sum())  # pure leaves may have no spread
        self.errors_, self.weights_ = errors[kept], scale * weights
        self.class_logits_ = scale * means

        forest = self._grow([clusters[at] for at in kept], filters, matrices, targets)
        self.filters_, self.electrodes_, self.axes_ = filters, forest.electrodes, forest.axes
        self.nodes_, self.roots_, self.leanings_ = forest.nodes, forest.roots, forest.leanings
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        return softmax(self.electrode_votes(X).sum(axis=1))

    def electrode_votes(self, X: FloatArray) -> FloatArray:
        """(windows, channels, classes): the weighted votes of each electrode's trees.

        A failed electrode has none. The others' filters use what they predict of its signal.
        """
        forest = _Forest(
            self.filters_, self.electrodes_, self.axes_, self.nodes_, self.roots_, self.leanings_
        )
        weights = np.eye(X.shape[1])[self.electrodes_] * self.weights_[:, None]
        votes = np.einsum("wtk,te->wek", forest.votes(self._matrices(X)), weights)
        votes[np.isnan(X[:, :, 0, 0])] = 0
        return votes

    def restore(self, arrays: Arrays) -> Self:
        super().restore(arrays)
        require_sound(self.nodes_, len(self.roots_) * len(self.classes_))
        if len(self.leanings_) != len(self.nodes_):
            raise ValueError("every node needs a leaning")
        return self

    def _matrices(self, X: FloatArray) -> FloatArray:
        whole = geometry.with_lost_inferred(swap_bands(X), self.usual_)
        return geometry.shrunk(whole, _MATRIX_SHRINKAGE)

    def _filters(self, matrices: FloatArray, targets: IntArray) -> FloatArray:
        names = self.classes_.tolist()
        if not set(_OTHER_HAND) <= set(names):
            return sharpening_filters(matrices, targets)
        twins = [names.index(_OTHER_HAND.get(name, name)) for name in names]
        return sharpening_filters(matrices, targets, twins, self.mirror)

    def _clusters(self, powers: FloatArray) -> list[_Cluster]:
        most = powers.shape[2]
        if not 1 <= self.clusters <= most:
            raise MuballError(
                f"An electrode’s {most} features cannot form {self.clusters} clusters; "
                f"choose 1 to {most}."
            )
        return [
            _Cluster(electrode, features)
            for electrode in range(powers.shape[1])
            for features in correlated_groups(powers[:, electrode], int(self.clusters))
        ]

    def _held_out_votes(
        self, clusters: list[_Cluster], matrices: FloatArray, targets: IntArray, folds: IntArray
    ) -> FloatArray:
        """(windows, trees, classes), from filters and trees that never saw the window's trial."""
        votes = np.zeros((len(targets), len(clusters), len(self.classes_)))
        for fold in np.unique(folds):
            tested = folds == fold
            learnt = ~tested
            if len(np.unique(targets[learnt])) < len(self.classes_):
                learnt = np.ones_like(tested)  # a class with a single trial cannot spare it
            filters = self._filters(matrices[learnt], targets[learnt])
            forest = self._grow(clusters, filters, matrices[learnt], targets[learnt])
            votes[tested] = forest.votes(matrices[tested])
        return votes

    def _grow(
        self, clusters: list[_Cluster], filters: FloatArray, matrices: FloatArray, targets: IntArray
    ) -> _Forest:
        features = np.log(sharpened_powers(matrices, filters))
        n_classes = len(self.classes_)
        axes, trees = np.zeros((len(clusters), features.shape[2], n_classes)), []
        balancing = 1 / np.bincount(targets)[targets]
        # Checking their arguments would take longer than growing these small trees.
        with sklearn.config_context(assume_finite=True, skip_parameter_validation=True):
            for at, cluster in enumerate(clusters):
                own = features[:, cluster.electrode, cluster.features]
                own_axes = discriminant(*class_moments(own, targets), _AXIS_SHRINKAGE)[0]
                axes[at, cluster.features] = own_axes
                tree = DecisionTreeClassifier(
                    min_samples_leaf=self.smallest_leaf, random_state=self.random_state
                )
                rows = (own @ own_axes).astype(np.float32)
                trees.append(tree.fit(rows, targets, balancing, check_input=False))
        columns = np.arange(len(trees) * n_classes).reshape(len(trees), n_classes)
        nodes, roots = node_table(trees, list(columns))
        leanings = np.log(np.concatenate([tree.tree_.value[:, 0] for tree in trees]) + _LEAF_DOUBT)
        leanings -= leanings.mean(axis=1, keepdims=True)
        electrodes = np.array([cluster.electrode for cluster in clusters])
        return _Forest(filters, electrodes, axes, nodes, roots, leanings)


def _balanced_errors(votes: FloatArray, targets: IntArray) -> FloatArray:
    """Each tree's share of wrong answers, averaged over the classes."""
    answers = votes.argmax(axis=-1)
    return np.mean(
        [np.mean(answers[targets == k] != k, axis=0) for k in np.unique(targets)], axis=0
    )


def _kept(clusters: list[_Cluster], errors: FloatArray, threshold: float) -> IntArray:
    """The trees within the threshold, and each electrode's best."""
    electrodes = np.array([cluster.electrode for cluster in clusters])
    lowest = np.array([errors[electrodes == electrode].min() for electrode in electrodes])
    return np.flatnonzero(errors <= np.maximum(threshold, lowest))
