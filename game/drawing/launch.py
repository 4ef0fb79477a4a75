"""The track of `launch`. The ball stays in the middle and the world drifts by, slowly."""

import cmath
import math

from acquisition.labels import MOVE
from assets import palette
from game.drawing.canvas import Canvas, blend
from game.drawing.field import BALL_RADIUS, Field, draw_burst, draw_hit
from game.rules.launch import Launch
from game.rules.rounds import READY_S

_UNITS_PER_S = 46
_JUMP_HEIGHT = 130
_SPACING_S = 1.0
_STAR = [cmath.rect(15 if k % 2 else 6.5, math.tau * (k / 10 + 0.15)) for k in range(10)]
_SPIKE = [-21 - 26j, 21 - 26j, 14j]


def draw_launch(canvas: Canvas, field: Field, game: Launch) -> None:
    """Draw the ground, the stars or spikes, and the ball in its ring of charge."""
    now, rolling = game.ball.real, field.centre + 80j

    def place(point: complex) -> complex:
        return rolling + complex((point.real - now) * _UNITS_PER_S, point.imag * _JUMP_HEIGHT)

    ground = rolling + BALL_RADIUS * 1j
    canvas.box(ground - field.size.real / 2, field.size.real + 6j, palette.LINE)
    reach = math.ceil(field.size.real / 2 / _UNITS_PER_S)
    for second in range(int(now) - reach, int(now) + reach + 2):
        canvas.box(place(second) + (BALL_RADIUS + 18) * 1j, 16 + 4j, palette.LINE, 2)
    if game.round:
        _draw_stretch(canvas, game, [place(x - 1.25j) for x in _spots(game, game.round.seconds)])
    if game.jumped_at is not None and game.wanted == MOVE:
        draw_burst(canvas, place(game.jumped_at - 1.1j), now - game.jumped_at)
    elif game.last_round and game.last_round.wanted != MOVE:
        draw_hit(canvas, rolling, game)

    # The charge is shown on the ball itself, so that the eyes can stay there.
    control, at = game.control, place(game.ball)
    if not control.blocked:
        charge = control.shares.get(MOVE, 0.0)
        ring = blend(palette.PANEL, palette.ACCENT, 0.25 + 0.75 * charge)
        canvas.ring(at, BALL_RADIUS + 3 + 26 * (1 - charge), 3, ring)
    path = [place(point) for point in (*game.trail, game.ball)]
    canvas.ball(path, BALL_RADIUS, palette.GREY if control.blocked else palette.ACCENT)


def _spots(game: Launch, seconds: float) -> list[float]:
    start = game.ball.real - game.round_elapsed + READY_S + _SPACING_S / 2
    return [start + _SPACING_S * count for count in range(int((seconds - READY_S) / _SPACING_S))]


def _draw_stretch(canvas: Canvas, game: Launch, places: list[complex]) -> None:
    is_starry, is_done = game.wanted == MOVE, game.jumped_at is not None
    colour = {
        (True, False): palette.WARNING,
        (True, True): palette.GOOD,
        (False, False): palette.GREY,
        (False, True): palette.BAD,
    }[is_starry, is_done]
    left_s = (game.round.seconds if game.round else 0) - game.round_elapsed
    shown = blend(palette.PANEL, colour, 2 * min(game.round_elapsed, left_s))
    for at in places:
        canvas.shape([at + corner for corner in (_STAR if is_starry else _SPIKE)], shown)
