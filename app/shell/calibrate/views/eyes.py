"""The feedback of a calm calibration. The eyes are shut half the time, so it is mostly sound."""

import math

from PyQt6.QtCore import QPointF, QRectF, QTimer

from acquisition.labels import CALM
from acquisition.live.stream import Stream
from app.library.library import Library
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.symbols import draw_eye, draw_glow, draw_hint, draw_ring, faded
from app.shell.widgets.painting import Brush
from assets import palette
from calibration.calm.alpha import alpha_level
from calibration.calm.protocol import CLOSED_S, OPEN_S
from calibration.running import Moment, Show

_HUM, _HUM_NOTE, _HUM_VOLUMES = "alpha", 57, (0.06, 0.7)
_MEASURE_EVERY_S, _SWELL_S = 0.25, 0.4
_LAST_CHIME_MS = 1200


class EyesFeedback(Feedback):
    """A chime asks for each change. While the eyes are closed, a hum swells with their alpha."""

    def __init__(self, stream: Stream, library: Library) -> None:
        from game.sound import synth  # these bring in pygame
        from game.sound.drills import CLOSE_YOUR_EYES, OPEN_YOUR_EYES
        from game.sound.speaker import Speaker

        self.alpha = 0.0  # from 0 to 1
        self.is_closed = False  # as the player was last told
        self._stream = stream
        self._chimes = {
            True: synth.phrase(CLOSE_YOUR_EYES, 0.22),
            False: synth.phrase(OPEN_YOUR_EYES, 0.12),
        }
        # The chimes are cues, so they play even if the games' sound is off.
        self.speaker = Speaker()
        self._has_sound = self.speaker.sound(self._chimes[True]) is not None
        if library.setting("sound", True):
            self.speaker.loop(_HUM, synth.hum(_HUM_NOTE), volume=0.0)
        self._moment: Moment | None = None
        self._began = self._advanced_at = stream.clock()
        self._measured, self._measured_at = 0.0, -math.inf

    def present(self, moment: Moment | None) -> None:
        if moment and moment.show is Show.PAUSE:
            return  # the instant between two trials
        self._moment, self._began = moment, self._stream.clock()
        should_close = moment is not None and moment.is_cue and moment.label == CALM
        if should_close != self.is_closed:  # a pause or the end opens them too
            self.is_closed = should_close
            self.speaker.play(self._chimes[should_close])
        self.advance()

    def advance(self) -> None:
        now = self._stream.clock()
        if now - self._measured_at >= _MEASURE_EVERY_S:
            self._measured, self._measured_at = alpha_level(self._stream), now
        step, self._advanced_at = now - self._advanced_at, now
        self.alpha += (self._measured - self.alpha) * (1 - math.exp(-step / _SWELL_S))
        softest, loudest = _HUM_VOLUMES
        volume = softest + (loudest - softest) * self.alpha
        self.speaker.set_volume(_HUM, volume if self.is_closed else 0.0)

    def draw(self, brush: Brush, area: QRectF) -> None:
        brush.block(area, palette.PANEL)
        if self._moment is None:
            return
        colour = palette.class_colour(CALM) if self.is_closed else palette.ACCENT
        radius = min(78.0, area.height() / 5)
        centre = QPointF(area.center().x(), 0.42 * area.height())
        # With open eyes the picture holds still, so that it cannot be what the model learns.
        glow = 0.25 + self.alpha if self.is_closed else 0.25
        draw_glow(brush, centre, radius * (1.6 + glow), faded(colour, 0.15 + 0.3 * glow))
        passed_s = self._stream.clock() - self._began if self._moment.is_cue else 0.0
        draw_ring(
            brush, centre, radius, passed_s / (CLOSED_S if self.is_closed else OPEN_S), colour
        )
        brush.save()
        brush.translate(centre)
        draw_eye(brush, colour, 0.58 * radius, is_open=not self.is_closed)
        brush.restore()
        title, hint = self._words()
        top = centre.y() + radius + 22
        brush.words(QRectF(0, top, area.width(), 34), title, 24, colour)
        draw_hint(brush, QRectF(16, top + 36, area.width() - 32, 44), hint)

    def close(self) -> None:
        """The last chime tells the player to open their eyes, so it is left to ring out."""
        self.speaker.set_volume(_HUM, 0.0)
        QTimer.singleShot(_LAST_CHIME_MS, self.speaker.close)

    def _words(self) -> tuple[str, str]:
        if not self._has_sound:
            hint = "muball found no loudspeaker. Each time, count slowly to six with closed eyes."
        elif self.is_closed:
            hint = "Let your mind drift. Open them at the rising chime."
        else:
            hint = "Look here, and close your eyes at the falling chime."
        return ("Close your eyes" if self.is_closed else "Eyes open"), hint
