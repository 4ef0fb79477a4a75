"""Picking a winner, for trees and for decisions alike."""

from collections.abc import Sequence

import numpy as np

from acquisition.arrays import FloatArray, LabelArray
from acquisition.labels import REST


def winners(shares: FloatArray, classes: Sequence[str]) -> LabelArray:
    """The class with the largest share in each row of (rows, classes). A tie means rest."""
    tied = np.sum(shares == shares.max(axis=1, keepdims=True), axis=1) > 1
    leaders = np.asarray(classes)[shares.argmax(axis=1)]
    return np.where(tied & (REST in classes), REST, leaders)
