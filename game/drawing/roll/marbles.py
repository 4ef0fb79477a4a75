"""The player's marble, which really rolls, and the ghosts."""

from game.drawing.canvas import pygame
from game.drawing.roll.camera import Camera, Painter, Point
from game.drawing.roll.glaze import SEA_GLASS, bubble_image, marble_image, rotation, shadow_image
from game.drawing.roll.looks import GLASS
from game.rules.roll.marble import Marble

RADIUS = 0.62

_FASTEST_SPIN = 13.0  # radians a second; any faster and the pattern would seem to strobe
_LABELLED_FROM = 2.5  # a ghost nearer to the player than this would only clutter the marble


class RollingMarble:
    """Keeps the marble's orientation from frame to frame."""

    def __init__(self) -> None:
        self._orientation = rotation(0.5, 0.7)
        self._last = (0.0, 0.0)

    def roll(self, marble: Marble, elapsed_s: float) -> None:
        """Turn by as far as the marble has rolled since the last call."""
        forward, sideways = marble.distance - self._last[0], marble.across - self._last[1]
        most = _FASTEST_SPIN * elapsed_s
        forward, sideways = (min(most, max(-most, each / RADIUS)) for each in (forward, sideways))
        self._orientation = rotation(forward, sideways) @ self._orientation
        self._last = (marble.distance, marble.across)

    def draw(self, painter: Painter, marble: Marble, is_over_road: bool, ground: float) -> None:
        """`ground` is the height of the road under it, for the shadow."""
        spot, surface = painter.camera.spot(marble.distance), painter.canvas.surface
        radius = max(2, round(RADIUS * spot.scale))
        if is_over_road:
            shadow = shadow_image(radius)
            shadow.set_alpha(round(255 / (1 + max(0.0, marble.height - ground))))
            surface.blit(shadow, shadow.get_rect(center=spot.at(marble.across + 0.1, ground)))
        image = marble_image(radius, self._orientation, SEA_GLASS)
        surface.blit(image, image.get_rect(center=centre_of(painter.camera, marble)))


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
        canvas.glass(above - 22 - 9j, 44 + 18j, GLASS, 9)
        canvas.text(name, above, 12, colour)
