"""Al Moubayed et al.'s protocol: a wait, a cross for some minutes, a wait."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import ClassVar

WAIT_S = 5.0
DEFAULT_MINUTES = 6
MOVEMENT_S = (5.0, 10.0)
LEAST_REST_S = 10.0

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
    title: ClassVar[str] = "Self-paced calibration"
    task: ClassVar[str] = "switch"
    counts: ClassVar[str] = "movements"

    free_s: float = 60.0 * DEFAULT_MINUTES
    marking: Marking = Marking.EMG

    @property
    def seconds(self) -> float:
        return self.free_s + 2 * WAIT_S

    def within(self, seconds: float) -> "SelfPaced":
        """The same, with the free time cut so that the whole fits into `seconds`."""
        return replace(self, free_s=max(0.0, min(self.free_s, seconds - 2 * WAIT_S)))
