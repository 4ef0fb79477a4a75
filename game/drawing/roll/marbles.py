"""The player's marble, which really rolls, and the ghosts."""

import math
from collections import deque
from collections.abc import Sequence

from game.drawing.canvas import pygame
from game.drawing.roll.camera import Camera, Painter, Point
from game.drawing.roll.glaze import Glazes, bubble_image, marble_image, rotation, shadow_image
from game.drawing.roll.hud import draw_pill
from game.rules.roll.marble import Marble

RADIUS = 0.62

_FASTEST_SPIN = 13.0  # radians a second; any faster and the pattern would seem to strobe
_TRAIL_MARKS, _TRAIL_SPACING = 16, 0.25
_LABELLED_FROM = 2.5  # a ghost nearer to the player than this would only clutter the marble


class RollingMarble:
    """Keeps the marble's orientation from frame to frame, and the places that its `trail` marks."""

    def __init__(self, glazes: Glazes, trail: Sequence[str]) -> None:
        self._glazes, self._trail = glazes, trail
        self._path: deque[tuple[int, float, float]] = deque(maxlen=_TRAIL_MARKS)
        self._orientation = rotation(0.5, 0.7)
        self._last = (0.0, 0.0)

    def roll(self, marble: Marble, elapsed_s: float) -> None:
        """Turn by as far as the marble has rolled since the last call."""
        forward, sideways = marble.distance - self._last[0], marble.across - self._last[1]
        most = _FASTEST_SPIN * elapsed_s
        forward, sideways = (min(most, max(-most, each / RADIUS)) for each in (forward, sideways))
        self._orientation = rotation(forward, sideways) @ self._orientation
        self._last, mark = (marble.distance, marble.across), int(marble.distance / _TRAIL_SPACING)
        passed = range(
            max(self._path[-1][0] + 1 if self._path else 0, mark - _TRAIL_MARKS), mark + 1
        )
        self._path.extend((each, marble.across, marble.height) for each in passed)

    def draw(self, painter: Painter, marble: Marble, is_over_road: bool, ground: float) -> None:
        """`ground` is the height of the road under it, for the shadow."""
        spot, surface = painter.camera.spot(marble.distance), painter.canvas.surface
        radius = max(2, round(RADIUS * spot.scale))
        if is_over_road:
            shadow = shadow_image(radius)
            shadow.set_alpha(round(255 / (1 + max(0.0, marble.height - ground))))
            surface.blit(shadow, shadow.get_rect(center=spot.at(marble.across + 0.1, ground)))
        image = marble_image(radius, self._orientation, self._glazes)
        self._draw_trail(painter, marble)
        surface.blit(image, image.get_rect(center=centre_of(painter.camera, marble)))

    def _draw_trail(self, painter: Painter, marble: Marble) -> None:
        for mark, across, height in self._path if self._trail else ():
            behind = (marble.distance / _TRAIL_SPACING - mark) / _TRAIL_MARKS
            spot = painter.camera.spot(mark * _TRAIL_SPACING)
            x, y = spot.at(across + 0.45 * math.sin(2.4 * mark), height)
            size = 0.26 * spot.scale * max(0.0, 1 - behind**2)
            corners = [(x - size, y), (x, y - 0.7 * size), (x + size, y), (x, y + 0.7 * size)]
            painter.fill(corners, self._trail[mark % len(self._trail)])


def centre_of(camera: Camera, marble: Marble) -> Point:
    """In pixels."""
    return camera.spot(marble.distance).at(marble.across, marble.height + 0.9 * RADIUS)


def draw_ghost(painter: Painter, ghost: Marble, colour: str, name: str, lead: float) -> None:
    """A see-through marble under its name. `lead` is how far it is ahead of the player."""
    canvas, spot = painter.canvas, painter.camera.spot(ghost.distance)
    if spot.fog > 0.8 or lead < -3:
        return
    diameter, (x, y) = round(2 * RADIUS * spot.scale), centre_of(painter.camera, ghost)
    image = pygame.transform.smoothscale(bubble_image(colour), (diameter, diameter))
    image.set_alpha(round(255 * min(1.0, 1 + lead / 3, abs(lead) / _LABELLED_FROM)))
    canvas.surface.blit(image, image.get_rect(center=(x, y)))
    if lead > _LABELLED_FROM:
        above = complex(x, y - diameter / 2) / canvas.scale - 13j
        draw_pill(canvas, name, above, 11, colour)
