"""The streams of an XDF file, and which of them is the EEG."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import Channel, may_be_eeg
from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.errors import MuballError, listing
from acquisition.files.xdf.chunks import sound_chunks
from acquisition.waveforms import waveform_of
from acquisition.words import words_in

_SLOWEST_SIGNAL_RATE = 20  # of a stream that declares none
_SLOWEST_EEG_RATE = 50
_MOST_JUDGED_CHANNELS = 16

# pyxdf warns of every stream whose stamps it is not allowed to smooth.
logging.getLogger("pyxdf").setLevel(logging.CRITICAL)


@dataclass(frozen=True, eq=False)
class XdfStream:
    """`values` is (samples, channels): an array, or rows of text. `stamps` are not smoothed.

    `recording_began` is on the stream's own clock, and good to a few seconds.
    """

    name: str
    kind: str
    rate: float
    channels: tuple[Channel, ...]
    values: Any
    stamps: FloatArray
    recording_began: float

    @property
    def title(self) -> str:
        """Its name and type, for a message."""
        return f"{self.name} ({self.kind})" if self.kind else self.name

    @property
    def holds_text(self) -> bool:
        """Whether its values are strings."""
        return isinstance(self.values, list)

    @property
    def is_called_markers(self) -> bool:
        """Whether its type, or failing that its name, says that it holds markers."""
        return kind_of_name(self.kind or self.name) is ChannelKind.TRIGGER

    @property
    def samples_a_second(self) -> float:
        """By its stamps, whatever it declares."""
        steps = np.diff(self.stamps)
        steps = steps[np.abs(steps) <= max(1.0, np.median(steps))] if len(steps) else steps
        return float(len(steps) / steps.sum()) if steps.sum() > 0 else self.rate

    @property
    def is_signal(self) -> bool:
        """Whether it holds numbers that come steadily."""
        if self.holds_text or self.is_called_markers:
            return False
        return self.samples_a_second >= (self.rate / 10 if self.rate else _SLOWEST_SIGNAL_RATE)


def load_streams(path: Path) -> tuple[list[XdfStream], bool]:
    """The streams that hold any sample, on one clock, and whether the file is damaged."""
    import pyxdf

    sound, is_damaged = sound_chunks(path)
    # Smoothing would hide dropouts, and move the markers of a stream that declares a rate.
    loaded, _ = pyxdf.load_xdf(sound, dejitter_timestamps=False)
    return [_stream(each) for each in loaded if len(each["time_stamps"])], is_damaged


def choose_eeg(streams: Sequence[XdfStream], wanted: str | None, file_name: str) -> XdfStream:
    """The stream that is most like EEG, among those that `wanted` names if it is given."""
    signals = [stream for stream in streams if stream.is_signal]
    titles = listing(stream.title for stream in streams) or "no stream at all"
    if wanted:
        named = [
            stream
            for stream in streams
            if wanted.casefold() in (stream.name.casefold(), stream.title.casefold())
        ]
        named = named or [each for each in streams if each.kind.casefold() == wanted.casefold()]
        signals = [stream for stream in named if not stream.holds_text]
        if not signals:
            raise MuballError(
                f"{file_name} has no signal stream called {wanted}; give --stream the name of one "
                f"that it has: {titles}."
            )
        return max(signals, key=_likeness_to_eeg)
    signals = [stream for stream in signals if kind_of_name(stream.kind) is ChannelKind.EEG]
    if not signals:
        raise MuballError(
            f"{file_name} holds no EEG stream, only {titles}; record it again with the EEG "
            "ticked, or name a stream with --stream."
        )
    return max(signals, key=_likeness_to_eeg)


def seems_to_be_eeg(stream: XdfStream) -> bool:
    """Whether its rate, its channels' names and its values all fit EEG."""
    if not stream.is_signal or stream.samples_a_second < _SLOWEST_EEG_RATE:
        return False
    rows = [row for row, channel in enumerate(stream.channels) if may_be_eeg(channel)]
    rows = rows[:_MOST_JUDGED_CHANNELS]
    fitting = [row for row in rows if not waveform_of(stream.values[:, row].astype(float))]
    return kind_of_name(stream.kind) is ChannelKind.EEG and len(fitting) > len(rows) / 3


def _likeness_to_eeg(stream: XdfStream) -> tuple[bool, bool, bool, bool, int]:
    """Programs type spectra and contact quality as EEG too, so the values count for most."""
    words = words_in(f"{stream.kind} {stream.name}")
    return (
        seems_to_be_eeg(stream),
        stream.kind.casefold() in ("eeg", "exg"),
        kind_of_name(stream.name) is ChannelKind.EEG,
        "eeg" in words,
        stream.values.size,
    )


def _stream(loaded: Any) -> XdfStream:
    info, stamps = loaded["info"], loaded["time_stamps"]
    count, rate = int(_text(info, "channel_count")), float(_text(info, "nominal_srate"))
    described = _children(_first(_first(info, "desc"), "channels"), "channel")[:count]
    channels = [
        Channel(
            _text(each, "label") or _text(each, "name"), _text(each, "type"), _text(each, "unit")
        )
        for each in described
    ]
    channels += [Channel()] * (count - len(channels))
    # The recorder measures each stream's LSL clock from the moment that it starts.
    offsets = zip(loaded["clock_times"], loaded["clock_values"], strict=False)
    began = next((at + offset for at, offset in offsets), stamps[0])
    name, kind = _text(info, "name"), _text(info, "type")
    return XdfStream(name, kind, rate, tuple(channels), loaded["time_series"], stamps, began)


def _children(element: Any, name: str) -> list[Any]:
    """pyxdf gives XML as dicts of lists, with text or None for an element without children."""
    return element.get(name, []) if isinstance(element, dict) else []


def _first(element: Any, name: str) -> Any:
    return next(iter(_children(element, name)), None)


def _text(element: Any, name: str) -> str:
    text = _first(element, name)
    return text.strip() if isinstance(text, str) else ""
