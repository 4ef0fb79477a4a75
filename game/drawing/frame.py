"""What drawing hands to the window."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from assets.lights import Light
from game.rules.flashing import Flash


@dataclass(frozen=True)
class Frame:
    """A finished picture: 0x00RRGGBB words, row by row. Read-only, so any thread may show it.

    It acts on `decisions` decisions, and the newest one's last sample came at `arrived_at`. The
    window paints the `lights` over it, at a pace of their own.
    """

    pixels: memoryview
    width: int
    height: int
    decisions: int
    arrived_at: float
    flash: Flash | None
    lights: tuple[Light, ...] = ()


class Drawable(Protocol):
    details: bool = False  # whether to show the decoder's figures, if it has a place for them

    def draw(self, size: tuple[int, int]) -> Frame:
        """The game as it stands, in so many pixels."""


class SlowDrawable(Drawable):
    """One that takes so long that a new decision should not have to wait for all of it."""

    def listen_through(self, hear: Callable[[], None]) -> None:
        """It may call `hear` midway through a frame, to show a still newer decision."""

    def begin_next(self) -> None:
        """There is time to spare, for any part of the next frame that no decision changes."""
