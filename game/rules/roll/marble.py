"""Where a marble is between the ticks of its racer, and how its weight carries it."""

import math

from game.rules.roll.questions import TICK_S
from game.rules.roll.racer import FALL_S, Racer
from game.rules.roll.sections import (
    LANE,
    REACH,
    Bridge,
    Call,
    Fork,
    Ribbon,
    lane_across,
)
from game.rules.roll.trace import Trace
from game.rules.roll.track import Track
from game.rules.rounds import STEP_S

_STIFFNESS, _DAMPING = 42.0, 10.0  # of the spring that draws it across the road
_GRAVITY, _BOUNCE = 34.0, 0.4
_WOBBLE_REACH, _WOBBLES_PER_S = 0.55, 1.3
_ON_A_BRANCH = 0.35  # how far it can lean there towards the next answer
_DROP_SHARE = 0.55  # of a fall; in the rest of it the marble is lowered back onto the bridge


class Marble:
    """`across` is to the right of the road's middle, and `height` is above the road."""

    def __init__(self, track: Track) -> None:
        self.distance = self.across = self.height = self.speed = 0.0
        self._track = track
        self._sway = self._sway_speed = 0.0
        self._hop = self._hop_speed = 0.0

    def follow(self, racer: Racer, since_tick_s: float, nudge: float = 0.0) -> None:
        """Move one step, trailing `racer` by up to a tick so as to pass smoothly between them.

        `nudge` is added to the racer's lean, so that a decision shows before the next tick.
        """
        distance = racer.distance - racer.speed * (TICK_S - since_tick_s)
        section, lean = self._track.section_at(distance), min(1.0, max(-1.0, racer.lean + nudge))
        choice, side, sway = racer.choice_at(section), 0, LANE * lean
        if isinstance(section, Fork) and choice:
            side = choice.branch
            sway = section.across(side, section.split) + _ON_A_BRANCH * lean
        elif isinstance(section, Ribbon):
            sway = REACH * lean
        elif isinstance(section, Call):
            sway = lane_across(racer.lane, self._track.lanes)
        elif isinstance(section, Bridge):
            swing = math.sin(math.tau * _WOBBLES_PER_S * (racer.seconds + since_tick_s))
            sway = _WOBBLE_REACH * racer.wobble * swing
        self.move(distance, sway, side, racer.charge_at(section))
        if racer.falling_s > 0:
            self._fall(min(1.0, (FALL_S - racer.falling_s + since_tick_s) / FALL_S))

    def repeat(self, trace: Trace, seconds: float) -> None:
        """Move one step along an earlier run, whose track may have been dealt otherwise."""
        distance = trace.distance_at(seconds)
        section, side, sway = self._track.section_at(distance), 0, 0.0
        if isinstance(section, Fork):
            turns = trace.turns[self._track.forks_before(distance) :]
            side = turns[0] if turns and turns[0] in section.offers else section.better_side
            sway = section.across(side, section.split)
        elif isinstance(section, Ribbon):
            sway = LANE * section.side
        self.move(distance, sway, side, charge=0.7)

    def bounce(self, speed: float) -> None:
        """Leave the road at this upward speed, and bounce until it is spent."""
        self._hop_speed = speed

    def move(self, distance: float, sway: float, side: int = 0, charge: float = 0.0) -> None:
        """One step on to `distance`, drawn towards `sway`, and on the branch of this `side`."""
        section = self._track.section_at(distance)
        self.speed, self.distance = (distance - self.distance) / STEP_S, distance
        pull = _STIFFNESS * (sway - self._sway) - _DAMPING * self._sway_speed
        self._sway_speed += pull * STEP_S
        self._sway += self._sway_speed * STEP_S
        self._hop_speed -= _GRAVITY * STEP_S
        self._hop += self._hop_speed * STEP_S
        if self._hop < 0:
            self._hop, self._hop_speed = 0.0, -_BOUNCE * self._hop_speed
        self.across = self._sway + side * section.spread(distance)
        self.height = section.height(distance, charge) + self._hop

    def _fall(self, progress: float) -> None:
        if progress < _DROP_SHARE:
            dropped = progress / _DROP_SHARE
            self.across += 3.0 * dropped**0.7
            self.height -= 16.0 * max(0.0, dropped - 0.12) ** 2
        else:
            self.across, self.height = 0.0, 9.0 * ((1 - progress) / (1 - _DROP_SHARE)) ** 2
