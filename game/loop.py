"""The game thread: fixed steps of the rules, then a frame."""

from collections import deque
from collections.abc import Callable

from acquisition.clocks import Clock, real_time
from acquisition.worker import Worker
from game.control import Control
from game.drawing.frame import Drawable, Frame
from game.rules.playable import Playable
from game.rules.rounds import STEP_S

_FRAME_S = 1 / 60
_PAUSED_FRAME_S = 1 / 15  # a game may wait for long, beside a training that needs the core
# A frame is held for as long as the slowest recent one took, so that they come evenly.
_SHORTEST_HOLD_S, _LONGEST_HOLD_S, _HOLD_FADES = 0.007, 0.013, 0.998
_LONGEST_CATCH_UP_S = 1.0  # after the computer sleeps, carry on instead of racing through rounds
_ROUNDING_S = 1e-6  # or a clock moved by whole steps would now and then fall one short
_KEPT_TIMINGS = 100_000


class GameLoop(Worker):
    """Once started, repeats `step` and draws a frame until `game` is over. Set `size` to resize.

    `before_frame` runs at the end of each step, and `drawn` gets each picture.
    """

    def __init__(
        self,
        game: Playable,
        control: Callable[[], Control],
        scene: Drawable,
        *,
        before_frame: Callable[[], None],
        drawn: Callable[[Frame], None],
        clock: Clock = real_time,
    ) -> None:
        super().__init__("game")
        self.size = (1280, 720)
        self.frame_seconds: deque[float] = deque(maxlen=_KEPT_TIMINGS)  # to step and draw
        self._game_time = clock()
        self.stepped_to = self._game_time  # in the last frame that was drawn
        self._game, self._control, self._scene = game, control, scene
        self._before_frame, self._drawn, self._clock = before_frame, drawn, clock

    def step(self) -> None:
        """Give the game its newest control, and bring its rules up to the clock."""
        self._game.hear(self._control())
        now = self._clock()
        catch_up_s = 0.0 if self._game.control.paused else _LONGEST_CATCH_UP_S
        self._game_time = max(self._game_time, now - catch_up_s)
        steps = int((now - self._game_time + _ROUNDING_S) / STEP_S)
        for _ in range(steps):
            self._game.step()
        self._game_time += steps * STEP_S
        self._before_frame()

    def _work(self) -> None:
        game, next_frame_at, hold_s = self._game, real_time(), _SHORTEST_HOLD_S
        self._game_time = self._clock()
        while not (game.over or self._stops_before(next_frame_at)):
            began, due_at = real_time(), next_frame_at + hold_s
            self.step()
            frame_s = _PAUSED_FRAME_S if game.control.paused else _FRAME_S
            next_frame_at = max(next_frame_at + frame_s, began)
            frame = self._scene.draw(self.size)
            took_s = real_time() - began
            self.frame_seconds.append(took_s)
            hold_s = min(_LONGEST_HOLD_S, max(_SHORTEST_HOLD_S, _HOLD_FADES * hold_s, took_s))
            self._stops_before(due_at)
            self._drawn(frame)
            self.stepped_to = self._game_time

    def _stops_before(self, moment: float) -> bool:
        """Wait for `moment`, or until asked to stop."""
        return self._stopping.wait(max(0.0, moment - real_time()))
