"""Spatial filters that each stay tied to one electrode.

Neighbouring electrodes hear much the same mixture of the brain, so an electrode on its own says
little about one hand. Matrices are covariances, (windows, bands, channels, channels).
"""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from classifiers.features import geometry

# These three were chosen on the cohort's lenders, with benchmarks/ensemble.py's protocol.
_MIRROR_WEIGHT = 0.5  # of the other hand's mirror image, beside a hand's own change
_SHARED_WEIGHT = 1.0  # of the mean change over all bands, beside a band's own
_OWN_SIGNAL = 0.02  # how much of the untilted electrode is kept, so that no filter is zero


def sharpening_filters(
    matrices: FloatArray,
    targets: IntArray,
    mirrored_classes: Sequence[int] = (),
    mirrored_channels: Sequence[int] = (),
) -> FloatArray:
    """Compute (contrasts, bands, electrodes, channels), with a contrast for each ordered pair
    of classes.

    Symmetric whitening first takes from each electrode what its neighbours share with it, and
    brings all of them to one level. For a pair of classes, the electrode is then tilted towards
    the sources that are weaker in the first class than in the second. The last two arguments
    give each class's and each channel's twin across the midline, if there are twins.
    """
    whitener = geometry.power(geometry.robust_mean(matrices), -0.5)
    changes = _class_changes(whitener @ matrices @ whitener, targets)
    if len(mirrored_classes) and len(mirrored_channels):
        twins = list(mirrored_channels)
        changes = (
            changes + _MIRROR_WEIGHT * changes[list(mirrored_classes)][..., twins, :][..., twins]
        )
    changes = changes + _SHARED_WEIGHT * changes.mean(axis=1, keepdims=True)

    drops = np.array([louder - weaker for weaker, louder in permutations(changes, 2)])
    sizes, sources = np.linalg.eigh(drops)
    emphasis = sizes.clip(min=0) ** 2
    emphasis /= emphasis.max(axis=-1, keepdims=True).clip(min=np.finfo(float).tiny)
    tilts = (sources * (emphasis + _OWN_SIGNAL)[..., None, :]) @ sources.swapaxes(-1, -2)
    return tilts @ whitener


def sharpened_powers(matrices: FloatArray, filters: FloatArray) -> FloatArray:
    """Each electrode's power through each of its filters: (windows, electrodes, features)."""
    contrasts, bands, electrodes, channels = filters.shape
    by_band = filters.swapaxes(0, 1).reshape(bands, contrasts * electrodes, channels)
    powers = np.einsum("wbfc,bfc->wbf", by_band @ matrices, by_band)
    return powers.reshape(len(matrices), bands * contrasts, electrodes).swapaxes(1, 2)


def _class_changes(whitened: FloatArray, targets: IntArray) -> FloatArray:
    """How each class's mean differs from the mean of all: (classes, bands, channels, channels)."""
    # Loud windows count, but less than their power would have them.
    damped = whitened / np.einsum("wbcc->wb", whitened)[..., None, None] ** 0.5
    means = np.array([damped[targets == k].mean(axis=0) for k in range(targets.max() + 1)])
    scale = geometry.power(means.mean(axis=0), -0.5)
    return scale @ (means - means.mean(axis=0)) @ scale
