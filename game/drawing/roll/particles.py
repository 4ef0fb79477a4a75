"""Sparks, splashes, confetti and motes. Each is a function of time, so none is kept."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from game.drawing.canvas import Canvas
from game.drawing.roll import looks
from game.drawing.roll.camera import Painter
from game.rules.roll.events import Event, Moment

_DICE: list[list[float]] = np.random.default_rng(0).random((96, 4)).tolist()
_MOTES, _MOTE_REACH = 14, 44.0
_STREAKS, _STREAKS_FROM = 16, 25.0  # the speed at which they begin


@dataclass(frozen=True)
class Burst:
    """Speeds and gravity are in design units and seconds."""

    colours: tuple[str, ...]
    count: int
    speed: float
    gravity: float
    size: float
    seconds: float


_BURSTS = {
    Event.GEM: Burst((*looks.GEM_FACETS[:2], "#ffffff"), 9, 210, 120, 8, 0.5),
    Event.BOOST: Burst((looks.BOOST, "#ffffff"), 14, 300, 500, 8, 0.6),
    Event.MUD: Burst((looks.MUD, looks.WET_MUD), 22, 260, 620, 10, 0.9),
    Event.THORNS: Burst(looks.GEM_FACETS[1:3], 6, 330, 700, 15, 1.0),
    Event.PASSED: Burst((*looks.GEM_FACETS[:3], "#ffffff"), 20, 280, 200, 9, 0.7),
    Event.BANKED: Burst((looks.BOOST, "#fffbe6"), 30, 420, 520, 10, 1.1),
    Event.SPILLED: Burst((looks.BOOST, "#c98512"), 10, 240, 900, 8, 0.7),
    Event.LANDED: Burst(("#ffffff", "#e6dcc8"), 14, 190, 380, 8, 0.5),
    Event.FINISHED: Burst(
        (looks.BOOST, looks.GOOD, looks.GEM_FACETS[1], *looks.SIDE_COLOURS.values()),
        count=90,
        speed=620,
        gravity=170,
        size=10,
        seconds=2.5,
    ),
}


def draw_bursts(canvas: Canvas, moments: Sequence[Moment], clock_s: float, at: complex) -> None:
    """Those of `moments` that are still in the air, thrown up from `at`."""
    for moment in moments:
        burst, age = _BURSTS.get(moment.event), clock_s - moment.clock_s
        is_empty = moment.event is Event.SPILLED and not moment.points
        if burst is None or age >= burst.seconds or is_empty:
            continue
        flown = (1 - math.exp(-2.2 * age)) / 2.2 * 1.6  # the air slows them
        size = burst.size * (1 - (age / burst.seconds) ** 2)
        for number in range(burst.count):
            heading, pace, spin, _ = _DICE[(number + round(70 * moment.clock_s)) % len(_DICE)]
            throw = cmath.rect(burst.speed * (0.3 + 0.7 * pace), -math.pi * (1.1 * heading - 0.05))
            centre = at + throw * flown + 0.5j * burst.gravity * age**2
            arm = cmath.rect(size, 6 * spin + 9 * (spin - 0.5) * age)
            corners = [centre + arm * turn for turn in (1, 0.55j, -1, -0.55j)]
            canvas.shape(corners, burst.colours[number % len(burst.colours)])


def draw_motes(painter: Painter, clock_s: float) -> None:
    """Seeds, dust or snow that drift beside the road and give the air its depth."""
    camera = painter.camera
    for along, across, up, phase in _DICE[:_MOTES]:
        ahead = (along * _MOTE_REACH - camera.near) % _MOTE_REACH
        spot = camera.spot(camera.near + ahead)
        drift = math.sin(0.6 * clock_s + math.tau * phase)
        side = math.copysign(4 + 22 * abs(across - 0.5), across - 0.5)
        x, y = spot.at(side + 0.6 * drift, 7 * up - 3 + 0.3 * drift)
        size = 0.075 * spot.scale * min(1.0, (_MOTE_REACH - ahead) / 12)
        corners = [(x - size, y), (x, y - size), (x + size, y), (x, y + size)]
        painter.fill_ornament(corners, painter.look.motes)


def draw_streaks(canvas: Canvas, speed: float, clock_s: float) -> None:
    """Lines that rush past the edges of the picture during a boost."""
    strength = min(1.0, (speed - _STREAKS_FROM) / 8)
    if strength <= 0:
        return
    centre = complex(canvas.width / 2, 0.42 * canvas.height)
    for heading, phase, _, _ in _DICE[:_STREAKS]:
        way = cmath.rect(1, math.tau * heading)
        start = canvas.width * (0.28 + 0.3 * ((2.2 * clock_s + phase) % 1))
        tail, head = centre + way * start, centre + way * (start + 120 * strength)
        canvas.shape([tail, head + 1.6j * way, head - 1.6j * way], "#ffffff")
