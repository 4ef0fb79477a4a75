"""The chain's last stage: from probabilities to commands, one window at a time."""

import math
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Sequence
from pkgutil import resolve_name
from typing import ClassVar

from acquisition.labels import GO, NO_COMMAND, REST
from classifiers.logits import logit

MOST_VOTES = 50
SENSITIVITIES = range(1, 10)
USUAL_SENSITIVITY = 5
REFRACTORY_S = 2.0

Probabilities = Sequence[float] | None
"""Of each class, the quiet one first. None for a window that cannot be read."""


class Rule(ABC):
    """`setting` is the player's one control, and may be changed at any time from any thread."""

    settings: ClassVar[range]
    is_tuned_in_training: ClassVar[bool] = False  # to the player, on held-out trials

    def __init__(self, classes: Sequence[str], step_s: float, setting: int) -> None:
        self.setting = setting
        self.shares = [0.0] * len(classes)  # how far each class is towards being acted on
        self.blocked = 0.0  # for a switch: 1 just after it fired, 0 once it can again
        self._classes = classes
        self._step_s = step_s

    @abstractmethod
    def step(self, probabilities: Probabilities) -> str:
        """Take in the next window's probabilities, and return the command."""


class Vote(Rule):
    """The majority of the last `setting` answers. A tie goes to the quiet class."""

    settings = range(1, MOST_VOTES + 1)

    def __init__(self, classes: Sequence[str], step_s: float, setting: int) -> None:
        super().__init__(classes, step_s, setting)
        self._answers: deque[int] = deque(maxlen=MOST_VOTES)

    def step(self, probabilities: Probabilities) -> str:
        if probabilities is None and REST not in self._classes:
            return REST  # left against right has no quiet class to vote for
        self._answers.append(_leader(probabilities))
        counted = list(self._answers)[-self.setting :]
        self.shares = [counted.count(at) / len(counted) for at in range(len(self._classes))]
        return self._classes[_leader(self.shares)]


class Picture(Rule):
    """Each picture stands alone."""

    settings = range(1, 2)

    def step(self, probabilities: Probabilities) -> str:
        self.shares = list(probabilities or (1.0, 0.0))
        return self._classes[_leader(probabilities)]


class Switch(Rule):
    """Fires once at the start of a movement. `setting` is its sensitivity."""

    settings = SENSITIVITIES
    is_tuned_in_training = True

    def __init__(self, classes: Sequence[str], step_s: float, setting: int) -> None:
        super().__init__(classes, step_s, setting)
        self._since_firing = math.inf

    def step(self, probabilities: Probabilities) -> str:
        self._since_firing += self._step_s
        charge, disarmed = self._charge(probabilities[1]) if probabilities else (0.0, 0.0)
        fires = charge >= 1 and not disarmed and self._since_firing >= REFRACTORY_S - 1e-9
        if fires:
            self._since_firing = 0.0
            self._disarm()
        self.blocked = max(disarmed, 1 - self._since_firing / REFRACTORY_S)
        charge = min(1.0, max(0.0, charge))
        self.shares = [1 - charge, charge]
        return GO if fires else NO_COMMAND

    @abstractmethod
    def _charge(self, moving: float) -> tuple[float, float]:
        """How near it is to firing (1 fires), and how far from being armed (0 is armed)."""

    @abstractmethod
    def _disarm(self) -> None: ...


class Onset(Switch):
    """Al Moubayed et al.: a majority of five, then unbroken rest followed by unbroken movement.

    Each must fill 40% of a decision window, whose length the sensitivity sets.
    """

    WINDOWS_S = (4.5, 3.5, 2.75, 2.25, 1.75, 1.4, 1.1, 0.8, 0.6)

    def __init__(self, classes: Sequence[str], step_s: float, setting: int) -> None:
        super().__init__(classes, step_s, setting)
        self._answers: deque[bool] = deque(maxlen=5)
        self._resting = self._moving = 0  # steps without a break
        self._since_rest = math.inf  # steps since a rest was last long enough

    def _charge(self, moving: float) -> tuple[float, float]:
        window = max(2, round(self.WINDOWS_S[self.setting - 1] / self._step_s))
        needed = min(window // 2, math.ceil(0.4 * window - 1e-9))
        self._answers.append(moving > 0.5)
        is_moving = 2 * sum(self._answers) > len(self._answers)
        self._moving, self._resting = (self._moving + 1, 0) if is_moving else (0, self._resting + 1)
        self._since_rest = 0 if self._resting >= needed else self._since_rest + 1
        armed = self._since_rest + needed <= window
        return self._moving / needed, 0.0 if armed else 1 - self._resting / needed

    def _disarm(self) -> None:
        self._since_rest = math.inf


class Crossing(Switch):
    """Fires when the evidence of movement rises past a threshold, and then waits for it to fall.

    The smoother puts the logit at `REST_LOGIT` for the signal's usual level, and at 0 for this
    player's threshold. The sensitivity scales the height of that threshold.
    """

    REST_LOGIT = -2.0

    _HEIGHTS = (1.6, 1.4, 1.25, 1.1, 1.0, 0.9, 0.8, 0.65, 0.5)
    _REARMING_HEIGHT = 0.15

    def __init__(self, classes: Sequence[str], step_s: float, setting: int) -> None:
        super().__init__(classes, step_s, setting)
        self._armed = True
        self._since_firing = 0.0  # it waits while the reference has next to no signal to go by

    def _charge(self, moving: float) -> tuple[float, float]:
        height = 1 - logit(moving) / self.REST_LOGIT
        if height <= self._REARMING_HEIGHT:
            self._armed = True
        charge = height / self._HEIGHTS[self.setting - 1]
        return charge, 0.0 if self._armed else min(1.0, charge)

    def _disarm(self) -> None:
        self._armed = False


class _Rules(dict[str, type[Rule]]):
    """Loads a rule that only stored models have when one of them asks for it."""

    def __missing__(self, key: str) -> type[Rule]:
        name = {"trigger": "Trigger", "threshold": "Threshold"}[key]
        return resolve_name(f"classifiers._released.rules:{name}")


# Model files name their rule by these keys and its setting by number, so neither changes meaning.
RULES = _Rules(vote=Vote, picture=Picture, onset=Onset, crossing=Crossing)


def _leader(shares: Probabilities) -> int:
    if not shares or shares.count(top := max(shares)) > 1:
        return 0
    return shares.index(top)
