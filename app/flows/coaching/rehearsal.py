"""A whole calibration by playing on a simulator or a puppet, with no window and no waiting."""

from acquisition.clocks import ManualClock
from acquisition.labels import REST
from acquisition.live.connection import Connection
from acquisition.sources.source import Source
from app.flows.coaching.coach import Coach, HeadStart
from app.flows.coaching.learner import Learner
from calibration.coached.protocol import Coached
from calibration.coached.runner import CoachedRunner
from calibration.running import Moment
from classifiers.model import Model

_STEP_S = 0.5


def rehearse(
    protocol: Coached,
    source: Source,
    clock: ManualClock,
    learner: Learner[Model] | None = None,
    *,
    head_start: HeadStart | None = None,
    between_cues: str = REST,
) -> Coach:
    """Run `protocol` to its end through the live coach. `source` must keep time by `clock`.

    `between_cues` is the intent that the source is given whenever no cue shows.
    """

    def follow(moment: Moment | None) -> None:
        source.intend(moment.label if moment and moment.is_cue else between_cues)

    connection = Connection(source, clock, threaded=False)
    stream = connection.stream
    runner = CoachedRunner(protocol, stream, follow)
    coach = Coach(protocol, runner, stream, learner or Learner(), head_start, source.simulated)
    while not runner.finished:
        runner.tick()
        clock.advance(min(_STEP_S, runner.due_in) or _STEP_S)
        connection.step()
        coach.tick()
    return coach
