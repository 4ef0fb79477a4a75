"""The pads and rolling ball of `catch`."""

from acquisition.classes import facts_of
from acquisition.labels import REST
from assets import palette
from assets.lights import Light, in_pixels, place_of
from game.drawing.canvas import Canvas, blend
from game.drawing.field import BALL_RADIUS, Field, draw_hit
from game.rules.catch import Catch

_PAD_RADIUS, _MIDDLE_RADIUS = 58, 42
_WIDEST_STEP = 190.0  # pads stay near the centre: eyes that travel spoil the signal


def draw_catch(canvas: Canvas, field: Field, game: Catch) -> None:
    """Draw the pads, the closing ring on the wanted one, and the ball."""
    if game.lights:
        _draw_between_lights(canvas, field, game)
        return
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


def lights_of(game: Catch, width: float) -> tuple[Light, ...]:
    """They stand in place of the pads, on a stage that takes this share of the picture's width."""
    return tuple(
        Light(
            name, place_of(game.pads[name], width), palette.class_colour(name), name == game.wanted
        )
        for name in game.lights
    )


def _draw_between_lights(canvas: Canvas, field: Field, game: Catch) -> None:
    """The ball rolls into a light as into a pocket."""

    def place(way: complex) -> complex:
        return in_pixels(place_of(way), complex(field.size.real, canvas.height))

    for way in filter(None, game.pads.values()):
        across = 5j * (place(way) - place(0)) / abs(place(way) - place(0))
        ends = (place(0) - across, place(way) - across, place(way) + across, place(0) + across)
        canvas.shape(ends, palette.LINE)
    is_wanted, colour = game.round and game.wanted == REST, palette.class_colour(REST)
    canvas.disc(place(0), _MIDDLE_RADIUS, blend(palette.RAISED, colour, 0.3 if is_wanted else 0))
    if is_wanted:
        canvas.ring(place(0), _MIDDLE_RADIUS + 3 + 20 * (1 - game.progress), 4, colour)
    draw_hit(canvas, place(0), game)
    path = [place(point) for point in (*game.trail, game.ball)]
    canvas.ball(path, BALL_RADIUS, palette.class_colour(game.control.command))
