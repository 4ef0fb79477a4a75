"""What every estimator shares."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClassifierMixin

from acquisition.arrays import FloatArray, IntArray, LabelArray
from classifiers.logits import softmax
from classifiers.majority import winners

SYNTHETIC = -1
"""The trial number of a window that an augmenter made up."""

INNER_FOLDS = 3

Arrays = Mapping[str, NDArray[Any]]


class PlainEstimator(ClassifierMixin, BaseEstimator, ABC):
    """A classifier that is wholly described by its parameters and the arrays named in `fitted`.

    `X` is (windows, channels, ...). In prediction, an electrode that is NaN has failed and is
    done without.
    """

    fitted: ClassVar[tuple[str, ...]]
    classes_: LabelArray

    @abstractmethod
    def fit(self, X: FloatArray, y: LabelArray, trials: IntArray | None = None) -> Self:
        """`trials` numbers each window's trial, for estimators that hold some out."""

    @abstractmethod
    def predict_proba(self, X: FloatArray) -> FloatArray:
        """(windows, classes), in the order of `classes_`. Each window is judged on its own."""

    def predict(self, X: FloatArray) -> LabelArray:
        return winners(self.predict_proba(X), self.classes_.tolist())

    def follower(self) -> Callable[[FloatArray], FloatArray]:
        """What the chain calls. Only the estimators of older models remember the past in it."""
        return self.predict_proba

    def disturbed(self, X: FloatArray) -> NDArray[np.bool_]:
        """(windows,): where muscle drowns the signal, for estimators that can tell."""
        return np.zeros(len(X), bool)

    def electrode_votes(self, X: FloatArray) -> FloatArray | None:
        """(windows, channels, classes): each electrode's say, for estimators that take a vote."""
        return None

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        """Everything that was fitted, by name, as a model file keeps it."""
        return {name: np.asarray(getattr(self, name)) for name in ("classes_", *self.fitted)}

    def restore(self, arrays: Arrays) -> Self:
        """Take on the state that `to_arrays` gave."""
        for name in ("classes_", *self.fitted):
            setattr(self, name, arrays[name])
        return self


class LinearEstimator(PlainEstimator):
    """An estimator that ends in a softmax over a linear map."""

    def _adopt(self, linear: Any) -> None:
        """Keep the weights of a fitted scikit-learn model, one row a class even for two."""
        self.classes_ = np.asarray(linear.classes_, str)
        self.coef_, self.intercept_ = linear.coef_, linear.intercept_
        if len(self.classes_) == 2:
            self.coef_ = np.vstack([np.zeros_like(self.coef_), self.coef_])
            self.intercept_ = np.append(0.0, self.intercept_)

    def _probabilities(self, vectors: FloatArray) -> FloatArray:
        return softmax(vectors @ self.coef_.T + self.intercept_)


def inner_folds(y: NDArray[Any], trials: IntArray | None, count: int = INNER_FOLDS) -> IntArray:
    """Each window's fold, or `SYNTHETIC`: a class's trials are cut into runs of neighbours."""
    trials = np.arange(len(y)) if trials is None else trials
    folds = np.full(len(trials), SYNTHETIC)
    for label in np.unique(y):
        of_class = (y == label) & (trials != SYNTHETIC)
        for fold, members in enumerate(np.array_split(np.unique(trials[of_class]), count)):
            folds[of_class & np.isin(trials, members)] = fold
    return folds
