"""What training does differently for a method that begins from the starter model."""

from collections.abc import Sequence

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from classifiers.features import geometry
from classifiers.features.measures import swap_bands
from classifiers.features.whitening import whitener_of
from classifiers.starter.prior import KNOWN_CLASSES, starter_serves
from classifiers.training.dataset import Dataset
from classifiers.training.options import TrainingOptions

_FEWEST_RESTING_WINDOWS = 60  # about 12 s; a level from fewer would add more error than it removes


def known_classes(options: TrainingOptions, channels: Sequence[str]) -> tuple[str, ...]:
    """The classes that this method knows at these electrodes before it has seen any trial."""
    return KNOWN_CLASSES if options.recipe.is_adaptive and starter_serves(channels) else ()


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
