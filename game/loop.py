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
_KEPT_TIMINGS = 100_000


class GameLoop(Worker):
    """Runs `game` under `control` until it is over. Set `size` to resize.

    `before_frame` runs in this thread with the rules at rest, and `drawn` gets each picture.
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
        self.stepped_to = clock()
        self._game, self._control, self._scene = game, control, scene
        self._before_frame, self._drawn, self._clock = before_frame, drawn, clock

    def _work(self) -> None:
        game, next_frame_at, hold_s = self._game, real_time(), _SHORTEST_HOLD_S
        self.stepped_to = self._clock()
        while not (game.over or self._stops_before(next_frame_at)):
            began, due_at = real_time(), next_frame_at + hold_s
            game.hear(self._control())
            frame_s = _PAUSED_FRAME_S if game.control.paused else _FRAME_S
            next_frame_at = max(next_frame_at + frame_s, began)
            now = self._clock()
            catch_up_s = 0.0 if game.control.paused else _LONGEST_CATCH_UP_S
            stepped_to = max(self.stepped_to, now - catch_up_s)
            while stepped_to + STEP_S <= now:
                game.step()
                stepped_to += STEP_S
            self._before_frame()
            frame = self._scene.draw(self.size)
            took_s = real_time() - began
            self.frame_seconds.append(took_s)
            hold_s = min(_LONGEST_HOLD_S, max(_SHORTEST_HOLD_S, _HOLD_FADES * hold_s, took_s))
            self._stops_before(due_at)
            self._drawn(frame)
            self.stepped_to = stepped_to

    def _stops_before(self, moment: float) -> bool:
        """Wait for `moment`, or until asked to stop."""
        return self._stopping.wait(max(0.0, moment - real_time()))
