"""What drawing hands to the window."""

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
    def draw(self, size: tuple[int, int]) -> Frame:
        """The game as it stands, in so many pixels."""
