"""A calibration by playing, from the first moment of rest to the stored recording."""

from acquisition.live.connection import Connection
from acquisition.quality import Quality
from acquisition.worker import Worker
from app.flows.calibrate import Calibration
from app.flows.coaching.coach import AS_ONE_MOVEMENT, Coach, HeadStart
from app.flows.coaching.learner import BackgroundLearner
from app.flows.inputs import InputFile
from app.flows.monitor import quality_of
from app.library.players import Player
from calibration.coached.protocol import Coached
from calibration.coached.runner import CoachedRunner
from calibration.running import Presenter
from classifiers.model import Model

_TICK_S = 0.01


class CoachThread(Worker):
    """Decodes and swaps models, each of which could cost a frame."""

    def __init__(self, coach: Coach, connection: Connection) -> None:
        super().__init__("coach")
        self._coach, self._connection = coach, connection

    @property
    def quality(self) -> Quality | None:
        """Of the electrodes. None in the first seconds."""
        return quality_of(self._connection.stream, self._connection.source.rail_uv)

    def _work(self) -> None:
        while not self._stopping.wait(_TICK_S):
            self._coach.tick()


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
