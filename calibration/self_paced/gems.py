"""Which movements count towards the goal: those that a switch can learn from."""

from collections.abc import Sequence
from enum import Enum

from acquisition.emg import UNCLEAR
from acquisition.labels import MOVE
from acquisition.recording import BAD_PREFIX, Event
from calibration.self_paced.markers import TAP

HASTY = f"{BAD_PREFIX}hasty"  # begun in a break, or as the cross came back

# Well below what is asked for, since the player is told not to count the seconds.
_SHORTEST_S, _SHORTEST_REST_S = 3.0, 5.0


class Fault(Enum):
    """Why a movement won no gem, as the player is told."""

    SHORT = "A movement was too short for a gem: keep going for 5 to 10 seconds."
    LONG = "A movement was too long for a gem: stop within 10 seconds."
    SOON = "A movement came too soon for a gem: rest a good while before each."


def judge_movements(spans: Sequence[Event], rate: float) -> list[Fault | None]:
    """For each movement among a marker's spans, its fault, or None if it wins a gem."""
    # A label stops short of the taps, so the movement was longer and the rest shorter.
    lost = next((span.length for span in spans if span.label == TAP), 0)
    verdicts: list[Fault | None] = []
    last_stop = -float("inf")
    for span in (span for span in spans if span.label in (MOVE, HASTY, UNCLEAR)):
        if span.label == UNCLEAR:
            verdicts.append(Fault.LONG)
        elif span.length + lost < _SHORTEST_S * rate:
            verdicts.append(Fault.SHORT)
        elif span.label == HASTY or span.sample - last_stop - lost < _SHORTEST_REST_S * rate:
            verdicts.append(Fault.SOON)
        else:
            verdicts.append(None)
        last_stop = span.stop
    return verdicts
