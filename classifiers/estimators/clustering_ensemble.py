"""The clustering-based ensemble of Miah et al. (2020), Algorithm 2."""

from typing import Self

import numpy as np
from scipy.cluster.hierarchy import cut_tree, linkage
from scipy.spatial.distance import squareform
from sklearn.metrics import recall_score
from sklearn.model_selection import PredefinedSplit, cross_val_predict
from sklearn.tree import DecisionTreeClassifier

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.errors import MuballError
from classifiers.estimators.plain import SYNTHETIC, Arrays, PlainEstimator, inner_folds
from classifiers.estimators.trees import node_table, require_sound, tree_votes
from classifiers.features.measures import powers_in


def correlated_groups(powers: FloatArray, count: int) -> list[IntArray]:
    """Split the columns of (windows, bands) into `count` groups that rise and fall together."""
    if count == 1:
        return [np.arange(powers.shape[1])]
    distance = 1 - np.abs(np.corrcoef(np.log(powers), rowvar=False))
    merges = linkage(squareform(distance, checks=False), "average")
    group_of = cut_tree(merges, n_clusters=count).ravel()
    return [np.flatnonzero(group_of == group) for group in range(count)]


class ClusteringEnsemble(PlainEstimator):
    """`X` is band powers, (windows, electrodes, bands), or covariances, which hold them.

    Each electrode's bands are clustered into `clusters` groups, and each group grows a CART.
    Trees whose balanced error on held-out trials is at most `threshold` (by default that of
    guessing) vote, and so does each electrode's best. Probabilities are shares of that vote.
    A leaf holds at least the share `smallest_leaf` of the windows, or if whole, that many.
    """

    fitted = ("nodes_", "roots_", "electrodes_", "bands_", "errors_")

    def __init__(
        self,
        clusters: int = 2,
        threshold: float | None = None,
        smallest_leaf: float = 0.1,
        random_state: int = 0,
    ) -> None:
        self.clusters = clusters
        self.threshold = threshold
        self.smallest_leaf = smallest_leaf
        self.random_state = random_state

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        X = powers_in(X)
        n_electrodes, n_bands = X.shape[1:]
        if not 1 <= self.clusters <= n_bands:
            raise MuballError(
                f"{n_bands} bands cannot form {self.clusters} clusters; choose 1 to {n_bands}."
            )
        self.classes_, targets = np.unique(y, return_inverse=True)
        threshold = 1 - 1 / len(self.classes_) if self.threshold is None else self.threshold
        folds = inner_folds(y, trials)

        kept = []
        for electrode in range(n_electrodes):
            groups = correlated_groups(X[:, electrode], self.clusters)
            errors = [self._held_out_error(X[:, electrode, g], targets, folds) for g in groups]
            kept += [
                (electrode, group, error)
                for group, error in zip(groups, errors, strict=True)
                if error <= max(threshold, min(errors))
            ]

        trees = [self._tree().fit(X[:, electrode, group], targets) for electrode, group, _ in kept]
        columns = [electrode * n_bands + group for electrode, group, _ in kept]
        self.nodes_, self.roots_ = node_table(trees, columns)
        self.electrodes_ = np.array([electrode for electrode, _, _ in kept])
        self.bands_ = np.array([np.isin(np.arange(n_bands), group) for _, group, _ in kept])
        self.errors_ = np.array([error for _, _, error in kept])
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        X = powers_in(X)
        votes = tree_votes(self.nodes_, self.roots_, X.reshape(len(X), -1))
        voting = ~np.isnan(X[:, self.electrodes_, 0])
        counts = np.stack(
            [np.sum(voting & (votes == c), axis=1) for c in range(len(self.classes_))]
        )
        counts[:, ~counts.any(axis=0)] = 1  # with no electrode left, a tie
        return (counts / counts.sum(axis=0)).T

    def restore(self, arrays: Arrays) -> Self:
        super().restore(arrays)
        require_sound(self.nodes_, (self.electrodes_.max() + 1) * self.bands_.shape[1])
        return self

    def _tree(self) -> DecisionTreeClassifier:
        return DecisionTreeClassifier(
            min_samples_leaf=self.smallest_leaf,
            class_weight="balanced",
            random_state=self.random_state,
        )

    def _held_out_error(self, powers: FloatArray, targets: IntArray, folds: IntArray) -> float:
        # A tree's error on its own training data flatters it, down to zero if it is unpruned.
        real = folds != SYNTHETIC
        split = PredefinedSplit(folds[real])
        guesses = cross_val_predict(self._tree(), powers[real], targets[real], cv=split)
        return 1 - recall_score(targets[real], guesses, average="macro")
