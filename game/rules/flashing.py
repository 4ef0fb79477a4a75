"""A stream of pictures, for the games that are played by attending to one of them."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

EMPTY = ""  # a street with no figure in it
VARIANTS = 4  # streets for each picture

_CYCLE = 6  # empty streets fill a cycle up, so that each picture is as rare as in calibration
_LEAST_APART = 3
_FASTEST_S, _SLOWEST_S = 0.1, 0.5


@dataclass(frozen=True)
class Flash:
    number: int
    picture: str
    variant: int


class Flasher:
    """Flashes each of `pictures` once a cycle, in random order, about every `picture_s`.

    With `by_itself` off, a replay's pictures set the pace through `stand_in`.
    """

    def __init__(
        self, pictures: Sequence[str], picture_s: float, random: np.random.Generator
    ) -> None:
        self.by_itself = True
        self.flash: Flash | None = None
        self._interval_s = min(_SLOWEST_S, max(_FASTEST_S, picture_s))
        self.cycle_s = _CYCLE * self._interval_s
        self._pictures = [*pictures, *[EMPTY] * (_CYCLE - len(pictures))]
        self._random = random
        self._is_on = False
        self._flashed = 0
        self._until_flash_s = 0.0
        self._cycle: list[str] = []
        self._recent: deque[str] = deque(maxlen=_LEAST_APART - 1)

    def run(self, seconds: float) -> None:
        """Flash for so much longer."""
        self._is_on = True
        self._until_flash_s -= seconds
        if self.by_itself and self._until_flash_s <= 0:
            self._until_flash_s += self._interval_s
            self._show(self._next_picture())

    def stop(self) -> None:
        """Show nothing until `run` is called again."""
        self._is_on, self.flash, self._until_flash_s = False, None, 0.0

    def stand_in(self, was_target: bool, wanted: str) -> Flash | None:
        """Flash for a picture in a recording: `wanted` where it had a target, else another."""
        if not self._is_on:
            return None
        if was_target:
            return self._show(wanted)
        picture = self._next_picture()
        while picture == wanted:
            picture = self._next_picture()
        return self._show(picture)

    def _show(self, picture: str) -> Flash:
        self._flashed += 1
        # Another street each time, so that two empty ones in a row still flash.
        self.flash = Flash(self._flashed, picture, self._flashed % VARIANTS)
        return self.flash

    def _next_picture(self) -> str:
        while not self._cycle:
            order = self._random.permutation(self._pictures).tolist()
            too_soon = set(order[: _LEAST_APART - 1]) & set(self._recent)
            if too_soon <= {EMPTY}:
                self._cycle = order
        picture = self._cycle.pop(0)
        self._recent.append(picture)
        return picture
