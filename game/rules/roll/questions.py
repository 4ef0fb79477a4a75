"""What each kind of section asks of the player, and how their thoughts answer it.

At a fork, evidence adds up until it reaches a bound, as in Perdikis et al. 2018. The bound falls
with time, so that a clear signal is obeyed at once and a faint one is waited for. On a ribbon it
leaks away instead, and the marble's place follows it. No question knows which way is the better.
"""

import math
from typing import Generic, TypeVar

from game.rules.roll.offers import Kind
from game.rules.roll.sections import (
    LEFT,
    MIDDLE,
    RIGHT,
    Bridge,
    Call,
    Fork,
    Jump,
    Ribbon,
    Section,
    Twist,
)
from game.rules.roll.steering import Steering
from game.rules.roll.thoughts import Thought

TICK_S = 0.1
SHORTCUT_NEEDS = 1.4  # times the evidence of any other branch, however long it has taken

# Tuned on the lenders of benchmarks/rolling.py.
_FULL_CHARGE_S = 1.5  # of usual activity
_STEADY_BELOW = 0.2  # activity under this damps a wobble
_GLANCE_RISES_S, _GLANCE_FADES_S = 1.0, 1.5
_WIND = 0.2  # of clear evidence
_ICE = 2.0  # times the usual memory and reach

Place = TypeVar("Place", bound=Section)


class Question(Generic[Place]):
    """`lean` is the marble's place from -1 to 1, and `level` fills the bar of a sign."""

    def __init__(self, section: Place, steering: Steering, lean: float = 0.0) -> None:
        self.section, self.steering = section, steering
        self.seconds = self.lean = self.level = 0.0
        self.is_open = True

    @property
    def allowed_s(self) -> float:
        """How long the marble waits for the answer."""
        return self.steering.patience_s

    @property
    def handedness(self) -> int:
        """-1 where the two thoughts change sides, and otherwise 1."""
        return 1

    @property
    def is_counting(self) -> bool:
        """Whether the player's thought just now has a say in what happens."""
        return self.is_open and self.seconds > self.steering.reaction_s

    @property
    def waited(self) -> float:
        """How much of the allowed time has passed, from 0 to 1."""
        return min(1.0, max(0.0, (self.seconds - self.steering.reaction_s) / self.allowed_s))

    def hear(self, thought: Thought, distance: float) -> None:
        """Take in one tick's thought, with the marble at `distance`."""
        raise NotImplementedError


class WhichBranch(Question[Fork]):
    """`level` is the evidence for the middle way. A shortcut `is_shut` if the time ran out."""

    side = MIDDLE
    is_shut = False
    _evidence = _ahead = 0.0

    def hear(self, thought: Thought, distance: float) -> None:
        if not self.is_counting:
            return
        weight, kept = TICK_S, 1.0
        if self.steering.by_lights:
            # The decoder's window still holds the last light, so its word gains weight slowly. And
            # the fork may wait for long, in which stray glances must not add up.
            weight *= min(1.0, (self.seconds - self.steering.reaction_s) / _GLANCE_RISES_S)
            kept -= TICK_S / _GLANCE_FADES_S
        self._evidence = kept * self._evidence + weight * thought.lean
        self._ahead = kept * self._ahead + weight * thought.ahead
        sideways = RIGHT if self._evidence > 0 else LEFT
        self.lean = sideways * self._share(sideways, abs(self._evidence))
        self.level = self._share(MIDDLE, self._ahead) if self.section.middle else 0.0
        is_late = self.waited >= 1 and not self.steering.by_lights
        # With nothing read there is nothing to go by, and the game will not choose.
        if max(abs(self.lean), self.level) >= 1 or (is_late and self.lean):
            self.side = MIDDLE if self.level > abs(self.lean) else sideways
            self.is_open, self.is_shut = False, max(abs(self.lean), self.level) < 1

    def _share(self, side: int, evidence: float) -> float:
        """Of what that branch needs."""
        bound = self.steering.needed_s
        if self.section.offer(side).kind is Kind.SHORTCUT:
            bound *= SHORTCUT_NEEDS
        elif not self.steering.by_lights:
            bound *= 1 - self.waited**2
        return evidence / max(bound, evidence) if evidence else 0.0


class WhichSide(Question[Ribbon]):
    """`side` is the half of the road that the marble kept to beside the band, or 0 for neither."""

    def __init__(self, section: Ribbon, steering: Steering, lean: float = 0.0) -> None:
        super().__init__(section, steering)
        self.lean, self._kept = lean, 0.0

    @property
    def is_counting(self) -> bool:
        """The marble follows every thought, but pictures give none until they flash."""
        return super().is_counting if self.steering.by_pictures else self.is_open

    @property
    def handedness(self) -> int:
        return -1 if self.section.twist is Twist.MIRROR else 1

    @property
    def side(self) -> int:
        return round(math.copysign(1, self._kept)) if self._kept else MIDDLE

    def hear(self, thought: Thought, distance: float) -> None:
        ribbon, steering = self.section, self.steering
        push = self.handedness * thought.lean
        if ribbon.twist is Twist.WIND and push:
            push -= _WIND * ribbon.side
        sliding = _ICE if ribbon.twist is Twist.ICE else 1.0
        change = push / steering.reach_s - self.lean / steering.memory_s
        self.lean = min(1.0, max(-1.0, self.lean + change * TICK_S / sliding))
        if distance >= ribbon.band:
            self._kept += self.lean
        self.is_open = distance < ribbon.end


class WhichLane(Question[Call]):
    """`side` is the number of the marble's lane."""

    side = 0

    def hear(self, thought: Thought, distance: float) -> None:
        self.side, self.is_open = round(thought.lane), distance < self.section.end


class HowHigh(Question[Jump]):
    """`level` is the charge."""

    @property
    def allowed_s(self) -> float:
        return self.steering.charging_s

    def hear(self, thought: Thought, distance: float) -> None:
        if self.is_counting:
            charge = self.level + thought.activity * TICK_S / _FULL_CHARGE_S
            self.level = min(1.0, max(0.0, charge))
            self.is_open = self.level < 1 and self.waited < 1


class HowStill(Question[Bridge]):
    """`level` is the wobble. At 1 the marble falls."""

    is_on_span = False

    @property
    def is_counting(self) -> bool:
        """Nothing flashes on a bridge, so for lights and pictures it is a free rest."""
        return self.is_open and self.is_on_span and not self.steering.flashes

    def hear(self, thought: Thought, distance: float) -> None:
        begins, ends = self.section.span
        self.is_on_span = begins < distance <= ends
        if self.is_counting:
            push = (thought.activity - _STEADY_BELOW) * TICK_S / self.steering.wobble_s
            self.level = max(0.0, self.level + push)
        self.is_open = self.level < 1 and distance <= ends
