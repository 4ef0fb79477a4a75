"""A calibration by playing, from the first moment of rest to the stored recording."""

import math

from acquisition.live.connection import Connection
from acquisition.quality import Quality
from acquisition.worker import Worker
from app.flows.calibrate import Calibration
from app.flows.coaching.coach import AS_ONE_MOVEMENT, Coach, HeadStart
from app.flows.coaching.learner import BackgroundLearner
from app.flows.inputs import InputFile
from app.flows.monitor import Monitor
from app.library.players import Player
from calibration.coached.protocol import Coached
from calibration.coached.runner import CoachedRunner
from calibration.running import Presenter
from classifiers.model import Model

_TICK_S = 0.01
_CHECK_ELECTRODES_EVERY_S = 1.5


class CoachThread(Worker):
    """Decodes, swaps models and checks the electrodes, each of which could cost a frame."""

    def __init__(self, coach: Coach, connection: Connection) -> None:
        super().__init__("coach")
        self.quality: Quality | None = None  # of the electrodes; None in the first seconds
        self._coach, self._connection = coach, connection

    def _work(self) -> None:
        stream, checked_at = self._connection.stream, -math.inf
        monitor = Monitor(stream)
        while not self._stopping.wait(_TICK_S):
            self._coach.tick()
            if stream.clock() - checked_at >= _CHECK_ELECTRODES_EVERY_S:
                checked_at = stream.clock()
                self.quality = monitor.quality(self._connection.source.rail_uv)


class CoachedCalibration(Calibration):
    """With `after`, it goes on from that calibration, whose movements now count as one."""

    runner: CoachedRunner

    def __init__(
        self,
        protocol: Coached,
        connection: Connection,
        player: Player,
        show: Presenter,
        *,
        seed: int | None = None,
        after: "CoachedCalibration | None" = None,
    ) -> None:
        super().__init__(protocol, connection, player, show, seed=seed)
        self.files: tuple[InputFile, ...] = (InputFile(self.path),)  # to train the final model on
        head_start: HeadStart | None = None
        if after:
            head_start = after.coach.as_one_movement()
            self.files = (InputFile(after.path, AS_ONE_MOVEMENT), *self.files)
        self.learner = BackgroundLearner[Model]()
        simulated = connection.source.simulated
        self.coach: Coach = Coach(
            protocol, self.runner, connection.stream, self.learner, head_start, simulated
        )
        self.thread = CoachThread(self.coach, connection)
        self.thread.start()

    @property
    def over(self) -> bool:
        return super().over or not self.thread.running

    def close(self) -> None:
        self.thread.stop()
        self.learner.stop()
        super().close()
        self.thread.raise_error()
