"""The numbers behind the live plots."""

from dataclasses import dataclass

import numpy as np
import scipy

from acquisition.arrays import FloatArray
from acquisition.filters import CausalFilter, Decimator, band_pass, hold_last_finite, notch
from acquisition.live.stream import Stream
from acquisition.quality import JUDGED_S, Quality, judge
from classifiers.features.spec import RHYTHMS, Band

SHOWN_S = 8.0

_SETTLING_S = 4.0
_SPECTRUM_S = 4.0


@dataclass(frozen=True)
class Mark:
    """An event in seconds before the newest sample, so both ends are usually negative."""

    start: float
    stop: float
    label: str


class Monitor:
    """The last seconds of a stream, kept unfiltered so that a paused view can be refiltered."""

    def __init__(self, stream: Stream) -> None:
        self.stream = stream
        self._decimator = Decimator(stream.layout.rate)
        self.rate = self._decimator.rate
        self._cursor = stream.cursor(SHOWN_S + _SETTLING_S)
        self._signal = np.empty((len(stream.layout.channels), 0))
        self._last_values = np.zeros(len(stream.layout.channels))

    def update(self) -> None:
        """Take in the samples that have arrived since the last call."""
        signal = hold_last_finite(self.stream.read(self._cursor).signal, self._last_values)
        if signal.size:
            self._last_values = signal[:, -1]
            kept = round((SHOWN_S + _SETTLING_S) * self.rate)
            self._signal = np.hstack([self._signal, self._decimator.push(signal)[0]])[:, -kept:]

    def traces(self, band: Band | None, mains_hz: float | None) -> tuple[FloatArray, FloatArray]:
        """Return the seconds before now, and (channels, samples) in µV about zero."""
        sections = np.vstack(
            [
                band_pass(*band, self.rate) if band else np.empty((0, 6)),
                notch(mains_hz, self.rate) if mains_hz else np.empty((0, 6)),
            ]
        )
        signal = CausalFilter(sections).push(self._signal) if len(sections) else self._signal
        signal = signal[:, -round(SHOWN_S * self.rate) :]
        if not band and signal.size:
            signal = signal - np.median(signal, axis=1, keepdims=True)
        return np.arange(-signal.shape[1], 0) / self.rate, signal

    def quality(self, rail_uv: float | None) -> Quality | None:
        """As `quality_of` judges its stream."""
        return quality_of(self.stream, rail_uv)

    def marks(self) -> list[Mark]:
        """Return the events that overlap the seconds shown."""
        now, rate = self._cursor.sample, self.stream.layout.rate
        marks = (
            Mark((event.sample - now) / rate, (event.stop - now) / rate, event.label)
            for event in self.stream.events()
        )
        return [mark for mark in marks if mark.start <= 0 and mark.stop >= -SHOWN_S]

    def spectrum(self, rows: list[int]) -> tuple[FloatArray, FloatArray] | None:
        """Return hertz and the rows' mean unfiltered density in µV²/Hz, or None at first."""
        second = round(self.rate)
        if self._signal.shape[1] < second:
            return None
        recent = self._signal[rows, -round(_SPECTRUM_S * self.rate) :]
        hertz, density = scipy.signal.welch(recent, self.rate, nperseg=second, detrend="linear")
        return hertz, density.mean(axis=0)


def quality_of(stream: Stream, rail_uv: float | None) -> Quality | None:
    """Return the verdict on each EEG channel, or None during the first seconds."""
    layout = stream.layout
    raw = stream.read(stream.cursor(JUDGED_S)).signal[layout.rows(layout.eeg)]
    return judge(raw, layout.rate, rail_uv) if raw.shape[1] >= 2 * layout.rate else None


def rhythm_powers(hertz: FloatArray, density: FloatArray) -> list[float]:
    """Return the power in µV² of each of `RHYTHMS`."""
    step = hertz[1] - hertz[0]
    return [
        float(density[(hertz >= low) & (hertz < high)].sum() * step)
        for low, high in RHYTHMS.values()
    ]
