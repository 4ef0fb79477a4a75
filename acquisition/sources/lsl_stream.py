"""An EEG stream that another program publishes over LSL."""

from collections import Counter
from contextlib import suppress

import numpy as np

from acquisition.channel_choice import TRIGGER, Channel, ChannelChoice
from acquisition.channels import Layout
from acquisition.devices.lsl_channels import LiveUnit
from acquisition.devices.lsl_inlet import LSL_ERRORS, Inlet, Offer, search
from acquisition.devices.lsl_kinds import LOWEST_EEG_RATE, may_be_eeg
from acquisition.errors import MuballError, listing
from acquisition.files.hints import Hints
from acquisition.limits import MOST_CHANNELS, require_within_limits
from acquisition.markers import code_events, trigger_codes
from acquisition.recording import GAP, Event
from acquisition.sources.device import Device
from acquisition.sources.lsl_markers import NO_MARKERS, MarkerStreams
from acquisition.sources.lsl_subscription import Subscription, listen_to
from acquisition.sources.source import Chunk

_MOST_AT_ONCE = 2**14


def discover_streams() -> dict[str, Layout]:
    """Return the EEG streams on offer, by their names in `lsl:NAME`. Takes a second or two."""
    return eeg_layouts(search())


def eeg_layouts(offers: list[Offer]) -> dict[str, Layout]:
    """Return the EEG streams among `offers`. Two of one name are told apart as NAME@SOURCE_ID."""
    inlets, layouts = [], {}
    for offer in offers:
        if may_be_eeg(offer.header) and offer.header.n_channels <= MOST_CHANNELS:
            with suppress(*LSL_ERRORS):  # it went away while we asked
                inlets.append(Inlet(offer))
    for inlet in inlets:  # all are sending by now, so the waits overlap
        with suppress(*LSL_ERRORS):
            if (heard := listen_to(inlet)).has_eeg:
                layouts[inlet.offer] = heard.layout
    uses = Counter(offer.header.name for offer in layouts)
    return {
        offer.header.name if uses[offer.header.name] == 1 else _full_name(offer): layout
        for offer, layout in layouts.items()
    }


class LslSource(Device):
    """Once it has been open, it opens only the stream of the same headset again.

    `markers` names a marker stream, or is "none". By default every marker stream from the EEG's
    own computer is read. Time stamps only place those markers; samples are counted. The rate and
    unit of `hints` count as they do for a file.
    """

    patience_s = 10.0  # a broken connection is told of at once, and reopening drops a backlog
    takes_rate = True

    def __init__(
        self,
        stream_name: str,
        montage: tuple[str, ...] = (),
        markers: str = "",
        hints: Hints | None = None,
    ) -> None:
        self.name = self.stream_name = stream_name
        self.markers = markers
        self._montage, self._hints = montage, hints or Hints()
        self._origin: tuple[str, str] | None = None  # the source ID and the computer
        self._judged: tuple[list[Channel], float] | None = None  # its channels and declared rate
        self._inlet: Inlet | None = None
        self._marker_streams: MarkerStreams | None = None

    def open(self) -> Layout:
        offers = search()
        try:
            heard = self._choose(offers)
        except LSL_ERRORS as error:
            raise self._lost() from error
        offer = heard.inlet.offer
        if not heard.first.size:
            raise MuballError(f"{self._title} sends nothing; start its headset.")
        # Another second of signal might be judged otherwise, and a reopened source must not change.
        if self._judged != (heard.channels, offer.header.rate):
            self._judge(heard, heard.choice(self._montage))
        stated = [heard.channels[row].unit for row in self._rows]
        eeg_rows = self._layout.rows(self._layout.eeg)
        self._unit = LiveUnit(self._title, stated, eeg_rows, self._hints.unit)
        self._inlet, self._unread = heard.inlet, (heard.first, heard.moments)
        self._idle_levels = {row: heard.first[row] for row in self._trigger_rows}
        self._last_codes = dict.fromkeys(self._trigger_rows, 0.0)
        self._origin = _origin_of(offer)
        if self.markers.casefold() != NO_MARKERS:
            self._marker_streams = MarkerStreams(self.markers, offer.host, offers)
        return self._layout

    def read(self) -> Chunk:
        if self._inlet is None:
            raise self._lost()
        try:
            samples, moments = self._inlet.pull(_MOST_AT_ONCE)
        except LSL_ERRORS as error:
            raise self._lost() from error
        table = np.hstack([self._unread[0], samples.T])
        moments = np.append(self._unread[1], moments)
        self._unread = table[:, :0], moments[:0]
        signal, is_rescaled = self._unit.to_microvolts(table[self._rows])
        if self._unit.finding != self.findings.get("unit", ""):
            self.findings = {**self.findings, "unit": self._unit.finding}
        events = [Event(0, 0, GAP)] if is_rescaled else []
        for row in self._trigger_rows if table.size else ():
            # The first second shows which lines of a trigger port idle high.
            codes = trigger_codes(np.append(self._idle_levels[row], table[row]))[-len(moments) :]
            events += code_events(codes, self._last_codes[row])
            self._last_codes[row] = codes[-1]
        if self._marker_streams:
            events += self._marker_streams.events_in(moments, self._layout.rate)
        return Chunk(signal, tuple(events))

    def wait(self, seconds: float) -> None:
        if self._inlet:
            with suppress(*LSL_ERRORS):  # `read` meets it again
                self._inlet.wait(seconds)

    def close(self) -> None:
        if self._marker_streams:
            self._marker_streams.stop()
        self._inlet = self._marker_streams = None

    @property
    def _title(self) -> str:
        return f"The LSL stream {self.name}"

    def _judge(self, heard: Subscription, choice: ChannelChoice) -> None:
        declared, rate = heard.inlet.offer.header.rate, self._hints.rate or heard.rate
        require_within_limits(self.name, len(heard.channels), rate)
        self._judged, self._layout = (heard.channels, declared), Layout(choice.names, rate)
        self._rows = choice.rows
        self._trigger_rows = [row for row, why in choice.reasons.items() if why == TRIGGER]
        findings = {}
        if left_out := heard.left_out(choice):
            findings["channels"] = f"{self._title} has more than electrodes: {left_out}."
        if not (declared or self._hints.rate):
            findings["rate"] = f"{self._title} declares no rate; by its stamps it is {rate:g} Hz."
        self.findings = findings

    def _choose(self, offers: list[Offer]) -> Subscription:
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
                    f"{self._title} now has another source, which may be someone "
                    "else’s headset; connect to it anew if it is yours."
                )
        for offer in candidates:
            rate = offer.header.rate or LOWEST_EEG_RATE
            require_within_limits(self.name, offer.header.n_channels, rate)
        inlets = [Inlet(offer) for offer in candidates]
        with_eeg = [each for each in map(listen_to, inlets) if each.has_eeg]
        full_names = sorted({_full_name(each.inlet.offer) for each in with_eeg})
        if len(full_names) > 1:
            raise MuballError(
                f"Several EEG streams are called {self.name}; name one of {listing(full_names)}."
            )
        if not with_eeg:
            raise self._not_found(offers, is_named=bool(named))
        return max(with_eeg, key=lambda each: each.inlet.offer.header.kind.casefold() == "eeg")

    def _not_found(self, offers: list[Offer], is_named: bool) -> MuballError:
        names = {offer.header.name for offer in offers if may_be_eeg(offer.header)}
        others = sorted(name for name in names if name.casefold() != self.stream_name.casefold())
        remedy = f"choose {listing(others)}" if others else "start the program that sends the EEG"
        if is_named:
            return MuballError(f"{self._title} carries no raw EEG; {remedy}.")
        return MuballError(
            f"There is no LSL signal stream '{self.stream_name}' on this computer; {remedy}."
        )

    def _lost(self) -> MuballError:
        return MuballError(f"{self._title} stopped answering; restart its program.")


def _full_name(offer: Offer) -> str:
    return f"{offer.header.name}@{offer.header.source_id}"


def _origin_of(offer: Offer) -> tuple[str, str]:
    return offer.header.source_id, offer.host
