"""A road through the mountains, on which a ball collects a row of gems."""

import math

from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import QColor, QLinearGradient, QPolygonF, QRadialGradient

from app.shell.calibrate.views.symbols import draw_glow, faded, mixed, outline
from app.shell.widgets.painting import Brush, as_point
from assets import palette
from calibration.tally import Prize, Tally
from game.drawing.roll.looks import GEM_FACETS

_HORIZON, _ROAD = 0.74, 0.86  # shares of the height
_MARGIN, _WIDEST_STEP = 30, 74
_RIDGES = ((0.2, 0.13, 9, 0.0), (0.32, 0.08, 13, 1.3))  # tint, height, peaks, phase
_SIZES = {Prize.GEM: 1.0, Prize.SMALL_GEM: 0.6}

# A gem's corners, written x + yj. Each facet is its corners and its place in `GEM_FACETS`.
_TIP, _TABLE = 1.1j, (-0.55 - 0.85j, -0.25 - 0.85j, 0.25 - 0.85j, 0.55 - 0.85j)
_GIRDLE = (-1 - 0.3j, -0.45 - 0.3j, 0.45 - 0.3j, 1 - 0.3j)
_RIM = (_TABLE[0], _TABLE[-1], _GIRDLE[-1], _TIP, _GIRDLE[0])
_FACETS = (
    *(((*_GIRDLE[at : at + 2], _TIP), at + 1) for at in range(3)),
    *(((*_GIRDLE[at : at + 2], _TABLE[at + 1], _TABLE[at]), at) for at in range(3)),
)


def draw_landscape(brush: Brush, area: QRectF) -> None:
    """The sky and the mountains, in quiet colours of the present theme."""
    horizon = _HORIZON * area.height()
    sky = QLinearGradient(0, 0, 0, horizon)
    sky.setColorAt(0, QColor(palette.PANEL))
    sky.setColorAt(1, mixed(palette.PANEL, palette.BLUE, 0.12))
    brush.fillRect(area, sky)
    for tint, height, peaks, phase in _RIDGES:
        corners = [complex(area.width(), area.height()), complex(0, area.height())]
        for at in range(2 * peaks + 1):
            rise = (0.75 if at % 2 else 0.2) + 0.25 * math.sin(2.4 * at + phase)
            x = area.width() * at / (2 * peaks)
            corners.append(complex(x, horizon - rise * height * area.height()))
        _fill(brush, corners, mixed(palette.PANEL, palette.BLUE, 0.6 * tint))


def draw_gem_row(brush: Brush, area: QRectF, tally: Tally, reached: float) -> None:
    """The road, with the ball just past place number `reached`. Gems grow as it passes them."""
    step = min(_WIDEST_STEP, (area.width() - 2 * _MARGIN) / (tally.places + 1))
    size, road = 0.32 * step, _ROAD * area.height()
    first = (area.width() - step * (tally.places - 1)) / 2
    brush.block(QRectF(0, road, area.width(), 22), mixed(palette.PANEL, palette.BLUE, 0.36))
    brush.block(QRectF(0, road + 22, area.width(), 4), palette.ACCENT)
    for at in range(tally.places):
        centre = complex(first + at * step, road - 30 - 1.2 * size)
        grown = min(1.0, max(0.0, reached - at))
        outline(brush, faded(palette.MUTED, 0.55 * (1 - grown)), 1.5)
        brush.drawPolygon(QPolygonF([as_point(centre + size * corner) for corner in _RIM]))
        if grown and at < len(tally.prizes):
            _draw_prize(brush, centre, size * grown, tally.prizes[at])
    _draw_ball(brush, complex(first + (reached - 0.5) * step, road - 3), 15, reached * step)


def _draw_prize(brush: Brush, centre: complex, size: float, prize: Prize) -> None:
    if prize is Prize.NOTHING:
        brush.block(
            QRectF(centre.real - size / 3, centre.imag - 2, size / 1.5, 4), palette.MUTED, 2
        )
        return
    size *= _SIZES[prize]
    draw_glow(brush, as_point(centre), 2 * size, faded(GEM_FACETS[1], 0.3))
    for corners, shade in _FACETS:
        _fill(brush, [centre + size * corner for corner in corners], QColor(GEM_FACETS[shade]))


def _draw_ball(brush: Brush, centre: complex, radius: float, rolled: float) -> None:
    brush.save()
    brush.translate(as_point(centre))
    shading = QRadialGradient(QPointF(-0.35 * radius, -0.4 * radius), 1.5 * radius)
    shading.setColorAt(0, mixed(palette.ACCENT, "white", 0.45))
    shading.setColorAt(1, mixed(palette.ACCENT, "black", 0.45))
    brush.setPen(Qt.PenStyle.NoPen)
    brush.setBrush(shading)
    brush.drawEllipse(QPointF(), radius, radius)
    brush.rotate(math.degrees(rolled / radius))
    outline(brush, faded("white", 0.85), radius / 5)
    brush.drawArc(QRectF(-2.1 * radius, -1.2 * radius, 2.4 * radius, 2.4 * radius), -720, 1440)
    brush.restore()


def _fill(brush: Brush, corners: list[complex], colour: QColor) -> None:
    brush.setPen(Qt.PenStyle.NoPen)
    brush.setBrush(colour)
    brush.drawPolygon(QPolygonF([as_point(corner) for corner in corners]))
