"""The flashing picture of `spot`, with the destinations around it."""

from assets import palette
from game.drawing.canvas import Canvas, blend
from game.drawing.field import Field, draw_hit
from game.rules.flashing import EMPTY, VARIANTS
from game.rules.spot import DESTINATIONS, Spot

_STREAM_WIDTH, _CARD_WIDTH = 330, 140
_REACH = 278 + 138j
_BALL_RADIUS = 18


def draw_spot(canvas: Canvas, field: Field, game: Spot) -> None:
    """Draw the flash, the four destinations with their evidence, and the ball."""

    def place(way: complex) -> complex:
        return field.centre + complex(way.real * _REACH.real, way.imag * _REACH.imag)

    if not game.round and not game.rounds:  # made ready now, since a late flash is a lost one
        for figure in (EMPTY, *DESTINATIONS):
            for variant in range(VARIANTS):
                canvas.picture(field.centre, _STREAM_WIDTH, figure, variant)
    screen = _STREAM_WIDTH * (1 + 0.75j)
    canvas.box(field.centre - screen / 2 - 2 - 2j, screen + 4 + 4j, palette.RAISED, 4)
    if game.flash:
        canvas.picture(field.centre, _STREAM_WIDTH, game.flash.picture, game.flash.variant)

    card = _CARD_WIDTH * (1 + 0.75j)
    for name, way in DESTINATIONS.items():
        corner, is_wanted = place(way) - card / 2, name == game.wanted
        if is_wanted:
            canvas.box(corner - 5 - 5j, card + 10 + 10j, palette.ACCENT, 6)
        canvas.picture(place(way), _CARD_WIDTH, name, 0)
        sureness = game.sureness[name]
        below = corner + 1j * (card.imag + 12)
        canvas.bar(below, _CARD_WIDTH + 9j, sureness, blend(palette.GREY, palette.GOOD, sureness))
        title = f"» {name.capitalize()} «" if is_wanted else name.capitalize()
        canvas.text(title, place(way) - 1j * (card.imag / 2 + 20), 17)
    if game.last_round:
        draw_hit(canvas, place(DESTINATIONS[game.last_round.wanted]), game)
    home = 1j * (screen.imag / 2 + 36)
    path = [place(p) + home * (1 - abs(p.real)) for p in (*game.trail, game.ball)]
    canvas.ball(path, _BALL_RADIUS, palette.ACCENT)
