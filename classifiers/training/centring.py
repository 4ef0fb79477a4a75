"""The reference stage in training: one mean for each recording.

In play the reference follows the level of the day, so a classifier must not learn how days differ.
"""

from collections.abc import Iterator

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from classifiers.decoding.reference import RunningMean, running_mean
from classifiers.features.measures import BAND_POWERS
from classifiers.features.parts import in_parts, spread_over
from classifiers.model import Reference
from classifiers.training.dataset import Dataset


class Centring:
    """Moves each recording of `data` to one `level`, as judged from the windows in `rows` alone.

    With a fixed reference it moves nothing. `kind` is the measure of what it gives.
    """

    def __init__(self, data: Dataset, rows: IntArray, reference: Reference) -> None:
        self._data, self.rows = data, rows
        self.kind = BAND_POWERS if reference.name == "sharpened-mean" else data.spec.kind
        self.level = data.spec.kind.level(data.values[spread_over(rows)].astype(float))
        self._means: dict[int, RunningMean] = {}
        if reference.follows:
            everlasting = Reference(reference.name, memory_s=np.inf)
            for runs, known in _groups(data, rows):
                mean = running_mean(everlasting, data.spec, self.level)
                for part in in_parts(known):
                    mean.average(data.values[part])
                self._means |= dict.fromkeys(runs, mean)

    def mean_of(self, run: int) -> RunningMean | None:
        """What moves the windows of that run. A fixed reference has none."""
        return self._means.get(run)

    def __call__(self, rows: IntArray) -> FloatArray:
        """The windows in `rows`, which are in order, at the common level."""
        values, run = self._data.values, self._data.run
        if not self._means or not len(rows):
            return values[rows]
        by_run = np.split(rows, np.flatnonzero(np.diff(run[rows])) + 1)
        moved = (self._means[run[p[0]]].move(values[p]) for own in by_run for p in in_parts(own))
        return np.concatenate([part.astype(values.dtype) for part in moved])


def _groups(data: Dataset, rows: IntArray) -> Iterator[tuple[list[int], IntArray]]:
    """The runs that share a mean, and the rows to take it from.

    Its own mean would take the class away from a run that holds only one, so that gets all of them.
    """
    of_one_class = []
    for run in range(len(data.runs)):
        own = rows[data.run[rows] == run]
        if len(set(data.label[own].tolist()) - {""}) > 1:
            yield [run], own
        else:
            of_one_class.append(run)
    if of_one_class:
        yield of_one_class, rows
