"""An EEG stream that another program on this computer publishes over LSL."""

from contextlib import suppress
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.devices.lsl import load_lsl
from acquisition.devices.lsl_channels import Described, Selection, select_channels
from acquisition.errors import MuballError, listing
from acquisition.limits import require_within_limits
from acquisition.markers import code_events
from acquisition.montage import rewire
from acquisition.sources.source import Chunk, Source

_SEARCH_S = 1.5
_ANSWER_S = 4.0
_SAMPLES_TO_JUDGE_UNIT = 16


def discover_streams() -> dict[str, Layout]:
    """The signal streams on offer, by name. Takes a second or two."""
    found = {}
    for info in _signal_streams():
        with suppress(RuntimeError, TimeoutError):  # it went away while we asked
            chosen = _subscribe(load_lsl().StreamInlet(info))
            if chosen.rows:
                found[info.name] = Layout(chosen.names, float(info.sfreq))
    return dict(sorted(found.items()))


class LslSource(Source):
    """A stream's own time stamps are never used: some are LSL time and some Unix time."""

    is_device = True
    reports_losses = False

    def __init__(self, stream_name: str, montage: tuple[str, ...] = ()) -> None:
        self.name = self.stream_name = stream_name
        self._montage = montage
        self._inlet: Any = None

    def open(self) -> Layout:
        info = self._find()
        require_within_limits(self.name, info.n_channels, info.sfreq)
        try:
            inlet = load_lsl().StreamInlet(info, max_buffered=30, recover=False)
            self._chosen = _subscribe(inlet)
            self._kept, layout = rewire(
                Layout(self._chosen.names, float(info.sfreq)), self._montage, self.name
            )
            first = _pull(inlet, _ANSWER_S, _SAMPLES_TO_JUDGE_UNIT)
        except (RuntimeError, TimeoutError) as error:
            raise self._lost() from error
        if not first.size:
            raise MuballError(f"The LSL stream {self.name} sends nothing; start its headset.")
        self._factors = self._chosen.to_microvolts(first[list(self._chosen.rows)])
        self._inlet, self._unread = inlet, first
        self._last_codes = np.zeros(len(first))
        return layout

    def read(self) -> Chunk:
        try:
            table = np.hstack([self._unread, _pull(self._inlet, 0.0, 2**14)])
        except RuntimeError as error:
            raise self._lost() from error
        self._unread = table[:, :0]
        markers = self._chosen.marker_rows
        events = [e for row in markers for e in code_events(table[row], self._last_codes[row])]
        if table.size:
            self._last_codes = table[:, -1]
        signal = table[list(self._chosen.rows)] * self._factors
        return Chunk(signal[self._kept], tuple(events))

    def close(self) -> None:
        self._inlet = None  # mne-lsl closes an inlet when it is dropped

    def _find(self) -> Any:
        streams = _signal_streams()
        for info in streams:
            if info.name.casefold() == self.stream_name.casefold():
                return info
        others = (
            f"choose {listing(info.name for info in streams)}"
            if streams
            else "start the program that publishes it"
        )
        raise MuballError(
            f"There is no LSL signal stream '{self.stream_name}' on this computer; {others}."
        )

    def _lost(self) -> MuballError:
        return MuballError(f"The LSL stream {self.name} stopped answering; restart its program.")


def _signal_streams() -> list[Any]:
    streams = load_lsl().resolve_streams(_SEARCH_S)
    return [info for info in streams if info.sfreq > 0 and info.dtype != "string"]


def _subscribe(inlet: Any) -> Selection:
    """A stream describes its channels only to a subscriber."""
    inlet.open_stream(_ANSWER_S)
    info, described = inlet.get_sinfo(_ANSWER_S), []
    channel = info.desc.child("channels").child("channel")
    while not channel.empty():
        described.append(Described(*map(channel.child_value, ("label", "type", "unit"))))
        channel = channel.next_sibling()
    return select_channels(described, info.n_channels)


def _pull(inlet: Any, timeout: float, most: int) -> FloatArray:
    """(channels, samples), copied out of the buffer that the inlet reuses."""
    return np.array(inlet.pull_chunk(timeout, most)[0].T, np.float64)
