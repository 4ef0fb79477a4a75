"""When a calibration looks at its score, and which score may end it early.

Looking again and again gives luck more chances. So the looks are few, each must pass a far
stricter bar (Haybittle and Peto), and each is noted in the recording, where training adds its
cost to the model's p-value.
"""

import math
from dataclasses import dataclass
from typing import Protocol

from acquisition.labels import LOOK, LOOK_SIGNIFICANCE
from acquisition.live.stream import Stream
from acquisition.recording import Event

LOOK_AFTER_ROUNDS = (6, 9, 12, 15, 20, 30)
LONGEST_WAIT_S = 30.0  # for a look, where the player has to wait for it

_LEAST_GAIN = 0.3  # of the way from chance to perfect; below it, more trials are worth the time


@dataclass(frozen=True)
class Looks:
    """A look is due `after` so many labelled trials. If one outlasts `longest_s`, all are off."""

    after: tuple[int, ...] = ()
    longest_s: float = math.inf


class Scored(Protocol):
    """What a look sees: the score of luck, the 95% interval, and the p-value."""

    @property
    def chance(self) -> float: ...
    @property
    def interval(self) -> tuple[float, float]: ...
    @property
    def p_value(self) -> float: ...


def note_look(stream: Stream) -> None:
    """Mark in the recording that the score has been looked at."""
    stream.mark(Event(stream.n_samples - 1, 0, LOOK))


def is_beyond_doubt(scores: Scored, earlier_looks: int = 0) -> bool:
    """Whether the score is far beyond luck, and its whole interval shows fair control.

    `earlier_looks` are those whose cost the p-value already holds.
    """
    is_sure = scores.p_value <= (earlier_looks + 1) * LOOK_SIGNIFICANCE
    luck = max(scores.chance, 0.0)  # a switch that fires at random scores below 0, a dead one 0
    return is_sure and scores.interval[0] >= luck + _LEAST_GAIN * (1 - luck)
