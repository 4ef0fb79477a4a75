"""Miah et al.'s seven baselines: fitted by scikit-learn, then kept as plain arrays.

A pickled scikit-learn model could run code, and would not outlive its version of the library.
"""

import warnings
from abc import abstractmethod
from typing import Any, ClassVar, Self

import numpy as np
from scipy.spatial.distance import cdist
from sklearn.ensemble import AdaBoostClassifier, BaggingClassifier, RandomForestClassifier
from sklearn.exceptions import ConvergenceWarning
from sklearn.naive_bayes import GaussianNB
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import RobustScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.estimators.plain import Arrays, PlainEstimator
from classifiers.estimators.trees import node_table, require_sound, tree_votes
from classifiers.features.measures import log_vectors
from classifiers.logits import softmax


class Baseline(PlainEstimator):
    """`X` is band powers, read as scaled logarithms. A lost electrode reads as its median."""

    fitted: ClassVar[tuple[str, ...]] = ("centre_", "scale_", "odds_")

    def __init__(self, random_state: int = 0) -> None:
        self.random_state = random_state

    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        self.classes_, targets = np.unique(y, return_inverse=True)
        scaler = RobustScaler(unit_variance=True).fit(log_vectors(X))
        self.centre_, self.scale_ = scaler.center_, scaler.scale_
        self._class_sizes, self.odds_ = np.bincount(targets), np.ones(len(self.classes_))
        self._fit(self.vectors(X), targets)
        return self

    def predict_proba(self, X: FloatArray) -> FloatArray:
        weighted = self._predict(self.vectors(X)) * self.odds_
        return weighted / weighted.sum(axis=1, keepdims=True)

    def restore(self, arrays: Arrays) -> Self:
        """Files of format 1 have no `odds_`, which leaves the priors as they were in training."""
        return super().restore({"odds_": np.ones(len(arrays["classes_"])), **arrays})

    def vectors(self, X: FloatArray) -> FloatArray:
        """(windows, electrodes × bands), as the scikit-learn model sees them."""
        return np.nan_to_num((log_vectors(X) - self.centre_) / self.scale_)

    @abstractmethod
    def _fit(self, vectors: FloatArray, targets: IntArray) -> None: ...

    @abstractmethod
    def _predict(self, vectors: FloatArray) -> FloatArray: ...


class Ann(Baseline):
    fitted = (*Baseline.fitted, "hidden_", "hidden_bias_", "output_", "output_bias_")

    def _fit(self, vectors: FloatArray, targets: IntArray) -> None:
        with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
            network = MLPClassifier(random_state=self.random_state).fit(vectors, targets)
        self.hidden_, self.output_ = network.coefs_
        self.hidden_bias_, self.output_bias_ = network.intercepts_

    def _predict(self, vectors: FloatArray) -> FloatArray:
        hidden = np.maximum(vectors @ self.hidden_ + self.hidden_bias_, 0)
        logits = hidden @ self.output_ + self.output_bias_
        # For two classes there is a single output, the second's.
        return softmax(np.pad(logits, ((0, 0), (len(self.classes_) - logits.shape[1], 0))))


class Svm(Baseline):
    """A Gaussian-kernel machine for each class against the others."""

    fitted = (*Baseline.fitted, "support_", "dual_", "intercept_")

    def _fit(self, vectors: FloatArray, targets: IntArray) -> None:
        count = len(self.classes_)
        dual, self.intercept_ = np.zeros((len(vectors), count)), np.zeros(count)
        # Of two classes, the second's machine says all that there is to say.
        for target in [1] if count == 2 else range(count):
            machine = SVC(gamma="auto").fit(vectors, targets == target)
            dual[machine.support_, target] = machine.dual_coef_[0]
            self.intercept_[target] = machine.intercept_[0]
        self.support_, self.dual_ = vectors[dual.any(axis=1)], dual[dual.any(axis=1)]

    def _predict(self, vectors: FloatArray) -> FloatArray:
        kernel = np.exp(-cdist(vectors, self.support_, "sqeuclidean") / vectors.shape[1])
        return softmax(kernel @ self.dual_ + self.intercept_)


class NaiveBayes(Baseline):
    fitted = (*Baseline.fitted, "means_", "variances_", "priors_")

    def _fit(self, vectors: FloatArray, targets: IntArray) -> None:
        bayes = GaussianNB().fit(vectors, targets)
        self.means_, self.variances_, self.priors_ = bayes.theta_, bayes.var_, bayes.class_prior_

    def _predict(self, vectors: FloatArray) -> FloatArray:
        misfit = (vectors[:, None] - self.means_) ** 2 / self.variances_ + np.log(self.variances_)
        return softmax(np.log(self.priors_) - misfit.sum(axis=-1) / 2)


class Trees(Baseline):
    """Probabilities are shares of the trees' weighted vote."""

    fitted = (*Baseline.fitted, "nodes_", "roots_", "say_")

    def restore(self, arrays: Arrays) -> Self:
        super().restore(arrays)
        require_sound(self.nodes_, len(self.centre_))
        return self

    @abstractmethod
    def stock(self) -> Any:
        """The scikit-learn model that grows the trees, not yet fitted."""

    def _fit(self, vectors: FloatArray, targets: IntArray) -> None:
        grown = self.stock().fit(vectors, targets)
        trees = getattr(grown, "estimators_", [grown])
        columns = getattr(grown, "estimators_features_", [np.arange(vectors.shape[1])] * len(trees))
        self.nodes_, self.roots_ = node_table(trees, columns)
        self.say_ = getattr(grown, "estimator_weights_", np.ones(len(trees)))[: len(trees)]

    def _predict(self, vectors: FloatArray) -> FloatArray:
        votes = tree_votes(self.nodes_, self.roots_, vectors)
        totals = np.stack([(votes == k) @ self.say_ for k in range(len(self.classes_))], axis=1)
        return totals / self.say_.sum()


class Tree(Trees):
    def stock(self) -> Any:
        return DecisionTreeClassifier(random_state=self.random_state)


class RandomForest(Trees):
    def stock(self) -> Any:
        return RandomForestClassifier(random_state=self.random_state)


class Bagging(Trees):
    def stock(self) -> Any:
        return BaggingClassifier(random_state=self.random_state)


class AdaBoost(Trees):
    def stock(self) -> Any:
        return AdaBoostClassifier(random_state=self.random_state)
