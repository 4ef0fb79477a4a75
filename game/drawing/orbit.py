"""The round arena of `orbit`."""

from assets import palette
from game.control import Control
from game.drawing.canvas import Box, Canvas, Point, blend
from game.rules.orbit import Orbit

_BALL_RADIUS = 0.085  # in arena radii
_TRAIL_DOTS = 7
_TRAIL_SPACING_S = 0.045


def draw_orbit(canvas: Canvas, field: Box, game: Orbit, control: Control) -> None:
    left, top, width, height = field
    centre = (left + width / 2, top + height / 2 - 8)
    radius = min(width, height) / 2 - 16
    colour = palette.CLASS_COLOURS[control.command]

    def on_canvas(position: Point) -> Point:
        return centre[0] + radius * position[0], centre[1] + radius * position[1]

    canvas.disc(centre, radius, blend(palette.LINE, colour, 0.6 * game.spread))
    canvas.disc(centre, radius - 3, palette.PANEL)
    canvas.disc(centre, radius * 0.3, blend(palette.PANEL, palette.RAISED, 0.7))
    for dot in range(_TRAIL_DOTS, 0, -1):
        freshness = 1 - dot / (_TRAIL_DOTS + 1)
        tint = blend(palette.PANEL, colour, 0.35 * freshness * game.spread)
        for position in game.ball_positions(lag=dot * _TRAIL_SPACING_S):
            canvas.disc(on_canvas(position), radius * _BALL_RADIUS * 0.9 * freshness, tint)
    for position in game.ball_positions():
        canvas.ball(on_canvas(position), radius * _BALL_RADIUS, colour)
