"""The kinds of calibration, and the runner for each."""

from acquisition.live.stream import Stream
from calibration.coached.protocol import Coached
from calibration.coached.runner import CoachedRunner
from calibration.cued import Cued
from calibration.cued_runner import CuedRunner
from calibration.glance.protocol import Glancing
from calibration.glance.runner import GlanceRunner
from calibration.rsvp.protocol import Rsvp
from calibration.rsvp.runner import RsvpRunner
from calibration.running import Presenter, Runner
from calibration.self_paced.protocol import SelfPaced, SelfPacedRounds
from calibration.self_paced.rounds import RoundsRunner
from calibration.self_paced.runner import SelfPacedRunner

Protocol = Cued | SelfPaced | Rsvp
"""Each has a `title`, its `task`, what it `counts`, its `seconds`, its `looks`, and `within`."""


def runner_for(protocol: Protocol, stream: Stream, show: Presenter) -> Runner:
    """A runner that walks through `protocol` from its first tick, and labels `stream`."""
    match protocol:
        case Coached():
            return CoachedRunner(protocol, stream, show)
        case Glancing():
            return GlanceRunner(protocol, stream, show)
        case Cued():
            return CuedRunner(protocol, stream, show)
        case SelfPacedRounds():
            return RoundsRunner(protocol, stream, show)
        case SelfPaced():
            return SelfPacedRunner(protocol, stream, show)
        case Rsvp():
            return RsvpRunner(protocol, stream, show)
