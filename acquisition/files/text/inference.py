"""A table's rate, unit and gaps: from the user, from what it says, and from its values."""

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.devices.counters import lost_before
from acquisition.files.hints import Hints
from acquisition.files.rates import settle_rate
from acquisition.files.text.table import Table
from acquisition.files.timing import gaps_in
from acquisition.recording import GAP, Event

_BURST_SAMPLES = 128  # stamps that come in bursts place a gap no more exactly


def known_rate(
    table: Table,
    hints: Hints,
    *,
    stated: float | None = None,
    evident: float | None = None,
    stamps: FloatArray | None = None,
) -> float:
    """The rate to read at, as `settle_rate` chooses it. Any doubt joins the table's warnings."""
    rate, doubts = settle_rate(table.name, hints, stated=stated, evident=evident, stamps=stamps)
    table.warnings.extend(doubts)
    return rate


def counter_gaps(counter: FloatArray, step: int) -> tuple[Event, ...]:
    """Where a packet counter skips. None if it skips so often that it is no such counter."""
    skips = np.flatnonzero(lost_before(counter, step))
    if len(skips) >= len(counter) / 4:
        return ()
    return tuple(Event(int(at) + 1, 0, GAP) for at in skips)


def gaps_by(counter: FloatArray, step: int | None, stamps: FloatArray | None) -> tuple[Event, ...]:
    """The gaps that a counter shows, if its `step` is known, and those that only the stamps show.

    A stream that was paused goes on counting where it stopped.
    """
    gaps = counter_gaps(counter, step) if step else ()
    counted = np.array([gap.sample for gap in gaps])
    pauses = () if stamps is None else gaps_in(stamps)
    unseen = [each for each in pauses if not np.any(np.abs(counted - each.sample) < _BURST_SAMPLES)]
    return tuple(sorted([*gaps, *unseen]))
