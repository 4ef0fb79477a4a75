"""Moving at one's own pace: for a fixed time, or in rounds towards a goal."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import ClassVar

from acquisition.errors import MuballError
from calibration.looks import LONGEST_WAIT_S, Looks

WAIT_S = 5.0
DEFAULT_MINUTES = 6
MOVEMENT_S = (5.0, 10.0)
LEAST_REST_S = 10.0

GOALS, DEFAULT_GOAL = (5, 40), 15  # in movements
ROUND_S, BREAK_S = 60.0, 6.0
USUAL_PACE_S = 24.0  # from one movement to the next, with its share of the breaks

_SLOWEST_PACE_S = 35.0
_LOOK_AFTER_MOVEMENTS = (9, 12, 20, 30)

ADVICE = {
    "Move whenever you like.": "Nothing tells you when. Open and close one hand for 5 to 10 "
    "seconds, always the same one.",
    "Rest in between.": "Do nothing for at least 10 seconds. Don’t count them: the switch must not "
    "learn a beat.",
    "With EMG, just move.": "Put an electrode pair on that forearm. Its signal only marks the "
    "movements.",
    "With the key, use the hand that moves.": "Hold M down while you move. If you only imagine it, "
    "tap M at the start and at the end.",
    "Keep your eyes on the cross.": "Jaw and shoulders loose.",
}


class Marking(Enum):
    """How muball learns when the player moves."""

    EMG = "emg"
    HELD_KEY = "held"
    TAPS = "taps"


@dataclass(frozen=True)
class SelfPaced:
    """Al Moubayed et al.'s protocol: a wait, a cross for some minutes, a wait."""

    title: ClassVar[str] = "Self-paced calibration"
    task: ClassVar[str] = "switch"
    counts: ClassVar[str] = "movements"

    free_s: float = 60.0 * DEFAULT_MINUTES
    marking: Marking = Marking.EMG

    @property
    def seconds(self) -> float:
        return self.free_s + 2 * WAIT_S

    @property
    def looks(self) -> Looks:
        """None, since it has no break to end in."""
        return Looks()

    def within(self, seconds: float) -> "SelfPaced":
        """The same, with the free time cut so that the whole fits into `seconds`."""
        return replace(self, free_s=max(0.0, min(self.free_s, seconds - 2 * WAIT_S)))


@dataclass(frozen=True)
class SelfPacedRounds(SelfPaced):
    """Rounds of the cross until so many good `movements` are made, or `free_s` is used up."""

    movements: int = DEFAULT_GOAL

    @property
    def seconds(self) -> float:
        """How long it takes at the usual pace."""
        return USUAL_PACE_S * self.movements

    @property
    def looks(self) -> Looks:
        due = tuple(count for count in _LOOK_AFTER_MOVEMENTS if count < self.movements)
        return Looks(due, LONGEST_WAIT_S)


def in_rounds(movements: int = DEFAULT_GOAL, marking: Marking = Marking.EMG) -> SelfPacedRounds:
    """A goal of so many movements, with time enough for a slow player."""
    if not GOALS[0] <= movements <= GOALS[1]:
        raise MuballError(
            f"The goal cannot be {movements}; choose {GOALS[0]} to {GOALS[1]} movements."
        )
    return SelfPacedRounds(_SLOWEST_PACE_S * movements, marking, movements)
