"""The feedback of a glance calibration: the ball rolls where the player looks, and wins gems."""

import math
from collections.abc import Callable

from PyQt6.QtCore import QPointF, QRectF, Qt
from PyQt6.QtGui import QColor, QPolygonF
from PyQt6.QtWidgets import QWidget

from acquisition.labels import REST
from acquisition.live.stream import Stream
from app.flows.calibrate import Cueing
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.symbols import draw_glow, draw_hint, draw_ring, faded, outline
from app.shell.session import Session
from app.shell.widgets.lights import Lights
from app.shell.widgets.painting import LEFT, Brush, as_point
from assets import palette
from assets.lights import DIAMETER, RIM, Light, centre_of, place_of, ways_to
from calibration.glance.protocol import LOOKING_S, TRYING_S
from calibration.glance.runner import GlanceRunner
from calibration.glance.spectrum import recent_answers
from calibration.running import Moment, Show

_MEASURE_EVERY_S, _HEARD_S = 0.25, 2.0
_FAINT, _CLEAR = 1.3, 2.0  # answers that leave the ball still, and that pull it all the way
_ROLL_S, _GEM_FLIGHT_S = 0.5, 0.7
_BALL, _GEM = 17, 13


class GlanceFeedback(Feedback):
    """The ball follows the spectrum, since there is no model yet."""

    frame_s = 1 / 30  # which leaves most of the window's time to the lights

    def __init__(self, calibration: Cueing, stream: Stream, session: Session) -> None:
        assert isinstance(calibration.runner, GlanceRunner)
        self._calibration, self._runner = calibration, calibration.runner
        self._stream, self._session = stream, session
        self.lights: Lights | None = None
        self._moment: Moment | None = None
        self._began = self._advanced_at = stream.clock()
        self._measured_at = self._won_at = -math.inf
        self._pull = self._ball = self._won_way = 0j  # as ways, of which each light has one
        self._gems = 0

    @property
    def gems(self) -> int:
        return self._runner.gems

    @property
    def stopped_for(self) -> str:
        return self.lights.stopped_for if self.lights else ""

    def attach(self, stage: QWidget, pause: Callable[[], None]) -> None:
        self.lights = Lights(stage, self._session, lambda: self._runner.lit, pause)

    def present(self, moment: Moment | None) -> None:
        if self._runner.gems > self._gems and self._moment:
            self._gems, self._won_at = self._runner.gems, self._stream.clock()
            self._won_way = self._ways()[self._moment.label]
        if moment and moment.show is Show.PAUSE:
            return  # the instant between two trials
        self._moment, self._began = moment, self._stream.clock()
        if self.lights:
            wanted = moment.label if moment else REST
            self.lights.arrange(
                [
                    Light(name, place_of(way), palette.class_colour(name), name == wanted)
                    for name, way in self._ways().items()
                ]
            )
            self.lights.refresh()

    def advance(self) -> None:
        now, ways = self._stream.clock(), self._ways()
        if len(ways) > 1 and now - self._measured_at >= _MEASURE_EVERY_S:
            answers, self._measured_at = recent_answers(self._stream, list(ways), _HEARD_S), now
            leader = max(answers, key=answers.__getitem__)
            strength = min(1.0, max(0.0, (answers[leader] - _FAINT) / (_CLEAR - _FAINT)))
            self._pull = strength * ways[leader]
        step, self._advanced_at = now - self._advanced_at, now
        self._ball += (self._pull - self._ball) * (1 - math.exp(-step / _ROLL_S))

    def draw(self, brush: Brush, area: QRectF) -> None:
        brush.block(area, palette.PANEL)
        if (moment := self._moment) is None:
            return
        size, ways = complex(area.width(), area.height()), self._ways()

        def at(way: complex) -> complex:
            return centre_of(place_of(way), size)

        title, hint = _words(moment)
        brush.words(QRectF(0, 14, area.width(), 34), title, 24)
        draw_hint(brush, QRectF(0.25 * area.width(), 50, 0.5 * area.width(), 44), hint)
        if not moment.practice:
            outline(brush, palette.LINE, 8)
            for way in ways.values():
                brush.drawLine(as_point(at(0)), as_point(at(way)))
            self._draw_ball(brush, at)
            self._draw_gems(brush, at)
        if moment.is_cue:
            seconds = TRYING_S if moment.practice else LOOKING_S
            radius = _BALL + 14 if moment.label == REST else DIAMETER / 2 + RIM + 12
            centre, colour = at(ways.get(moment.label, 0)), palette.class_colour(moment.label)
            passed = (self._stream.clock() - self._began) / seconds
            draw_ring(brush, as_point(centre), radius, passed, colour)

    def close(self) -> None:
        if self.lights:
            self._calibration.note_lights(self.lights.end(), self._runner.answers)
            self.lights = None

    def _ways(self) -> dict[str, complex]:
        if (moment := self._moment) is None or moment.show is Show.CROSS:
            return {}
        return ways_to([moment.label] if moment.practice else self._runner.lights)

    def _draw_ball(self, brush: Brush, at: Callable[[complex], complex]) -> None:
        """It stops short of a light, or it would vanish under that."""
        away = at(self._ball) - at(0)
        room = abs(at(self._ball / (abs(self._ball) or 1)) - at(0)) - DIAMETER / 2 - RIM - _BALL
        centre = as_point(at(0) + away * min(1.0, max(0.0, room) / (abs(away) or 1)))
        draw_glow(brush, centre, 2.4 * _BALL, faded(palette.ACCENT, 0.4))
        brush.setBrush(QColor(palette.ACCENT))
        brush.drawEllipse(centre, _BALL, _BALL)
        draw_glow(brush, centre - QPointF(5, 6), 0.7 * _BALL, faded("white", 0.8))

    def _draw_gems(self, brush: Brush, at: Callable[[complex], complex]) -> None:
        flown = min(1.0, (self._stream.clock() - self._won_at) / _GEM_FLIGHT_S)
        purse = at(0).real - 34 + 112j  # under the hint, where no light stands
        _draw_gem(brush, purse)
        _draw_gem(brush, at(self._won_way) + (purse - at(self._won_way)) * flown**2)
        count = f"{self._runner.gems} of {self._runner.gems_offered}"
        brush.words(QRectF(purse.real + 22, purse.imag - 15, 90, 30), count, 18, align=LEFT)


def _words(moment: Moment) -> tuple[str, str]:
    if moment.show is Show.CROSS:
        return "Get ready", "A light will flicker. Esc stops it at once."
    if moment.practice:
        return "Look at the light", "muball is finding the flicker that your brain answers best."
    if moment.label == REST:
        return "Look at the middle", "Leave the lights alone, and the ball should stay."
    return "Look at the marked light", "Keep your eyes on its dot to win a gem."


def _draw_gem(brush: Brush, centre: complex) -> None:
    brush.setPen(Qt.PenStyle.NoPen)
    for colour, side in ((palette.VIOLET, -0.8), (palette.BLUE, 0.8)):
        brush.setBrush(QColor(colour))
        brush.drawPolygon(QPolygonF([as_point(centre + _GEM * z) for z in (-1j, side - 0.25j, 1j)]))
