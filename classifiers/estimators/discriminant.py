"""Fisher's discriminant with equal priors, for estimators that fit many of them."""

import numpy as np
from scipy import linalg

from acquisition.arrays import FloatArray, IntArray
from classifiers.features.geometry import shrunk


def class_moments(vectors: FloatArray, targets: IntArray) -> tuple[FloatArray, FloatArray]:
    """Each class's mean, (classes, numbers), and the covariance within classes."""
    means = np.array([vectors[targets == k].mean(axis=0) for k in range(targets.max() + 1)])
    spread = (vectors - means[targets]).astype(np.float32)  # twice as fast, and exact enough
    return means, spread.T @ spread / len(spread)


def discriminant(
    means: FloatArray, covariance: FloatArray, shrinkage: float
) -> tuple[FloatArray, FloatArray]:
    """Weights, (numbers, classes), and offsets that give log-likelihoods with a sum of zero."""
    centre = means.mean(axis=0)
    factor = linalg.cho_factor(shrunk(covariance, shrinkage), check_finite=False)
    weights = linalg.cho_solve(factor, (means - centre).T.astype(covariance.dtype)).astype(float)
    offsets = -np.einsum("kn,nk->k", means + centre, weights) / 2
    return weights, offsets - offsets.mean()
