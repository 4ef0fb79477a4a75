"""Pictures flash, and the ball rolls to the one that the player attends to."""

from collections.abc import Sequence

from game.control import Control
from game.rules.flashing import EMPTY, Flash, Flasher
from game.rules.playable import Records
from game.rules.rounds import STEP_S, Game, Setup, eased

DESTINATIONS = {"person": -1 - 1j, "dog": 1 - 1j, "car": -1 + 1j, "balloon": 1 + 1j}
SURE = 6.0  # a log-likelihood ratio: 400 to 1

_LEAST_EVIDENCE = -1.5  # so that attention which comes late is not buried
_READING_S = 2.5  # to find the picture that is asked for
_ROLL_S, _EASE_S = 1.3, 0.25
_CYCLES = 20  # that a round has time for


class Spot(Game):
    """Each destination gathers evidence from its own flashes, against the idea that it is ignored.

    So with no attention none becomes sure, and the ball stays put.
    """

    records = Records.PICTURES
    flasher: Flasher

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.flasher = Flasher(tuple(DESTINATIONS), setup.picture_s, self._random)
        self.evidence = dict.fromkeys(DESTINATIONS, 0.0)
        self.chosen: str | None = None
        self.round_s = _READING_S + _CYCLES * self.flasher.cycle_s
        self._rolled_s = 0.0

    @staticmethod
    def playable(classes: Sequence[str]) -> tuple[str, ...]:
        return tuple(DESTINATIONS)

    @property
    def flash(self) -> Flash | None:
        """The picture on show."""
        return self.flasher.flash

    @property
    def flashes_itself(self) -> bool:
        """False while a replay's pictures set the pace."""
        return self.flasher.by_itself

    @flashes_itself.setter
    def flashes_itself(self, by_itself: bool) -> None:
        self.flasher.by_itself = by_itself

    @property
    def listening(self) -> bool:
        """Whether pictures are flashing and their evidence counts."""
        return self.round is not None and self.round_elapsed >= _READING_S and not self.chosen

    @property
    def sureness(self) -> dict[str, float]:
        """How near each destination is to being chosen, from 0 to 1."""
        return {name: min(1.0, max(0.0, each) / SURE) for name, each in self.evidence.items()}

    def hear(self, control: Control) -> None:
        super().hear(control)
        if control.paused:
            self.flasher.flash = None
        for picture, weight in control.evidence:
            if self.listening and picture != EMPTY:
                self.evidence[picture] = max(_LEAST_EVIDENCE, self.evidence[picture] + weight)
                if self.evidence[picture] >= SURE:
                    self.chosen, self._rolled_s = picture, 0.0
                    self.flasher.stop()

    def _begin(self) -> None:
        self.evidence, self.chosen = dict.fromkeys(DESTINATIONS, 0.0), None

    def _move(self) -> None:
        self._rolled_s += STEP_S
        goal = DESTINATIONS[self.chosen] if self.chosen and self.round else 0
        self.ball = eased(self.ball, goal, _EASE_S)
        if self.listening:
            self.flasher.run(STEP_S)
        else:
            self.flasher.stop()

    def _is_settled(self) -> bool:
        return bool(self.chosen) and self._rolled_s >= _ROLL_S

    def _answer(self) -> str:
        return self.chosen or EMPTY
