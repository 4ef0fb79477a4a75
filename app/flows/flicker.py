"""How bright each light is in each frame, and what the display really made of that.

A frame's brightness is a sine of the time at which it is shown. So any refresh rate shows any
frequency under half of it, and a late frame costs one sample and never shifts the phase.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np

from acquisition.errors import listing
from acquisition.lights import hertz_in

UNLIT = 0.05  # luminance runs from 0 to 1
FADE_IN_S = 0.4
LONGEST_RUN_S = 60.0  # of flicker without a gap, as when nobody answers a choice
BREAK_AFTER_S = 300.0  # of flicker in all

_MEAN, _SWING, _LOW_SWING = 0.5, 0.5, 0.2
_SECONDS_TO_JUDGE = 2.0
_MOST_MISSED, _LEAST_STRENGTH = 0.2, 0.8


@dataclass(frozen=True)
class Presented:
    """What was handed to the display over so many `seconds` of flicker.

    `missed` is the share of its refreshes that got no new frame. `strengths` gives each light's
    amplitude at its own frequency, as a share of what a display that keeps time would show.
    """

    seconds: float
    refresh_hz: float
    missed: float
    longest_frame_ms: float
    strengths: dict[str, float]
    low_contrast: bool

    @property
    def warning(self) -> str:
        """One sentence if the display did not keep time."""
        weak = [name for name, strength in self.strengths.items() if strength < _LEAST_STRENGTH]
        if self.seconds < _SECONDS_TO_JUDGE or not (weak or self.missed > _MOST_MISSED):
            return ""
        faint = f", which weakened {listing(weak)}" if weak else ""
        return (
            f"The display missed {self.missed:.0%} of the lights’ frames{faint}; close other "
            "programs, or make the window smaller."
        )


class Flicker:
    """Call `luminances` for each frame, and `shown` once that is on its way to the display.

    Nothing flickers unless `has_consent()`, whatever is asked for. This is the only source of a
    light's brightness, so no game or calibration can get round that.
    """

    def __init__(
        self, has_consent: Callable[[], bool], *, low_contrast: bool = False, breaks: bool = True
    ) -> None:
        self._has_consent, self._low_contrast, self._breaks = has_consent, low_contrast, breaks
        self._lit_at: dict[str, float] = {}
        self._waves: dict[str, float] = {}  # of the frame being drawn, from -1 to 1
        self._on_show: dict[str, float] = {}
        self._shown_at = self._refresh_hz = 0.0
        self._seconds = self._refreshes = self._longest_s = self._run_s = self._last_break_s = 0.0
        self._frames = 0
        self._amplitudes = defaultdict[str, complex](complex)
        self._ideal_amplitudes = defaultdict[str, float](float)

    def luminances(self, lit: Collection[str], now: float, refresh_hz: float) -> dict[str, float]:
        """Of the lights that flicker in the frame that the display will show next after `now`."""
        lit = [name for name in lit if can_show(name, refresh_hz)] if self._has_consent() else []
        shown_at, self._refresh_hz = next_refresh(now, refresh_hz), refresh_hz
        self._lit_at = {name: self._lit_at.get(name, shown_at) for name in lit}
        self._waves = {name: math.sin(math.tau * _hertz(name) * shown_at) for name in lit}
        swing, luminances = _LOW_SWING if self._low_contrast else _SWING, {}
        for name, wave in self._waves.items():
            faded_in = min(1.0, (shown_at - self._lit_at[name]) / FADE_IN_S)
            luminances[name] = UNLIT + faded_in * (_MEAN + swing * wave - UNLIT)
        return luminances

    def shown(self, now: float) -> None:
        """The frame has been handed over, which ends the one before it."""
        held_s = now - self._shown_at
        for name, wave in self._on_show.items():
            hertz = _hertz(name)
            middle = cmath.exp(-1j * math.tau * hertz * (now - held_s / 2))
            self._amplitudes[name] += wave * held_s * float(np.sinc(hertz * held_s)) * middle
            self._ideal_amplitudes[name] += held_s * float(np.sinc(hertz / self._refresh_hz)) / 2
        if self._on_show:
            self._frames += 1
            self._seconds += held_s
            self._refreshes += held_s * self._refresh_hz
            self._longest_s = max(self._longest_s, held_s)
        self._run_s = self._run_s + held_s if self._on_show else 0.0
        self._on_show, self._shown_at = self._waves, now

    def take_break_if_due(self) -> bool:
        """Whether the eyes need a rest now. The time to the next one is then counted anew."""
        is_tired = self._breaks and self._seconds - self._last_break_s > BREAK_AFTER_S
        if not (is_tired or self._run_s > LONGEST_RUN_S):
            return False
        self._last_break_s, self._run_s = self._seconds, 0.0
        return True

    @property
    def presented(self) -> Presented:
        """So far."""
        strengths = {
            name: round(abs(self._amplitudes[name]) / ideal, 2)
            for name, ideal in self._ideal_amplitudes.items()
            if ideal > FADE_IN_S
        }
        return Presented(
            seconds=round(self._seconds, 1),
            refresh_hz=round(self._refresh_hz, 2),
            missed=round(max(0.0, 1 - self._frames / self._refreshes), 3) if self._frames else 0.0,
            longest_frame_ms=round(1000 * self._longest_s, 1),
            strengths=strengths,
            low_contrast=self._low_contrast,
        )


def can_show(light: str, refresh_hz: float) -> bool:
    """A light of half the refresh rate or more would come out at another frequency."""
    return 0 < _hertz(light) < refresh_hz / 2


def next_refresh(now: float, refresh_hz: float) -> float:
    """In seconds on the same clock. The display's own phase is unknown, and does not matter."""
    return (math.floor(now * refresh_hz) + 1) / refresh_hz


def _hertz(light: str) -> float:
    return hertz_in(light) or 0.0
