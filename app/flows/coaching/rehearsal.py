"""A whole calibration by playing on a simulator or a puppet, with no window and no waiting."""

from collections.abc import Callable

from acquisition.clocks import ManualClock
from acquisition.errors import MuballError
from acquisition.labels import REST
from acquisition.live.stream import Stream
from acquisition.sources.source import Source
from app.flows.coaching.coach import Coach, HeadStart
from app.flows.coaching.learner import Examples, Learner
from calibration.coached.protocol import Coached
from calibration.coached.runner import CoachedRunner
from calibration.running import Moment
from classifiers.model import Model

_STEP_S = 0.5


class InstantLearner(Learner):
    """Fits in the caller's thread, so each model is there in time for the next trial."""

    def __init__(self, fit: Callable[[Examples], Model] = Examples.fit) -> None:
        self._fit = fit
        self._model: Model | None = None

    @property
    def busy(self) -> bool:
        return False

    def ask(self, gather: Callable[[], Examples]) -> None:
        try:
            self._model, self.problem = self._fit(gather()), ""
        except MuballError as error:
            self.problem = str(error)

    def take(self) -> Model | None:
        model, self._model = self._model, None
        return model


def rehearse(
    protocol: Coached,
    source: Source,
    clock: ManualClock,
    learner: Learner | None = None,
    *,
    head_start: HeadStart | None = None,
    between_cues: str = REST,
) -> Coach:
    """Run `protocol` to its end through the live coach. `source` must keep time by `clock`.

    `between_cues` is the intent that the source is given whenever no cue shows.
    """

    def follow(moment: Moment | None) -> None:
        source.intend(moment.label if moment and moment.is_cue else between_cues)

    stream = Stream(source.open(), clock)
    runner = CoachedRunner(protocol, stream, follow)
    coach = Coach(
        protocol, runner, stream, learner or InstantLearner(), head_start, source.simulated
    )
    while not runner.finished:
        runner.tick()
        clock.advance(min(_STEP_S, runner.due_in) or _STEP_S)
        if chunk := source.read():
            stream.append(chunk)
        coach.tick()
    return coach
