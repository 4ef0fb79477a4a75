"""Roll's first road, on which a player calibrates. It holds nothing but calls."""

from collections.abc import Sequence
from dataclasses import dataclass

from acquisition.labels import REST
from game.control import Control
from game.rules.playable import Playable
from game.rules.roll.courses import Course
from game.rules.roll.events import Event, Moment
from game.rules.roll.marble import Marble
from game.rules.roll.sections import CALL, lane_across
from game.rules.roll.track import Track
from game.rules.rounds import STEP_S

_ROAD = Course(
    name="first-road",
    title="The first road",
    summary="",
    look="meadow",
    bends=0.0,  # a bend would draw the eyes to one side
    hills=0.3,
    track=("road",),
    is_lesson=True,
    is_endless=True,
)


@dataclass(frozen=True, kw_only=True)
class Prompt:
    """All that the calibration wants shown. `progress` fills a ring around the marble.

    During a call the way to the gates fills it.
    """

    called: str = ""
    progress: float | None = None
    title: str = ""
    hint: str = ""


class FirstRoad(Playable):
    """The calibration keeps the time: it sets `prompt` and `lane`, and raises and passes the gates.

    It may do so from another thread than the one that steps the marble.
    """

    def __init__(self, lanes: Sequence[str], call_s: float) -> None:
        self.lanes, self.lane = tuple(lanes), (len(lanes) - 1) / 2
        self.track = Track(_ROAD, 0, lanes=len(lanes))
        self.marble = Marble(self.track)
        self.control, self.prompt = Control(), Prompt()
        self.gates_at: float | None = None
        self.passed: list[bool] = []  # for each call that the marble answered, if it was right
        self.moments: list[Moment] = []
        self.points, self.clock_s = 0, 0.0
        self._speed = CALL / call_s

    @property
    def intent(self) -> str:
        return self.prompt.called or REST

    @property
    def over(self) -> bool:
        return False

    @property
    def rounds(self) -> int:
        return len(self.passed)

    @property
    def chance_points(self) -> float:
        return self.rounds / len(self.lanes)

    @property
    def bits_per_minute(self) -> float:
        return 0.0  # the calibration has a score of its own

    @property
    def ring(self) -> float | None:
        """How much of the ring around the marble is filled, if there is one."""
        prompt, gates_at = self.prompt, self.gates_at
        if prompt.called and gates_at is not None:
            return 1 - (gates_at - self.marble.distance) / CALL
        return prompt.progress

    def raise_gates(self) -> None:
        """A call begins."""
        self.gates_at = self.marble.distance + CALL

    def pass_gates(self, called: str) -> None:
        """The call ends, with a model at the wheel."""
        self.passed.append(self.lanes[round(self.lane)] == called)
        if self.passed[-1]:
            self.points += 1
            self.moments.append(Moment(Event.PASSED, self.clock_s))

    def hear(self, control: Control) -> None:
        self.control = control

    def step(self) -> None:
        self.clock_s += STEP_S
        self.marble.move(self._speed * self.clock_s, lane_across(self.lane, len(self.lanes)))
