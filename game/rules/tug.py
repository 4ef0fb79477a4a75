"""Two players and one ball. It goes towards whoever follows the call better."""

from collections.abc import Sequence

from acquisition.classes import any_closes_eyes
from acquisition.labels import MOVE, REST
from game.control import Control
from game.rules.rounds import STEP_S, Game, Setup, eased

_LENGTHS_PER_S = 0.22
_EASE_S = 0.25
_CLEAR_LEAD_S = 0.1
_CLOSED_EYES_ROUND_S = 9.0  # alpha takes over two seconds to rise or fall


class Tug(Game):
    """Any movement pulls, and pulling at a call to rest gives ground. The first player is at -1."""

    has_rival = True
    rival_points: int

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.rival_points = 0
        self.closes_eyes = any_closes_eyes(setup.classes)
        if self.closes_eyes:
            self.round_s = _CLOSED_EYES_ROUND_S
        self._speed = self._lead_s = 0.0

    @staticmethod
    def playable(classes: Sequence[str]) -> tuple[str, ...]:
        return (REST, MOVE)

    @property
    def chance_points(self) -> float:
        return (self.points + self.rival_points) / 2

    @property
    def bits_per_minute(self) -> float:
        return 0.0  # points here say who was better, not how much got through

    def follows(self, control: Control | None) -> bool:
        """Whether a player with this control is doing what the call asks."""
        return control is not None and (control.command != REST) == (self.wanted == MOVE)

    def _begin(self) -> None:
        self._lead_s = 0.0

    def _move(self) -> None:
        first, second = self.follows(self.control), self.follows(self.control.rival)
        lead = 0
        if self.counting and first != second:
            lead = 1 if first else -1
        self._lead_s += lead * STEP_S
        self._speed = eased(self._speed, -lead * _LENGTHS_PER_S, _EASE_S).real
        place = self.ball.real + self._speed * STEP_S
        # The further out the ball is, the harder it is to drag on, so a game stays open.
        self.ball = complex(eased(place, 0, 4.0 / max(place**2, 1e-6)).real)

    def _answer(self) -> str:
        if self._lead_s < -_CLEAR_LEAD_S:
            self.rival_points += 1
        return self.wanted if self._lead_s > _CLEAR_LEAD_S else ""
