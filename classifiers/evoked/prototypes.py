"""An epoch as a covariance that sees how much it resembles the mean responses."""

import numpy as np
from scipy import linalg

from acquisition.arrays import FloatArray
from classifiers.features.geometry import shrunk

_SHRINKAGE = 0.01


def standardised(X: FloatArray, level: FloatArray) -> FloatArray:
    """In units of each channel's usual size. A lost electrode is silent."""
    return np.nan_to_num(X / level)


def xdawn_filters(epochs: FloatArray, response: FloatArray, count: int) -> FloatArray:
    """(filters, channels): the mixes in which `response` stands out most from all the signal."""
    signal = shrunk(np.tensordot(epochs, epochs, axes=([0, 2], [0, 2])), _SHRINKAGE)
    filters = linalg.eigh(response @ response.T, signal)[1][:, ::-1][:, :count]
    return (filters / np.linalg.norm(filters, axis=0)).T


def prototype_covariances(epochs: FloatArray, prototypes: FloatArray) -> FloatArray:
    """Of each of (epochs, rows, samples) stacked under `prototypes`, (rows, samples)."""
    scaled = prototypes / prototypes.std(axis=1, keepdims=True)
    stacked = np.concatenate([np.broadcast_to(scaled, (len(epochs), *scaled.shape)), epochs], 1)
    return shrunk(stacked @ stacked.swapaxes(1, 2) / stacked.shape[2], _SHRINKAGE)
