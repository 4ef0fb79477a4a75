"""A finished self-paced recording: its movements, and what to tell the player of them."""

from itertools import pairwise

import numpy as np

from acquisition.errors import counted
from acquisition.labels import MOVE
from acquisition.recording import BAD_PREFIX, Event
from calibration.self_paced.markers import TAP
from calibration.self_paced.protocol import LEAST_REST_S, MOVEMENT_S

REMOVED = f"{BAD_PREFIX}removed"

_ENOUGH = 15


def movements_in(events: tuple[Event, ...]) -> list[Event]:
    """The movements among `events`, less those that the player removed."""
    removed = {event.sample for event in events if event.label == REMOVED}
    return [event for event in events if event.label == MOVE and event.sample not in removed]


def lost_to_taps(events: tuple[Event, ...]) -> int:
    """How many samples longer each movement was than its label, which stops short of the taps."""
    return next((event.length for event in events if event.label == TAP), 0)


def feedback(
    movements: list[Event], events: tuple[Event, ...], rate: float, is_clear: bool = False
) -> list[str]:
    """A sentence on what was found, then one for each thing to do differently.

    If the score `is_clear`, a few movements are enough.
    """
    if not movements:
        return ["No movement was found. Check the EMG electrodes or the key, and try again."]
    lost = lost_to_taps(events)
    lengths = np.array([movement.length + lost for movement in movements]) / rate
    rests = np.array([b.sample - a.stop - lost for a, b in pairwise(movements)]) / rate
    found = f"{counted(len(movements), 'movement')}, of {np.median(lengths):.0f} s"
    sentences = [found + (f", with rests of {np.median(rests):.0f} s." if len(rests) else ".")]
    shortest, longest = MOVEMENT_S
    for misses, advice in (
        (lengths < 0.8 * shortest, f"were short; keep moving for at least {shortest:g} s"),
        (lengths > 1.2 * longest, f"were long; stop within {longest:g} s"),
        (rests < 0.8 * LEAST_REST_S, f"came soon after the last; rest for {LEAST_REST_S:g} s"),
    ):
        count = np.count_nonzero(misses)
        if count > len(misses) / 4:
            sentences.append(f"{count} of them {advice}.")
    swapped = (lengths[:-1] > longest) & (rests < LEAST_REST_S)
    if lost and swapped.any():
        sentences.append(
            f"Movement {swapped.argmax() + 1} is as long as a rest. If a tap was missed there, "
            "rest and movement are swapped from then on: calibrate again."
        )
    if len(movements) < _ENOUGH and not is_clear:
        sentences.append(f"A good switch needs about {_ENOUGH}; add another calibration.")
    return sentences
