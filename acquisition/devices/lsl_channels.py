"""What a live LSL stream's channels are, and their unit. The rules are those for files."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import Channel
from acquisition.unit_choice import fits_eeg, settle_unit
from acquisition.units import JUDGED_SAMPLES

LSL_UNIT = "uV"  # by LSL's convention


@dataclass(frozen=True)
class Described:
    """What a stream says of one channel. Any of it may be empty."""

    label: str = ""
    kind: str = ""
    unit: str = ""


def as_channels(described: Sequence[Described], count: int) -> list[Channel]:
    """Return `count` channels, however many of them a stream has described."""
    channels = [Channel(each.label, each.kind, each.unit) for each in described[:count]]
    return channels + [Channel()] * (count - len(channels))


class LiveUnit:
    """Brings a stream to µV. Its unit is judged on as much as a file's is, while that comes in.

    Samples that only repeat the one before do not count, since many streams begin flat. `finding`
    is what the user should know of the unit, if anything.
    """

    def __init__(
        self, name: str, stated: Sequence[str], eeg_rows: Sequence[int], given: str | None = None
    ) -> None:
        self.finding = ""
        self._name, self._stated, self._eeg_rows, self._given = name, stated, list(eeg_rows), given
        self._heard = [np.zeros((len(stated), 0))]
        self._last = np.zeros((len(stated), 1))
        self._n_heard = self._n_judged = 0
        self._factors = np.ones((len(stated), 1))

    def to_microvolts(self, signal: FloatArray) -> tuple[FloatArray, bool]:
        """Return (channels, samples) in µV, and whether earlier samples were scaled otherwise."""
        before, had_judged = self._factors, self._n_judged > 0
        if self._n_judged < JUDGED_SAMPLES and signal.size:
            self._hear(signal)
        return signal * self._factors, had_judged and not np.array_equal(before, self._factors)

    def _hear(self, signal: FloatArray) -> None:
        finite = np.where(np.isfinite(signal), signal, 0)
        moves = np.diff(finite, prepend=self._last)[self._eeg_rows].any(axis=0)
        self._last = finite[:, -1:]
        if not moves.any():
            return
        self._heard.append(signal[:, moves])
        self._n_heard += int(moves.sum())
        if self._n_heard >= min(2 * self._n_judged, JUDGED_SAMPLES):
            self._judge(np.hstack(self._heard))

    def _judge(self, heard: FloatArray) -> None:
        self._factors, notes = settle_unit(
            self._name, heard, self._stated, self._eeg_rows, given=self._given, usual=LSL_UNIT
        )
        is_conventional = not any(self._stated) and np.all(self._factors == 1)
        is_plain = is_conventional and fits_eeg(heard[self._eeg_rows], LSL_UNIT)
        self.finding = notes[-1] if notes and not is_plain else ""  # the last is the gravest
        self._n_judged = self._n_heard
        self._heard = [heard] if self._n_judged < JUDGED_SAMPLES else []
