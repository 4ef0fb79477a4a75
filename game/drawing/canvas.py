"""Drawing in design units, whatever the size of the window."""

import os
from functools import lru_cache

import numpy as np

# pygame would greet on standard output, which belongs to our own results.
os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
import pygame

from assets import palette

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, width, height
Colour = str | tuple[int, int, int]

_LEAST_WIDTH, _LEAST_HEIGHT = 1000, 600
_OVERSAMPLING = 3


def blend(first: Colour, second: Colour, share: float) -> tuple[int, int, int]:
    """`first`, moved `share` of the way to `second`."""
    mixed = pygame.Color(first).lerp(second, min(1.0, max(0.0, share)))
    return mixed.r, mixed.g, mixed.b


class Canvas:
    """An off-screen surface of at least 1000 × 600 units. SDL's display is never opened."""

    def __init__(self, size: tuple[int, int]) -> None:
        pygame.font.init()
        self.size = size
        self._surface = pygame.Surface(size, 0, 32, (0xFF0000, 0xFF00, 0xFF, 0))
        self._scale = min(size[0] / _LEAST_WIDTH, size[1] / _LEAST_HEIGHT)
        self.width, self.height = size[0] / self._scale, size[1] / self._scale

    def pixels(self) -> bytes:
        return self._surface.get_buffer().raw

    def clear(self) -> None:
        self._surface.fill(palette.BACKGROUND)

    def box(self, box: Box, colour: Colour, radius: float = 0) -> None:
        rect = pygame.Rect([round(value * self._scale) for value in box])
        pygame.draw.rect(self._surface, colour, rect, border_radius=round(radius * self._scale))

    def disc(self, centre: Point, radius: float, colour: Colour) -> None:
        pygame.draw.aacircle(self._surface, colour, self._at(centre), self._length(radius))

    def ball(self, centre: Point, radius: float, colour: str) -> None:
        sprite = _shaded_ball(self._length(radius), colour)
        self._surface.blit(sprite, sprite.get_rect(center=self._at(centre)))

    def text(
        self,
        text: str,
        at: Point,
        size: float,
        colour: Colour = palette.TEXT,
        anchor: str = "center",
    ) -> None:
        """`anchor` is the point of the text that lies on `at`: midleft, center or midright."""
        image = _lettering(text, self._length(size), colour)
        self._surface.blit(image, image.get_rect(**{anchor: self._at(at)}))

    def _at(self, point: Point) -> tuple[int, int]:
        return round(point[0] * self._scale), round(point[1] * self._scale)

    def _length(self, units: float) -> int:
        return max(1, round(units * self._scale))


@lru_cache(maxsize=32)
def _font(pixels: int) -> pygame.font.Font:
    return pygame.font.Font(None, max(6, round(pixels * 1.45)))


@lru_cache(maxsize=256)
def _lettering(text: str, pixels: int, colour: Colour) -> pygame.Surface:
    # Drawn large and shrunk, because small glyphs snap to pixels and their spacing turns uneven.
    large = _font(pixels * _OVERSAMPLING).render(text, True, colour)
    return pygame.transform.smoothscale_by(large, 1 / _OVERSAMPLING) if text else large


@lru_cache(maxsize=32)
def _shaded_ball(radius: int, colour: str) -> pygame.Surface:
    """A sphere lit from the upper left, with a soft edge."""
    x, y = np.meshgrid(*[np.linspace(-1, 1, 2 * radius + 1)] * 2)
    distance = np.hypot(x, y)
    z = np.sqrt(np.clip(1 - distance**2, 0, 1))
    light = np.clip(-0.38 * x - 0.48 * y + 0.79 * z, 0, 1)[..., None]
    rgb = np.array(pygame.Color(colour)[:3]) * (0.42 + 0.62 * light) + 130 * light**30
    alpha = 255 * np.clip((1 - distance) * radius + 0.5, 0, 1)
    rgba = np.dstack([rgb, alpha]).clip(0, 255).astype(np.uint8)
    return pygame.image.frombytes(rgba.tobytes(), (len(x), len(x)), "RGBA")
