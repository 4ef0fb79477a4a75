"""The road, slice by slice: forks, ramps, bridges and the finish line."""

import itertools
import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from game.drawing.canvas import Colour, blend
from game.drawing.roll.camera import Painter, Spot
from game.drawing.roll.looks import BOOST, DARK, ICE, LOOKS, MIRROR, SIDE_COLOURS, Look
from game.drawing.roll.things import GROUND, Drawing
from game.rules.roll.sections import (
    GAP,
    HALF_WIDTH,
    LEFT,
    RIGHT,
    Bridge,
    Fork,
    Jump,
    Ribbon,
    Section,
    Twist,
)
from game.rules.roll.track import Track

SLICE = 4.0  # and half of that near the camera

_HALVED_WITHIN = 16.0
_CHEQUERS, _GATE_HEIGHT = ("#ffffff", "#20243a"), 3.6
_KERB, _THICKNESS = 0.24, 0.7
_BRIDGE_HALF_WIDTH, _NARROWS_OVER = 0.72, 4.0
_TINTS = {Twist.ICE: ICE, Twist.MIRROR: MIRROR, Twist.DARK: DARK}
_PLANK, _FAR_PLANK = 2 / 3, 2.0

Edges = tuple[
    float, float, float
]  # in marble widths: the left edge, the right one, and their height


class _Deck(NamedTuple):
    """One slice of the road, or of one branch."""

    near: Edges
    far: Edges
    top: Colour
    kerb: str
    wall: str


class Road:
    """Each slice's shape is worked out once, as it comes into sight."""

    def __init__(self, track: Track, is_striped: bool) -> None:
        self._track, self._is_striped = track, is_striped
        self._decks: dict[tuple[float, float], list[_Deck]] = {}

    def slices(self, painter: Painter) -> Iterator[Drawing]:
        """All that are in sight."""
        near, far, known, self._decks = painter.camera.near, painter.camera.far, self._decks, {}
        for section in self._track.between(near, far):
            look = LOOKS[section.look]
            for start, end in _slices_of(section, near, far):
                if isinstance(section, Bridge) and section.span[0] <= start < section.span[1]:
                    yield GROUND, start, partial(_draw_planks, painter, look, start, end)
                    continue
                decks = known.get((start, end)) or _decks_of(section, start, end, self._is_striped)
                self._decks[start, end] = decks
                yield GROUND, start, partial(_draw_decks, painter, decks, start, end)
            if isinstance(section, Jump) and near < (landing := section.lip + GAP) < far:
                face = painter.camera.spot(landing), (-HALF_WIDTH, HALF_WIDTH), (-_THICKNESS, 0)
                yield GROUND, landing, partial(_draw_upright, painter, *face, look.wall)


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


def _slices_of(section: Section, near: float, far: float) -> Iterator[tuple[float, float]]:
    """Where each slice of `section` between two distances begins and ends."""
    # The first section also runs back behind the start.
    first = near if section.start == 0 else max(near, section.start)
    for number in range(math.floor(first / SLICE), math.floor(min(far, section.end) / SLICE)):
        start = number * SLICE
        if start >= near + _HALVED_WITHIN:
            yield start, start + SLICE
            continue
        if start + SLICE / 2 > near:
            yield start, start + SLICE / 2
        yield start + SLICE / 2, start + SLICE


def _decks_of(section: Section, start: float, end: float, is_striped: bool) -> list[_Deck]:
    look, stripe = LOOKS[section.look], int(start // SLICE) % 2 if is_striped else 0
    top: Colour = look.road[stripe]
    if isinstance(section, Ribbon) and section.twist in _TINTS:
        top = blend(top, _TINTS[section.twist], 0.7)
    if isinstance(section, Jump) and section.lip <= start < section.lip + GAP:
        return []
    if isinstance(section, Jump) and section.lip - SLICE <= start < section.lip:
        top = BOOST
    if isinstance(section, Fork) and start >= section.split:
        branches = {side: partial(_branch_edges, section, side) for side in section.offers}
        return [
            _Deck(edges(start), edges(end), top, SIDE_COLOURS[side], look.wall)
            for side, edges in branches.items()
        ]
    return [_Deck(_edges(section, start), _edges(section, end), top, look.kerb[stripe], look.wall)]


def _edges(section: Section, distance: float) -> Edges:
    half_width, height = HALF_WIDTH, 0.0
    if isinstance(section, Jump) and distance <= section.lip:
        height = section.height(distance, 0.0)
    elif isinstance(section, Bridge):
        outside = max(section.span[0] - distance, distance - section.span[1])
        half_width -= (HALF_WIDTH - _BRIDGE_HALF_WIDTH) * max(0.0, 1 - outside / _NARROWS_OVER)
    return -half_width, half_width, height


def _branch_edges(fork: Fork, side: int, distance: float) -> Edges:
    middle = fork.across(side, distance)
    reach = HALF_WIDTH / len(fork.offers) + 0.12 * fork.spread(distance)
    return middle - reach, middle + reach, 0.0


def _draw_decks(painter: Painter, decks: list[_Deck], start: float, end: float) -> None:
    middle, level, scale, fog = painter.camera.spot(start)
    far_middle, far_level, far_scale, _ = painter.camera.spot(end)
    for near, far, top, kerb, wall in decks:
        left, right, y = middle + near[0] * scale, middle + near[1] * scale, level - near[2] * scale
        far_left, far_right = far_middle + far[0] * far_scale, far_middle + far[1] * far_scale
        far_y = far_level - far[2] * far_scale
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
