"""What lies on the road: gems, boosts, mud, thorns and arrows."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from game.drawing.canvas import Colour, blend
from game.drawing.roll import looks
from game.drawing.roll.camera import Painter, Point
from game.drawing.roll.looks import LOOKS, SIDE_COLOURS
from game.rules.roll.sections import (
    LANE,
    LEFT,
    OFFER_FROM,
    OFFER_TO,
    RIGHT,
    Fork,
    Gem,
    Jump,
    Kind,
    Section,
)

GROUND, PAINT, STANDING = range(3)

Drawing = tuple[int, float, Callable[[], None]]
"""A layer, a distance along the track, and what draws. In each layer the furthest comes first."""

_GEM_HOVER, _GEM_RADIUS = 0.85, 0.5
_CHEVRON = ((-1, 0), (0, 1), (1, 0), (1, 0.6), (0, 1.6), (-1, 0.6))
_CIRCLE = tuple((math.cos(math.tau * k / 14), math.sin(math.tau * k / 14)) for k in range(14))
_ARROW = ((-0.2, 0), (-0.2, 1.3), (0, 2.2), (-0.35, 2.5), (0.6, 3.3), (0.7, 1.6), (0.4, 1.85))


def things_on(
    painter: Painter, section: Section, is_gone: Callable[[Gem], bool], clock_s: float
) -> Iterator[Drawing]:
    """Everything on `section`. `clock_s` turns the gems."""
    for gem in section.gems:
        if gem.distance < painter.camera.far and not is_gone(gem):
            yield STANDING, gem.distance, partial(_draw_gem, painter, section, gem, clock_s)
    if isinstance(section, Jump):
        for at in (section.lip - 17, section.lip - 14, section.lip - 11):
            yield PAINT, at, partial(_paint, painter, _CHEVRON, at, 0.0, 1.2, looks.BOOST)
    if isinstance(section, Fork):
        for side in (LEFT, RIGHT):
            yield from _on_branch(painter, section, side)


def gem_faces(centre: Point, radius: float, angle: float) -> Iterator[tuple[list[Point], str]]:
    """The facets that face us of a gem that is turned by `angle`, with their colours."""
    x, y = centre
    turned = angle % (math.tau / 6) - math.tau / 3
    girdle = [
        math.sin(min(math.pi / 2, max(-math.pi / 2, turned + k * math.tau / 6))) for k in range(5)
    ]
    for left, right in itertools.pairwise(girdle):
        if right - left > 0.02:
            shade = min(2, int(0.75 * (left + right + 2)))
            a, b = (x + radius * left, y - 0.3 * radius), (x + radius * right, y - 0.3 * radius)
            table = [(x + 0.55 * radius * each, y - 0.85 * radius) for each in (right, left)]
            yield [a, b, (x, y + 1.1 * radius)], looks.GEM_FACETS[shade + 1]
            yield [a, b, *table], looks.GEM_FACETS[shade]


def _on_branch(painter: Painter, fork: Fork, side: int) -> Iterator[Drawing]:
    kind, first = fork.offer(side).kind, fork.split + OFFER_FROM
    arrow = [(side * x, y) for x, y in (*_ARROW, (0.2, 1.1), (0.2, 0))]
    at = fork.split - 1.5
    yield PAINT, at, partial(_paint, painter, arrow, at, side * LANE, 1, SIDE_COLOURS[side])
    count = {Kind.BOOST: 6, Kind.MUD: 8, Kind.THORNS: 4}.get(kind, 0)
    for number in range(count):
        at = first + number * (OFFER_TO - OFFER_FROM) / max(count, 6)
        across = side * (LANE + fork.spread(at + 0.6))
        if kind is Kind.BOOST:
            draw = partial(_paint, painter, _CHEVRON, at, across, 1.05, looks.BOOST)
        elif kind is Kind.MUD:
            draw = partial(_draw_puddle, painter, at + 0.6, across + 0.14 * (-1) ** number)
        else:
            draw = partial(_draw_thorns, painter, at, across + 0.12 * (-1) ** number)
        yield STANDING if kind is Kind.THORNS else PAINT, at, draw


def _paint(
    painter: Painter,
    outline: Sequence[Point],
    distance: float,
    across: float,
    size: float,
    colour: Colour,
) -> None:
    """A flat shape on the road. Its outline runs to the right and away."""
    near, far = painter.camera.spot(distance), painter.camera.spot(distance + size)
    (x, y), (far_x, far_y) = near.at(across), far.at(across)
    wide, narrowing = size * near.scale, size * (far.scale - near.scale)
    corners = [
        (x + away * (far_x - x) + right * (wide + away * narrowing), y + away * (far_y - y))
        for right, away in outline
    ]
    painter.fill(corners, colour, near.fog)


def _draw_gem(painter: Painter, section: Section, gem: Gem, clock_s: float) -> None:
    spot = painter.camera.spot(gem.distance)
    across = gem.side * (LANE + section.spread(gem.distance))
    if not gem.charge and spot.fog < 0.2:  # those of a jump hang over the gap
        shade = blend(LOOKS[section.look].road[1], "black", 0.18)
        shadow = [spot.at(across + 0.34 * x, 0.11 * y) for x, y in _CIRCLE[::2]]
        painter.fill(shadow, shade, spot.fog)
    bob = 0.08 * math.sin(3 * clock_s + gem.distance)
    centre = spot.at(across, _GEM_HOVER + bob + section.height(gem.distance, 1.0))
    for corners, colour in gem_faces(centre, _GEM_RADIUS * spot.scale, 1.6 * clock_s):
        painter.fill(corners, colour, spot.fog**2)


def _draw_puddle(painter: Painter, distance: float, across: float) -> None:
    _paint(painter, [(x, 2.1 * y) for x, y in _CIRCLE], distance, across, 1.05, looks.MUD)
    _paint(painter, _CIRCLE[::2], distance + 0.4, across - 0.3, 0.3, looks.WET_MUD)


def _draw_thorns(painter: Painter, distance: float, across: float) -> None:
    spot = painter.camera.spot(distance)
    for middle, tall in ((-0.7, 0.9), (0.7, 0.8), (0.0, 1.25)):
        tip, foot = spot.at(across + 1.15 * middle, tall), spot.at(across + middle, -0.08)
        painter.fill([spot.at(across + middle - 0.3), tip, foot], looks.LIT_THORN, spot.fog)
        painter.fill([spot.at(across + middle + 0.3), tip, foot], looks.THORN, spot.fog)
