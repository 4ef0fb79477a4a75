"""Telling EEG from bookkeeping among an LSL stream's channels, live or in an XDF file."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import named_for_kind, standard_names
from acquisition.devices.bookkeeping import holds_markers, is_bookkeeping
from acquisition.units import MICROVOLTS_PER, evident_unit, named_unit

_SIGNAL_TYPES = ("", "eeg", "exg", "emg")


@dataclass(frozen=True)
class Described:
    """What a stream says of one channel. Any of it may be empty."""

    label: str = ""
    kind: str = ""
    unit: str = ""


@dataclass(frozen=True)
class Selection:
    """The rows that carry signal, with their names and stated units, and those with markers."""

    rows: tuple[int, ...]
    names: tuple[str, ...]
    units: tuple[str | None, ...]
    marker_rows: tuple[int, ...]

    def to_microvolts(self, signal: FloatArray) -> FloatArray:
        """Return each row's factor, (rows, 1), given a sample of the selected rows.

        LSL's convention is µV, yet some streams send volts whatever they say.
        """
        in_volts = evident_unit(signal) == "V"
        units = ("V" if in_volts else unit or "uV" for unit in self.units)
        return np.array([[MICROVOLTS_PER[unit]] for unit in units])


def select_channels(described: Sequence[Described], count: int) -> Selection:
    """Return which of a stream's `count` channels carry signal, and which carry markers."""
    channels = [*described[:count], *[Described()] * (count - len(described))]
    markers = [
        row
        for row, channel in enumerate(channels)
        if holds_markers(channel.label) or holds_markers(channel.kind)
    ]
    rows = [
        row
        for row, channel in enumerate(channels)
        if row not in markers
        and channel.kind.casefold() in _SIGNAL_TYPES
        and not is_bookkeeping(channel.label)
    ]
    names = standard_names(named_for_kind(channels[row].label, channels[row].kind) for row in rows)
    units = tuple(named_unit(channels[row].unit) for row in rows)
    return Selection(tuple(rows), names, units, tuple(markers))
