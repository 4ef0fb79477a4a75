"""Instruments. A wave is mono, at `RATE`, from -1 to 1. Pitches are MIDI notes: 69 is 440 Hz."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

RATE = 22_050

Wave = NDArray[np.float32]
Voice = Callable[[float, float], Wave]
"""Plays a note for so many seconds."""


def pluck(note: float, seconds: float) -> Wave:
    """A wooden bar, like a marimba's."""
    return _struck(note, seconds, ((1.0, 0.55, 4.5), (4.0, 0.14, 16.0)))


def bell(note: float, seconds: float) -> Wave:
    """A small glassy bell."""
    return _struck(note, seconds, ((1.0, 0.45, 4.0), (2.0, 0.16, 6.0), (3.01, 0.07, 10.0)))


def string(note: float, seconds: float) -> Wave:
    """A picked string."""
    return _struck(note, seconds, tuple((k, 0.42 / k**1.2, 2.5 + 1.6 * k) for k in range(1, 6)))


@lru_cache(maxsize=64)
def pad(note: float, seconds: float) -> Wave:
    """Two slightly detuned tones that swell and fade."""
    time = _times(seconds)
    phase = math.tau * _hertz(note) * time
    swell = np.abs(np.sin(math.pi * time / seconds)) ** 0.7
    tone = np.sin(0.998 * phase) + np.sin(1.002 * phase) + 0.2 * np.sin(2 * phase)
    return 0.25 * swell * tone


def hum(note: float) -> Wave:
    """A second of steady tone that loops without a click."""
    phase = math.tau * round(_hertz(note)) * _times(1.0)
    return 0.4 * np.sin(phase) + 0.08 * np.sin(2 * phase)


def glide(first: float, last: float, seconds: float) -> Wave:
    """A whistle that slides from one note to another."""
    time = _times(seconds)
    hertz = _hertz(first) * 2 ** ((last - first) / 12 * time / seconds)
    return (0.4 * _envelope(time, seconds) * np.sin(math.tau * np.cumsum(hertz) / RATE)).astype("f")


def noise(seconds: float, below_hz: float) -> Wave:
    """Noise that is soft above `below_hz`, and loops without a click."""
    count = round(seconds * RATE)
    spectrum = np.fft.rfft(np.random.default_rng(0).normal(size=count))
    wave = np.fft.irfft(spectrum / (1 + (np.fft.rfftfreq(count, 1 / RATE) / below_hz) ** 2), count)
    return (0.8 * wave / np.abs(wave).max()).astype(np.float32)


def gust(seconds: float, below_hz: float) -> Wave:
    """A burst of noise that dies away."""
    return noise(seconds, below_hz) * _envelope(_times(seconds), seconds)


def phrase(notes: Sequence[float], step_s: float, voice: Voice = bell, ring_s: float = 0.6) -> Wave:
    """`notes` one after another, each ringing on for `ring_s`."""
    wave = np.zeros(round((step_s * len(notes) + ring_s) * RATE), np.float32)
    for number, note in enumerate(notes):
        add(wave, voice(note, ring_s), number * step_s)
    return wave


def add(wave: Wave, part: Wave, at_s: float) -> None:
    """Mix `part` into `wave`. What runs past the end comes round to the start, as in a loop."""
    start = round(at_s * RATE) % len(wave)
    fitting = part[: len(wave) - start]
    wave[start : start + len(fitting)] += fitting
    wave[: len(part) - len(fitting)] += part[len(fitting) :]


@lru_cache(maxsize=256)
def _struck(note: float, seconds: float, partials: tuple[tuple[float, float, float], ...]) -> Wave:
    """Each partial has a multiple of the pitch, a loudness, and a rate of decay over the note."""
    time = _times(seconds)
    wave = np.zeros_like(time)
    for multiple, loudness, decay in partials:
        hertz = multiple * _hertz(note)
        if hertz < RATE / 2:
            wave += loudness * np.exp(-decay * time / seconds) * np.sin(math.tau * hertz * time)
    return wave * np.minimum(1, np.minimum(time / 0.004, (seconds - time) / 0.03))


def _envelope(time: Wave, seconds: float) -> Wave:
    return (np.minimum(time / 0.02, 1) * (1 - time / seconds) ** 1.5).astype(np.float32)


def _times(seconds: float) -> Wave:
    return (np.arange(round(seconds * RATE)) / RATE).astype(np.float32)


def _hertz(note: float) -> float:
    return 440 * 2 ** ((note - 69) / 12)
