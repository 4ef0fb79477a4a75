"""Released names with their first parameters and results. Only `aliases` leads here."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import TRIGGER, choose_channels
from acquisition.devices.boards import Board, load_brainflow
from acquisition.devices.lsl_channels import LSL_UNIT, Described, as_channels
from acquisition.files.event_files import read_cues
from acquisition.files.event_tables import EventTable
from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.text.table import Table
from acquisition.recording import Event, Recording
from acquisition.unit_choice import settle_unit
from acquisition.units import MICROVOLTS_PER, evident_unit, named_unit


def read_events(path: Path, recording: Recording, hints: Hints) -> list[Event]:
    """Now `read_cues`."""
    return read_cues(path, recording, hints).events


def table_events(self: EventTable, recording: Recording) -> list[Event]:
    """Now `EventTable.cues`."""
    return self.cues(recording).events


def in_microvolts(
    table: Table, signal: FloatArray, stated: Sequence[str | None], hints: Hints
) -> FloatArray:
    """Scale (channels, samples) in place. A unit taken from the values is always announced."""
    fallback = hints.unit
    if fallback is None and None in stated:
        fallback = evident_unit(signal[[unit is None for unit in stated]])
        if fallback is None:
            cause = f"The unit of {table.name} is neither stated nor plain from its values"
            raise HintNeeded(cause, "unit", "UNIT", tuple(MICROVOLTS_PER))
        unit = fallback.replace("u", "µ")
        table.warnings.append(f"{table.name} names no unit; by their size its values are {unit}.")
    with np.errstate(over="ignore"):
        signal *= np.array([[MICROVOLTS_PER[own or fallback or "uV"]] for own in stated])
    return signal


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


def owned_shim(board: Board, parameters: Any) -> Any:
    """Return a BoardShim that releases its board only when told to.

    BrainFlow knows a board by its settings, so the finaliser of a stock shim that failed or was
    released would close its successor's session.
    """
    owned = type("OwnedShim", (load_brainflow().BoardShim,), {"__del__": lambda _: None})
    return owned(board.board_id, parameters)


def lost_in_whole_turns(overdue: float, step: int) -> int:
    """Return what a one-byte counter hides of a loss, if `overdue` more samples were due.

    The answer is at most two turns, and the packets before the silence may have been a quarter
    of a turn late themselves.
    """
    turn = 256 // step
    return turn * int(np.clip(overdue / turn + 0.25, 0, 2))
