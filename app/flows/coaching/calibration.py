"""A calibration by playing, from the first moment of rest to the stored recording."""

from acquisition.live.connection import Connection
from app.flows.calibrate import Calibration
from app.flows.coaching.coach import AS_ONE_MOVEMENT, Coach, HeadStart
from app.flows.coaching.learner import BackgroundLearner
from app.flows.inputs import InputFile
from app.library.players import Player
from calibration.coached.protocol import Coached
from calibration.coached.runner import CoachedRunner
from calibration.running import Presenter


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
        self.learner = BackgroundLearner()
        simulated = connection.source.simulated
        self.coach: Coach = Coach(
            protocol, self.runner, connection.stream, self.learner, head_start, simulated
        )

    def tick(self) -> None:
        super().tick()
        self.coach.tick()

    def close(self) -> None:
        self.learner.stop()
        super().close()
