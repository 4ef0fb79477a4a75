"""What the oversamplers share, SMOTE, and whether made-up rows are any good."""

import math
from abc import ABC, abstractmethod

import numpy as np
from scipy.spatial.distance import pdist

from acquisition.arrays import FloatArray, LabelArray
from classifiers.progress import Watcher

_NEIGHBOURS = 10  # as Xu et al. set it
_LEAST_VARIETY = 0.3
_MOST_COMPARED = 200


class Oversampler(ABC):
    """Makes up rows like those of `X`, each of them a flattened array of this `shape`.

    Training gives it the few coordinates of `training.compact_spaces`. Only the released `resample`
    reads `ratio`.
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

    def fit(self, X: FloatArray, y: LabelArray) -> None:  # noqa: B027
        """For oversamplers that learn from all classes at once."""

    @abstractmethod
    def invent(self, X: FloatArray, y: LabelArray, name: str, count: int) -> FloatArray:
        """`count` new rows of the class `name`."""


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
