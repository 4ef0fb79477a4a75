"""The road, slice by slice: forks, ramps, bridges and the finish line."""

import itertools

from game.drawing.canvas import Colour, blend
from game.drawing.roll.camera import Painter, Point, Spot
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

SLICE = 2.0  # every section, and every part of one, is a whole number of slices long

_KERB, _THICKNESS = 0.24, 0.7
_BRIDGE_HALF_WIDTH, _NARROWS_OVER = 0.72, 4.0
_PLANKS_A_SLICE = 3

Edges = tuple[Point, Point]  # left and right


def draw_slice(painter: Painter, section: Section, start: float, is_striped: bool) -> None:
    """The road from `start` to one `SLICE` further on."""
    look, end = LOOKS[section.look], start + SLICE
    stripe = int(start // (2 * SLICE)) % 2 if is_striped else 0
    if isinstance(section, Bridge) and section.span[0] <= start < section.span[1]:
        _draw_planks(painter, look, start)
        return
    if isinstance(section, Jump) and section.lip <= start < section.lip + GAP:
        return
    near, far = painter.camera.spot(start), painter.camera.spot(end)
    is_split = isinstance(section, Fork) and start >= section.split
    for side in (LEFT, RIGHT) if is_split else (0,):
        kerb = SIDE_COLOURS[side] if side and section.spread(start + 1) > 0.1 else look.kerb[stripe]
        top: Colour = look.road[stripe]
        if isinstance(section, Jump) and start < section.lip:
            top = blend(top, BOOST, 0.8 * section.height(end, 0.0))
        _draw_ribbon(
            painter,
            (_edges(section, start, side, near), _edges(section, end, side, far)),
            (near, far),
            (top, kerb, look.wall),
            side if section.spread(start + 1) < 0.1 else 0,
        )
    if isinstance(section, Jump) and start == section.lip + GAP:
        left, right = near.at(-HALF_WIDTH), near.at(HALF_WIDTH)
        face = [left, right, near.at(HALF_WIDTH, -_THICKNESS), near.at(-HALF_WIDTH, -_THICKNESS)]
        painter.fill(face, look.wall, near.fog)


def draw_finish(painter: Painter, distance: float) -> None:
    """A chequered line under a chequered banner."""
    spots, square = [painter.camera.spot(distance + row) for row in range(3)], HALF_WIDTH / 3
    gate, reach = spots[0], HALF_WIDTH + square / 2
    for column in range(6):
        left, right = (column - 3) * square, (column - 2) * square
        for row, (near, far) in enumerate(itertools.pairwise(spots)):
            colour = "#20243a" if (row + column) % 2 else "#ffffff"
            painter.fill(
                [near.at(left), far.at(left), far.at(right), near.at(right)], colour, gate.fog
            )
    for side in (LEFT, RIGHT):
        _draw_upright(
            painter, gate, (side * reach - 0.14, side * reach + 0.14), (-0.6, 5), "#f2665c"
        )
    for column in range(12):
        across = ((column - 6) * reach / 6, (column - 5) * reach / 6)
        for row in range(2):
            colour = "#20243a" if (row + column) % 2 else "#ffffff"
            _draw_upright(painter, gate, across, (4 + 0.45 * row, 4.45 + 0.45 * row), colour)


def _edges(section: Section, distance: float, side: int, spot: Spot) -> Edges:
    middle, half_width, height = 0.0, HALF_WIDTH, 0.0
    if side:
        spread = section.spread(distance)
        middle, half_width = side * (LANE + spread), LANE + 0.12 * spread
    elif isinstance(section, Jump) and distance <= section.lip:
        height = section.height(distance, 0.0)
    elif isinstance(section, Bridge):
        outside = max(section.span[0] - distance, distance - section.span[1])
        half_width -= (HALF_WIDTH - _BRIDGE_HALF_WIDTH) * max(0.0, 1 - outside / _NARROWS_OVER)
    return spot.at(middle - half_width, height), spot.at(middle + half_width, height)


def _draw_ribbon(
    painter: Painter,
    edges: tuple[Edges, Edges],
    spots: tuple[Spot, Spot],
    colours: tuple[Colour, str, str],
    only_kerb: int,
) -> None:
    """`colours` are of the top, the kerbs and the walls. `only_kerb` is a side, or 0 for both."""
    (near, far), (top, kerb, wall) = spots, colours
    painter.strip([edges[0][0], edges[1][0], edges[1][1], edges[0][1]], top, near.fog)
    for side, close, distant in zip((LEFT, RIGHT), *edges, strict=True):
        if only_kerb == -side:
            continue
        if side * (distant[0] - close[0]) > 0:  # the road bends so that this wall faces us
            under = [(x, y + _THICKNESS * s.scale) for (x, y), s in ((distant, far), (close, near))]
            painter.strip([close, distant, *under], wall, near.fog)
        inner = [(x - side * _KERB * s.scale, y) for (x, y), s in ((distant, far), (close, near))]
        painter.strip([close, distant, *inner], kerb, near.fog)


def _draw_planks(painter: Painter, look: Look, start: float) -> None:
    wide, length = _BRIDGE_HALF_WIDTH, SLICE / _PLANKS_A_SLICE
    near, far = painter.camera.spot(start), painter.camera.spot(start + SLICE)
    for x in (-0.7 * wide, 0.7 * wide - 0.12):
        beam = [near.at(x), far.at(x), far.at(x + 0.12), near.at(x + 0.12)]
        painter.strip(beam, look.wall, near.fog)
    for plank in reversed(range(_PLANKS_A_SLICE)):
        near, far = (painter.camera.spot(start + (plank + end) * length) for end in (0.1, 0.9))
        board = [near.at(-wide), far.at(-wide), far.at(wide), near.at(wide)]
        _draw_upright(painter, near, (-wide, wide), (-0.12, 0), blend(look.planks[1], "black", 0.3))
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
