"""What lies on the road: gems, bands, boosts, mud, thorns, prizes and arrows."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from game.drawing.canvas import Colour, blend
from game.drawing.roll import looks
from game.drawing.roll.camera import Painter, Point
from game.drawing.roll.icons import gem_image, icon_image
from game.drawing.roll.looks import LOOKS, SIDE_COLOURS
from game.rules.roll.offers import Kind
from game.rules.roll.sections import (
    HALF_WIDTH,
    LANE,
    OFFER_FROM,
    OFFER_TO,
    REACH,
    Fork,
    Gem,
    Jump,
    Ribbon,
    Section,
    Twist,
)

GROUND, PAINT, STANDING = range(3)

Drawing = tuple[int, float, Callable[[], None]]
"""A layer, a distance along the track, and what draws. In each layer the furthest comes first."""

_GEM_HOVER, _GEM_RADIUS, _PRIZE_RADIUS = 0.85, 0.5, 0.95
_BAND_PIECE = 4.0
_CHEVRON = ((-1, 0), (0, 1), (1, 0), (1, 0.6), (0, 1.6), (-1, 0.6))
_CIRCLE = tuple((math.cos(math.tau * k / 14), math.sin(math.tau * k / 14)) for k in range(14))
_ARROW = ((-0.2, 0), (-0.2, 1.3), (0, 2.2), (-0.35, 2.5), (0.6, 3.3), (0.7, 1.6), (0.4, 1.85))
_STRAIGHT_ARROW = ((-0.2, 0), (-0.2, 2), (-0.55, 2), (0, 3.3), (0.55, 2), (0.2, 2), (0.2, 0))
_GUST = ((-1.7, 0), (0.4, 0.5), (1.7, 1.6), (0.3, 0.9))  # a wisp, since an arrow would say "go"
_PAINTED = {Kind.BOOST: 6, Kind.SHORTCUT: 6, Kind.MUD: 8, Kind.THORNS: 4}  # how many of each
_PRIZES = (Kind.BANK, Kind.RIDE, Kind.VAULT, Kind.CHEST, Kind.SHIELD, Kind.MAGNET)


def things_on(
    painter: Painter, section: Section, is_gone: Callable[[Gem], bool], clock_s: float
) -> Iterator[Drawing]:
    """Everything on `section` but a ribbon's band. `clock_s` turns the gems."""
    for gem in section.gems:
        if gem.distance < painter.camera.far and not is_gone(gem):
            yield STANDING, gem.distance, partial(_draw_gem, painter, section, gem, clock_s)
    if isinstance(section, Jump):
        for at in (section.lip - 17, section.lip - 14, section.lip - 11):
            yield PAINT, at, partial(paint, painter, _CHEVRON, at, 0.0, 1.2, looks.BOOST)
    if isinstance(section, Fork):
        for side in section.offers:
            yield from _on_branch(painter, section, side)
    if isinstance(section, Ribbon):
        yield from _beside_band(painter, section)


def band_of(painter: Painter, ribbon: Ribbon, margin: float) -> Iterator[Drawing]:
    """The stripe on which the marble collects. `margin` is the league's."""
    colour = blend(LOOKS[ribbon.look].road[0], SIDE_COLOURS[ribbon.side], 0.8)
    inner, outer = ribbon.side * margin * REACH, ribbon.side * (HALF_WIDTH - 0.24)
    for piece in range(round((ribbon.end - ribbon.band) / _BAND_PIECE)):
        start = ribbon.band + piece * _BAND_PIECE
        draw = partial(paint_stripe, painter, (start, start + _BAND_PIECE), (inner, outer), colour)
        yield PAINT, start + _BAND_PIECE, draw


def paint_stripe(
    painter: Painter, along: tuple[float, float], across: tuple[float, float], colour: Colour
) -> None:
    """A rectangle on the road, between two distances and two places across it."""
    near, far = (painter.camera.spot(distance) for distance in along)
    corners = [near.at(across[0]), far.at(across[0]), far.at(across[1]), near.at(across[1])]
    painter.strip(corners, colour, near.fog)


def paint(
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


def _beside_band(painter: Painter, ribbon: Ribbon) -> Iterator[Drawing]:
    for at in ribbon.thorns:
        yield STANDING, at, partial(_draw_thorns, painter, at, -ribbon.side * LANE)
    if ribbon.twist is Twist.KEY:
        at, across = ribbon.end - 1, ribbon.side * LANE
        yield STANDING, at, partial(_draw_prize, painter, "key", at, across)
    if ribbon.twist is Twist.WIND:
        gust = [(-ribbon.side * x, y) for x, y in _GUST]
        for at in range(round(ribbon.start) + 4, round(ribbon.end) - 2, 5):
            yield PAINT, at, partial(paint, painter, gust, at, 0.0, 1.1, looks.INK)


def _on_branch(painter: Painter, fork: Fork, side: int) -> Iterator[Drawing]:
    kind, first = fork.offer(side).kind, fork.split + OFFER_FROM
    arrow = [(side * x, y) for x, y in (*_ARROW, (0.2, 1.1), (0.2, 0))] if side else _STRAIGHT_ARROW
    at, size = fork.split - 1.5, 2 / len(fork.offers)
    colour, across = SIDE_COLOURS[side], fork.across(side, at)
    yield PAINT, at, partial(paint, painter, arrow, at, across, size, colour)
    if kind in _PRIZES:
        across = fork.across(side, first)
        yield STANDING, first - 0.5, partial(_draw_prize, painter, kind.value, first - 0.5, across)
    count = _PAINTED.get(kind, 0)
    for number in range(count):
        at = first + number * (OFFER_TO - OFFER_FROM) / max(count, 6)
        across = fork.across(side, at + 0.6)
        if kind is Kind.MUD:
            draw = partial(_draw_puddle, painter, at + 0.6, across + 0.14 * (-1) ** number, size)
        elif kind is Kind.THORNS:
            draw = partial(_draw_thorns, painter, at, across + 0.12 * (-1) ** number)
        else:
            colour = looks.BOOST if kind is Kind.BOOST else looks.GOOD
            draw = partial(paint, painter, _CHEVRON, at, across, 1.05 * size, colour)
        yield STANDING if kind is Kind.THORNS else PAINT, at, draw


def _draw_gem(painter: Painter, section: Section, gem: Gem, clock_s: float) -> None:
    spot, across = painter.camera.spot(gem.distance), gem.side * LANE
    if isinstance(section, Fork):
        across = section.across(gem.side, gem.distance)
    if not gem.charge and spot.fog < 0.2:  # those of a jump hang over the gap
        shade = blend(LOOKS[section.look].road[1], "black", 0.18)
        shadow = [spot.at(across + 0.34 * x, 0.11 * y) for x, y in _CIRCLE[::2]]
        painter.fill(shadow, shade, spot.fog)
    bob = 0.08 * math.sin(3 * clock_s + gem.distance)
    centre = spot.at(across, _GEM_HOVER + bob + section.height(gem.distance, 1.0))
    painter.stamp(
        gem_image(max(2, round(_GEM_RADIUS * spot.scale)), 1.6 * clock_s), centre, spot.fog
    )


def _draw_prize(painter: Painter, name: str, distance: float, across: float) -> None:
    """It is gone once the marble has come to it."""
    if distance > painter.camera.marble_distance:
        spot = painter.camera.spot(distance)
        image = icon_image(name, max(2, round(_PRIZE_RADIUS * spot.scale)))
        painter.stamp(image, spot.at(across, 1.15 * _PRIZE_RADIUS), spot.fog)


def _draw_puddle(painter: Painter, distance: float, across: float, size: float) -> None:
    paint(painter, [(x, 2.1 * y) for x, y in _CIRCLE], distance, across, 1.05 * size, looks.MUD)
    paint(painter, _CIRCLE[::2], distance + 0.4, across - 0.3, 0.3, looks.WET_MUD)


def _draw_thorns(painter: Painter, distance: float, across: float) -> None:
    spot = painter.camera.spot(distance)
    for middle, tall in ((-0.7, 0.9), (0.7, 0.8), (0.0, 1.25)):
        tip, foot = spot.at(across + 1.15 * middle, tall), spot.at(across + middle, -0.08)
        painter.fill([spot.at(across + middle - 0.3), tip, foot], looks.LIT_THORN, spot.fog)
        painter.fill([spot.at(across + middle + 0.3), tip, foot], looks.THORN, spot.fog)
