"""From all that a file holds to a recording: which channels are EEG, in what unit, at what rate.

Every reader of a format that can hold anything ends here, so that all judge channels alike.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.channels import (
    Layout,
    is_site,
    named_for_kind,
    standard_names,
    without_shared_reference,
)
from acquisition.devices.bookkeeping import holds_markers, is_bookkeeping
from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.rates import SLOWEST_STAMPED_RATE, settle_rate
from acquisition.files.timing import certain_rate, gaps_in, unix_seconds
from acquisition.files.waveforms import Waveform, is_noisy, waveform_of
from acquisition.limits import LOWEST_RATE, require_within_limits
from acquisition.markers import trigger_events
from acquisition.montage import rewire
from acquisition.recording import Event, Recording
from acquisition.units import (
    JUDGED_SAMPLES,
    MICROVOLTS_PER,
    evident_unit,
    measures_something_else,
    named_unit,
)

_TRIGGER = ChannelKind.TRIGGER.value
_UNICORN_SENSORS = range(8, 17)  # after its EEG: motion, the battery, a counter and a flag
_SIGNAL_TYPES = ("", "eeg", "exg", "emg", "signal", "data", "unknown", "n/a")


@dataclass(frozen=True)
class Channel:
    """What a file says of one channel. `own_rate` is set if that differs from the EEG's."""

    name: str = ""
    kind: str = ""
    unit: str = ""
    own_rate: float | None = None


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


def recording_of(contents: Contents, hints: Hints) -> Recording:
    """The EEG, and the body's other signals, in µV. Triggers become events; the rest is listed."""
    name, values, channels = contents.name, contents.values, contents.channels
    require_within_limits(name, len(channels), LOWEST_RATE)
    rows, layout_names, reasons = _chosen_channels(contents, hints)
    stamps, gaps, evident = _timing(contents, reasons)
    rate, doubts = settle_rate(name, hints, stated=contents.rate, evident=evident, stamps=stamps)
    require_within_limits(name, len(channels), rate, values.shape[1])

    events, set_aside = list(contents.events), list(contents.set_aside)
    for row, reason in reasons.items():
        if reason == _TRIGGER and not is_noisy(values[row]):
            events += trigger_events(_as_codes(values[row], channels[row]), rate)
            reason = "a trigger, read as events"
        set_aside.append((channels[row].name or f"Channel {row + 1} of the file", reason))

    layout = Layout(layout_names, rate)
    kept = [channels[row] for row in rows]
    for place, row in enumerate(rows):  # in place, since a copy may not fit in memory
        values[place] = values[row]
    signal = values[: len(rows)]
    eeg_rows = [layout.channels.index(each) for each in layout.eeg]
    unit_notes = _to_microvolts(signal, kept, eeg_rows, contents, hints)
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
    )


def holds_triggers(channel: Channel) -> bool:
    """Whether a channel's name or type says that its values are codes."""
    texts = (channel.name, channel.kind)
    return any(holds_markers(text) or kind_of_name(text) is ChannelKind.TRIGGER for text in texts)


def may_be_eeg(channel: Channel) -> bool:
    """Whether nothing that the file says of a channel rules out EEG."""
    is_ruled_out = _declared_reason(channel) or measures_something_else(channel.unit)
    name = named_for_kind(channel.name, channel.kind)
    return not is_ruled_out and kind_of_name(name) is ChannelKind.EEG


def _chosen_channels(
    contents: Contents, hints: Hints
) -> tuple[list[int], tuple[str, ...], dict[int, str]]:
    """The rows to keep, their names, and for each other row the reason.

    A montage may name more channels than muball would keep, and so overrule its judgement.
    """
    channels, every_row = contents.channels, list(range(len(contents.channels)))
    declared = {row: _declared_reason(channels[row]) for row in every_row}
    candidates = [row for row in every_row if not declared[row]]
    judged = {row: _judged_reason(channels[row], contents.values[row]) for row in candidates}
    if _is_unicorn(contents):
        judged |= {
            row: "another of a Unicorn's sensors" for row in _UNICORN_SENSORS if row in judged
        }
    if all(judged.values()):  # with no livelier channel beside them, steps are coarse EEG
        judged = {row: "" if why == Waveform.STEPS else why for row, why in judged.items()}
    reasons = {row: why for row, why in (declared | judged).items() if why}
    rows = [row for row in every_row if row not in reasons]
    if not hints.electrodes:
        return rows, _names(channels, rows), reasons

    fitting = (each for each in (rows, candidates, every_row) if len(each) == len(hints.electrodes))
    rows = next(fitting, rows or every_row)
    wired, layout = rewire(Layout(_names(channels, rows), 0), hints.electrodes, contents.name)
    rows = [rows[place] for place in wired]
    return rows, layout.channels, {row: why for row, why in reasons.items() if row not in rows}


def _is_unicorn(contents: Contents) -> bool:
    """A Unicorn's 17 channels often come unnamed. They end in a counter and a flag of validity."""
    if len(contents.channels) not in (17, 18) or any(
        is_site(c.name) for c in contents.channels[8:]
    ):
        return False
    counter, validity = contents.values[15:17]
    return waveform_of(counter) is Waveform.COUNTER and bool(np.mean(validity == 1) > 0.5)


def _declared_reason(channel: Channel) -> str:
    if holds_markers(channel.name) or holds_markers(channel.kind):
        return _TRIGGER
    if is_bookkeeping(channel.name):
        return _by_name(channel) or ChannelKind.BOOKKEEPING.value
    if channel.kind.casefold() not in _SIGNAL_TYPES and not is_site(channel.kind):
        return _TRIGGER if holds_triggers(channel) else f"typed as {channel.kind}"
    return ""


def _by_name(channel: Channel) -> str:
    kind = kind_of_name(channel.name)
    return "" if kind is ChannelKind.EEG else kind.value


def _judged_reason(channel: Channel, values: FloatArray) -> str:
    kind = kind_of_name(named_for_kind(channel.name, channel.kind))
    if kind in (ChannelKind.TRIGGER, ChannelKind.SPECTRUM, ChannelKind.BOOKKEEPING):
        return kind.value
    if measures_something_else(channel.unit):
        return f"measured in {channel.unit}"
    if kind is not ChannelKind.EEG or is_site(channel.name):
        return ""  # it stays in the recording, where its name tells what it is
    if channel.own_rate:
        return f"sampled at {channel.own_rate:g} Hz, unlike the EEG"
    waveform = waveform_of(_as_codes(values, channel))
    return waveform.value if waveform else ""


def _as_codes(values: FloatArray, channel: Channel) -> FloatArray:
    """Codes that were saved as µV, and read as volts, are whole numbers again in µV."""
    is_in_volts = named_unit(channel.unit) == "V" and not np.any(np.abs(values) >= 1)
    return np.round(values * MICROVOLTS_PER["V"], 3) if is_in_volts else values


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


def _names(channels: Sequence[Channel], rows: Sequence[int]) -> tuple[str, ...]:
    """Unnamed channels are numbered from the first that is kept, and keep their places after it."""
    names = [
        named_for_kind(channels[row].name or f"Ch{row - rows[0] + 1}", channels[row].kind)
        for row in rows
    ]
    return standard_names(without_shared_reference(standard_names(names)))


def _to_microvolts(
    signal: FloatArray,
    channels: Sequence[Channel],
    eeg_rows: Sequence[int],
    contents: Contents,
    hints: Hints,
) -> list[str]:
    """Scale (channels, samples) in place. Returns a sentence for each unit that was assumed."""
    name, start = contents.name, signal[:, :JUDGED_SAMPLES]
    units = [named_unit(channel.unit) for channel in channels]
    fallback, notes = hints.unit, []
    unstated = [row for row in eeg_rows if units[row] is None]
    if unstated and not fallback:
        fallback = evident_unit(start[unstated]) or contents.usual_unit
        if fallback is None:
            cause = f"The unit of {name} is neither stated nor plain from its values"
            raise HintNeeded(cause, "unit", "UNIT", tuple(MICROVOLTS_PER))
        notes.append(f"{name} names no unit; its values were read as {_spoken(fallback)}.")

    stated = [row for row in eeg_rows if units[row]]
    wrong = {units[row] for row in stated}
    true_unit = _true_unit(start[stated], wrong) if stated else None
    if true_unit:
        true_unit = hints.unit or true_unit
        units = [true_unit if unit in wrong else unit for unit in units]
        notes.append(
            f"{name} names no unit that fits EEG; its values were read as {_spoken(true_unit)}."
        )
    elif hints.unit and not unstated and wrong - {hints.unit}:
        notes.append(f"The format of {name} settles its unit, so {hints.unit} is not used.")
    factors = [MICROVOLTS_PER[unit or fallback or "uV"] for unit in units]
    with np.errstate(over="ignore"):
        signal *= np.reshape(factors, (-1, 1))
    return notes


def _true_unit(values: FloatArray, stated: set[str | None]) -> str | None:
    """Scripts often save µV as volts, or volts as µV. No head is a million times off."""
    evident = evident_unit(values) if values.any() else None
    if (stated, evident) in (({"V"}, "uV"), ({"uV"}, "V")):
        return evident
    return None


def _spoken(unit: str) -> str:
    return {"uV": "µV", "V": "volts"}.get(unit, unit)
