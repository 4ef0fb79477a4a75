"""A glazed marble as an image, turned any way, with its shadow and its see-through ghost."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from game.drawing.canvas import pygame, sprite

Glazes = tuple[str, str, str]
"""The colours of a marble's body, of the band around it, and of its two poles."""

SEA_GLASS: Glazes = ("#14cdb4", "#ffffff", "#104682")

_MOST_PIXELS = 42  # of radius; a larger marble is shaded at this size and stretched


def marble_image(radius: int, orientation: NDArray[np.float64], glazes: Glazes) -> pygame.Surface:
    """A swirl of glazes, looked up for each pixel in the marble's own frame."""
    if radius > _MOST_PIXELS:
        small = marble_image(_MOST_PIXELS, orientation, glazes)
        return pygame.transform.smoothscale(small, (2 * radius + 1, 2 * radius + 1))
    normals, light, gleam, alpha = _sphere(radius)
    x, y, z = orientation.T.astype(np.float32) @ normals
    swirl = y + 1.1 * x * z
    band = np.clip((0.17 - np.abs(swirl)) * (radius / 1.5), 0, 1)
    poles = np.clip((np.abs(swirl) - 0.72) * (radius / 1.5), 0, 1)
    colours = _channels(glazes) @ np.array([1 - band - poles, band, poles]) * light + gleam
    bgra = np.empty((len(alpha), 4), np.uint8)
    bgra[:, 2::-1], bgra[:, 3] = np.minimum(colours, 255).T, alpha
    return pygame.image.frombytes(bgra.tobytes(), (2 * radius + 1, 2 * radius + 1), "BGRA")


def rotation(forward: float, sideways: float) -> NDArray[np.float64]:
    """By these radians, in the picture's frame: x to the right, y down and z towards the viewer."""
    c, s = math.cos(forward), math.sin(forward)
    about_x = np.array([[1, 0, 0], [0, c, -s], [0, s, c]])
    c, s = math.cos(sideways), math.sin(sideways)
    return np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]) @ about_x


@lru_cache(maxsize=32)
def shadow_image(radius: int) -> pygame.Surface:
    """The soft shadow under a marble of this radius. Callers share it."""
    x, y = np.meshgrid(np.linspace(-1, 1, round(2.5 * radius)), np.linspace(-1, 1, radius + 2))
    return sprite(np.zeros((*x.shape, 3)), 120 * np.clip(2.2 * (1 - np.hypot(x, y)), 0, 1))


@lru_cache(maxsize=4)
def bubble_image(colour: str) -> pygame.Surface:
    """A see-through marble, 129 pixels across."""
    normals, light, gleam, alpha = _sphere(64)
    colours = np.array(pygame.Color(colour)[:3]) * (0.45 + 0.55 * light[:, None]) + gleam[:, None]
    opacity = alpha * (0.35 + 0.6 * (1 - normals[2]) ** 1.5)
    return sprite(colours.reshape(129, 129, 3), opacity.reshape(129, 129))


@lru_cache(maxsize=32)
def _channels(glazes: Glazes) -> NDArray[np.float32]:
    """(red, green and blue; glazes)."""
    return np.array([pygame.Color(colour)[:3] for colour in glazes], np.float32).T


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
