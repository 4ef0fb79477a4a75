"""An EEG stream that another program publishes over LSL."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.devices.lsl_channels import Selection, select_channels
from acquisition.devices.lsl_inlet import ANSWER_S, LSL_ERRORS, Inlet, Offer, search
from acquisition.devices.lsl_kinds import describe_by_content, may_be_eeg
from acquisition.errors import MuballError, listing
from acquisition.limits import MOST_CHANNELS, require_within_limits
from acquisition.markers import code_events
from acquisition.montage import rewire
from acquisition.recording import Event
from acquisition.sources.device import Device
from acquisition.sources.lsl_markers import NO_MARKERS, MarkerStreams
from acquisition.sources.source import Chunk

_SAMPLES_TO_JUDGE = 16
_MOST_AT_ONCE = 2**14


def discover_streams() -> dict[str, Layout]:
    """Return the EEG streams on offer, by their names in `lsl:NAME`. Takes a second or two."""
    return eeg_layouts(search())


def eeg_layouts(offers: list[Offer]) -> dict[str, Layout]:
    """Return the EEG streams among `offers`. Two of one name are told apart as NAME@SOURCE_ID."""
    found = []
    for offer in offers:
        if may_be_eeg(offer.header) and offer.header.n_channels <= MOST_CHANNELS:
            with suppress(*LSL_ERRORS):  # it went away while we asked
                found.append(_subscribe(offer))
    layouts = {each.offer: each.layout for each in found if each.has_eeg}
    uses = Counter(offer.header.name for offer in layouts)
    return {
        offer.header.name if uses[offer.header.name] == 1 else _full_name(offer): layout
        for offer, layout in layouts.items()
    }


class LslSource(Device):
    """Once it has been open, it opens only the stream of the same headset again.

    `markers` names a marker stream, or is "none". By default every marker stream from the EEG's
    own computer is read. Time stamps only place those markers; samples are counted.
    """

    patience_s = 10.0  # a broken connection is told of at once, and reopening drops a backlog

    def __init__(self, stream_name: str, montage: tuple[str, ...] = (), markers: str = "") -> None:
        self.name = self.stream_name = stream_name
        self.markers = markers
        self._montage = montage
        self._origin: tuple[str, str] | None = None  # the source ID and the computer
        self._inlet: Inlet | None = None
        self._marker_streams: MarkerStreams | None = None

    def open(self) -> Layout:
        offers = search()
        try:
            chosen = self._choose(offers)
            samples, moments = chosen.first
            if not len(samples):
                samples, moments = chosen.inlet.pull(_SAMPLES_TO_JUDGE, ANSWER_S)
        except LSL_ERRORS as error:
            raise self._lost() from error
        self._kept, layout = rewire(chosen.layout, self._montage, self.name)
        if not len(samples):
            raise MuballError(f"The LSL stream {self.name} sends nothing; start its headset.")
        self._channels, self._rate = chosen.channels, layout.rate
        self._factors = self._channels.to_microvolts(samples.T[list(self._channels.rows)])
        self._inlet, self._unread = chosen.inlet, (samples, moments)
        self._last_codes = np.zeros(samples.shape[1])
        self._origin = _origin_of(chosen.offer)
        if self.markers.casefold() != NO_MARKERS:
            self._marker_streams = MarkerStreams(self.markers, chosen.offer.host, offers)
        return layout

    def read(self) -> Chunk:
        if self._inlet is None:
            raise self._lost()
        try:
            samples, moments = self._inlet.pull(_MOST_AT_ONCE)
        except LSL_ERRORS as error:
            raise self._lost() from error
        table, moments = (
            np.vstack([self._unread[0], samples]).T,
            np.append(self._unread[1], moments),
        )
        self._unread = samples[:0], moments[:0]
        events: list[Event] = []
        for row in self._channels.marker_rows:
            events += code_events(table[row], self._last_codes[row])
        if self._marker_streams:
            events += self._marker_streams.events_in(moments, self._rate)
        if table.size:
            self._last_codes = table[:, -1]
        signal = table[list(self._channels.rows)] * self._factors
        return Chunk(signal[self._kept], tuple(events))

    def close(self) -> None:
        if self._marker_streams:
            self._marker_streams.stop()
        self._inlet = self._marker_streams = None

    def _choose(self, offers: list[Offer]) -> "_Subscription":
        wanted = self.stream_name.casefold()
        named = [
            offer
            for offer in offers
            if wanted in (offer.header.name.casefold(), _full_name(offer).casefold())
        ]
        candidates = [offer for offer in named if may_be_eeg(offer.header)]
        if self._origin and candidates:
            candidates = [offer for offer in candidates if _origin_of(offer) == self._origin]
            if not candidates:
                raise MuballError(
                    f"The LSL stream {self.name} now has another source, which may be someone "
                    "else’s headset; connect to it anew if it is yours."
                )
        for offer in candidates:
            require_within_limits(self.name, offer.header.n_channels, offer.header.rate)
        with_eeg = [each for each in map(_subscribe, candidates) if each.has_eeg]
        full_names = sorted({_full_name(each.offer) for each in with_eeg})
        if len(full_names) > 1:
            raise MuballError(
                f"Several EEG streams are called {self.name}; name one of {listing(full_names)}."
            )
        if not with_eeg:
            raise self._not_found(offers, is_named=bool(named))
        return max(with_eeg, key=lambda each: each.offer.header.kind.casefold() == "eeg")

    def _not_found(self, offers: list[Offer], is_named: bool) -> MuballError:
        names = {offer.header.name for offer in offers if may_be_eeg(offer.header)}
        others = sorted(name for name in names if name.casefold() != self.stream_name.casefold())
        remedy = f"choose {listing(others)}" if others else "start the program that sends the EEG"
        if is_named:
            return MuballError(f"The LSL stream {self.name} carries no raw EEG; {remedy}.")
        return MuballError(
            f"There is no LSL signal stream '{self.stream_name}' on this computer; {remedy}."
        )

    def _lost(self) -> MuballError:
        return MuballError(f"The LSL stream {self.name} stopped answering; restart its program.")


@dataclass(frozen=True, eq=False)
class _Subscription:
    """`first` holds any samples, with their moments, that were pulled to judge the channels."""

    offer: Offer
    inlet: Inlet
    channels: Selection
    first: tuple[FloatArray, FloatArray]

    @property
    def layout(self) -> Layout:
        return Layout(self.channels.names, self.offer.header.rate)

    @property
    def has_eeg(self) -> bool:
        return bool(self.layout.eeg)


def _subscribe(offer: Offer) -> _Subscription:
    inlet, header = Inlet(offer), offer.header
    described, first = inlet.described_channels(), (np.empty((0, header.n_channels)), np.empty(0))
    if not any(channel.label for channel in described):
        first = inlet.pull(_SAMPLES_TO_JUDGE, ANSWER_S)
        described = describe_by_content(header, first[0].T) or described
    return _Subscription(offer, inlet, select_channels(described, header.n_channels), first)


def _full_name(offer: Offer) -> str:
    return f"{offer.header.name}@{offer.header.source_id}"


def _origin_of(offer: Offer) -> tuple[str, str]:
    return offer.header.source_id, offer.host
