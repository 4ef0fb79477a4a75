"""The player's marble, which really rolls, and the ghosts."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from game.drawing.canvas import pygame, sprite
from game.drawing.roll.camera import Camera, Painter, Point
from game.drawing.roll.looks import GLASS
from game.rules.roll.marble import Marble

RADIUS = 0.62

_MOST_PIXELS = 48  # of radius; a larger marble is shaded at this size and stretched
_GLAZES = np.array([(20, 205, 180), (255, 255, 255), (16, 70, 130)], np.float32)
_FASTEST_SPIN = 13.0  # radians a second; any faster and the pattern would seem to strobe
_LABELLED_FROM = 2.5  # a ghost nearer to the player than this would only clutter the marble


class RollingMarble:
    """Keeps the marble's orientation from frame to frame."""

    def __init__(self) -> None:
        self._orientation = _rotation(0.5, 0.7)
        self._last = (0.0, 0.0)

    def roll(self, marble: Marble, elapsed_s: float) -> None:
        """Turn by as far as the marble has rolled since the last call."""
        forward, sideways = marble.distance - self._last[0], marble.across - self._last[1]
        most = _FASTEST_SPIN * elapsed_s
        forward, sideways = (min(most, max(-most, each / RADIUS)) for each in (forward, sideways))
        self._orientation = _rotation(forward, sideways) @ self._orientation
        self._last = (marble.distance, marble.across)

    def draw(self, painter: Painter, marble: Marble, is_over_road: bool, ground: float) -> None:
        """`ground` is the height of the road under it, for the shadow."""
        spot, surface = painter.camera.spot(marble.distance), painter.canvas.surface
        radius = max(2, round(RADIUS * spot.scale))
        if is_over_road:
            shadow = _shadow(radius)
            shadow.set_alpha(round(255 / (1 + max(0.0, marble.height - ground))))
            surface.blit(shadow, shadow.get_rect(center=spot.at(marble.across + 0.1, ground)))
        image = self._image(min(radius, _MOST_PIXELS))
        if radius > _MOST_PIXELS:
            image = pygame.transform.smoothscale(image, (2 * radius + 1, 2 * radius + 1))
        surface.blit(image, image.get_rect(center=centre_of(painter.camera, marble)))

    def _image(self, radius: int) -> pygame.Surface:
        """A swirl of glazes, looked up for each pixel in the marble's own frame."""
        normals, light, gleam, alpha = _sphere(radius)
        x, y, z = self._orientation.T.astype(np.float32) @ normals
        swirl = y + 1.1 * x * z
        white = np.clip((0.17 - np.abs(swirl)) * (radius / 1.5), 0, 1)
        dark = np.clip((np.abs(swirl) - 0.72) * (radius / 1.5), 0, 1)
        colours = _GLAZES.T @ np.array([1 - white - dark, white, dark]) * light + gleam
        bgra = np.empty((len(alpha), 4), np.uint8)
        bgra[:, 2::-1], bgra[:, 3] = np.minimum(colours, 255).T, alpha
        return pygame.image.frombytes(bgra.tobytes(), (2 * radius + 1, 2 * radius + 1), "BGRA")


def centre_of(camera: Camera, marble: Marble) -> Point:
    """In pixels."""
    return camera.spot(marble.distance).at(marble.across, marble.height + 0.9 * RADIUS)


def draw_ghost(painter: Painter, ghost: Marble, colour: str, name: str, lead: float) -> None:
    """A see-through marble under its name. `lead` is how far it is ahead of the player."""
    canvas, spot = painter.canvas, painter.camera.spot(ghost.distance)
    if spot.fog > 0.8 or lead < -3:
        return
    diameter, (x, y) = round(2 * RADIUS * spot.scale), centre_of(painter.camera, ghost)
    image = pygame.transform.smoothscale(_bubble(colour), (diameter, diameter))
    image.set_alpha(round(255 * min(1.0, 1 + lead / 3, abs(lead) / _LABELLED_FROM)))
    canvas.surface.blit(image, image.get_rect(center=(x, y)))
    if lead > _LABELLED_FROM:
        above = complex(x, y - diameter / 2) / canvas.scale - 13j
        canvas.glass(above - 22 - 9j, 44 + 18j, GLASS, 9)
        canvas.text(name, above, 12, colour)


def _rotation(forward: float, sideways: float) -> NDArray[np.float64]:
    """In the picture's frame: x to the right, y down and z towards the viewer."""
    c, s = math.cos(forward), math.sin(forward)
    about_x = np.array([[1, 0, 0], [0, c, -s], [0, s, c]])
    c, s = math.cos(sideways), math.sin(sideways)
    return np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]) @ about_x


@lru_cache(maxsize=32)
def _sphere(radius: int) -> tuple[NDArray[np.float32], ...]:
    """For each pixel, row by row: its normal as (3, pixels), its light, its gleam and its alpha."""
    x, y = (each.ravel() for each in np.meshgrid(*[np.linspace(-1, 1, 2 * radius + 1)] * 2))
    distance = np.hypot(x, y)
    z = np.sqrt(np.clip(1 - distance**2, 0, 1))
    facing = np.clip(-0.4 * x - 0.58 * y + 0.71 * z, 0, 1)
    reflected = 50 * (1 - z) ** 2 * np.clip(y + 0.6 * x, 0, 1)  # light from the road
    alpha = 255 * np.clip((1 - distance) * radius + 0.5, 0, 1)
    parts = (np.array([x, y, z]), 0.42 + 0.64 * facing, 230 * facing**70 + reflected, alpha)
    return tuple(part.astype(np.float32) for part in parts)


@lru_cache(maxsize=32)
def _shadow(radius: int) -> pygame.Surface:
    x, y = np.meshgrid(np.linspace(-1, 1, round(2.5 * radius)), np.linspace(-1, 1, radius + 2))
    return sprite(np.zeros((*x.shape, 3)), 120 * np.clip(2.2 * (1 - np.hypot(x, y)), 0, 1))


@lru_cache(maxsize=4)
def _bubble(colour: str) -> pygame.Surface:
    normals, light, gleam, alpha = _sphere(64)
    colours = np.array(pygame.Color(colour)[:3]) * (0.45 + 0.55 * light[:, None]) + gleam[:, None]
    opacity = alpha * (0.35 + 0.6 * (1 - normals[2]) ** 1.5)
    return sprite(colours.reshape(129, 129, 3), opacity.reshape(129, 129))
