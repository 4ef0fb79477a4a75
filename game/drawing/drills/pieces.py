"""The small things that the drills share: marbles, gems, sparks and meters, and their colours."""

import cmath
import math

from assets import palette
from game.drawing.canvas import Canvas
from game.drawing.roll.glaze import SEA_GLASS, Glazes, marble_image, rotation, shadow_image
from game.drawing.roll.icons import gem_faces
from game.drawing.roll.looks import BOOST, GEM_FACETS, INK, SIDE_COLOURS
from game.rules.rounds import Game

MARBLE_RADIUS = 28
DARK, TROUGH = "#131a30", "#39425f"

_SPARKS, _SPARKS_S = 18, 0.7
_SPARK_COLOURS = (GEM_FACETS[1], BOOST, INK)
_AT_REST = rotation(0.5, 0.7)
# Glass is dark in either theme, and left and right are as in Roll.
_ON_GLASS = {
    theme[name]: colour
    for theme in palette.THEMES.values()
    for name, colour in (
        palette.THEMES["dark"] | {"BLUE": SIDE_COLOURS[-1], "ORANGE": SIDE_COLOURS[1]}
    ).items()
}


def colour_of(name: str) -> str:
    """The colour of a class."""
    return _ON_GLASS[palette.class_colour(name)]


def draw_shadow(canvas: Canvas, ground: complex, radius: float) -> None:
    """The shadow of a marble of this radius."""
    shadow = shadow_image(canvas.length(radius))
    shadow.set_alpha(255)  # Roll shares it, and fades it in a jump
    canvas.blit(shadow, ground)


def draw_marble(
    canvas: Canvas, ground: complex, radius: float, rolled: complex, glazes: Glazes = SEA_GLASS
) -> None:
    """A marble that stands on `ground`, turned as if it had `rolled` so far to get there."""
    orientation = rotation(-rolled.imag / radius, rolled.real / radius) @ _AT_REST
    canvas.blit(marble_image(canvas.length(radius), orientation, glazes), ground - 0.85j * radius)


def draw_gem(canvas: Canvas, at: complex, radius: float, angle: float = 0.52) -> None:
    """One of Roll's gems, turned by `angle`."""
    for corners, colour in gem_faces((at.real, at.imag), radius, angle):
        canvas.shape([complex(*corner) for corner in corners], colour)


def draw_sparks(canvas: Canvas, at: complex, age_s: float) -> None:
    """A ring of sparks, `age_s` after it burst. It is the same to the left as to the right."""
    if not 0 <= age_s < _SPARKS_S:
        return
    flown, size = 1 - (1 - age_s / _SPARKS_S) ** 2, 11 * (1 - (age_s / _SPARKS_S) ** 2)
    for number in range(-_SPARKS // 2, _SPARKS // 2):
        way = cmath.rect(1, math.tau * (number / _SPARKS - 0.25))
        centre = at + way * (26 + flown * (46 if number % 2 else 72))
        corners = [centre + size * way * turn for turn in (1, 0.55j, -1, -0.55j)]
        canvas.shape(corners, _SPARK_COLOURS[abs(number) % len(_SPARK_COLOURS)])


def since_win_s(game: Game) -> float:
    """How long ago the last round was won. For ever, if it was not."""
    return game.since_last_round if game.last_won else math.inf


def draw_meter(canvas: Canvas, corner: complex, size: complex, share: float, colour: str) -> None:
    """A bar that is filled to `share`, from 0 to 1."""
    canvas.glass(corner, size, TROUGH, size.imag / 2)
    canvas.box(corner, complex(size.real * min(1.0, share), size.imag), colour, size.imag / 2)
