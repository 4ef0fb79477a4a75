"""Released names with their first parameters and results. Only `_aliases.py` leads here."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import TRIGGER, choose_channels
from acquisition.devices.lsl_channels import LSL_UNIT, Described, as_channels
from acquisition.files.event_files import read_cues
from acquisition.files.hints import Hints
from acquisition.recording import Event, Recording
from acquisition.unit_choice import settle_unit
from acquisition.units import named_unit


def read_events(path: Path, recording: Recording, hints: Hints) -> list[Event]:
    """Now `read_cues`."""
    return read_cues(path, recording, hints).events


@dataclass(frozen=True)
class Selection:
    """Now `ChannelChoice`."""

    rows: tuple[int, ...]
    names: tuple[str, ...]
    units: tuple[str | None, ...]
    marker_rows: tuple[int, ...]

    def to_microvolts(self, signal: FloatArray) -> FloatArray:
        """Now `settle_unit`."""
        stated = [unit or "" for unit in self.units]
        return settle_unit("", signal, stated, range(len(stated)), usual=LSL_UNIT)[0]


def select_channels(described: Sequence[Described], count: int) -> Selection:
    """Now `choose_channels`."""
    channels = as_channels(described, count)
    choice = choose_channels("", channels, np.empty((count, 0)))
    units = tuple(named_unit(channels[row].unit) for row in choice.rows)
    markers = tuple(row for row, why in choice.reasons.items() if why == TRIGGER)
    return Selection(tuple(choice.rows), choice.names, units, markers)
