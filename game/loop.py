"""The game thread: fixed steps of the rules, then a frame."""

import threading
from collections import deque
from collections.abc import Callable

from acquisition.clocks import Clock, real_time
from acquisition.worker import Worker
from game.control import Control
from game.drawing.frame import Drawable, Frame, SlowDrawable
from game.rules.playable import Playable
from game.rules.rounds import STEP_S

_FRAME_S = 1 / 70  # seven to a decision, which keeps them even and a little ahead of a display
_PAUSED_FRAME_S = 1 / 15  # a game may wait for long, beside a training that needs the core
# A frame is held for as long as the slowest recent one took, so that they come evenly. One that
# shows a new decision is not.
_LONGEST_HOLD_S, _HOLD_FADES = 0.012, 0.998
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
        self._wake = threading.Event()
        self._game_time = clock()
        self.stepped_to = self._game_time  # in the last frame that was drawn
        self._game, self._control, self._scene = game, control, scene
        self._before_frame, self._drawn, self._clock = before_frame, drawn, clock
        if isinstance(scene, SlowDrawable):
            scene.listen_through(lambda: game.hear(control()))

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

    def hurry(self) -> None:
        """There is a new decision, so draw a frame now. Safe from any thread."""
        self._wake.set()

    def stop(self) -> None:
        self._stopping.set()
        self._wake.set()
        super().stop()

    def _work(self) -> None:
        game, begins_at, hold_s = self._game, real_time(), 0.0
        self._game_time = self._clock()
        while not (game.over or self._stopping.is_set()):
            was_woken, began = self._wake.is_set(), real_time()
            self._wake.clear()
            self.step()
            frame = self._scene.draw(self.size)
            took_s = real_time() - began
            hold_s = min(_LONGEST_HOLD_S, max(_HOLD_FADES * hold_s, took_s))
            if was_woken:
                begins_at = real_time() - hold_s  # the beat starts anew from this frame
            self._wait_until(begins_at + hold_s)
            self._drawn(frame)
            self.stepped_to, shown_at = self._game_time, real_time()
            if isinstance(self._scene, SlowDrawable):
                self._scene.begin_next()
            self.frame_seconds.append(took_s + real_time() - shown_at)
            frame_s = _PAUSED_FRAME_S if game.control.paused else _FRAME_S
            begins_at = max(begins_at + frame_s, real_time())
            self._wait_until(begins_at)

    def _wait_until(self, moment: float) -> None:
        """Or until there is a decision, or the loop is asked to stop."""
        if not self._stopping.is_set():
            self._wake.wait(max(0.0, moment - real_time()))
