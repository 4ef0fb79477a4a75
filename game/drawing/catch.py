"""The lanes, falling target and rolling ball of `catch`."""

import math

from assets import palette
from game.control import Control
from game.drawing.canvas import Box, Canvas, blend
from game.rules.catch import Catch

_BALL_RADIUS = 28
_TARGET_HEIGHT = 16
_LANE_GAP = 10
_FLASH_S = 0.7


def draw_catch(canvas: Canvas, field: Box, game: Catch, control: Control) -> None:
    left, top, width, height = field
    lane_width = min(230.0, (width - 40) / 3)
    sides = game.sides.values()
    origin = left + width / 2 - lane_width * (min(sides) + max(sides)) / 2
    floor = top + height - 64

    for name, side in game.sides.items():
        middle, colour = origin + side * lane_width, palette.CLASS_COLOURS[name]
        edge, inner_width = middle - (lane_width - _LANE_GAP) / 2, lane_width - _LANE_GAP
        is_wanted = game.round is not None and name == game.wanted
        ground = blend(palette.PANEL, colour, 0.09 * is_wanted)
        if game.last_won and game.last_round and game.last_round.wanted == name:
            ground = blend(ground, palette.GOOD, 0.3 * (1 - game.since_last_round / _FLASH_S))
        canvas.box((edge, top + 6, inner_width, floor - top + 2), ground, 12)
        canvas.box((edge, floor, inner_width, 8), colour if side == game.lane else palette.LINE, 4)
        canvas.text(palette.CLASS_TITLES[name], (middle, floor + 32), 16, colour)
        if is_wanted:
            landing = floor - 2 * _BALL_RADIUS - _TARGET_HEIGHT
            y = top + 20 + (landing - top - 20) * game.progress
            canvas.box((edge + 14, y, inner_width - 28, _TARGET_HEIGHT), colour, 8)

    x, y = origin + game.position * lane_width, floor - _BALL_RADIUS
    colour = palette.CLASS_COLOURS[control.command]
    canvas.ball((x, y), _BALL_RADIUS, colour)
    # A dot that turns with the ball is what makes it roll instead of slide.
    turned, reach = game.position * lane_width / _BALL_RADIUS, 0.55 * _BALL_RADIUS
    dot = (x + reach * math.sin(turned), y - reach * math.cos(turned))
    canvas.disc(dot, 4, blend(colour, palette.BACKGROUND, 0.6))
