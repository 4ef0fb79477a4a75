"""What the drills stand on: floating platforms, the bridges between them, and far islands."""

import cmath
import math
from itertools import pairwise

from game.drawing.canvas import Canvas, Colour, blend
from game.drawing.roll.looks import LOOKS
from game.drawing.roll.scenery import island_at

_CIRCLE = [cmath.rect(1, math.tau * step / 96) for step in range(96)]
# Along a platform's front, from the left: a share of a half turn, and how deep the rock hangs.
_CRAGS = ((0.0, 0.3), (0.2, 0.5), (0.36, 0.42), (0.52, 0.58), (0.68, 0.44), (0.82, 0.5), (1, 0.3))
_PLANK = 15
# A place from the middle as a share of the frame, a size, and which of Roll's islands it is.
_FAR_ISLANDS = (
    (-0.27 - 0.11j, 7, 4),
    (0.3 - 0.1j, 8, 7),
    (-0.43 - 0.02j, 12, 2),
    (0.44 + 0.01j, 11, 5),
    (-0.42 + 0.34j, 19, 1),
    (0.42 + 0.37j, 20, 3),
)


def stretched(way: complex, radii: complex) -> complex:
    """`way`, with its x and its y each multiplied by that of `radii`."""
    return complex(way.real * radii.real, way.imag * radii.imag)


def draw_oval(canvas: Canvas, centre: complex, radii: complex, colour: Colour) -> None:
    """A disc that lies on the ground."""
    canvas.shape([centre + stretched(way, radii) for way in _CIRCLE], colour)


def draw_platform(canvas: Canvas, name: str, centre: complex, radii: complex, depth: float) -> None:
    """A flat top in the look of that `name`, over a keel of rock that hangs `depth` below it."""
    look, tip = LOOKS[name], centre + 1j * (radii.imag + depth)
    ways = [stretched(cmath.rect(1, math.pi * (1 - along)), radii) for along, _ in _CRAGS]
    crags = [
        (centre + 0.98 * way + 6j, centre + 0.8 * way + 1j * (drop * depth + 0.2 * radii.imag))
        for way, (_, drop) in zip(ways, _CRAGS, strict=True)
    ]
    for number, (left, right) in enumerate(pairwise(crags)):
        shade = blend(look.rock[0], look.rock[2], number / 6 + 0.14 * (number % 2))
        canvas.shape([left[1], right[1], tip], blend(shade, look.rock[2], 0.55))
        canvas.shape([*left, *reversed(right)], shade)
    draw_oval(canvas, centre + 9j, radii, look.ground[1])
    draw_oval(canvas, centre, radii, look.ground[0])


def draw_bridge(canvas: Canvas, name: str, start: complex, end: complex, width: float) -> None:
    """Planks in the look of that `name`."""
    look, count = LOOKS[name], max(1, round(abs(end - start) / _PLANK))
    step, side = (end - start) / count, cmath.rect(width / 2, cmath.phase(end - start)) * 1j
    beam = [corner + 7j for corner in (start - side, end - side, end + side, start + side)]
    canvas.shape(beam, blend(look.planks[1], "black", 0.35))
    for number in range(count):
        near, far = start + number * step, start + (number + 1) * step
        canvas.shape([near - side, far - side, far + side, near + side], look.planks[number % 2])


def draw_far_islands(canvas: Canvas, name: str, middle: complex, reach: float) -> None:
    """Roll's islands, but none within `reach` of `middle`. The smaller are deeper in the haze."""
    frame = complex(canvas.width, canvas.height)
    for place, scale, number in _FAR_ISLANDS:
        island, at = island_at(number, name, 0), frame / 2 + stretched(place, frame)
        if abs(at.real - middle.real) < reach + scale * island.radius:
            continue
        points = (at + scale * island.corners @ (1, -1j, -0.3j)).tolist()
        for colour, start, stop in island.faces:
            canvas.shape(points[start:stop], blend(colour, LOOKS[name].haze, 0.85 - scale / 22))
