"""The feedback of a calibration with a goal: gems, handed out only between its blocks.

Whatever changes on screen leaves a trace in the EEG. If it went with a class, a model would learn
that trace, and fail in a game. So while anything is labelled, this either holds still or is gone.
"""

import math

from PyQt6.QtCore import QRectF

from acquisition.clocks import Clock
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.gem_row import draw_gem_row, draw_landscape
from app.shell.calibrate.views.stage import QUESTION, draw_cross
from app.shell.calibrate.views.symbols import draw_hint
from app.shell.widgets.painting import Brush
from assets import palette
from calibration.running import Moment, Runner, Show
from calibration.tally import Prize

_ROLL_S = 1.4
_FRAME_S = 1 / 40


class CollectingFeedback(Feedback):
    """`hint` stands under the news of each break."""

    def __init__(self, runner: Runner, clock: Clock, hint: str) -> None:
        self.tally = runner.tally
        self.reached = 0.0  # how many places of the row the ball has passed
        self._runner, self._clock, self._hint = runner, clock, hint
        self._moment: Moment | None = None
        self._rolls_from, self._rolls_at = 0.0, clock()

    @property
    def gems(self) -> int:
        return len([prize for prize in self._runner.tally.prizes if prize is not Prize.NOTHING])

    def draws(self, moment: Moment | None) -> bool:
        """Pictures, and the cross before and after them, keep their plain ground."""
        return moment is None or moment.show not in (Show.CROSS, Show.PICTURE)

    def present(self, moment: Moment | None) -> None:
        self._moment = moment
        if not self._is_break:
            self.reached, self.frame_s = len(self.tally.prizes), math.inf
        elif self._runner.tally != self.tally:
            self.tally, self.frame_s = self._runner.tally, _FRAME_S
            self._rolls_from, self._rolls_at = self.reached, self._clock()

    def advance(self) -> None:
        share = min(1.0, (self._clock() - self._rolls_at) / _ROLL_S)
        way = len(self.tally.prizes) - self._rolls_from
        self.reached = self._rolls_from + way * share**2 * (3 - 2 * share)
        if share == 1:
            self.frame_s = math.inf

    def draw(self, brush: Brush, area: QRectF) -> None:
        draw_landscape(brush, area)
        draw_gem_row(brush, area, self.tally, self.reached)
        if (moment := self._moment) is None:
            return

        def line(share: float) -> QRectF:
            return QRectF(16, share * area.height() - 24, area.width() - 32, 48)

        if moment.practice:
            brush.words(line(0.07), "Practice: this does not count", 16, palette.WARNING)
        if moment.show is Show.FREE:
            brush.translate(area.center().toPoint())
            draw_cross(brush)
        elif moment.show is Show.QUESTION:
            brush.words(line(0.36), QUESTION, 22)
        else:
            brush.words(line(0.2), self.tally.summary, 28, palette.ACCENT)
            brush.words(line(0.36), moment.text, 18)
            draw_hint(brush, line(0.5), self._hint if self._runner.is_between_blocks else "")

    @property
    def _is_break(self) -> bool:
        return self._moment is not None and self._moment.show is Show.PAUSE
