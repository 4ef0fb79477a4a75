"""The running score of a calibration by playing, and when it says that enough is recorded.

Every trial is scored as it is played, by a model that has not yet learnt from it, so the score is
an honest test on unseen signal (prequential evaluation).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import combinations

import numpy as np
import scipy

from acquisition.arrays import FloatArray
from calibration.looks import is_beyond_doubt

# Set by benchmarks/coaching.py.
_RECENT_ROUNDS = 10  # the score forgets older ones, which a less trained model played
_LEVEL_FROM_ROUND = 12
_LEAST_RISE = 0.02  # from the first half of the rounds to the second
_PARTED = 0.56  # two movements that are told apart less often than this are not worth playing


class Ending(Enum):
    """Why more rounds are not worth the time."""

    CLEAR = auto()  # the score is good beyond doubt
    LEVEL = auto()  # it has stopped rising


@dataclass(frozen=True)
class Standing:
    """How the score stood after some round. `interval` is the 95% one of the newest score."""

    history: tuple[float, ...] = ()  # the score after each round, from 0 to 1
    interval: tuple[float, float] = (0.0, 1.0)


class RunningScore:
    """The balanced accuracy of the commands at each moment, as after training.

    One thread adds to it. Others read `standing`, which is replaced whole.
    """

    def __init__(self, classes: Sequence[str]) -> None:
        self.classes = tuple(classes)
        self.chance = 1 / len(classes)
        self.standing = Standing()
        self._hits: dict[str, list[float]] = {name: [] for name in classes}
        self._probabilities: dict[str, list[FloatArray]] = {name: [] for name in classes}

    @property
    def history(self) -> list[float]:
        """The score after each round."""
        return list(self.standing.history)

    @property
    def rounds(self) -> int:
        """How many times every class has been scored."""
        return len(self.standing.history)

    @property
    def value(self) -> float | None:
        """From 0 to 1, over the last ten rounds. None before the first round is over."""
        return self.history[-1] if self.history else None

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% interval of `value`. It counts rounds, because moments are near copies."""
        return self.standing.interval

    @property
    def p_value(self) -> float:
        """The chance that one guess at each trial would score as well as `value`."""
        trials = min(self.rounds, _RECENT_ROUNDS) * len(self.classes)
        right = round(trials * (self.value or 0.0))
        return float(scipy.stats.binom.sf(right - 1, trials, self.chance))

    @property
    def movements_part(self) -> bool:
        """Whether some two of the movements are told apart. True if there is only one."""
        pairs = list(combinations(self.classes[1:], 2))
        if not pairs or not self.rounds:
            return True
        return max(self._told_apart(*pair) for pair in pairs) >= _PARTED

    def add(self, label: str, commands: Sequence[str], probabilities: FloatArray) -> None:
        """Score a trial of the class `label`. `probabilities` is (decisions, classes)."""
        self._hits[label].append(list(commands).count(label) / len(commands))
        self._probabilities[label].append(probabilities)
        if len(by_round := self._by_round()) > self.rounds:
            recent = by_round[-_RECENT_ROUNDS:]
            history = (*self.standing.history, float(recent.mean()))
            self.standing = Standing(history, self._interval_of(recent))

    def ending(self) -> Ending | None:
        """Why the calibration should end now, if it should."""
        if is_beyond_doubt(self):
            return Ending.CLEAR
        if self.rounds >= _LEVEL_FROM_ROUND:
            earlier, later = np.array_split(self._by_round(), 2)
            if later.mean() - earlier.mean() < _LEAST_RISE:
                return Ending.LEVEL
        return None

    def _by_round(self) -> FloatArray:
        rounds = min(map(len, self._hits.values()))
        return np.mean([hits[:rounds] for hits in self._hits.values()], axis=0)

    def _interval_of(self, recent: FloatArray) -> tuple[float, float]:
        if len(recent) < 2:
            return 0.0, 1.0
        # One imagined round at chance keeps a few perfect ones from claiming certainty.
        error = np.std(np.append(recent, self.chance), ddof=1) / np.sqrt(len(recent))
        margin = scipy.stats.t.ppf(0.975, len(recent) - 1) * error
        return max(0.0, float(recent.mean() - margin)), min(1.0, float(recent.mean() + margin))

    def _told_apart(self, one: str, other: str) -> float:
        """How often, in the trials of these two classes, the one asked for was the likelier."""
        shares = []
        for asked, rival in ((one, other), (other, one)):
            recent = np.vstack(self._probabilities[asked][-_RECENT_ROUNDS:])
            lead = recent[:, self.classes.index(asked)] - recent[:, self.classes.index(rival)]
            shares.append(0.5 + np.sign(lead).mean() / 2)  # a tie counts half
        return float(np.mean(shares))
