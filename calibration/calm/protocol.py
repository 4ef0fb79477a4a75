"""Eyes open and eyes closed in turns, for under a minute."""

from dataclasses import dataclass
from typing import ClassVar

from acquisition.labels import CALM, REST
from calibration.cued import Cued, Phase, Trial
from calibration.running import Show

DEFAULT_ROUNDS = 5  # with fewer, a single poor trial would leave the score within reach of luck
OPEN_S, CLOSED_S = 5.0, 6.0

ADVICE = {
    "Follow the chimes.": "Close your eyes at the falling chime. Open them at the rising one.",
    "Let your mind drift.": "With closed eyes, picture nothing and work nothing out. Keep your "
    "eyes still.",
    "Listen to your brain.": "The hum grows louder with your alpha rhythm, ten waves a second that "
    "come with calm.",
    "Loosen your jaw and forehead.": "Tight muscles and blinks count against calm.",
    "Any headset will do.": "Electrodes at the back of the head or behind the ears do best.",
}

_LEAD_IN_S = 2.0
_BETWEEN_S = 0.05


@dataclass(frozen=True)
class EyesClosed(Cued):
    """Cued trials of rest, with open eyes, and of calm, with closed ones."""

    task: ClassVar[str] = "calm"


def eyes_closed(rounds: int = DEFAULT_ROUNDS) -> EyesClosed:
    """Each round is a trial with open eyes and then one with closed eyes."""
    between = Phase(Show.PAUSE, _BETWEEN_S)
    look = Trial(REST, (Phase(Show.CROSS, _LEAD_IN_S), Phase(Show.IMAGERY, OPEN_S), between))
    look_again = Trial(REST, (Phase(Show.IMAGERY, OPEN_S), between))
    close = Trial(CALM, (Phase(Show.IMAGERY, CLOSED_S), between))
    return EyesClosed("Calm calibration", (look, close, *(look_again, close) * (rounds - 1)))
