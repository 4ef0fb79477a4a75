"""Which of a signal's channels are EEG, by their names, types, units and values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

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
from acquisition.montage import rewire
from acquisition.units import MICROVOLTS_PER, measures_something_else, named_unit
from acquisition.waveforms import Waveform, readings_among, waveform_of
from acquisition.words import words_in

TRIGGER = ChannelKind.TRIGGER.value

_UNICORN_SENSORS = range(8, 17)  # after its EEG: motion, the battery, a counter and a flag
_SIGNAL_TYPES = ("", "eeg", "exg", "emg", "signal", "data", "unknown", "n/a")
_FEATURE_WORD = re.compile(
    r"rms|mav|mean|median|min|max|std|stdev|stddev|var|variance|skew(ness)?|kurt(osis)?|entropy|"
    r"energy|hjorth|mobility|complexity|ptp|zcr|coherence|ratio|asymmetry|feat(ure)?s?"
)


@dataclass(frozen=True)
class Channel:
    """What a file or stream says of one channel. `own_rate` is set if it differs from the EEG's."""

    name: str = ""
    kind: str = ""
    unit: str = ""
    own_rate: float | None = None


@dataclass(frozen=True)
class ChannelChoice:
    """The `rows` to keep and their `names`. `reasons` says for each other row what it is."""

    rows: list[int]
    names: tuple[str, ...]
    reasons: dict[int, str]


def choose_channels(
    owner: str, channels: Sequence[Channel], values: FloatArray, montage: Sequence[str] = ()
) -> ChannelChoice:
    """Keep the EEG and the body's other signals. `values` is (channels, samples), in any unit.

    A montage may name more channels than muball would keep, and so overrule its judgement.
    """
    every_row = list(range(len(channels)))
    declared = {row: _declared_reason(channels[row]) for row in every_row}
    candidates = [row for row in every_row if not declared[row]]
    judged = {row: _judged_reason(channels[row], values[row]) for row in candidates}
    if is_unicorn(values) and not any(is_site(channel.name) for channel in channels[8:]):
        judged |= {
            row: "another of a Unicorn's sensors" for row in _UNICORN_SENSORS if row in judged
        }
    if all(judged.values()):  # with no livelier channel beside them, steps are coarse EEG
        judged = {row: "" if why == Waveform.STEPS else why for row, why in judged.items()}
    unnamed = [row for row in candidates if not judged[row] and _is_unnamed(channels[row])]
    for place in readings_among([values[row] for row in unnamed]):
        judged[unnamed[place]] = "a flag or a reading, unlike the electrodes beside it"
    reasons = {row: why for row, why in (declared | judged).items() if why}
    rows = [row for row in every_row if row not in reasons]
    if not montage:
        return ChannelChoice(rows, _names(channels, rows), reasons)

    by_own_values = sorted({*rows, *unnamed})
    choices = (rows, by_own_values, candidates, every_row)
    rows = next((each for each in choices if len(each) == len(montage)), rows or every_row)
    wired, layout = rewire(Layout(_names(channels, rows), 0), montage, owner)
    rows = [rows[place] for place in wired]
    others = {row: why for row, why in reasons.items() if row not in rows}
    return ChannelChoice(rows, layout.channels, others)


def holds_triggers(channel: Channel) -> bool:
    """Whether a channel's name or type says that its values are codes."""
    texts = (channel.name, channel.kind)
    return any(holds_markers(text) or kind_of_name(text) is ChannelKind.TRIGGER for text in texts)


def may_be_eeg(channel: Channel) -> bool:
    """Whether nothing that is said of a channel rules out EEG."""
    is_ruled_out = _declared_reason(channel) or measures_something_else(channel.unit)
    name = named_for_kind(channel.name, channel.kind)
    return not is_ruled_out and kind_of_name(name) is ChannelKind.EEG


def as_codes(values: FloatArray, channel: Channel) -> FloatArray:
    """Codes that were saved as µV, and read as volts, are whole numbers again in µV."""
    is_in_volts = named_unit(channel.unit) == "V" and not np.any(np.abs(values) >= 1)
    return np.round(values * MICROVOLTS_PER["V"], 3) if is_in_volts else values


def is_unicorn(values: FloatArray) -> bool:
    """A Unicorn's 17 channels often come unnamed. They end in a counter and a flag of validity."""
    if len(values) not in (17, 18) or values.shape[1] < 2:
        return False
    counter, validity = values[15:17]
    return bool(np.mean(counter[1:] == counter[:-1] + 1) > 0.5 and np.mean(validity == 1) > 0.5)


def _is_unnamed(channel: Channel) -> bool:
    return not channel.name or channel.name.isdigit()


def _declared_reason(channel: Channel) -> str:
    if holds_markers(channel.name) or holds_markers(channel.kind):
        return TRIGGER
    if is_bookkeeping(channel.name):
        kind = kind_of_name(channel.name)  # MarkerIndex only sounds like a trigger
        is_vague = kind in (ChannelKind.EEG, ChannelKind.TRIGGER)
        return (ChannelKind.BOOKKEEPING if is_vague else kind).value
    if channel.kind.casefold() not in _SIGNAL_TYPES and not is_site(channel.kind):
        return TRIGGER if holds_triggers(channel) else f"typed as {channel.kind}"
    return ""


def _judged_reason(channel: Channel, values: FloatArray) -> str:
    kind = kind_of_name(named_for_kind(channel.name, channel.kind))
    if kind in (ChannelKind.TRIGGER, ChannelKind.SPECTRUM, ChannelKind.BOOKKEEPING):
        return kind.value
    if measures_something_else(channel.unit):
        return f"measured in {channel.unit}"
    if kind is not ChannelKind.EEG or is_site(channel.name):
        return ""  # it stays in the recording, where its name tells what it is
    if any(map(_FEATURE_WORD.fullmatch, words_in(channel.name))):
        return "a feature that was computed from a signal"
    if channel.own_rate:
        return f"sampled at {channel.own_rate:g} Hz, unlike the EEG"
    waveform = waveform_of(as_codes(values, channel))
    return waveform.value if waveform else ""


def _names(channels: Sequence[Channel], rows: Sequence[int]) -> tuple[str, ...]:
    """Unnamed channels are numbered from the first that is kept, and keep their places after it."""
    names = [
        named_for_kind(channels[row].name or f"Ch{row - rows[0] + 1}", channels[row].kind)
        for row in rows
    ]
    return standard_names(without_shared_reference(standard_names(names)))
