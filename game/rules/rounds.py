"""Every game is a run of rounds, each asking for one class and worth one point."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.labels import REST

STEP_S = 1 / 120
READY_S = 1.0  # a round's first second does not count: nobody reacts faster

_ROUND_S = 5.0


@dataclass(frozen=True)
class Round:
    wanted: str
    seconds: float = _ROUND_S


Dealer = Callable[[], Round | None]
"""Asked between rounds for the next one. None means not yet."""


def shuffled_rounds(classes: Sequence[str], seed: int | None = None) -> Dealer:
    """Endless rounds that ask for every class equally often."""
    random = np.random.default_rng(seed)
    deck: list[str] = []

    def deal() -> Round:
        if not deck:
            deck.extend(classes[at] for at in random.permutation(len(classes)))
        return Round(deck.pop())

    return deal


class Game(ABC):
    """Keeps the rounds and the score. A subclass moves the balls and says what was played."""

    def __init__(self, classes: Sequence[str], dealer: Dealer) -> None:
        self.classes = self.playable(classes)
        self.round: Round | None = None
        self.round_elapsed = 0.0
        self.points = 0
        self.last_round: Round | None = None
        self.last_won = False
        self.since_last_round = np.inf
        self._dealer = dealer
        self._asked: Counter[str] = Counter()
        self._played: Counter[str] = Counter()

    @staticmethod
    def playable(classes: Sequence[str]) -> tuple[str, ...]:
        """Those of a model's classes that this game can ask for."""
        return tuple(classes)

    @property
    def wanted(self) -> str:
        return self.round.wanted if self.round else REST

    @property
    def counting(self) -> bool:
        return self.round is not None and self.round_elapsed >= READY_S

    @property
    def progress(self) -> float:
        """How much of the round has passed, from 0 to 1."""
        return min(1.0, self.round_elapsed / self.round.seconds) if self.round else 0.0

    @property
    def rounds(self) -> int:
        return self._asked.total()

    @property
    def chance_points(self) -> float:
        """The points that the same answers would earn on average, given in a random order."""
        matches = sum(count * self._played[name] for name, count in self._asked.items())
        return matches / max(1, self.rounds)

    def step(self, command: str) -> None:
        """Advance by `STEP_S` under the decoder's current command."""
        if self.round is None:
            dealt = self._dealer()
            if dealt and dealt.wanted in self.classes and dealt.seconds > READY_S:
                self.round, self.round_elapsed = dealt, 0.0
        self._move(command)
        self.round_elapsed += STEP_S
        self.since_last_round += STEP_S
        if self.round and self.round_elapsed >= self.round.seconds:
            self._finish(self.round)

    def _finish(self, finished: Round) -> None:
        answer = self._answer()
        self._asked[finished.wanted] += 1
        self._played[answer] += 1
        self.last_round, self.last_won = finished, answer == finished.wanted
        self.points += self.last_won
        self.round, self.since_last_round = None, 0.0

    @abstractmethod
    def _move(self, command: str) -> None:
        """Move the balls by one step."""

    @abstractmethod
    def _answer(self) -> str:
        """The class that the player ended the round on."""


def eased(value: float, target: float, seconds: float) -> float:
    """One step from `value` towards `target`, covering two thirds of the way in `seconds`."""
    return value + (target - value) * min(1.0, STEP_S / seconds)
