"""Street scenes, drawn from shapes. A picture is (height, width, 3) bytes of red, green and blue.

All have one mean brightness, so that a target differs in what it shows and not in how it flashes.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import NDArray

Picture = NDArray[np.uint8]
Colour = tuple[float, float, float]

WIDTH, HEIGHT = 480, 360
BRIGHTNESS = 128.0

_LUMA = np.array([0.299, 0.587, 0.114], np.float32)
_KERB = 250
_WALLS = ((150, 132, 122), (128, 136, 148), (164, 154, 130), (122, 138, 128), (146, 126, 134))
_COATS = ((205, 60, 55), (235, 165, 40), (50, 95, 200), (150, 70, 175), (30, 140, 95))
_DARK, _SKIN = (38, 40, 52), (226, 178, 142)


class _Sheet:
    def __init__(self) -> None:
        self.pixels = np.zeros((HEIGHT, WIDTH, 3), np.float32)

    def block(self, left: float, top: float, right: float, bottom: float, colour: Colour) -> None:
        rows, columns = (slice(max(0, int(a)), int(b)) for a, b in ((top, bottom), (left, right)))
        self.pixels[rows, columns] = colour

    def stroke(self, start: complex, end: complex, radius: float, colour: Colour) -> None:
        """A line with round ends and a soft edge. Points are x + yj."""
        (left, right), (top, bottom) = (
            np.clip([min(a, b) - radius - 1, max(a, b) + radius + 2], 0, limit).astype(int)
            for a, b, limit in ((start.real, end.real, WIDTH), (start.imag, end.imag, HEIGHT))
        )
        points = np.arange(left, right) + 1j * np.arange(top, bottom)[:, None] - start
        along = (points / (end - start)).real.clip(0, 1) if end != start else 0
        cover = (radius + 0.5 - np.abs(points - along * (end - start))).clip(0, 1)[..., None]
        area = self.pixels[top:bottom, left:right]
        area += cover * (np.array(colour) - area)

    def disc(self, centre: complex, radius: float, colour: Colour) -> None:
        self.stroke(centre, centre, radius, colour)


Figure = Callable[[_Sheet, complex, np.random.Generator], None]
"""Draws something standing at a point."""


def _person(sheet: _Sheet, feet: complex, random: np.random.Generator) -> None:
    coat, stride = _COATS[random.integers(len(_COATS))], random.uniform(10, 28)
    for side in (-1, 1):
        sheet.stroke(feet - 78j + 7 * side, feet + stride * side, 10, _DARK)
        sheet.stroke(feet - 136j + 19 * side, feet - 82j + (22 + stride / 2) * side, 7, coat)
    sheet.stroke(feet - 128j, feet - 86j, 21, coat)
    sheet.disc(feet - 170j, 17, _DARK)
    sheet.disc(feet - 165j, 15, _SKIN)


def _dog(sheet: _Sheet, feet: complex, random: np.random.Generator) -> None:
    fur, shade = (232, 150, 48), (150, 84, 28)
    for leg in (-52, -34, 30, 48):
        sheet.stroke(feet + leg - 60j, feet + leg, 8, shade if leg in (-34, 30) else fur)
    sheet.stroke(feet - 58 - 78j, feet - 88 - 116j, 6, fur)
    sheet.stroke(feet - 40 - 70j, feet + 36 - 70j, 27, fur)
    sheet.stroke(feet + 44 - 80j, feet + 58 - 116j, 21, fur)
    sheet.stroke(feet + 62 - 112j, feet + 92 - 108j, 12, fur)
    sheet.stroke(feet + 46 - 130j, feet + 40 - 104j, 9, shade)
    sheet.disc(feet + 68 - 123j, 3.5, _DARK)
    sheet.disc(feet + 101 - 111j, 5, _DARK)


def _car(sheet: _Sheet, feet: complex, random: np.random.Generator) -> None:
    paint, glass = (36, 104, 226), (206, 230, 246)
    sheet.stroke(feet - 42 - 72j, feet + 30 - 72j, 40, paint)
    sheet.stroke(feet - 42 - 82j, feet + 30 - 82j, 20, glass)
    sheet.block(feet.real - 10, feet.imag - 104, feet.real - 2, feet.imag - 60, paint)
    sheet.stroke(feet - 92 - 42j, feet + 92 - 42j, 27, paint)
    for wheel in (-66, 66):
        sheet.disc(feet + wheel - 16j, 23, _DARK)
        sheet.disc(feet + wheel - 16j, 9, glass)


def _balloon(sheet: _Sheet, feet: complex, random: np.random.Generator) -> None:
    sheet.stroke(feet - 90j, feet - 8 - 10j, 1.6, _DARK)
    sheet.disc(feet - 84j, 8, (190, 24, 96))
    sheet.stroke(feet - 156j, feet - 142j, 54, (232, 44, 124))
    sheet.stroke(feet - 26 - 176j, feet - 16 - 186j, 7, (255, 190, 216))


FIGURES: dict[str, Figure] = {"person": _person, "dog": _dog, "car": _car, "balloon": _balloon}


@cache
def scene(seed: int, figure: str = "") -> Picture:
    """A street, empty or with one of `FIGURES` near the middle."""
    random, sheet = np.random.default_rng(seed), _Sheet()
    sheet.pixels[:] = np.linspace((150, 178, 208), (206, 210, 214), HEIGHT)[:, None]
    left = -random.uniform(0, 60)
    while left < WIDTH:
        right, top = left + random.uniform(80, 150), random.uniform(25, 130)
        wall = _WALLS[random.integers(len(_WALLS))]
        sheet.block(left, top, right - 3, _KERB, wall)
        for y in np.arange(top + 16, _KERB - 40, 38):
            for x in np.arange(left + 14, right - 28, 30):
                lit = random.random() < 0.15
                sheet.block(x, y, max(0, x + 16), y + 22, (206, 196, 150) if lit else (84, 94, 112))
        left = right
    sheet.block(0, _KERB, WIDTH, _KERB + 48, (158, 156, 152))
    sheet.block(0, _KERB + 48, WIDTH, HEIGHT, (92, 94, 102))
    for x in np.arange(random.uniform(0, 60), WIDTH, 110):
        sheet.block(x, 332, x + 54, 337, (196, 196, 190))
    # Trees and lamps give an empty street something upright near the middle too.
    for x in random.uniform(20, WIDTH - 20, 3):
        is_tree, foot = random.random() < 0.6, complex(x, _KERB + 14)
        sheet.stroke(foot, foot - 120j, 6 if is_tree else 3, (88, 76, 68) if is_tree else _DARK)
        crown = (86, 122 + random.uniform(-14, 14), 84) if is_tree else (226, 220, 180)
        sheet.disc(foot - 126j, random.uniform(30, 44) if is_tree else 9, crown)
    if figure:
        FIGURES[figure](sheet, complex(WIDTH / 2 + random.uniform(-30, 30), 290), random)
    return equally_bright(sheet.pixels)


def equally_bright(pixels: NDArray[np.float32] | Picture) -> Picture:
    """`pixels`, shifted to the mean brightness that all scenes share."""
    levelled = pixels.astype(np.float32)
    for _ in range(4):  # clipping takes some of each correction back
        levelled = (levelled + (BRIGHTNESS - brightness(levelled))).clip(0, 255)
    return levelled.round().astype(np.uint8)


def brightness(pixels: NDArray[np.float32] | Picture) -> float:
    """The mean luma, from 0 to 255."""
    return float((pixels[::3, ::3] @ _LUMA).mean())
