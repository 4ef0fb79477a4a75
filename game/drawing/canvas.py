"""Drawing in design units, whatever the size of the window. Points are x + yj."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import cast

import numpy as np

# pygame would greet on standard output, which belongs to our own results.
os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
import pygame

from assets import palette, scenes

__all__ = ["MASKS", "Canvas", "Colour", "blend", "pygame", "sprite"]  # pygame, imported quietly

Colour = str | tuple[int, int, int]

_LEAST_WIDTH, _LEAST_HEIGHT = 1000, 600
_OVERSAMPLING = 3
_LARGE_TEXT = 36  # pixels
_TRAIL_DOTS = 12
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
    """An off-screen surface of at least 1000 × 600 units. SDL's display is never opened."""

    def __init__(self, size: tuple[int, int]) -> None:
        pygame.font.init()
        self.size = size
        self.surface = pygame.Surface(size, 0, 32, MASKS)
        self.scale = min(size[0] / _LEAST_WIDTH, size[1] / _LEAST_HEIGHT)
        self.width, self.height = size[0] / self.scale, size[1] / self.scale
        self._lent: list[pygame.Surface] = []
        self._backdrop: tuple[str, pygame.Surface] | None = None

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

    def backdrop(self, cards: Sequence[tuple[complex, complex]], lit: complex) -> None:
        """Start afresh: cards at these corners and sizes, and a pool of light around `lit`.

        Drawn once, since a copy is much quicker.
        """
        if self._backdrop and self._backdrop[0] == palette.PANEL:
            self.cover(self._backdrop[1])
            return
        self.surface.fill(palette.BACKGROUND)
        for corner, size in cards:
            self.box(corner, size, palette.PANEL, 10)
        self.blit(_pool_of_light(self.length(min(lit.real, self.height - lit.imag))), lit)
        self._backdrop = palette.PANEL, self.surface.copy()

    @contextmanager
    def within(self, centre: complex, size: complex) -> Iterator[None]:
        """Clip all drawing in the block to this rectangle."""
        self.surface.set_clip(self._rect(centre - size / 2, size))
        yield
        self.surface.set_clip(None)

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

    def bar(self, corner: complex, size: complex, share: float, colour: Colour) -> None:
        """A meter that is filled to `share`, from 0 to 1."""
        self.box(corner, size, palette.RAISED, size.imag / 2)
        self.box(corner, complex(size.real * share, size.imag), colour, size.imag / 2)

    def disc(self, centre: complex, radius: float, colour: Colour) -> None:
        """A filled circle with a smooth edge."""
        pygame.draw.aacircle(self.surface, colour, self._at(centre), self.length(radius))

    def ring(self, centre: complex, radius: float, width: float, colour: Colour) -> None:
        """The outline of a circle, `width` thick towards the inside."""
        at, radius, width = self._at(centre), self.length(radius), self.length(width)
        pygame.draw.aacircle(self.surface, colour, at, radius, width)

    def shape(self, points: Sequence[complex], colour: Colour) -> None:
        """A filled polygon with smooth edges."""
        corners = [(point.real * self.scale, point.imag * self.scale) for point in points]
        pygame.draw.polygon(self.surface, colour, corners)
        pygame.draw.aalines(self.surface, colour, True, corners)

    def ball(self, path: Sequence[complex], radius: float, colour: str) -> None:
        """At the end of `path`, with a trail that fades along the rest of it."""
        earlier = path[:: -max(1, len(path) // _TRAIL_DOTS)][:0:-1]
        for age, point in enumerate(earlier, start=1):
            if abs(point - path[-1]) > radius / 4:
                freshness = age / len(earlier)
                dot = _glow(self.length(radius * (0.35 + 0.55 * freshness)), colour, age)
                self.blit(dot, point)
        self.blit(_shaded_ball(self.length(radius), colour), path[-1])

    def picture(self, centre: complex, width: float, figure: str, seed: int) -> None:
        """The street of that `seed` with `figure` in it."""
        self.blit(_street(self.length(width), figure, seed), centre)

    def text(
        self, text: str, at: complex, size: float, colour: Colour = "", anchor: str = "center"
    ) -> None:
        """`anchor` is the point of the text that lies on `at`: midleft, center or midright."""
        self.blit(_lettering(text, self.length(size), colour or palette.TEXT), at, anchor)

    def blit(self, image: pygame.Surface, at: complex, anchor: str = "center") -> None:
        """Copy `image` so that its `anchor` lies on `at`."""
        self.surface.blit(image, image.get_rect(**{anchor: self._at(at)}))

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


def _pool_of_light(radius: int) -> pygame.Surface:
    x, y = np.meshgrid(*[np.linspace(-1, 1, 101)] * 2)
    alpha = 30 * np.clip(1 - x**2 - y**2, 0, 1) ** 2
    small = sprite(np.broadcast_to(pygame.Color(palette.BLUE)[:3], (*x.shape, 3)), alpha)
    return pygame.transform.smoothscale(small, (2 * radius, 2 * radius))


@lru_cache(maxsize=256)
def _glow(radius: int, colour: str, freshness: int) -> pygame.Surface:
    x, y = np.meshgrid(*[np.linspace(-1, 1, 2 * radius + 1)] * 2)
    alpha = 5 * freshness * np.clip(2.5 * (1 - np.hypot(x, y)), 0, 1)
    return sprite(np.broadcast_to(pygame.Color(colour)[:3], (*x.shape, 3)), alpha)


@lru_cache(maxsize=32)
def _shaded_ball(radius: int, colour: str) -> pygame.Surface:
    """A sphere lit from the upper left, with a soft edge."""
    x, y = np.meshgrid(*[np.linspace(-1, 1, 2 * radius + 1)] * 2)
    distance = np.hypot(x, y)
    z = np.sqrt(np.clip(1 - distance**2, 0, 1))
    light = np.clip(-0.38 * x - 0.48 * y + 0.79 * z, 0, 1)[..., None]
    rgb = np.array(pygame.Color(colour)[:3]) * (0.45 + 0.65 * light) + 130 * light**30
    return sprite(rgb, 255 * np.clip((1 - distance) * radius + 0.5, 0, 1))


def sprite(rgb: np.ndarray, alpha: np.ndarray) -> pygame.Surface:
    """An image from (rows, columns, 3) colours and (rows, columns) opacities, each up to 255."""
    bgra = np.dstack([rgb[..., ::-1], alpha]).clip(0, 255).astype(np.uint8)
    return pygame.image.frombytes(bgra.tobytes(), alpha.shape[::-1], "BGRA")
