"""The part of the picture that a game draws in, and the look of a hit."""

import cmath
import math
from dataclasses import dataclass

from assets import palette
from game.drawing.canvas import Canvas, blend
from game.rules.rounds import Game

BALL_RADIUS = 26

_BURST_S = 0.7
_SPARKS = 10


@dataclass(frozen=True)
class Field:
    centre: complex
    size: complex


def draw_burst(canvas: Canvas, at: complex, age: float) -> None:
    """Draw a ring of sparks, `age` seconds after it burst."""
    if 0 <= age < _BURST_S:
        gone = 1 - (1 - age / _BURST_S) ** 2
        colour, reach = blend(palette.GOOD, palette.PANEL, gone**3), BALL_RADIUS + 52 * gone
        for spark in range(_SPARKS):
            canvas.disc(at + cmath.rect(reach, math.tau * spark / _SPARKS), 6 - 5 * gone, colour)


def draw_hit(canvas: Canvas, at: complex, game: Game) -> None:
    """Draw a burst if the last round was won just now."""
    if game.last_won:
        draw_burst(canvas, at, game.since_last_round)
