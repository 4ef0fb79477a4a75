"""Finding LSL streams, and subscribing to one."""

import socket
import time
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.devices.lsl import load_lsl
from acquisition.devices.lsl_channels import Described
from acquisition.devices.lsl_kinds import Header

ANSWER_S = 4.0
LSL_ERRORS = (RuntimeError, TimeoutError)  # what mne-lsl raises when a stream goes away

_SEARCH_S = 1.5
_BUFFERED_S = 30
_OLDEST_BELIEVED_S = 60.0


@dataclass(frozen=True)
class Offer:
    """A stream that a search has found. `uid` is new each time that its program starts it."""

    header: Header
    host: str
    uid: str
    info: Any = field(compare=False)


def search(seconds: float = _SEARCH_S) -> list[Offer]:
    """Return the streams on offer, by name."""
    offers = []
    for info in load_lsl().resolve_streams(seconds):
        is_text, rate = info.dtype == "string", float(info.sfreq)
        header = Header(info.name, info.stype, info.n_channels, rate, is_text, info.source_id)
        offers.append(Offer(header, info.hostname, info.uid, info))
    return sorted(offers, key=lambda offer: (offer.header.name, offer.header.source_id))


class Inlet:
    """A subscription, which ends when it is dropped. Anything may raise one of `LSL_ERRORS`."""

    def __init__(self, offer: Offer) -> None:
        self.offer = offer
        self._inlet = load_lsl().StreamInlet(offer.info, max_buffered=_BUFFERED_S, recover=False)
        self._inlet.open_stream(ANSWER_S)
        self._early: tuple[FloatArray, FloatArray] | None = None  # a sample that `wait` took
        self._is_remote = offer.host != socket.gethostname()
        self._clock_offset()  # the first measurement takes a moment, and later ones none

    def described_channels(self) -> list[Described]:
        """Return what the stream says of each channel, which it tells only to a subscriber."""
        info, described = self._inlet.get_sinfo(ANSWER_S), []
        channel = info.desc.child("channels").child("channel")
        while not channel.empty():
            described.append(Described(*map(channel.child_value, ("label", "type", "unit"))))
            channel = channel.next_sibling()
        return described

    def wait(self, timeout: float) -> None:
        """Return as soon as there are numbers to `pull`, or after `timeout` seconds."""
        if self._early is None:  # LSL can only wait for a sample by taking it
            sample, stamp = self._inlet.pull_chunk(timeout, 1)
            self._early = (sample.copy(), stamp.copy()) if len(stamp) else None

    def pull(self, most: int, timeout: float = 0.0) -> tuple[Any, FloatArray]:
        """Return the new samples, (samples, channels), and the moment of each on LSL's clock here.

        Some programs stamp Unix time instead of LSL's. If the stamps fit neither clock, the newest
        sample counts as measured just now.
        """
        samples, stamps = self._inlet.pull_chunk(timeout, most)
        if not self.offer.header.is_text:
            samples = np.array(samples, np.float64)  # out of the buffer that the inlet reuses
        if early := self._early:
            samples, stamps = np.vstack([early[0], samples]), np.append(early[1], stamps)
            self._early = None
        if not len(stamps):
            return samples, np.empty(0)
        now = load_lsl().local_clock()
        readings = [stamps + self._clock_offset(), stamps + now - time.time()]
        fits = [np.abs(reading - now) < _OLDEST_BELIEVED_S for reading in readings]
        by_arrival = now + np.clip(np.nan_to_num(stamps - stamps[-1]), -_OLDEST_BELIEVED_S, 0)
        return samples, np.select(fits, readings, by_arrival)

    def _clock_offset(self) -> float:
        return self._inlet.time_correction(ANSWER_S) if self._is_remote else 0.0
