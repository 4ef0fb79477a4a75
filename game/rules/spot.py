"""Pictures flash, and the ball rolls to the one that the player attends to."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

from game.control import Control
from game.rules.rounds import STEP_S, Game, Setup, eased

DESTINATIONS = {"person": -1 - 1j, "dog": 1 - 1j, "car": -1 + 1j, "balloon": 1 + 1j}
EMPTY = ""
VARIANTS = 4  # streets for each picture
SURE = 6.0  # a log-likelihood ratio: 400 to 1

_LEAST_EVIDENCE = -1.5  # so that attention which comes late is not buried
_EMPTY_STREETS = 2  # a cycle: they keep each picture as rare as a target was in calibration
_LEAST_APART = 3
_READING_S = 2.5  # to find the picture that is asked for
_ROLL_S, _EASE_S = 1.3, 0.25
_FASTEST_S, _SLOWEST_S = 0.1, 0.5
_CYCLES = 20  # that a round has time for


@dataclass(frozen=True)
class Flash:
    number: int
    picture: str
    variant: int


class Spot(Game):
    """Each destination gathers evidence from its own flashes, against the idea that it is ignored.

    So with no attention none becomes sure, and the ball stays put.
    """

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self.flashes_itself = True
        self.flash: Flash | None = None
        self.evidence = dict.fromkeys(DESTINATIONS, 0.0)
        self.chosen: str | None = None
        self._interval = min(_SLOWEST_S, max(_FASTEST_S, setup.picture_s))
        cycle_s = self._interval * (len(DESTINATIONS) + _EMPTY_STREETS)
        self.round_s = _READING_S + _CYCLES * cycle_s
        self._flashed = 0
        self._until_flash = self._rolled_s = 0.0
        self._cycle: list[str] = []
        self._recent: deque[str] = deque(maxlen=_LEAST_APART - 1)

    @staticmethod
    def playable(classes: Sequence[str]) -> tuple[str, ...]:
        return tuple(DESTINATIONS)

    @property
    def listening(self) -> bool:
        return self.round is not None and self.round_elapsed >= _READING_S and not self.chosen

    @property
    def sureness(self) -> dict[str, float]:
        """How near each destination is to being chosen, from 0 to 1."""
        return {name: min(1.0, max(0.0, each) / SURE) for name, each in self.evidence.items()}

    def hear(self, control: Control) -> None:
        super().hear(control)
        if control.paused:
            self.flash = None
        for picture, weight in control.evidence:
            if self.listening and picture != EMPTY:
                self.evidence[picture] = max(_LEAST_EVIDENCE, self.evidence[picture] + weight)
                if self.evidence[picture] >= SURE:
                    self.chosen, self._rolled_s, self.flash = picture, 0.0, None

    def stand_in(self, was_target: bool) -> Flash | None:
        """Flash for a picture in a recording: the one asked for where it had a target."""
        if not self.listening:
            return None
        while not was_target and (picture := self._next_picture()) == self.wanted:
            pass
        return self._show(self.wanted if was_target else picture)

    def _begin(self) -> None:
        self.evidence, self.chosen = dict.fromkeys(DESTINATIONS, 0.0), None

    def _move(self) -> None:
        self._rolled_s += STEP_S
        self._until_flash -= STEP_S
        goal = DESTINATIONS[self.chosen] if self.chosen and self.round else 0
        self.ball = eased(self.ball, goal, _EASE_S)
        if not self.listening:
            self.flash, self._until_flash = None, 0.0
        elif self.flashes_itself and self._until_flash <= 0:
            self._until_flash += self._interval
            self._show(self._next_picture())

    def _show(self, picture: str) -> Flash:
        self._flashed += 1
        # Another street each time, so that two empty ones in a row still flash.
        self.flash = Flash(self._flashed, picture, self._flashed % VARIANTS)
        return self.flash

    def _next_picture(self) -> str:
        while not self._cycle:
            order = self._random.permutation([*DESTINATIONS, *[EMPTY] * _EMPTY_STREETS]).tolist()
            if not (set(order[: _LEAST_APART - 1]) & set(self._recent)) - {EMPTY}:
                self._cycle = order
        self._recent.append(picture := self._cycle.pop(0))
        return picture

    def _is_settled(self) -> bool:
        return bool(self.chosen) and self._rolled_s >= _ROLL_S

    def _answer(self) -> str:
        return self.chosen or EMPTY
