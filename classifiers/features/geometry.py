"""The little Riemannian geometry that decoding needs. Matrices are (..., channels, channels).

pyRiemann has all this, and the tests hold these functions equal to it. It is kept off the live
path for its import time and cost per call, which benchmarks/speed.py measures.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from acquisition.arrays import FloatArray, IntArray

_MEAN_STEPS, _MEAN_TOLERANCE = 30, 1e-6


def shrunk(matrices: FloatArray, amount: float) -> FloatArray:
    """Move each matrix towards a multiple of the identity with the same trace."""
    moved = (1 - amount) * matrices
    diagonals = np.einsum("...ii->...i", moved)  # a view, so that adding to it changes `moved`
    diagonals += amount * np.einsum("...ii->...", matrices)[..., None] / matrices.shape[-1]
    return moved


def power(matrices: FloatArray, exponent: float) -> FloatArray:
    """Each symmetric positive-definite matrix raised to `exponent`."""
    return _of_eigenvalues(matrices, lambda values: values**exponent)


def logarithm(matrices: FloatArray) -> FloatArray:
    """The matrix logarithm of each symmetric positive-definite matrix."""
    return _of_eigenvalues(matrices, np.log)


def exponential(matrices: FloatArray) -> FloatArray:
    """The matrix exponential of each symmetric matrix."""
    return _of_eigenvalues(matrices, np.exp)


def log_euclidean_mean(matrices: FloatArray) -> FloatArray:
    """The mean over the first axis, taken of the logarithms (Arsigny et al.)."""
    return exponential(logarithm(matrices).mean(axis=0))


def riemannian_mean(matrices: FloatArray) -> FloatArray:
    """The matrix nearest to all of them by the affine-invariant distance, found step by step."""
    mean = log_euclidean_mean(matrices)
    for _ in range(_MEAN_STEPS):
        root, whitener = power(mean, 0.5), power(mean, -0.5)
        step = logarithm(whitener @ matrices @ whitener).mean(axis=0)
        mean = root @ exponential(step) @ root
        if np.linalg.norm(step) < _MEAN_TOLERANCE:
            break
    return mean


def robust_mean(matrices: FloatArray) -> FloatArray:
    """The mean shape at the median size: as safe from loud windows as those above, and quick."""
    traces = np.einsum("...ii->...", matrices)[..., None, None]
    return (matrices / traces).mean(axis=0) * np.median(traces, axis=0)


def tangent_vectors(matrices: FloatArray, whitener: FloatArray) -> FloatArray:
    """(..., channels × (channels + 1) / 2), at the point whose inverse root is `whitener`."""
    rows, columns, weights = upper_triangle(matrices.shape[-1])
    return logarithm(whitener @ matrices @ whitener)[..., rows, columns] * weights


@cache
def upper_triangle(size: int) -> tuple[IntArray, IntArray, FloatArray]:
    """Each entry's row and column, and the weight that makes it count for its twin too."""
    rows, columns = np.triu_indices(size)
    return rows, columns, np.where(rows == columns, 1, np.sqrt(2))


def with_lost_inferred(matrices: FloatArray, usual: FloatArray) -> FloatArray:
    """Refill NaN rows with what the other channels predict when covariance is as `usual`.

    `matrices` is (windows, bands, channels, channels), and `usual` is one window of it.
    """
    lost = np.isnan(matrices[:, 0, :, 0])
    if not lost.any():
        return matrices
    filled = matrices.copy()
    for window in np.flatnonzero(lost.any(axis=1)):
        kept = ~lost[window]
        from_kept = np.linalg.solve(usual[:, kept][..., kept], usual[:, kept])
        change = (matrices[window] - usual)[:, kept][..., kept]
        filled[window] = usual + from_kept.swapaxes(-1, -2) @ change @ from_kept
    return filled


def _of_eigenvalues(
    matrices: FloatArray, function: Callable[[FloatArray], FloatArray]
) -> FloatArray:
    values, vectors = np.linalg.eigh(matrices)
    return (vectors * function(values)[..., None, :]) @ vectors.swapaxes(-1, -2)
