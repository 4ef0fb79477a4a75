"""Finding movements in a muscle's signal, live or in a file, with the same code."""

from collections import deque
from dataclasses import replace

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.errors import MuballError
from acquisition.filters import CausalFilter, band_without_hum, hold_last_finite
from acquisition.labels import MOVE
from acquisition.recording import BAD_PREFIX, Event, Recording

STEP_S = 0.05
UNCLEAR = f"{BAD_PREFIX}long tension"

_LOWEST_RATE = 100.0
_BAND = (20.0, 150.0)
_ENVELOPE_STEPS = 5
_QUIET_S, _FIRST_QUIET_S = 4.0, 1.5
_START_RATIO = 2.0  # times the quiet level
_END_SHARE = 0.3  # of the burst's peak: an arm often settles more tense than it was
_LONGEST_DIP_S = 2.0
_SHORTEST_S, _LONGEST_S = 2.0, 20.0
_FLOOR_UV = 0.1


class BurstFinder:
    """The threshold follows the quiet level, which shifts whenever the arm does.

    A burst too short or too weak is a twitch. One too long is a new posture, and marked bad.
    """

    def __init__(self, rate: float) -> None:
        if rate < _LOWEST_RATE:
            raise MuballError(
                f"EMG needs a rate of {_LOWEST_RATE:g} Hz, not {rate:g}; use a key instead."
            )
        self.began: int | None = None  # the first sample of a burst under way
        self._step = round(STEP_S * rate)
        self._rate = rate
        self._filter = CausalFilter(band_without_hum(*_BAND, rate))
        self._waiting, self._last_value = np.empty((1, 0)), np.zeros(1)
        self._powers: deque[float] = deque(maxlen=_ENVELOPE_STEPS)
        self._quiet: deque[float] = deque(maxlen=round(_QUIET_S / STEP_S))
        self._burst: list[float] = []
        self._loud_steps = 0  # of the burst, up to the last above the threshold
        self._now = 0
        self.trace: deque[tuple[float, float]] = deque(maxlen=round(20 / STEP_S))
        """The latest envelope and threshold, in µV."""

    def push(self, samples: FloatArray) -> list[Event]:
        """The bursts that these next samples, (samples,) in µV, bring to an end."""
        signal = np.hstack([self._waiting, samples[None]])
        whole = signal.shape[1] // self._step * self._step
        if not whole or (not self._now and whole < self._rate / 4):  # the filter's first chunk
            self._waiting = signal
            return []
        due = hold_last_finite(signal[:, :whole], self._last_value)
        self._waiting = signal[:, whole:]
        self._last_value = due[:, -1]
        powers = np.mean(self._filter.push(due).reshape(-1, self._step) ** 2, axis=1)
        ended = [self._take(power) for power in powers.tolist()]
        return [burst for burst in ended if burst]

    def flush(self) -> list[Event]:
        """A burst that has ended but was still being waited on."""
        burst = self._end() if len(self._burst) > self._loud_steps else None
        return [burst] if burst else []

    def _take(self, power: float) -> Event | None:
        self._now += self._step
        self._powers.append(power)
        envelope = max(float(np.sqrt(np.mean(self._powers))), _FLOOR_UV)
        threshold = _START_RATIO * float(np.median(self._quiet or [envelope]))
        threshold = max(threshold, _END_SHARE * max(self._burst, default=0))
        self.trace.append((envelope, threshold))
        is_loud = envelope > threshold and len(self._quiet) >= _FIRST_QUIET_S / STEP_S
        if self.began is None and not is_loud:
            self._quiet.append(envelope)
            return None
        if self.began is None:
            self.began = self._now - 2 * self._step  # the envelope lags
        self._burst.append(envelope)
        if is_loud:
            self._loud_steps = len(self._burst)
        dip_s = (len(self._burst) - self._loud_steps) * STEP_S
        is_over = dip_s >= _LONGEST_DIP_S or self._loud_steps * STEP_S > _LONGEST_S
        return self._end() if is_over else None

    def _end(self) -> Event | None:
        loud, began = self._burst[: self._loud_steps], self.began or 0
        seconds, quiet = len(loud) * STEP_S, float(np.median(self._quiet))
        is_strong = np.sqrt(np.mean(np.square(loud))) > 1.2 * _START_RATIO * quiet
        self._quiet.extend(self._burst[self._loud_steps :] or self._burst)
        if seconds >= _SHORTEST_S:  # the level before a burst says little of the one after
            for _ in range(len(self._quiet) // 2 - 1):
                self._quiet.popleft()
        self.began, self._burst, self._loud_steps = None, [], 0
        if seconds > _LONGEST_S:
            return Event(began, len(loud) * self._step, UNCLEAR)
        is_movement = seconds >= _SHORTEST_S and is_strong
        return Event(began, len(loud) * self._step, MOVE) if is_movement else None


def labelled_by_emg(recording: Recording, channel: str = "") -> Recording:
    """With the bursts of `channel`, by default its EMG, in place of its cues.

    That channel is renamed if need be, so that no classifier takes it for EEG.
    """
    layout = recording.layout
    if not (channel or layout.emg):
        raise MuballError(f"{recording.name} has no EMG channel; name one with --emg.")
    (row,) = layout.rows([channel or layout.emg[0]], recording.name)
    finder, names = BurstFinder(layout.rate), list(layout.channels)
    bursts = finder.push(recording.signal[row]) + finder.flush()
    names[row] = names[row] if names[row] in layout.emg else f"EMG {names[row]}"
    events = sorted([*bursts, *(event for event in recording.events if event.is_bad)])
    return replace(recording, layout=replace(layout, channels=tuple(names)), events=tuple(events))
