"""Roll the ball left, right or hold it still, to be under the target when it lands."""

from collections.abc import Sequence

from acquisition.labels import REST
from game.rules.rounds import STEP_S, Dealer, Game, eased

TRACK_END = 1.0  # the side lanes' centres; the middle lane's is 0
LANE_EDGE = 0.5

_LANES_PER_S = 0.55
_ROLL_EASE_S = 0.18
_RETURN_EASE_S = 0.22


def sides_of(classes: Sequence[str]) -> dict[str, int]:
    """The way each class rolls the ball. Other movements take the sides that the hands leave."""
    sides = {
        name: side for name, side in ((REST, 0), ("left", -1), ("right", 1)) if name in classes
    }
    free = [side for side in (1, -1) if side not in sides.values()]
    return sides | dict(zip((name for name in classes if name not in sides), free, strict=False))


class Catch(Game):
    """The ball returns to the middle as each round begins, so no round inherits a head start."""

    def __init__(self, classes: Sequence[str], dealer: Dealer) -> None:
        super().__init__(classes, dealer)
        self.sides = sides_of(classes)
        self.position = 0.0
        self._speed = 0.0

    @staticmethod
    def playable(classes: Sequence[str]) -> tuple[str, ...]:
        return tuple(sides_of(classes))

    @property
    def lane(self) -> int:
        """The lane the ball is in: -1, 0 or 1."""
        return (self.position > LANE_EDGE) - (self.position < -LANE_EDGE)

    def _move(self, command: str) -> None:
        if not self.counting:
            self.position, self._speed = eased(self.position, 0, _RETURN_EASE_S), 0.0
            return
        self._speed = eased(self._speed, self.sides.get(command, 0) * _LANES_PER_S, _ROLL_EASE_S)
        self.position = min(TRACK_END, max(-TRACK_END, self.position + self._speed * STEP_S))

    def _answer(self) -> str:
        return next(name for name, side in self.sides.items() if side == self.lane)
