"""The levels that training took for models of formats 1 and 2."""

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from classifiers.features import geometry
from classifiers.features.measures import swap_bands
from classifiers.features.whitening import whitener_of
from classifiers.training.dataset import Dataset

_FEWEST_RESTING_WINDOWS = 60  # about 12 s; a level from fewer would add more error than it removes
_REBOUND_S = 5.0


def centred_run_by_run(data: Dataset, rows: IntArray) -> FloatArray:
    """The covariances in `rows`, with each run's rest moved to the mean level of them all.

    In play the decoder follows the level of the day, so it must not learn how days differ.
    """
    covariances, run = swap_bands(data.values[rows]), data.run[rows]
    resting = data.label[rows] == data.classes[0]
    levels = {
        number: geometry.robust_mean(covariances[resting & (run == number)])
        for number in np.unique(run).tolist()
        if np.sum(resting & (run == number)) >= _FEWEST_RESTING_WINDOWS
    }
    if len(levels) > 1:
        to_common = np.linalg.inv(whitener_of(geometry.robust_mean(np.array([*levels.values()]))))
        for number, level in levels.items():
            mixing = to_common @ whitener_of(level)
            covariances[run == number] = mixing @ covariances[run == number] @ mixing.mT
    return swap_bands(covariances)


def idle_level(data: Dataset, control: float) -> FloatArray:
    """The level to expect of a long rest. `control` is the score's gain, from 0 to 1.

    Beta power overshoots for about 5 s after a movement, so the short rests between trials have
    more of it than a long rest has. Mixing in some windows of movement makes up for that. The
    better the control, the further apart the classes lie, and the fewer are mixed in.
    """
    usable, is_rest = data.settled & data.whole, data.label == data.classes[0]
    resting, moving = np.flatnonzero(usable & is_rest), np.flatnonzero(usable & ~is_rest)
    count = round(np.sum(data.since[resting] < _REBOUND_S) * min(1.0, 2 * (1 - control)))
    mixed_in = moving[np.linspace(0, len(moving) - 1, count).astype(int)]
    return data.spec.kind.level(data.values[np.concatenate([resting, mixed_in])])
