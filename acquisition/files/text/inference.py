"""A table's rate, unit and gaps: from what it says, then what the user says, then its values."""

from collections.abc import Sequence

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.devices.counters import lost_before
from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.text.table import Table
from acquisition.recording import GAP, Event
from acquisition.units import MICROVOLTS_PER, evident_unit


def known_rate(
    table: Table, hints: Hints, *, stated: float | None = None, evident: float | None = None
) -> float:
    """The header's rate, else the user's, else what the file's times or kind suggest, else ask."""
    if not stated and hints.rate and evident and evident != hints.rate:
        table.warnings.append(
            f"{table.name} looks like {evident:g} Hz, but is read as {hints.rate:g}."
        )
    if rate := stated or hints.rate or evident:
        return float(rate)
    raise HintNeeded(
        f"The sampling rate of {table.name} cannot be told from the file", "rate", "250"
    )


def in_microvolts(
    table: Table, signal: FloatArray, stated: Sequence[str | None], hints: Hints
) -> FloatArray:
    """Scale (channels, samples) in place. A unit taken from the values is always announced."""
    fallback = hints.unit
    if fallback is None and None in stated:
        fallback = evident_unit(signal[[unit is None for unit in stated]])
        if fallback is None:
            cause = f"The unit of {table.name} is neither stated nor plain from its values"
            raise HintNeeded(cause, "unit", "mV", tuple(MICROVOLTS_PER))
        unit = fallback.replace("u", "µ")
        table.warnings.append(f"{table.name} names no unit; by their size its values are {unit}.")
    with np.errstate(over="ignore"):
        signal *= np.array([[MICROVOLTS_PER[own or fallback or "uV"]] for own in stated])
    return signal


def counter_gaps(counter: FloatArray, step: int) -> tuple[Event, ...]:
    """Where a packet counter skips. None if it skips so often that it is no such counter."""
    skips = np.flatnonzero(lost_before(counter, step))
    return tuple(Event(int(at) + 1, 0, GAP) for at in skips if len(skips) < len(counter) / 4)
