"""Flickering lights as classes. Each is named for its frequency, as "13Hz" or "8.571Hz" is."""

import re
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise

from acquisition.errors import MuballError, listing

# Below these, blinks and drift drown a light. Above them it would come too near the mains.
LOWEST_HZ, HIGHEST_HZ = 4.0, 45.0
FEWEST_LIGHTS, MOST_LIGHTS = 2, 5
USUAL_HZ = (13.0, 17.0, 21.0)  # clear of alpha, and of each other's harmonics
RESOLUTION_HZ = 0.5  # a few seconds of signal cannot tell closer frequencies apart

_LABEL = re.compile(
    r"(?:(?:ssvep|stim\w*?|freq\w*?|flicker|light|led|target|class|cue)[\s_:=-]*)*"
    r"(\d+(?:[.,]\d+)?)[\s_-]*(?:hz|hertz)",
    re.ASCII,
)


def light_at(hertz: float) -> str:
    """The class of the light that flickers so fast."""
    return f"{round(hertz, 3):g}Hz"


def hertz_in(label: str) -> float | None:
    """The frequency of the light that "13Hz", "13 hz" or "stim_13.0Hz" names, if it names one."""
    match = _LABEL.fullmatch(label.strip().casefold())
    hertz = round(float(match[1].replace(",", ".")), 3) if match else 0.0
    return hertz if LOWEST_HZ <= hertz <= HIGHEST_HZ else None


def light_in(label: str) -> str | None:
    """The class of the light that a label names, if it names one."""
    hertz = hertz_in(label)
    return light_at(hertz) if hertz else None


def frequencies_of(names: Iterable[str]) -> tuple[float, ...]:
    """Those of the lights among these classes, each once and the slowest first."""
    return tuple(sorted({*filter(None, map(hertz_in, names))}))


def lights_among(names: Iterable[str]) -> tuple[str, ...]:
    """The lights among these classes, each once and the slowest first."""
    return tuple(map(light_at, frequencies_of(names)))


def parse_frequencies(text: str) -> tuple[float, ...]:
    """Read "13,17,21" or "13 Hz, 17 Hz", and check that such lights can be told apart."""
    parts = text.casefold().replace("hz", " ").replace(",", " ").split()
    if not all(re.fullmatch(r"\d+(\.\d+)?", part, re.ASCII) for part in parts):
        raise MuballError(f"'{text}' is no list of frequencies; write them as 13,17,21.")
    frequencies = tuple(sorted(round(float(part), 3) for part in parts))
    require_distinct(frequencies)
    return frequencies


def require_distinct(frequencies: Sequence[float]) -> None:
    """Raise unless one model can tell lights of these frequencies apart."""
    if not FEWEST_LIGHTS <= len(frequencies) <= MOST_LIGHTS:
        raise MuballError(
            f"Glance takes {FEWEST_LIGHTS} to {MOST_LIGHTS} lights, not {len(frequencies)}; give "
            "so many frequencies, or leave some labels out as in --labels 13Hz=none."
        )
    for hertz in frequencies:
        if not LOWEST_HZ <= hertz <= HIGHEST_HZ:
            raise MuballError(
                f"A light at {hertz:g} Hz is out of range; use {LOWEST_HZ:g} to {HIGHEST_HZ:g} Hz."
            )
    for slower, faster in pairwise(sorted(frequencies)):
        if faster - slower < RESOLUTION_HZ / 2:
            raise MuballError(
                f"Lights at {slower:g} and {faster:g} Hz are too alike to tell apart; keep them "
                f"{RESOLUTION_HZ:g} Hz apart or more."
            )


def harmonic_warnings(frequencies: Sequence[float]) -> list[str]:
    """A warning if a light lies on another's harmonic, which the brain then answers with too."""
    clashes = [
        f"{faster:g} Hz on {slower:g} Hz"
        for slower, faster in combinations(sorted(frequencies), 2)
        if any(abs(faster - times * slower) < RESOLUTION_HZ / 2 for times in (2, 3))
    ]
    if not clashes:
        return []
    return [f"A light lies on another’s harmonic ({listing(clashes)}), so they may be confused."]
