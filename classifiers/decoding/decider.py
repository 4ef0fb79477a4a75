"""From features to commands: the estimator, then a vote over its last few answers."""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np

from acquisition.labels import REST
from classifiers.features.extractor import Features
from classifiers.majority import winners
from classifiers.methods import MOST_VOTES

if TYPE_CHECKING:
    from classifiers.estimators.plain import PlainEstimator


@dataclass(frozen=True)
class Decision:
    """What the decoder believes once `sample` has arrived.

    `probabilities` are for the newest window alone. `shares` are of the vote behind `command`.
    """

    sample: int
    command: str
    probabilities: Mapping[str, float]
    shares: Mapping[str, float]
    failed_electrodes: tuple[str, ...] = ()


class Decider:
    """`votes` may be changed at any time, from any thread.

    Failed electrodes drop out. When more than half have, the answer is rest.
    """

    def __init__(
        self,
        estimator: "PlainEstimator",
        classes: Sequence[str],
        channels: Sequence[str],
        votes: int,
    ) -> None:
        self.votes = votes
        self._estimator = estimator
        self._classes = tuple(classes)
        self._channels = tuple(channels)
        self._columns = [estimator.classes_.tolist().index(name) for name in classes]
        self._answers: deque[str] = deque(maxlen=MOST_VOTES)

    def decide(self, features: Features) -> list[Decision]:
        if not len(features):
            return []
        classes, failed = self._classes, features.failed
        probabilities = np.tile([float(name == REST) for name in classes], (len(features), 1))
        if (readable := failed.mean(axis=1) <= 0.5).any():
            estimates = self._estimator.predict_proba(features.values[readable])
            probabilities[readable] = estimates[:, self._columns]
        shares = np.array([self._cast(answer) for answer in winners(probabilities, classes)])
        return [
            Decision(
                int(features.samples[row]),
                str(command),
                dict(zip(classes, probabilities[row].tolist(), strict=True)),
                dict(zip(classes, shares[row].tolist(), strict=True)),
                tuple(compress(self._channels, failed[row])),
            )
            for row, command in enumerate(winners(shares, classes))
        ]

    def _cast(self, answer: str) -> list[float]:
        self._answers.append(answer)
        counted = list(self._answers)[-self.votes :]
        return [counted.count(name) / len(counted) for name in self._classes]
