"""From all that a file holds to a recording: which channels are EEG, in what unit, at what rate.

Every reader of a format that can hold anything ends here, so that all judge channels alike.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import TRIGGER, Channel, as_codes, choose_channels
from acquisition.channel_kinds import ChannelKind
from acquisition.channels import Layout
from acquisition.cue_columns import column_of_codes
from acquisition.files.hints import Hints
from acquisition.files.rates import SLOWEST_STAMPED_RATE, settle_rate
from acquisition.files.timing import certain_rate, gaps_in, unix_seconds
from acquisition.limits import LOWEST_RATE, require_within_limits
from acquisition.markers import trigger_events
from acquisition.recording import CueColumn, Event, Recording
from acquisition.unit_choice import settle_unit
from acquisition.waveforms import Waveform, is_noisy


@dataclass(eq=False)
class Contents:
    """`values` is (channels, samples) in the file's own units, and is overwritten.

    `usual_unit` is the format's convention, for values that leave their unit in doubt.
    """

    name: str
    file_format: str
    values: FloatArray
    channels: Sequence[Channel]
    rate: float | None = None
    events: list[Event] = field(default_factory=list)
    stamps: FloatArray | None = None
    gaps: tuple[Event, ...] = ()
    warnings: list[str] = field(default_factory=list)
    set_aside: list[tuple[str, str]] = field(default_factory=list)
    marked_bad: Sequence[str] = ()
    usual_unit: str | None = None
    cue_columns: list[CueColumn] = field(default_factory=list)
    started: datetime | None = None


def recording_of(contents: Contents, hints: Hints) -> Recording:
    """The EEG, and the body's other signals, in µV. Triggers become events; the rest is listed."""
    name, values, channels = contents.name, contents.values, contents.channels
    require_within_limits(name, len(channels), LOWEST_RATE)
    choice = choose_channels(name, channels, values, hints.electrodes)
    stamps, gaps, evident = _timing(contents, choice.reasons)
    rate, doubts = settle_rate(name, hints, stated=contents.rate, evident=evident, stamps=stamps)
    require_within_limits(name, len(channels), rate, values.shape[1])
    layout = Layout(choice.names, rate)
    eeg_rows = [layout.channels.index(each) for each in layout.eeg]

    events, set_aside = list(contents.events), list(contents.set_aside)
    cue_columns = list(contents.cue_columns)
    for row in sorted({*range(len(channels))} - {choice.rows[at] for at in eeg_rows}):
        title = channels[row].name or f"Channel {row + 1} of the file"
        reason, codes = choice.reasons.get(row), as_codes(values[row], channels[row])
        if reason == TRIGGER and not is_noisy(values[row]):
            triggers = trigger_events(codes, rate)
            events += triggers
            cue_columns.append(CueColumn(title, tuple(triggers), is_used=True))
            reason = "a trigger, read as events"
        else:
            cue_columns += column_of_codes(title, codes, rate)
        if reason:
            set_aside.append((title, reason))

    kept = [channels[row] for row in choice.rows]
    for place, row in enumerate(choice.rows):  # in place, since a copy may not fit in memory
        values[place] = values[row]
    signal, units = values[: len(kept)], [channel.unit for channel in kept]
    factors, unit_notes = settle_unit(
        name, signal, units, eeg_rows, given=hints.unit, usual=contents.usual_unit
    )
    with np.errstate(over="ignore"):
        signal *= factors
    renamed = zip(kept, layout.channels, strict=True)
    return Recording(
        name,
        layout,
        signal,
        tuple(events),
        warnings=(*contents.warnings, *doubts, *unit_notes),
        gaps=gaps,
        file_format=contents.file_format,
        marked_bad=tuple(new for old, new in renamed if old.name in contents.marked_bad),
        set_aside=tuple(set_aside),
        stamps=stamps,
        cue_columns=tuple(cue_columns),
        started=contents.started,
    )


def _timing(
    contents: Contents, reasons: dict[int, str]
) -> tuple[FloatArray | None, tuple[Event, ...], float | None]:
    """The stamps, the gaps and the rate that the stamps give. A clock channel may be the stamps."""
    stamps, gaps = contents.stamps, contents.gaps
    if stamps is None and contents.rate is None:
        timekeepers = (Waveform.CLOCK, ChannelKind.BOOKKEEPING)
        clocks = (
            unix_seconds(contents.values[row]) for row, why in reasons.items() if why in timekeepers
        )
        stamps = next((clock for clock in clocks if _rate_of(clock)), None)
        gaps = gaps if stamps is None else (*gaps, *gaps_in(stamps))
    return stamps, gaps, None if contents.rate else _rate_of(stamps)


def _rate_of(stamps: FloatArray | None) -> float | None:
    rate = None if stamps is None else certain_rate(stamps)
    return rate if rate and rate >= SLOWEST_STAMPED_RATE else None
