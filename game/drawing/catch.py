"""The pads and rolling ball of `catch`."""

from acquisition.classes import facts_of
from assets import palette
from game.drawing.canvas import Canvas, blend
from game.drawing.field import BALL_RADIUS, Field, draw_hit
from game.rules.catch import Catch

_PAD_RADIUS = 58
_WIDEST_STEP = 190.0  # pads stay near the centre: eyes that travel spoil the signal


def draw_catch(canvas: Canvas, field: Field, game: Catch) -> None:
    """Draw the pads, the closing ring on the wanted one, and the ball."""
    is_flat = all(not way.imag for way in game.pads.values())
    step = _WIDEST_STEP if is_flat else min(_WIDEST_STEP, field.size.imag / 2 - _PAD_RADIUS - 24)
    radius = min(_PAD_RADIUS, 0.38 * step)

    def place(way: complex) -> complex:
        return field.centre + step * way

    for way in filter(None, game.pads.values()):
        along = complex(abs(way.real), abs(way.imag)) * step
        canvas.box(place(way / 2) - along / 2 - 5 - 5j, along + 10 + 10j, palette.LINE)
    for name, way in game.pads.items():
        colour, is_wanted = palette.class_colour(name), game.round and name == game.wanted
        canvas.disc(place(way), radius, blend(palette.RAISED, colour, 0.3 if is_wanted else 0))
        canvas.ring(place(way), radius, 2, blend(palette.RAISED, colour, 0.4))
        if is_wanted:  # the ring closes on the pad as the time runs out
            canvas.ring(place(way), radius + 3 + 20 * (1 - game.progress), 4, colour)
        if way or is_flat:
            title = facts_of(name).title
            if way.imag:
                canvas.text(title, place(way) + radius + 34, 17, colour, "midleft")
            else:
                canvas.text(title, place(way) + 1j * (radius + 42), 17, colour)
    if game.last_round:
        draw_hit(canvas, place(game.pads[game.last_round.wanted]), game)
    path = [place(point) for point in (*game.trail, game.ball)]
    canvas.ball(path, BALL_RADIUS, palette.class_colour(game.control.command))
