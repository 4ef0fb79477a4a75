"""Noticing a jaw that is clenched and held. This reads muscle, and nothing of the brain."""

from collections import deque

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.filters import CausalFilter, band_without_hum, hold_last_finite
from acquisition.live.stream import Stream

HELD_S = 2.0  # longer than a swallow, a word or a bite

_BAND = (35.0, 95.0)  # above the brain's rhythms
_STEP_S = 0.25
_USUAL_S, _LEAST_USUAL_S = 30.0, 3.0
_LOUDER = 8.0  # times the usual power


class ClenchWatch:
    """A clench is muscle noise that most electrodes hear, far above their usual level."""

    def __init__(self, stream: Stream) -> None:
        layout = stream.layout
        self._stream, self._cursor = stream, stream.cursor(2 * _LEAST_USUAL_S)
        self._rows, self._step = layout.rows(layout.eeg), round(_STEP_S * layout.rate)
        self._filter = CausalFilter(band_without_hum(*_BAND, layout.rate))
        self._last = np.zeros(len(self._rows))
        self._unjudged = np.empty((len(self._rows), 0))  # (electrodes, samples) in µV
        self._powers: deque[FloatArray] = deque(maxlen=round(_USUAL_S / _STEP_S))
        self._loud_steps = 0
        self._read()  # the past gives the usual level, and a clench in it is not for us

    def was_held(self) -> bool:
        """Whether a clench has come to last `HELD_S` since the last call. Each counts once."""
        is_due = self._stream.n_samples - self._cursor.sample >= self._step
        return is_due and self._read()

    def _read(self) -> bool:
        signal = hold_last_finite(self._stream.read(self._cursor).signal[self._rows], self._last)
        if not signal.size:
            return False
        self._last = signal[:, -1]
        self._unjudged = np.hstack([self._unjudged, self._filter.push(signal)])
        was_held = False
        while self._unjudged.shape[1] >= self._step:
            step, self._unjudged = np.split(self._unjudged, [self._step], axis=1)
            power = np.mean(step**2, axis=1)
            self._loud_steps = self._loud_steps + 1 if self._is_loud(power) else 0
            self._powers.append(power)
            was_held = was_held or self._loud_steps == round(HELD_S / _STEP_S)
        return was_held

    def _is_loud(self, power: FloatArray) -> bool:
        if len(self._powers) * _STEP_S < _LEAST_USUAL_S:
            return False
        usual = np.median(self._powers, axis=0) + 1e-9
        return bool(np.median(power / usual) > _LOUDER)
