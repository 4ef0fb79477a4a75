"""Cues for a recording that has none, from the schedule that the player followed."""

import re
from dataclasses import dataclass
from itertools import cycle

from acquisition.errors import MuballError, listing
from acquisition.labels import HELD_CLASSES, class_of
from acquisition.lights import light_in
from acquisition.recording import Event

SHORTEST_CUE_S = 1.5  # a shorter one would be taken for a marker, which has no length

_START, _PAUSE = "start", "pause"
_STEP = re.compile(r"(\D+?|[\d.]+\s*hz)[\s=:]*(\d+(?:\.\d+)?)\s*s?")


@dataclass(frozen=True)
class Schedule:
    """`steps` repeat from `start_s` on. Each is a class, or None for a pause, and its seconds."""

    start_s: float
    steps: tuple[tuple[str | None, float], ...]

    def cues(self, n_samples: int, rate: float) -> list[Event]:
        """Its cues within a recording of this length. The last may be cut short."""
        cues, seconds = [], self.start_s
        for name, lasts in cycle(self.steps):
            start, stop = round(seconds * rate), min(round((seconds + lasts) * rate), n_samples)
            if n_samples - start < SHORTEST_CUE_S * rate:
                break
            if name:
                cues.append(Event(start, stop - start, name))
            seconds += lasts
        return cues


def parse_schedule(text: str) -> Schedule:
    """Read "start 10, rest 4, left 4, pause 2": after 10 s, three steps that repeat."""
    start_s, steps = 0.0, []
    for place, part in enumerate(filter(None, map(str.strip, re.split(r"[,;]", text)))):
        match = _STEP.fullmatch(part.casefold())
        word, seconds = (match[1].strip(), float(match[2])) if match else ("", 0.0)
        name = class_of(word, {})
        if word in (_START, f"{_START} at") and place == 0:
            start_s = seconds
        elif word == _PAUSE or name in HELD_CLASSES or light_in(word):
            if name and seconds < SHORTEST_CUE_S:
                raise MuballError(
                    f"'{part}' is too short for a trial; give it {SHORTEST_CUE_S:g} s or more."
                )
            steps.append((name, seconds))
        else:
            raise MuballError(
                f"'{part}' is no step of a schedule; write a class and its seconds, with commas "
                f"between steps, using {listing([*HELD_CLASSES, _PAUSE])}."
            )
    if not any(name for name, _ in steps):
        raise MuballError("The schedule names no class; write each class and its seconds.")
    return Schedule(start_s, tuple(steps))
