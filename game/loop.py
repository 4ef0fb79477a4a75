"""The game thread: fixed steps of the rules, then a frame."""

from collections import deque
from collections.abc import Callable

from acquisition.clocks import Clock, real_time
from acquisition.worker import Worker
from game.control import Control
from game.drawing.scene import Frame, Scene
from game.rules.rounds import STEP_S, Game

_FRAME_S = 1 / 60
_LONGEST_CATCH_UP_S = 1.0  # after the computer sleeps, carry on instead of racing through rounds
_KEPT_TIMINGS = 100_000


class GameLoop(Worker):
    """Runs `game` under `control`, and leaves the newest picture in `frame`.

    `before_frame` runs in this thread, with the rules at rest. Set `size` to resize.
    """

    def __init__(
        self,
        game: Game,
        control: Callable[[], Control],
        *,
        caption: str = "",
        before_frame: Callable[[Game], None] = lambda game: None,
        clock: Clock = real_time,
    ) -> None:
        super().__init__("game")
        self.game = game
        self.size = (1280, 720)
        self.frame: Frame | None = None
        self.frame_seconds: deque[float] = deque(maxlen=_KEPT_TIMINGS)  # to step and draw
        self.latency_seconds: deque[float] = deque(maxlen=_KEPT_TIMINGS)  # arrival to frame
        self._scene = Scene(game, caption)
        self._control = control
        self._before_frame = before_frame
        self._clock = clock

    def _work(self) -> None:
        stepped_to, decisions_drawn = self._clock(), 0
        next_frame_at = real_time()
        while not self._stopping.wait(max(0.0, next_frame_at - real_time())):
            began = real_time()
            next_frame_at = max(next_frame_at + _FRAME_S, began)
            control, now = self._control(), self._clock()
            stepped_to = now if control.paused else max(stepped_to, now - _LONGEST_CATCH_UP_S)
            while stepped_to + STEP_S <= now:
                self.game.step(control.command)
                stepped_to += STEP_S
            self._before_frame(self.game)
            self.frame = self._scene.draw(control, self.size)
            self.frame_seconds.append(real_time() - began)
            if control.decisions != decisions_drawn:
                self.latency_seconds.append(self._clock() - control.arrived_at)
                decisions_drawn = control.decisions
