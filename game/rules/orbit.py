"""Miah et al.'s game: five balls huddle at rest, and spread out and circle on movement."""

import cmath
import math
from collections import Counter

from acquisition.labels import REST
from game.rules.playable import Records
from game.rules.rounds import STEP_S, Game, Setup, eased

TURNS = [cmath.exp(1j * math.tau * ball / 5) for ball in range(5)]
"""What the first ball's place is multiplied by to give each of the five's."""

_HUDDLE_RADIUS, _ORBIT_RADIUS = 0.15, 0.74
_RADIANS_PER_S = 1.9
_EASE_S = 0.35


class Orbit(Game):
    """Left circles anticlockwise and any other movement clockwise.

    A round is won when the class it asks for is the one held longest.
    """

    records = Records.ROUNDS

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.spread = 0.0  # 0 huddled, 1 in orbit
        self.spin = 0.0  # radians a second, clockwise
        self.ball = -1j * _HUDDLE_RADIUS
        self._held: Counter[str] = Counter()

    def _move(self) -> None:
        command = self.control.command
        direction = {REST: 0, "left": -1}.get(command, 1)
        self.spread = eased(self.spread, abs(direction), _EASE_S).real
        self.spin = eased(self.spin, direction * _RADIANS_PER_S, _EASE_S).real
        radius = _HUDDLE_RADIUS + self.spread * (_ORBIT_RADIUS - _HUDDLE_RADIUS)
        self.ball = cmath.rect(radius, cmath.phase(self.ball) + self.spin * STEP_S)
        if self.counting:
            self._held[command] += 1

    def _answer(self) -> str:
        held, self._held = self._held, Counter()
        return max(self.classes, key=held.__getitem__)
