"""The road that the ball rolls along in a calibration by playing.

The ball stays in the middle and the road slides under it. The cue is drawn on the ball, and all
else looks the same for every cue. So nothing draws the eyes to the side that was asked for, which
a decoder would learn in place of the thought.
"""

import math
from dataclasses import dataclass

import numpy as np
from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import (
    QColor,
    QLinearGradient,
    QPainter,
    QPainterPath,
    QPixmap,
    QPolygonF,
    QRadialGradient,
)

from app.shell.calibrate.views.symbols import (
    draw_glow,
    draw_hint,
    draw_ring,
    draw_symbol,
    faded,
    mixed,
    outline,
)
from app.shell.widgets.painting import Brush
from assets import palette

SPEED = 1.1  # in distances from the camera to the ball, each second

# As shares of the stage's height.
_HORIZON, _BALL_FOOT, _BALL_RADIUS, _LANE_WIDTH, _GATE_HEIGHT = 0.36, 0.69, 0.078, 0.36, 0.30
_NEAREST, _FARTHEST = 0.48, 14.0  # the ball is at a distance of 1
_STRIPE, _LAMP_SPACING, _LAMP_HEIGHT = 0.5, 1.0, 0.16
_SUN, _SUNSET = "#f5c45e", "#ffa94d"  # in both themes
_SPARKS, _SPARK_S = 22, 0.9


@dataclass(kw_only=True)
class TrackState:
    """All that one frame shows."""

    lanes: tuple[str, ...]
    position: float  # of the ball, in lanes from the middle of the leftmost
    travelled: float = 0.0
    gate_distance: float | None = None
    cue: str = ""  # the class to draw on the ball
    ring: float | None = None  # how much of the rest or of the trial has passed
    won_lane: str = ""  # the gate that the ball has just passed through, if it was the right one
    since_gate_s: float = math.inf
    title: str = ""
    hint: str = ""
    title_colour: str = ""


class Track:
    """Paints a `TrackState`. The sky is painted once for each size and theme."""

    def __init__(self) -> None:
        self._sky = QPixmap()
        self._sky_for: object = None
        self._width = self._height = self._camera = 0.0

    def draw(self, brush: Brush, area: QRectF, state: TrackState) -> None:
        """Paint all of `area`, from the far hills to the words in front."""
        self._width, self._height, self._camera = area.width(), area.height(), state.position
        self._draw_sky(brush, area)
        self._draw_road(brush, state)
        self._draw_lamps(brush, state)
        is_ahead = state.gate_distance is not None and state.gate_distance >= 1
        if is_ahead:
            self._draw_gates(brush, state)
        self._draw_ball(brush, state)
        if not is_ahead:
            self._draw_gates(brush, state)
        self._draw_words(brush, state)
        self._draw_sparks(brush, state)

    def _at(self, lane: float, distance: float, height: float = 0.0) -> QPointF:
        """Where a point on or above the road appears on the stage."""
        across = (lane - self._camera) * _LANE_WIDTH / distance
        down = _HORIZON + (_BALL_FOOT - _HORIZON - height) / distance
        return QPointF(self._width / 2 + across * self._height, down * self._height)

    def _strip(self, left: float, right: float, near: float, far: float) -> QPolygonF:
        corners = ((left, near), (right, near), (right, far), (left, far))
        return QPolygonF([self._at(lane, distance) for lane, distance in corners])

    def _draw_sky(self, brush: Brush, area: QRectF) -> None:
        device = brush.device()
        scale = device.devicePixelRatioF() if device else 1.0
        if self._sky_for != (area.size(), scale, palette.PANEL):
            self._sky_for = (area.size(), scale, palette.PANEL)
            self._sky = _painted_sky(area, scale)
        brush.drawPixmap(0, 0, self._sky)

    def _draw_road(self, brush: Brush, state: TrackState) -> None:
        left, right = -0.5, len(state.lanes) - 0.5
        brush.setPen(Qt.PenStyle.NoPen)
        first = _NEAREST - state.travelled % (2 * _STRIPE)
        stripes = [
            (max(near, _NEAREST), max(near + _STRIPE, _NEAREST), 1 - 2 * near / _FARTHEST)
            for near in np.arange(first, _FARTHEST / 2, 2 * _STRIPE).tolist()
        ]
        # Smoothing the large areas would cost a third of a frame, and the rails hide their edges.
        brush.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        brush.setBrush(self._into_the_haze(QColor(palette.RAISED)))
        brush.drawPolygon(self._strip(left, right, _NEAREST, _FARTHEST))
        for near, far, clearness in stripes:
            brush.setBrush(faded(palette.LINE, 0.35 * clearness))
            brush.drawPolygon(self._strip(left, right, near, far))
        brush.setRenderHint(QPainter.RenderHint.Antialiasing)
        for near, far, clearness in stripes:
            brush.setBrush(faded(palette.MUTED, 0.55 * clearness))
            for line in np.arange(0.5, right - 0.1).tolist():
                brush.drawPolygon(self._strip(line - 0.012, line + 0.012, near, far))
        brush.setBrush(self._into_the_haze(QColor(palette.ACCENT)))
        for edge in (left, right):
            brush.drawPolygon(self._strip(edge - 0.022, edge + 0.022, _NEAREST, _FARTHEST))

    def _draw_lamps(self, brush: Brush, state: TrackState) -> None:
        nearest = _NEAREST + _LAMP_SPACING - state.travelled % _LAMP_SPACING
        for distance in np.arange(nearest, _FARTHEST / 2, _LAMP_SPACING)[::-1].tolist():
            opacity = float(np.interp(distance, (_NEAREST, 1, 4, _FARTHEST / 2), (0, 1, 1, 0)))
            size = 0.012 * self._height / distance
            for side in (-0.75, len(state.lanes) - 0.25):
                light = self._at(side, distance, _LAMP_HEIGHT)
                outline(brush, faded(palette.LINE, opacity), 0.7 * size)
                brush.drawLine(self._at(side, distance), light)
                draw_glow(brush, light, 5 * size, faded(palette.ACCENT, 0.4 * opacity))
                brush.setBrush(faded(palette.ACCENT_HOVER, opacity))
                brush.drawEllipse(light, size, size)

    def _into_the_haze(self, colour: QColor) -> QLinearGradient:
        haze = QLinearGradient(self._at(self._camera, _FARTHEST), self._at(self._camera, 2.5))
        haze.setColorAt(0, faded(colour, 0))
        haze.setColorAt(1, colour)
        return haze

    def _draw_gates(self, brush: Brush, state: TrackState) -> None:
        distance = state.gate_distance
        if distance is None or distance <= _NEAREST:
            return
        opacity = float(np.interp(distance, (_NEAREST, 1, 5, 6.5), (0, 1, 1, 0)))
        for lane, name in enumerate(state.lanes):
            colour = palette.class_colour(name)
            feet = [self._at(lane + side, distance) for side in (-0.43, 0.43)]
            tops = [self._at(lane + side, distance, 1.2 * _GATE_HEIGHT) for side in (-0.43, 0.43)]
            arch = QPainterPath(feet[0])
            arch.cubicTo(tops[0], tops[1], feet[1])
            outline(brush, faded(colour, opacity), 0.014 * self._height / distance)
            brush.setBrush(faded(colour, opacity * (0.35 if name == state.won_lane else 0.08)))
            brush.drawPath(arch)
            sign = self._at(lane, distance, 1.12 * _GATE_HEIGHT)
            draw_symbol(brush, name, faded(colour, opacity), 0.036 * self._height / distance, sign)

    def _draw_ball(self, brush: Brush, state: TrackState) -> None:
        radius, foot = _BALL_RADIUS * self._height, self._at(state.position, 1)
        centre = foot - QPointF(0, radius)
        colour = QColor(palette.class_colour(state.cue) if state.cue else palette.ACCENT)
        brush.setPen(Qt.PenStyle.NoPen)
        brush.setBrush(faded("black", 0.28))
        brush.drawEllipse(foot, 0.95 * radius, 0.22 * radius)
        draw_glow(brush, centre, 2.1 * radius, faded(colour, 0.3))
        light = QRadialGradient(centre - QPointF(0, 0.5 * radius), 1.55 * radius)
        light.setColorAt(0, mixed(colour, "white", 0.6))
        light.setColorAt(0.45, colour)
        light.setColorAt(1, mixed(colour, "black", 0.55))
        brush.setBrush(light)
        brush.drawEllipse(centre, radius, radius)
        # Bands that come over the top and go down out of sight show that it rolls.
        for band in range(3):
            rise = -math.cos((4.5 * state.travelled + band * math.pi / 3) % math.pi)
            outline(brush, faded("white", 0.22 * (1 - rise**2)), 0.09 * radius)
            arc = QPainterPath(centre - QPointF(0.95 * radius, 0))
            bulge, reach = QPointF(0, -1.27 * rise * radius), QPointF(0.95 * radius, 0)
            arc.cubicTo(centre - reach + bulge, centre + reach + bulge, centre + reach)
            brush.drawPath(arc)
        if state.cue:
            draw_symbol(brush, state.cue, palette.BACKGROUND, 0.56 * radius, centre)
        if state.ring is not None:
            draw_ring(brush, centre, 1.32 * radius, state.ring, colour.name())

    def _draw_sparks(self, brush: Brush, state: TrackState) -> None:
        age = state.since_gate_s / _SPARK_S
        if not state.won_lane or age >= 1:
            return
        radius = _BALL_RADIUS * self._height
        centre = self._at(state.position, 1) - QPointF(0, radius)
        brush.setPen(Qt.PenStyle.NoPen)
        for spark in range(_SPARKS):
            angle = math.tau * spark / _SPARKS
            reach = radius * (1 + (1.3 + 0.6 * (spark % 3)) * (1 - (1 - age) ** 3))
            offset = QPointF(reach * math.cos(angle), reach * math.sin(angle) + radius * age**2)
            colour = _SUN if spark % 2 else palette.class_colour(state.won_lane)
            brush.setBrush(faded(colour, 1 - age**2))
            size = 0.1 * radius * (1.2 - age)
            brush.drawEllipse(centre + offset, size, size)

    def _draw_words(self, brush: Brush, state: TrackState) -> None:
        top = (_BALL_FOOT + 0.06) * self._height
        shade = QLinearGradient(0, _BALL_FOOT * self._height, 0, top + 30)
        shade.setColorAt(0, faded(palette.PANEL, 0))
        shade.setColorAt(1, faded(palette.PANEL, 0.88))
        brush.fillRect(QRectF(0, _BALL_FOOT * self._height, self._width, self._height), shade)
        if state.title:
            area = QRectF(0, top, self._width, 34)
            brush.words(area, state.title, 24, state.title_colour or palette.TEXT)
        if state.hint:
            area = QRectF(16, top + 34, self._width - 32, 44)
            draw_hint(brush, area, state.hint)


def _painted_sky(area: QRectF, scale: float) -> QPixmap:
    """Dusk over hills, and the plain that the road runs across. It is the same on both sides."""
    width, height, horizon = area.width(), area.height(), _HORIZON * area.height()
    sky = QPixmap((area.size() * scale).toSize())
    sky.setDevicePixelRatio(scale)
    sky.fill(QColor(palette.PANEL))
    brush = QPainter(sky)
    brush.setRenderHint(QPainter.RenderHint.Antialiasing)
    dusk = QLinearGradient(0, 0, 0, height)
    for share, colour in (
        (0, mixed(palette.BACKGROUND, palette.BLUE, 0.10)),
        (0.6 * _HORIZON, mixed(palette.BACKGROUND, palette.VIOLET, 0.25)),
        (_HORIZON, mixed(palette.BACKGROUND, _SUNSET, 0.45)),
        (_HORIZON + 0.001, mixed(palette.BACKGROUND, palette.VIOLET, 0.16)),
        (1, mixed(palette.BACKGROUND, palette.BLUE, 0.05)),
    ):
        dusk.setColorAt(share, colour)
    brush.fillRect(area, dusk)
    random = np.random.default_rng(3)
    brush.setPen(Qt.PenStyle.NoPen)
    for x, y, size in random.random((70, 3)).tolist():
        brush.setBrush(faded("white", 0.7 * (1 - y)))
        brush.drawEllipse(QPointF(x * width, 0.8 * y * horizon), 0.4 + size, 0.4 + size)
    brush.setClipRect(QRectF(0, 0, width, horizon + 1))
    draw_glow(brush, QPointF(width / 2, horizon), 0.8 * horizon, faded(_SUN, 0.55))
    across = np.linspace(-1, 1, 120)
    for tallness, waves, tint in ((0.5, 9.0, 0.24), (0.28, 15.0, 0.16)):
        ridge = np.abs(across) * (0.7 + 0.2 * np.cos(waves * across) + 0.1 * np.cos(31 * across))
        points = zip((across + 1) * width / 2, horizon * (1 - tallness * ridge), strict=True)
        ends = [QPointF(width, horizon + 1), QPointF(0, horizon + 1)]
        brush.setBrush(mixed(palette.BACKGROUND, palette.VIOLET, tint))
        brush.drawPolygon(QPolygonF([*(QPointF(x, y) for x, y in points), *ends]))
    brush.end()
    return sky
