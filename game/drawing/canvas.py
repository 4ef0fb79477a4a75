"""Drawing in design units, whatever the size of the window. Points are x + yj."""

import os
from collections.abc import Sequence
from functools import lru_cache
from typing import cast

import numpy as np

# pygame would greet on standard output, which belongs to our own results.
os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
import pygame

from assets import scenes

__all__ = ["MASKS", "Canvas", "Colour", "blend", "pygame", "sprite"]  # pygame, imported quietly

Colour = str | tuple[int, int, int]

_LEAST_WIDTH, _LEAST_HEIGHT = 1000, 600
_OVERSAMPLING = 3
_LARGE_TEXT = 36  # pixels
_LARGEST_KEPT_CIRCLE = 90  # pixels of radius; copying one is quicker than drawing it
_MOST_LENT = 4
MASKS = (0xFF0000, 0xFF00, 0xFF, 0)


@lru_cache(maxsize=4096)
def _blend(first: Colour, second: Colour, percent: int) -> tuple[int, int, int]:
    mixed = pygame.Color(first).lerp(second, percent / 100)
    return mixed.r, mixed.g, mixed.b


def blend(first: Colour, second: Colour, share: float) -> tuple[int, int, int]:
    """`first`, moved `share` of the way to `second`."""
    return _blend(first, second, round(100 * min(1.0, max(0.0, share))))


class Canvas:
    """An off-screen surface at least 600 units high. SDL's display is never opened."""

    def __init__(self, size: tuple[int, int], least_width: int = _LEAST_WIDTH) -> None:
        pygame.font.init()
        self.size = size
        self.surface = pygame.Surface(size, 0, 32, MASKS)
        self.scale = min(size[0] / least_width, size[1] / _LEAST_HEIGHT)
        self.width, self.height = size[0] / self.scale, size[1] / self.scale
        self._lent: list[pygame.Surface] = []

    def pixels(self) -> memoryview:
        """Hand over the picture, as 0x00RRGGBB words row by row, and go on with a spare surface.

        A copy would take a third of the time of a frame. pygame keeps a surface locked for as long
        as anyone holds its pixels, which tells when it is spare again.
        """
        pixels = memoryview(cast(bytes, self.surface.get_buffer())).toreadonly()
        surfaces = [*self._lent, self.surface]
        spare = next((each for each in surfaces if not each.get_locked()), None)
        self.surface = spare or pygame.Surface(self.size, 0, 32, MASKS)
        self._lent = [each for each in surfaces if each is not spare][-_MOST_LENT:]
        return pixels

    def cover(self, image: pygame.Surface, left: int = 0) -> None:
        """Fill the picture with an opaque `image`, from its column `left` on.

        NumPy copies twice as fast as SDL does, and lets the other threads run meanwhile.
        """
        source = pygame.surfarray.pixels2d(image)[left : left + self.size[0]]
        np.copyto(pygame.surfarray.pixels2d(self.surface), source)

    def box(self, corner: complex, size: complex, colour: Colour, radius: float = 0) -> None:
        """A filled rectangle, whose corners are rounded by `radius`."""
        rect, radius = self._rect(corner, size), round(radius * self.scale)
        if rect.width > 0:
            pygame.draw.rect(self.surface, colour, rect, border_radius=radius)

    def glass(self, corner: complex, size: complex, colour: str, radius: float) -> None:
        """A box with smooth corners, see-through if `colour` is #RRGGBBAA."""
        rect = self._rect(corner, size)
        self.surface.blit(_glass(rect.size, colour, self.length(radius)), rect)

    def text_width(self, text: str, size: float) -> float:
        """How wide `text` would be drawn, in design units."""
        return _lettering(text, self.length(size), "white").get_width() / self.scale

    def disc(self, centre: complex, radius: float, colour: Colour) -> None:
        """A filled circle with a smooth edge."""
        self._circle(centre, self.length(radius), 0, colour)

    def ring(self, centre: complex, radius: float, width: float, colour: Colour) -> None:
        """The outline of a circle, `width` thick towards the inside."""
        self._circle(centre, self.length(radius), self.length(width), colour)

    def shape(self, points: Sequence[complex], colour: Colour) -> None:
        """A filled polygon with smooth edges."""
        corners = [(point.real * self.scale, point.imag * self.scale) for point in points]
        pygame.draw.polygon(self.surface, colour, corners)
        pygame.draw.aalines(self.surface, colour, True, corners)

    def picture(self, centre: complex, width: float, figure: str, seed: int) -> None:
        """The street of that `seed` with `figure` in it."""
        self.blit(_street(self.length(width), figure, seed), centre)

    def text(
        self, text: str, at: complex, size: float, colour: Colour, anchor: str = "center"
    ) -> None:
        """`anchor` is the point of the text that lies on `at`: midleft, center or midright."""
        self.blit(_lettering(text, self.length(size), colour), at, anchor)

    def blit(self, image: pygame.Surface, at: complex, anchor: str = "center") -> None:
        """Copy `image` so that its `anchor` lies on `at`."""
        self.surface.blit(image, image.get_rect(**{anchor: self._at(at)}))

    def _circle(self, centre: complex, radius: int, width: int, colour: Colour) -> None:
        if radius <= _LARGEST_KEPT_CIRCLE:
            self.blit(_circle(radius, width, colour), centre)
        else:
            pygame.draw.aacircle(self.surface, colour, self._at(centre), radius, width)

    def _rect(self, corner: complex, size: complex) -> pygame.Rect:
        return pygame.Rect(self._at(corner), self._at(size))

    def _at(self, point: complex) -> tuple[int, int]:
        return round(point.real * self.scale), round(point.imag * self.scale)

    def length(self, units: float) -> int:
        """Design units as whole pixels, at least one."""
        return max(1, round(units * self.scale))


@lru_cache(maxsize=256)
def _glass(size: tuple[int, int], colour: str, radius: int) -> pygame.Surface:
    tint = pygame.Color(colour)
    glass = pygame.Surface(size, pygame.SRCALPHA)
    glass.fill(tint)
    radius = min(radius, min(size) // 2)
    x, y = np.meshgrid(*[np.arange(radius) + 0.5] * 2)
    corner = (tint.a * np.clip(radius + 0.5 - np.hypot(x, y), 0, 1)).astype(np.uint8)
    alpha = pygame.surfarray.pixels_alpha(glass)
    for flipped in (alpha, alpha[::-1], alpha[:, ::-1], alpha[::-1, ::-1]):
        flipped[:radius, :radius] = corner[::-1, ::-1]
    return glass


@lru_cache(maxsize=256)
def _circle(radius: int, width: int, colour: Colour) -> pygame.Surface:
    """A ring, or with no `width` a disc."""
    out = np.hypot(*np.meshgrid(*[np.arange(-radius, radius + 1)] * 2))
    inside = np.clip(out - (radius - width) + 0.5, 0, 1) if width else 1
    rgb = np.broadcast_to(pygame.Color(colour)[:3], (*out.shape, 3))
    return sprite(rgb, 255 * np.clip(radius + 0.5 - out, 0, 1) * inside)


@lru_cache(maxsize=32)
def _font(pixels: int) -> pygame.font.Font:
    return pygame.font.Font(None, max(6, round(pixels * 1.45)))


@lru_cache(maxsize=512)
def _lettering(text: str, pixels: int, colour: Colour) -> pygame.Surface:
    if pixels >= _LARGE_TEXT:
        return _font(pixels).render(text, True, colour)
    # Drawn large and shrunk, because small glyphs snap to pixels and their spacing turns uneven.
    large = _font(pixels * _OVERSAMPLING).render(text, True, colour)
    return pygame.transform.smoothscale_by(large, 1 / _OVERSAMPLING) if text else large


@lru_cache(maxsize=64)
def _street(width: int, figure: str, seed: int) -> pygame.Surface:
    size = (scenes.WIDTH, scenes.HEIGHT)
    image = pygame.Surface(size, 0, 32, MASKS)
    image.blit(pygame.image.frombytes(scenes.scene(seed, figure).tobytes(), size, "RGB"))
    return pygame.transform.smoothscale_by(image, width / scenes.WIDTH)


def sprite(rgb: np.ndarray, alpha: np.ndarray) -> pygame.Surface:
    """An image from (rows, columns, 3) colours and (rows, columns) opacities, each up to 255."""
    bgra = np.dstack([rgb[..., ::-1], alpha]).clip(0, 255).astype(np.uint8)
    return pygame.image.frombytes(bgra.tobytes(), alpha.shape[::-1], "BGRA")
