"""Small pictures of what a branch offers. Their shapes differ, so colour is never needed."""

import cmath
import math

from game.drawing.canvas import Canvas
from game.drawing.roll import looks
from game.drawing.roll.things import gem_faces
from game.rules.roll.sections import Kind

_BOLT = (0.3 - 1.05j, -0.7 + 0.2j, -0.1 + 0.2j, -0.3 + 1.05j, 0.7 - 0.25j, 0.1 - 0.25j)
_SPLAT = tuple(
    cmath.rect(0.8 + 0.2 * math.sin(6 * turn) + 0.09 * math.sin(2 * turn + 1), turn)
    for turn in (math.tau * step / 48 for step in range(48))
)
_TICK = (-0.9 + 0j, -0.6 - 0.3j, -0.25 + 0.1j, 0.65 - 0.8j, 0.95 - 0.5j, -0.25 + 0.7j)


def draw_icon(canvas: Canvas, kind: Kind, at: complex, radius: float) -> None:
    """Draw the picture of an offer, within `radius` of `at`."""

    def shape(points: tuple[complex, ...], colour: str) -> None:
        canvas.shape([at + radius * point for point in points], colour)

    if kind is Kind.GEMS:
        for corners, colour in gem_faces((at.real, at.imag), radius, 0.52):
            canvas.shape([complex(*corner) for corner in corners], colour)
    elif kind is Kind.BOOST:
        shape(_BOLT, looks.BOOST)
    elif kind is Kind.MUD:
        shape(_SPLAT, "#b07a4c")
        canvas.disc(at - radius * (0.2 + 0.15j), radius * 0.2, "#d6a678")
    elif kind is Kind.THORNS:
        for middle, tall in ((-0.68, 0.3), (0.68, 0.3), (0.0, 0.95)):
            spike = (middle - 0.34 + 0.8j, 1.15 * middle - tall * 1j, middle + 0.34 + 0.8j)
            shape(spike, looks.LIT_THORN)
    else:
        shape((-0.8 + 0.8j, -0.3 - 0.8j, 0.3 - 0.8j, 0.8 + 0.8j), "#7f8aab")
        for top in (-0.6j, 0.15j):
            shape((top - 0.06, top + 0.06, top + 0.07 + 0.45j, top - 0.07 + 0.45j), looks.INK)


def draw_tick(canvas: Canvas, at: complex, radius: float, colour: str) -> None:
    """Draw a check mark."""
    canvas.shape([at + radius * point for point in _TICK], colour)


def draw_pointer(canvas: Canvas, at: complex, way: complex, colour: str) -> None:
    """A triangle that points along `way`, and is about twice as long."""
    canvas.shape([at + way, at + way * (-0.7 + 0.95j), at + way * (-0.7 - 0.95j)], colour)
