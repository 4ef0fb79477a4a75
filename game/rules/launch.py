"""The ball rolls by itself and jumps when the switch fires."""

import math
from collections.abc import Sequence

from acquisition.labels import MOVE, REST
from game.control import Control
from game.rules.rounds import READY_S, STEP_S, Game, Setup

JUMP_S = 1.1

_MOVING_S = 3.0
_LATEST_JUMP = 0.35  # the share of a round within which the autopilot begins to move


class Launch(Game):
    """Under gems, one jump at any moment scores. Under thorns, doing nothing does.

    The ball's x is the seconds that it has rolled, and its y reaches -1 at the top of a jump.
    """

    round_s = 9.0

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.jumped_at: float | None = None  # in this round, as the ball's x at the top
        self._airborne_s = math.inf
        self._moves_at_s = 0.0

    @staticmethod
    def playable(classes: Sequence[str]) -> tuple[str, ...]:
        return (REST, MOVE)

    @property
    def intent(self) -> str:
        is_time = 0 <= self.round_elapsed - self._moves_at_s < _MOVING_S
        return MOVE if self.wanted == MOVE and is_time else REST

    def hear(self, control: Control) -> None:
        super().hear(control)
        if control.fired and not control.paused and self._airborne_s >= JUMP_S:
            self._airborne_s = 0.0
            if self.counting and self.jumped_at is None:
                self.jumped_at = self.ball.real + JUMP_S / 2

    def _begin(self) -> None:
        seconds = self.round.seconds if self.round else 0.0
        self.jumped_at = None
        self._moves_at_s = READY_S + self._random.uniform(0, _LATEST_JUMP * seconds)

    def _move(self) -> None:
        self._airborne_s += STEP_S
        flown = min(1.0, self._airborne_s / JUMP_S)
        self.ball = complex(self.ball.real + STEP_S, -4 * flown * (1 - flown))

    def _answer(self) -> str:
        return REST if self.jumped_at is None else MOVE
