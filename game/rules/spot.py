"""Pictures flash, and the ball rolls to the one that the player attends to."""

from collections.abc import Sequence

from game.control import Control
from game.rules.attention import Attention
from game.rules.flashing import EMPTY, Flash, Flasher
from game.rules.playable import Records
from game.rules.rounds import STEP_S, Game, Setup, eased

DESTINATIONS = {"person": -1 - 1j, "dog": 1 - 1j, "car": -1 + 1j, "balloon": 1 + 1j}

_READING_S = 2.5  # to find the picture that is asked for
_ROLL_S, _EASE_S = 1.3, 0.25
_CYCLES = 20  # that a round has time for


class Spot(Game):
    """With no attention no destination is chosen, and the ball stays put."""

    records = Records.PICTURES
    flasher: Flasher

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.flasher = Flasher(tuple(DESTINATIONS), setup.picture_s, self._random)
        self._attention = Attention(DESTINATIONS)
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
    def evidence(self) -> dict[str, float]:
        """For each destination, in this round."""
        return self._attention.evidence

    @property
    def chosen(self) -> str | None:
        """The destination that has won this round."""
        return self._attention.chosen

    @property
    def listening(self) -> bool:
        """Whether pictures are flashing and their evidence counts."""
        return self.round is not None and self.round_elapsed >= _READING_S and not self.chosen

    @property
    def sureness(self) -> dict[str, float]:
        """How near each destination is to being chosen, from 0 to 1."""
        return self._attention.sureness

    def hear(self, control: Control) -> None:
        super().hear(control)
        if control.paused:
            self.flasher.flash = None
        if self.listening:
            self._attention.weigh(control.evidence)
            if self.chosen:
                self._rolled_s = 0.0
                self.flasher.stop()

    def _begin(self) -> None:
        self._attention = Attention(DESTINATIONS)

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
