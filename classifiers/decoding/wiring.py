"""Noticing two wires that have changed places since the calibration.

The reference cannot undo that, since a swap looks like any other mixing of the channels. But
neighbours on the head are alike, so it shows in which electrodes go together.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from acquisition.arrays import FloatArray
from classifiers.features.whitening import channel_powers, scaled

_FEWEST_CHANNELS = 6
_LEAST_MENDED = 0.5  # of the misfit; benchmarks/second_day.py counts the swaps and false alarms


def wiring_warnings(calibration: FloatArray, today: FloatArray, names: Sequence[str]) -> list[str]:
    """A warning if swapping two channels makes today's level much more like the calibration's.

    Only levels of covariances, (bands, channels, channels), can tell.
    """
    if calibration.ndim != 3 or len(names) < _FEWEST_CHANNELS:
        return []
    known, seen = _likeness(calibration), _likeness(today)

    # Every swap at once, since the window asks this during a game.
    pairs = np.array(list(combinations(range(len(names)), 2)))
    orders = np.tile(np.arange(len(names)), (len(pairs), 1))
    np.put_along_axis(orders, pairs, pairs[:, ::-1], axis=1)
    misfits = np.sum((seen[orders[:, :, None], orders[:, None, :]] - known) ** 2, axis=(1, 2))
    one, other = pairs[misfits.argmin()]
    if misfits.min() >= (1 - _LEAST_MENDED) * np.sum((seen - known) ** 2):
        return []
    return [
        f"{names[one]} and {names[other]} seem to have changed places since the calibration; "
        "check their wires."
    ]


def _likeness(level: FloatArray) -> FloatArray:
    """(channels, channels): correlations under the average reference, which any day can give."""
    averaging = np.eye(level.shape[-1]) - 1 / level.shape[-1]
    averaged = averaging @ level @ averaging
    return scaled(averaged, channel_powers(averaged) ** -0.5).mean(axis=0)
