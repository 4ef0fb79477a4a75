"""The round arena of `orbit`."""

from assets import palette
from game.drawing.canvas import Canvas, blend
from game.drawing.field import Field, draw_hit
from game.rules.orbit import TURNS, Orbit

_BALL_RADIUS = 0.085  # in arena radii
_LARGEST = 215.0


def draw_orbit(canvas: Canvas, field: Field, game: Orbit) -> None:
    """Draw the arena and its five balls."""
    radius = min(_LARGEST, field.size.imag / 2 - 20)
    colour = palette.class_colour(game.control.command)
    canvas.ring(field.centre, radius, 3, blend(palette.LINE, colour, 0.7 * game.spread))
    canvas.disc(field.centre, radius * 0.3, palette.LINE)
    draw_hit(canvas, field.centre, game)
    path = (*game.trail, game.ball)
    for turn in TURNS:
        places = [field.centre + radius * turn * point for point in path]
        canvas.ball(places, radius * _BALL_RADIUS, colour)
