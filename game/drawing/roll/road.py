"""The road, slice by slice: forks, ramps, bridges and the finish line."""

import itertools
import math
from collections.abc import Iterator

from game.drawing.canvas import Colour, blend
from game.drawing.roll.camera import Painter, Spot
from game.drawing.roll.looks import BOOST, LOOKS, SIDE_COLOURS, Look
from game.rules.roll.sections import (
    GAP,
    HALF_WIDTH,
    LANE,
    LEFT,
    RIGHT,
    Bridge,
    Fork,
    Jump,
    Section,
)

SLICE = 4.0  # and half of that near the camera

_HALVED_WITHIN = 28.0
_CHEQUERS, _GATE_HEIGHT = ("#ffffff", "#20243a"), 3.6
_KERB, _THICKNESS = 0.24, 0.7
_BRIDGE_HALF_WIDTH, _NARROWS_OVER = 0.72, 4.0
_PLANK, _FAR_PLANK = 2 / 3, 2.0

Edges = tuple[float, float, float]  # in pixels: the left edge's x, the right one's, and their y


def slices_of(section: Section, near: float, far: float) -> Iterator[tuple[float, float]]:
    """Where each slice of `section` between two distances begins and ends."""
    # The first section also runs back behind the start.
    first = near if section.start == 0 else max(near, section.start)
    for number in range(math.floor(first / SLICE), math.floor(min(far, section.end) / SLICE)):
        start = number * SLICE
        if start < near + _HALVED_WITHIN:
            yield from ((start, start + SLICE / 2), (start + SLICE / 2, start + SLICE))
        else:
            yield start, start + SLICE


def draw_slice(
    painter: Painter, section: Section, start: float, end: float, is_striped: bool
) -> None:
    """The road from `start` to `end`."""
    look, stripe = LOOKS[section.look], int(start // SLICE) % 2 if is_striped else 0
    top: Colour = look.road[stripe]
    spots = near, far = painter.camera.spot(start), painter.camera.spot(end)
    if isinstance(section, Bridge) and section.span[0] <= start < section.span[1]:
        _draw_planks(painter, look, start, end)
        return
    if isinstance(section, Jump):
        if section.lip <= start < section.lip + GAP:
            return
        if section.lip - SLICE <= start < section.lip:
            top = BOOST
        elif start == section.lip + GAP:
            _draw_upright(painter, near, (-HALF_WIDTH, HALF_WIDTH), (-_THICKNESS, 0), look.wall)
    if isinstance(section, Fork) and start >= section.split:
        spreads = section.spread(start), section.spread(end)
        for side in (LEFT, RIGHT):
            edges = _branch_edges(near, side, spreads[0]), _branch_edges(far, side, spreads[1])
            _draw_ribbon(painter, edges, spots, (top, SIDE_COLOURS[side], look.wall))
    else:
        edges = _edges(section, start, near), _edges(section, end, far)
        _draw_ribbon(painter, edges, spots, (top, look.kerb[stripe], look.wall))


def draw_finish_line(painter: Painter, distance: float) -> None:
    """Two chequered rows across the road."""
    square = HALF_WIDTH / 3
    for row, column in itertools.product(range(2), range(-3, 3)):
        near, far = painter.camera.spot(distance + row), painter.camera.spot(distance + row + 1)
        left, right = column * square, (column + 1) * square
        corners = [near.at(left), far.at(left), far.at(right), near.at(right)]
        painter.fill(corners, _CHEQUERS[(row + column) % 2], near.fog)


def draw_finish_gate(painter: Painter, distance: float) -> None:
    """A chequered banner on two posts."""
    spot, square = painter.camera.spot(distance), HALF_WIDTH / 6
    for row, column in itertools.product(range(2), range(-6, 6)):
        across, low = (column * square, (column + 1) * square), _GATE_HEIGHT + row * square
        _draw_upright(painter, spot, across, (low, low + square), _CHEQUERS[(row + column) % 2])
    for side in (LEFT, RIGHT):
        post = (side * HALF_WIDTH - 0.12, side * HALF_WIDTH + 0.12)
        _draw_upright(painter, spot, post, (0, _GATE_HEIGHT + 2.5 * square), painter.look.kerb[0])


def _edges(section: Section, distance: float, spot: Spot) -> Edges:
    half_width, height = HALF_WIDTH, 0.0
    if isinstance(section, Jump) and distance <= section.lip:
        height = section.height(distance, 0.0)
    elif isinstance(section, Bridge):
        outside = max(section.span[0] - distance, distance - section.span[1])
        half_width -= (HALF_WIDTH - _BRIDGE_HALF_WIDTH) * max(0.0, 1 - outside / _NARROWS_OVER)
    reach = half_width * spot.scale
    return spot.x - reach, spot.x + reach, spot.y - height * spot.scale


def _branch_edges(spot: Spot, side: int, spread: float) -> Edges:
    middle, reach = (
        spot.x + side * (LANE + spread) * spot.scale,
        (LANE + 0.12 * spread) * spot.scale,
    )
    return middle - reach, middle + reach, spot.y


def _draw_ribbon(
    painter: Painter,
    edges: tuple[Edges, Edges],
    spots: tuple[Spot, Spot],
    colours: tuple[Colour, str, str],
) -> None:
    """`edges` and `spots` are near and far. `colours` are of the top, the kerbs and the walls."""
    (left, right, y), (far_left, far_right, far_y) = edges
    (_, _, scale, fog), far_scale, (top, kerb, wall) = spots[0], spots[1].scale, colours
    painter.block([(left, y), (far_left, far_y), (far_right, far_y), (right, y)], top, fog)
    for side, x, far_x in ((LEFT, left, far_left), (RIGHT, right, far_right)):
        edge = (x, y), (far_x, far_y)
        if side * (far_x - x) > 0:  # the road bends so that this wall faces us
            under = (far_x, far_y + _THICKNESS * far_scale), (x, y + _THICKNESS * scale)
            painter.strip(edge + under, wall, fog)
        inner = (far_x - side * _KERB * far_scale, far_y), (x - side * _KERB * scale, y)
        painter.strip(edge + inner, kerb, fog)


def _draw_planks(painter: Painter, look: Look, start: float, end: float) -> None:
    near, far, wide = painter.camera.spot(start), painter.camera.spot(end), _BRIDGE_HALF_WIDTH
    for x in (-0.7 * wide, 0.7 * wide - 0.12):
        beam = [near.at(x), far.at(x), far.at(x + 0.12), near.at(x + 0.12)]
        painter.strip(beam, look.wall, near.fog)
    length = _PLANK if near.fog < 0.15 else _FAR_PLANK
    edge = blend(look.planks[1], "black", 0.3)
    for plank in reversed(range(round(start / length), round(end / length))):
        near, far = (painter.camera.spot((plank + share) * length) for share in (0.1, 0.9))
        _draw_upright(painter, near, (-wide, wide), (-0.12, 0), edge)
        board = [near.at(-wide), far.at(-wide), far.at(wide), near.at(wide)]
        painter.strip(board, look.planks[plank % 2], near.fog)


def _draw_upright(
    painter: Painter,
    spot: Spot,
    across: tuple[float, float],
    heights: tuple[float, float],
    colour: Colour,
) -> None:
    (left, right), (low, high) = across, heights
    corners = [spot.at(left, low), spot.at(left, high), spot.at(right, high), spot.at(right, low)]
    painter.strip(corners, colour, spot.fog)
