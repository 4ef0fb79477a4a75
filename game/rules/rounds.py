"""A drill is a run of rounds, each asking for one thing and worth one point."""

import math
from abc import abstractmethod
from collections import Counter, deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from acquisition.labels import REST
from game.control import Control
from game.rules.buttons import Binding
from game.rules.levels import Levels
from game.rules.playable import Playable, Round
from game.rules.roll.steering import Confusion
from game.rules.roll.trace import Trace

STEP_S = 1 / 120
READY_S = 1.0  # a round's first second does not count: nobody reacts faster
TRAIL_STEPS = 48

_AFTERGLOW_S = 1.0  # the last hit is shown before the game ends

Dealer = Callable[[], Round | None]
"""Asked between rounds for the next one. None means not yet."""


@dataclass(frozen=True, kw_only=True)
class Setup:
    """With a `dealer` the rounds are its own, with no levels. From `course` on, all is Roll's."""

    classes: Sequence[str]  # the model's
    dealer: Dealer | None = None
    levels: Levels | None = None
    picture_s: float = 1 / 3
    seed: int | None = None
    bindings: Mapping[str, Binding] = field(default_factory=dict)  # the keypad's, by command
    course: str = ""  # the endless one, if empty
    confusion: Confusion = ()
    rest_lead: float = 0.0  # in log-odds at the signal's usual level, if the model sets one
    pair: tuple[str, str] | None = None  # the classes for left and right; the best, if None
    best: Trace | None = None  # the run for the ghost to repeat
    ghost_name: str = ""  # of the player whose run that is, if it is another's
    league: str = ""  # the one that suits the scores, if empty
    learns: bool = False  # so the course has its calls
    is_first_visit: bool = False  # so the course begins with its lessons
    keys: tuple[str, ...] = ()  # as in `Steering`
    rival: "Setup | None" = None


class Game(Playable):
    """Keeps the rounds and the score. A subclass moves the ball and says what was played.

    Places are x + yj, y down.
    """

    round_s = 5.0
    ready_s = READY_S

    def __init__(self, setup: Setup) -> None:
        self.classes = self.playable(setup.classes)
        self.levels = None if setup.dealer else setup.levels
        self.control = Control()
        self.round: Round | None = None
        self.round_elapsed = 0.0
        self.played_s = 0.0  # in finished rounds
        self.points = 0
        self.last_round: Round | None = None
        self.last_won = False
        self.since_last_round = math.inf
        self.ball = 0j
        self.trail: deque[complex] = deque(maxlen=TRAIL_STEPS)
        self._random = np.random.default_rng(setup.seed)
        self._dealer = setup.dealer or self._deal
        self._deck: list[str] = []
        self._asked: Counter[str] = Counter()
        self._played: Counter[str] = Counter()

    @staticmethod
    def playable(classes: Sequence[str]) -> tuple[str, ...]:
        """What this game asks for, given a model's classes."""
        return tuple(classes)

    @property
    def wanted(self) -> str:
        """The class that this round asks for."""
        return self.round.wanted if self.round else REST

    @property
    def intent(self) -> str:
        """What an obedient player is doing just now."""
        return self.wanted

    @property
    def counting(self) -> bool:
        """Whether the player has had time to react to the round's call."""
        return self.round is not None and self.round_elapsed >= self.ready_s

    @property
    def progress(self) -> float:
        """How much of the round has passed, from 0 to 1."""
        return min(1.0, self.round_elapsed / self.round.seconds) if self.round else 0.0

    @property
    def rounds(self) -> int:
        return self._asked.total()

    @property
    def over(self) -> bool:
        return bool(self.levels and self.levels.over and self.since_last_round > _AFTERGLOW_S)

    @property
    def chance_points(self) -> float:
        """The points that the same answers would earn on average, had the asking been random."""
        if self._dealer == self._deal:
            return sum(self._played[name] for name in self.classes) / len(self.classes)
        matches = sum(count * self._played[name] for name, count in self._asked.items())
        return matches / max(1, self.rounds)

    @property
    def bits_per_minute(self) -> float:
        """Wolpaw's information transfer rate."""
        return transfer_rate(len(self.classes), self.points, self.rounds, self.played_s)

    @property
    def assisted(self) -> bool:
        return bool(self.round and self.levels and self.levels.assistance)

    def hear(self, control: Control) -> None:
        self.control = control

    def step(self) -> None:
        levels = self.levels
        if levels and (levels.countdown > 0 or levels.over):
            if self.since_last_round > _AFTERGLOW_S:
                levels.countdown -= STEP_S
        elif self.round is None:
            dealt = self._dealer()
            if dealt and dealt.wanted in self.classes and dealt.seconds > self.ready_s:
                self.round, self.round_elapsed = dealt, 0.0
                self._begin()
        self._move()
        self.trail.append(self.ball)
        self.round_elapsed += STEP_S
        self.since_last_round += STEP_S
        if self.round and (self.round_elapsed >= self.round.seconds or self._is_settled()):
            self._finish(self.round)

    def _deal(self) -> Round:
        """Every class equally often."""
        if not self._deck:
            self._deck = [self.classes[at] for at in self._random.permutation(len(self.classes))]
        return Round(self._deck.pop(), self.round_s * (self.levels.pace if self.levels else 1))

    def _finish(self, finished: Round) -> None:
        answer = self._answer()
        self._asked[finished.wanted] += 1
        self._played[answer] += 1
        self.last_round, self.last_won = finished, answer == finished.wanted
        if self.last_won:
            self.points += 1
        self.played_s += self.round_elapsed
        self.round, self.since_last_round = None, 0.0
        if self.levels:
            self.levels.count(self.last_won)

    def _begin(self) -> None:
        """A round has been dealt."""

    def _is_settled(self) -> bool:
        """Whether the round is over before its time."""
        return False

    @abstractmethod
    def _move(self) -> None:
        """Move the ball by one step."""

    @abstractmethod
    def _answer(self) -> str:
        """What the player ended the round on."""


def transfer_rate(choices: int, points: int, rounds: int, seconds: float) -> float:
    """Wolpaw's information transfer rate in bits a minute, with `choices` to pick from a round."""
    right = points / max(1, rounds)
    if right <= 1 / choices:
        return 0.0
    wrong = (1 - right) * math.log2((1 - right) / (choices - 1)) if right < 1 else 0.0
    bits = math.log2(choices) + right * math.log2(right) + wrong
    return bits * rounds * 60 / seconds


def eased(value: complex, target: complex, seconds: float) -> complex:
    """One step from `value` towards `target`, covering two thirds of the way in `seconds`."""
    return value + (target - value) * min(1.0, STEP_S / seconds)
