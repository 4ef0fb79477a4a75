"""The little Riemannian geometry that decoding needs. Matrices are (..., channels, channels).

pyRiemann has all this, and the tests hold these functions equal to it. It is kept off the live
path for its import time and cost per call, which benchmarks/speed.py measures.
"""

from collections.abc import Callable

import numpy as np

from acquisition.arrays import BoolArray, FloatArray


def shrunk(matrices: FloatArray, amount: float) -> FloatArray:
    """Move each matrix towards a multiple of the identity with the same trace."""
    size = matrices.shape[-1]
    mean_power = np.trace(matrices, axis1=-2, axis2=-1)[..., None, None] / size
    return (1 - amount) * matrices + amount * mean_power * np.eye(size)


def log_euclidean_mean(matrices: FloatArray) -> FloatArray:
    return _of_eigenvalues(_of_eigenvalues(matrices, np.log).mean(axis=0), np.exp)


def inverse_root(matrix: FloatArray) -> FloatArray:
    return _of_eigenvalues(matrix, lambda values: values**-0.5)


def tangent_vectors(matrices: FloatArray, whitener: FloatArray) -> FloatArray:
    """(matrices, channels × (channels + 1) / 2), at the point whose inverse root is `whitener`."""
    logarithms = _of_eigenvalues(whitener @ matrices @ whitener, np.log)
    rows, columns = np.triu_indices(len(whitener))
    return logarithms[:, rows, columns] * np.where(rows == columns, 1, np.sqrt(2))


def with_channels_inferred(matrix: FloatArray, lost: BoolArray, usual: FloatArray) -> FloatArray:
    """Refill lost channels with what the others predict of them when covariance is as `usual`."""
    kept = ~lost
    from_kept = np.linalg.solve(usual[kept][:, kept], usual[kept]).T
    return usual + from_kept @ (matrix - usual)[kept][:, kept] @ from_kept.T


def _of_eigenvalues(
    matrices: FloatArray, function: Callable[[FloatArray], FloatArray]
) -> FloatArray:
    values, vectors = np.linalg.eigh(matrices)
    return (vectors * function(values)[..., None, :]) @ vectors.swapaxes(-1, -2)
