"""A call: its lanes, its gates, and the cue on the marble.

Only the cue differs from one class to another, and it is drawn on the marble, which the camera
holds in the middle. So nothing draws the eyes aside, which a model would learn in place of the
thought.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import partial

from acquisition.classes import facts_of
from acquisition.labels import REST
from game.drawing.canvas import Canvas, blend
from game.drawing.roll.camera import Painter
from game.drawing.roll.looks import BOOST, INK, LOOKS, NIGHT
from game.drawing.roll.things import PAINT, STANDING, Drawing, paint_stripe
from game.rules.roll.sections import HALF_WIDTH, lane_across

_DASH, _DASH_SPACING, _DASHES_WITHIN = 2.0, 4, 60.0
_GATE_HEIGHT, _POST = 1.9, 0.07
_ARROW = (1, 0.1 + 0.85j, 0.1 + 0.3j, -0.9 + 0.3j, -0.9 - 0.3j, 0.1 - 0.3j, 0.1 - 0.85j)
_RING_STEPS = 60


def lane_marks(painter: Painter, start: float, end: float, lanes: int) -> Iterator[Drawing]:
    """The dashes between the lanes, from one distance to another."""
    camera, look = painter.camera, LOOKS[painter.camera.look_name]
    colour = blend(look.road[0], look.kerb[0], 0.55)
    first = math.ceil(max(start, camera.near) / _DASH_SPACING) * _DASH_SPACING
    for at in range(first, int(min(end, camera.near + _DASHES_WITHIN)), _DASH_SPACING):
        for line in range(lanes - 1):
            x = lane_across(line + 0.5, lanes)
            draw = partial(paint_stripe, painter, (at, at + _DASH), (x - 0.04, x + 0.04), colour)
            yield PAINT, at, draw


def gates(painter: Painter, distance: float, lanes: Sequence[str]) -> Drawing:
    """One arch over each lane, under the sign of its class."""
    return STANDING, distance, partial(_draw_gates, painter, distance, lanes)


def draw_cue(
    canvas: Canvas, at: complex, radius: float, called: str, progress: float | None
) -> None:
    """On a marble of this `radius`: the sign of what is called, in a ring that fills with time."""
    if called:
        canvas.disc(at, 0.78 * radius, NIGHT)
        draw_symbol(canvas, called, at, 0.55 * radius, INK)
    if progress is not None:
        canvas.ring(at, 1.36 * radius, 0.2 * radius, NIGHT)
        steps = range(1 + max(1, round(_RING_STEPS * min(1.0, progress))))
        ways = [cmath.rect(radius, math.tau * (step / _RING_STEPS - 0.25)) for step in steps]
        inner, outer = ([at + reach * way for way in ways] for reach in (1.21, 1.31))
        canvas.shape([*inner, *reversed(outer)], BOOST)


def draw_symbol(canvas: Canvas, name: str, at: complex, radius: float, colour: str) -> None:
    """An arrow for a class with a direction, a ring for rest, a shut eye, or else a disc."""
    facts = facts_of(name)
    if facts.direction:
        canvas.shape([at + radius * facts.direction * corner for corner in _ARROW], colour)
    elif facts.closes_eyes:
        lid = [cmath.rect(1, math.pi * step / 10) - 0.4j for step in range(11)]
        lower = [complex(each.real, 0.55 * each.imag - 0.2) for each in reversed(lid)]
        canvas.shape([at + radius * point for point in (*lid, *lower)], colour)
    elif name == REST:
        canvas.ring(at, 0.8 * radius, 0.28 * radius, colour)
    else:
        canvas.disc(at, 0.75 * radius, colour)


def _draw_gates(painter: Painter, distance: float, lanes: Sequence[str]) -> None:
    canvas, spot = painter.canvas, painter.camera.spot(distance)
    colour, half = LOOKS[painter.camera.look_name].kerb[0], HALF_WIDTH / len(lanes)
    for lane, name in enumerate(lanes):
        middle = lane_across(lane, len(lanes))
        turns = [math.pi * step / 8 for step in range(9)]
        outer, inner = (
            [spot.at(middle + r * math.cos(a), _GATE_HEIGHT + r * math.sin(a)) for a in turns]
            for r in (half, half - 2 * _POST)
        )
        feet = [spot.at(middle + x) for x in (-half, 2 * _POST - half, half - 2 * _POST, half)]
        painter.fill([*outer, *feet[:2], *reversed(inner), *feet[2:]], colour, spot.fog)
        if spot.fog < 0.5:
            at = complex(*spot.at(middle, _GATE_HEIGHT + half)) / canvas.scale
            radius = 0.55 * min(half, 0.9) * spot.scale / canvas.scale
            canvas.disc(at, radius, NIGHT)
            draw_symbol(canvas, name, at, 0.7 * radius, INK)
