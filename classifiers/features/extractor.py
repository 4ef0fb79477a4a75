"""Samples in, features out. Training, scoring, `predict` and the game all pass through here."""

import math
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import BoolArray, FloatArray, IntArray
from acquisition.errors import MuballError
from acquisition.filters import CausalFilter, Decimator, band_without_hum, hold_last_finite
from acquisition.lights import HIGHEST_HZ
from classifiers.features.contact import average_referenced, failed_electrodes
from classifiers.features.spec import FeatureSpec

LOWEST_RATE = 64.0

_PIECE_S = 5.0  # long signals are worked through in pieces, to bound the memory of their windows
_LATEST_NEWS_S = 2.0  # how long after its window a picture may still be announced


@dataclass(frozen=True, eq=False)
class Features:
    """One row a window. `values` is (windows, channels, ...), NaN for an electrode that failed."""

    samples: IntArray  # each window's newest sample, or the onset of its picture
    values: FloatArray

    def __len__(self) -> int:
        return len(self.samples)


def failed_in(values: FloatArray) -> BoolArray:
    """(windows, channels): which electrodes failed."""
    return np.isnan(values[:, :, 0] if values.ndim == 3 else values[:, :, 0, 0])


class FeatureExtractor:
    """Causal and stateful: any way of cutting a signal into chunks gives the same features."""

    def __init__(self, spec: FeatureSpec, n_channels: int, rate: float) -> None:
        fastest = HIGHEST_HZ if spec.lights else max(low for low, _ in spec.bands)
        needed = max(LOWEST_RATE, 2.2 * fastest)
        if rate < needed:
            raise MuballError(
                f"A sampling rate of {rate:g} Hz is too low for this method; "
                f"record at {math.ceil(needed)} Hz or more, and best at 128."
            )
        self._spec = spec
        self._piece = round(_PIECE_S * rate)
        self._decimator = Decimator(rate)
        rate = self._decimator.rate
        self._filters = [
            CausalFilter(band_without_hum(*band, rate, spec.filter_order)) for band in spec.bands
        ]
        self._length = round(spec.window_s * rate)
        self._kept = self._length + (0 if spec.step_s else round(_LATEST_NEWS_S * rate))
        spare = round(spec.spare_s * rate)
        self._next_window = math.ceil((self._length - spare) / ((spec.step_s or 1) * rate) - 1e-9)
        self._onsets: deque[int] = deque()
        self._waiting: list[FloatArray] = []
        self._received = self._filtered = 0
        self._last_values = np.zeros(n_channels)
        # The end of the signal after decimation: raw, then each band.
        self._tail = np.zeros((1 + len(spec.bands), n_channels, spare))
        self._tail[0] = np.nan  # silence before the first sample is no stuck electrode
        no_windows = np.empty((0, len(spec.bands), n_channels, self._length))
        self._nothing = Features(np.empty(0, np.intp), self._measure(no_windows))

    def push(self, chunk: FloatArray, onsets: Iterable[int] = ()) -> Features:
        """The windows that `chunk`, (channels, samples) in µV, completes.

        `onsets` are those of pictures shown since the last call, counted from the first sample.
        """
        self._onsets.extend(onsets)
        starts = range(0, max(1, chunk.shape[1]), self._piece)
        parts = [self._push(chunk[:, start : start + self._piece]) for start in starts]
        return parts[0] if len(parts) == 1 else _joined(parts)

    def _push(self, piece: FloatArray) -> Features:
        self._waiting.append(piece)
        self._received += piece.shape[1]
        available = self._received // self._decimator.factor
        samples, stops = self._take_due(available)
        # Filtering waits for a window. That saves calls, and gives the filters a first chunk
        # long enough to start from the same level whatever the chunking.
        if not stops and self._received - self._filtered < self._piece:
            return self._nothing
        history = self._filter_waiting()
        if not stops:
            return self._nothing
        ends = (stop - available + history.shape[-1] for stop in stops)
        windows = np.stack([history[..., end - self._length : end] for end in ends])
        raw, filtered = windows[:, 0], windows[:, 1:]
        failed = failed_electrodes(raw, filtered)
        if self._spec.average_reference:
            filtered = average_referenced(filtered, failed)
        values = self._measure(filtered)
        values[failed] = np.nan
        return Features(np.array(samples, np.intp), values)

    def _measure(self, filtered: FloatArray) -> FloatArray:
        return self._spec.kind.of(filtered, self._decimator.rate, self._spec.window_s)

    def _take_due(self, available: int) -> tuple[list[int], list[int]]:
        """The windows now complete: the sample that names each, and its end once decimated."""
        factor, samples, stops = self._decimator.factor, [], []
        if self._spec.step_s:  # on a grid fixed in seconds
            step = self._spec.step_s * self._decimator.rate
            while (stop := round(self._next_window * step)) <= available:
                samples.append(stop * factor - 1)
                stops.append(stop)
                self._next_window += 1
        oldest = self._filtered // factor - self._tail.shape[-1]
        while self._onsets and (start := self._onsets[0] // factor) + self._length <= available:
            onset = self._onsets.popleft()
            if start >= oldest and not self._spec.step_s:
                samples.append(onset)
                stops.append(start + self._length)
        return samples, stops

    def _filter_waiting(self) -> FloatArray:
        signal = hold_last_finite(np.hstack(self._waiting), self._last_values)
        self._waiting, self._filtered = [], self._received
        if not signal.size:
            return self._tail
        self._last_values = signal[:, -1]
        smooth, raw = self._decimator.push(signal)
        fresh = np.stack([raw, *(band.push(smooth) for band in self._filters)])
        history = np.concatenate([self._tail, fresh], axis=-1)
        self._tail = history[..., -self._kept :]
        return history


def _joined(parts: Sequence[Features]) -> Features:
    return Features(
        np.concatenate([part.samples for part in parts]),
        np.concatenate([part.values for part in parts]),
    )
