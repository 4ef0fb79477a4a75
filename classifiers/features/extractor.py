"""Samples in, features out. Training, scoring, `predict` and the game all pass through here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import BoolArray, FloatArray, IntArray
from acquisition.errors import MuballError
from acquisition.filters import (
    MAINS_HZ,
    CausalFilter,
    Decimator,
    band_pass,
    hold_last_finite,
    notch,
)
from classifiers.features.measures import average_referenced, failed_electrodes
from classifiers.features.spec import MEASURES, FeatureSpec

LOWEST_RATE = 64.0

_PIECE_S = 5.0  # long signals are worked through in pieces, to bound the memory of their windows


@dataclass(frozen=True, eq=False)
class Features:
    """One row a window. `values` is (windows, channels, ...), NaN for an electrode that failed."""

    samples: IntArray  # the newest sample of each window
    values: FloatArray

    @property
    def failed(self) -> BoolArray:
        """(windows, channels)."""
        return np.isnan(self.values[:, :, 0])

    def __len__(self) -> int:
        return len(self.samples)

    def __getitem__(self, rows: slice | IntArray) -> "Features":
        return Features(self.samples[rows], self.values[rows])


class FeatureExtractor:
    """Causal and stateful: any way of cutting a signal into chunks gives the same features."""

    def __init__(self, spec: FeatureSpec, n_channels: int, rate: float) -> None:
        if rate < max(LOWEST_RATE, 2.2 * max(low for low, _ in spec.bands)):
            raise MuballError(
                f"A sampling rate of {rate:g} Hz is too low to carry motor rhythms; "
                f"record at {LOWEST_RATE:g} Hz or more, and best at 128."
            )
        self._spec = spec
        self._piece = round(_PIECE_S * rate)
        self._decimator = Decimator(rate)
        rate = self._decimator.rate
        # Both mains are notched, so hum cannot leak into a band and a model can travel.
        hum = [notch(hertz, rate) for hertz in MAINS_HZ]
        self._filters = [CausalFilter(np.vstack([band_pass(*b, rate), *hum])) for b in spec.bands]
        self._length = round(spec.window_s * rate)
        self._next_window = math.ceil(self._length / (spec.step_s * rate) - 1e-9)
        self._waiting: list[FloatArray] = []
        self._received = 0
        self._last_values = np.zeros(n_channels)
        # The end of the signal after decimation: raw, then each band.
        self._tail = np.empty((1 + len(spec.bands), n_channels, 0))
        no_windows = np.empty((0, len(spec.bands), n_channels, 1))
        self._nothing = Features(np.empty(0, np.intp), MEASURES[spec.measure](no_windows))

    def push(self, chunk: FloatArray) -> Features:
        """The windows that `chunk`, (channels, samples) in µV, completes."""
        starts = range(0, chunk.shape[1], self._piece)
        return _joined(
            [self._nothing, *(self._push(chunk[:, s : s + self._piece]) for s in starts)]
        )

    def _push(self, piece: FloatArray) -> Features:
        self._waiting.append(piece)
        self._received += piece.shape[1]
        available = self._received // self._decimator.factor
        stops = self._take_due_stops(available)
        # Filtering waits for a window. That saves calls, and gives the filters a first chunk
        # long enough to start from the same level whatever the chunking.
        if not stops.size:
            return self._nothing
        history = self._filter_waiting()
        columns = (stops - available + history.shape[-1])[:, None] + np.arange(-self._length, 0)
        windows = np.ascontiguousarray(history[:, :, columns].transpose(2, 0, 1, 3))
        raw, filtered = windows[:, 0], windows[:, 1:]
        failed = failed_electrodes(raw, filtered)
        if self._spec.average_reference:
            filtered = average_referenced(filtered, failed)
        values = MEASURES[self._spec.measure](filtered)
        values[failed] = np.nan
        return Features(stops * self._decimator.factor - 1, values)

    def _take_due_stops(self, available: int) -> IntArray:
        """Where the windows now complete end, in decimated samples, on a grid fixed in seconds."""
        step, stops = self._spec.step_s * self._decimator.rate, []
        while (stop := round(self._next_window * step)) <= available:
            stops.append(stop)
            self._next_window += 1
        return np.array(stops, np.intp)

    def _filter_waiting(self) -> FloatArray:
        signal = hold_last_finite(np.hstack(self._waiting), self._last_values)
        self._waiting, self._last_values = [], signal[:, -1]
        smooth, raw = self._decimator.push(signal)
        fresh = np.stack([raw, *(band.push(smooth) for band in self._filters)])
        history = np.concatenate([self._tail, fresh], axis=-1)
        self._tail = history[..., -self._length :]
        return history


def _joined(parts: Sequence[Features]) -> Features:
    return Features(
        np.concatenate([part.samples for part in parts]),
        np.concatenate([part.values for part in parts]),
    )
