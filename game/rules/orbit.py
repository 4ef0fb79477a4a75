"""Miah et al.'s game: five balls huddle at rest, and spread out and circle on movement."""

import math
from collections import Counter
from collections.abc import Sequence

from acquisition.labels import REST
from game.rules.rounds import STEP_S, Dealer, Game, eased

BALLS = 5

_HUDDLE_RADIUS, _ORBIT_RADIUS = 0.15, 0.74
_RADIANS_PER_S = 1.9
_EASE_S = 0.35


class Orbit(Game):
    """Left circles anticlockwise and any other movement clockwise.

    A round is won when the class it asks for is the one held longest.
    """

    def __init__(self, classes: Sequence[str], dealer: Dealer) -> None:
        super().__init__(classes, dealer)
        self.spread = 0.0  # 0 huddled, 1 in orbit
        self.angle = 0.0  # radians, clockwise from the top
        self.spin = 0.0  # radians a second
        self._held: Counter[str] = Counter()

    def ball_positions(self, lag: float = 0.0) -> list[tuple[float, float]]:
        """(x right, y down) in arena radii; with `lag`, about that many seconds ago."""
        radius = _HUDDLE_RADIUS + self.spread * (_ORBIT_RADIUS - _HUDDLE_RADIUS)
        angles = (self.angle - lag * self.spin + math.tau * ball / BALLS for ball in range(BALLS))
        return [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]

    def _move(self, command: str) -> None:
        direction = {REST: 0, "left": -1}.get(command, 1)
        self.spread = eased(self.spread, abs(direction), _EASE_S)
        self.spin = eased(self.spin, direction * _RADIANS_PER_S, _EASE_S)
        self.angle += self.spin * STEP_S
        if self.counting:
            self._held[command] += 1

    def _answer(self) -> str:
        held, self._held = self._held, Counter()
        return max(self.classes, key=held.__getitem__)
