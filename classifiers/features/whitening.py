"""Covariances seen against a reference, so that different heads and days can be compared.

This is the re-centring of Zanini et al. (2018), *Transfer Learning: A Riemannian Geometry Framework
With Applications to Brain-Computer Interfaces*. Covariances are (..., bands, channels, channels).
"""

from collections.abc import Sequence

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from classifiers.features import geometry

_SHRINKAGE = 0.005  # keeps the reference invertible when channels depend on each other
_MIDDLE_EIGENVALUE = 2.0  # of a whitened window, leaving aside those that are zero
_WINDOWS_A_SECOND = 5  # that a model is trained on


def channel_powers(covariances: FloatArray) -> FloatArray:
    """(..., bands, channels): the diagonals."""
    return np.einsum("...ii->...i", covariances)


def scaled(covariances: FloatArray, gains: FloatArray) -> FloatArray:
    """The covariances of a signal whose channels are multiplied by `gains`, (..., channels)."""
    return covariances * gains[..., :, None] * gains[..., None, :]


def invertible(reference: FloatArray, loading: float = _SHRINKAGE) -> FloatArray:
    """The reference with the share `loading` more power on each channel alone."""
    return reference * (1 + loading * np.eye(reference.shape[-1]))


def whitener_of(reference: FloatArray, loading: float = _SHRINKAGE) -> FloatArray:
    """The spatial filters that turn `reference` into the identity, one near each electrode.

    Each channel is first brought to unit power, so an electrode's gain makes no difference.
    """
    gains = channel_powers(reference) ** -0.5
    return geometry.power(scaled(invertible(reference, loading), gains), -0.5) * gains[..., None, :]


def whitened_vectors(covariances: FloatArray, whitener: FloatArray) -> FloatArray:
    """(windows, numbers): the tangent vectors of all the bands, end to end.

    The matrix logarithm is replaced by its first Padé approximant, log(x / a) ≈ 2 - 4a / (x + a).
    That decodes as well in a quarter of the time. It is also bounded, which tames artefacts and
    the zero eigenvalues that half a second of a narrow band always has.
    """
    whitened = whitener @ covariances @ whitener.swapaxes(-1, -2)
    size = whitened.shape[-1]
    rows, columns, weights = geometry.upper_triangle(size)
    middle = _MIDDLE_EIGENVALUE * np.eye(size)
    logarithms = 2 * np.eye(size) - 4 * _MIDDLE_EIGENVALUE * np.linalg.inv(whitened + middle)
    return (logarithms[..., rows, columns] * weights).reshape(len(covariances), -1)


def mirrored_order(twins: Sequence[int], n_bands: int) -> IntArray:
    """The order that turns a vector into that of the mirror image of the head.

    `twins` gives the place of each channel's twin across the midline.
    """
    rows, columns, _ = geometry.upper_triangle(len(twins))
    place, twin = np.zeros((len(twins), len(twins)), np.intp), np.array(twins)
    place[rows, columns] = place[columns, rows] = np.arange(len(rows))
    band_starts = len(rows) * np.arange(n_bands)[:, None]
    return (band_starts + place[twin[rows], twin[columns]]).ravel()


def means_over(values: FloatArray, groups: IntArray, seconds: int = 1) -> FloatArray:
    """The means of training windows over spans of about `seconds`, none crossing two groups."""
    means = []
    for group in np.split(values, np.flatnonzero(np.diff(groups)) + 1):
        count = max(1, round(len(group) / (seconds * _WINDOWS_A_SECOND)))
        means += [span.mean(axis=0) for span in np.array_split(group, count)]
    return np.array(means)
