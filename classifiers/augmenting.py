"""What the oversamplers share: how many rows to make up, and whether those are any good."""

import math
from abc import ABC, abstractmethod
from collections import Counter

import numpy as np
from scipy.spatial.distance import pdist

from acquisition.arrays import FloatArray, LabelArray
from classifiers.progress import Watcher

_NEIGHBOURS = 10  # as Xu et al. set it
_LEAST_VARIETY = 0.3
_MOST_COMPARED = 200


class Oversampler(ABC):
    """Tops each class up to `ratio` times the largest, as imbalanced-learn's samplers do.

    A row of `X` is a flattened window of this `shape`. Made-up rows follow the real ones.
    Training calls only `fit` and `invent`, on the few coordinates of `training.compact_spaces`.
    """

    def __init__(
        self,
        shape: tuple[int, ...],
        ratio: float = 1.0,
        seed: int = 0,
        watch: Watcher = lambda losses: None,
    ) -> None:
        self.shape = shape
        self.ratio = ratio
        self.seed = seed
        self.watch = watch
        self.collapsed = False

    def fit_resample(self, X: FloatArray, y: LabelArray) -> tuple[FloatArray, LabelArray]:
        """Learn from the rows, and return them and their labels with the made-up ones added."""
        if self._shortfalls(y):
            self.fit(X, y)
        return self.resample(X, y)

    def resample(self, X: FloatArray, y: LabelArray) -> tuple[FloatArray, LabelArray]:
        """Adds nothing, and sets `collapsed`, if the made-up rows are all much the same."""
        shortfalls = self._shortfalls(y)
        made = {
            name: self.invent(X, y, name, max(count, _MOST_COMPARED))
            for name, count in shortfalls.items()
        }
        self.collapsed = any(has_collapsed(rows, X[y == name]) for name, rows in made.items())
        if self.collapsed:
            return X, y
        rows = (made[name][:count] for name, count in shortfalls.items())
        labels = np.repeat(np.array(list(shortfalls), y.dtype), list(shortfalls.values()) or 0)
        return np.vstack([X, *rows]), np.concatenate([y, labels])

    def fit(self, X: FloatArray, y: LabelArray) -> None:  # noqa: B027
        """For oversamplers that learn from all classes at once."""

    @abstractmethod
    def invent(self, X: FloatArray, y: LabelArray, name: str, count: int) -> FloatArray:
        """`count` new rows of the class `name`."""

    def _shortfalls(self, y: LabelArray) -> dict[str, int]:
        counts = Counter(y.tolist())
        wanted = round(self.ratio * max(counts.values()))
        return {name: wanted - count for name, count in counts.items() if count < wanted}


class Smote(Oversampler):
    """Blends each row with one of its nearest neighbours of the same class."""

    def invent(self, X: FloatArray, y: LabelArray, name: str, count: int) -> FloatArray:
        from imblearn.over_sampling import SMOTE

        real = int(np.sum(y == name))
        smote = SMOTE(
            sampling_strategy={name: real + count},
            k_neighbors=min(_NEIGHBOURS, real - 1),
            random_state=self.seed,
        )
        return smote.fit_resample(X, y)[0][len(X) :]


def has_collapsed(made: FloatArray, real: FloatArray) -> bool:
    """Whether made-up rows lie far closer to each other than real ones do, or in a few clumps."""
    if not np.isfinite(made).all():
        return True

    def closeness(rows: FloatArray) -> float:
        # The closest tenth of the pairs, so that up to ten clumps show too.
        return float(np.quantile(pdist(rows[:: math.ceil(len(rows) / _MOST_COMPARED)]), 0.1))

    return closeness(made) < _LEAST_VARIETY * closeness(real)
