"""Listening to an LSL stream for a second, to learn its channels and its rate."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import TRIGGER, Channel, ChannelChoice, choose_channels
from acquisition.channels import Layout
from acquisition.devices.lsl_channels import as_channels
from acquisition.devices.lsl_inlet import ANSWER_S, Inlet
from acquisition.devices.lsl_kinds import LOWEST_EEG_RATE, describe_by_content
from acquisition.errors import listing
from acquisition.files.timing import stamped_rate, usual_rate_near

_FEWEST_HEARD = 128  # samples: enough to tell a counter from an electrode
_HEARD_WITHOUT_RATE = 1024


@dataclass(frozen=True, eq=False)
class Subscription:
    """`first` is the (channels, samples) that were heard, and `moments` has the time of each."""

    inlet: Inlet
    channels: list[Channel]
    first: FloatArray
    moments: FloatArray

    @property
    def rate(self) -> float:
        """As declared. If none is, as the time stamps have it, or else 0."""
        if declared := self.inlet.offer.header.rate:
            return declared
        measured = stamped_rate(self.moments)
        return usual_rate_near(measured[0]) if measured else 0.0

    @property
    def layout(self) -> Layout:
        return Layout(self.choice().names, self.rate)

    @property
    def has_eeg(self) -> bool:
        return self.rate >= LOWEST_EEG_RATE and bool(self.layout.eeg)

    def choice(self, montage: Sequence[str] = ()) -> ChannelChoice:
        """Return the channels to keep."""
        return choose_channels(self.inlet.offer.header.name, self.channels, self.first, montage)

    def left_out(self, choice: ChannelChoice) -> str:
        """Return a clause on the channels that only their values have shown to be no electrodes."""
        by_words = choose_channels("", self.channels, self.first[:, :0]).reasons
        return listing(
            f"channel {self.channels[row].name or row + 1} is {reason}"
            + (", read as events" if reason == TRIGGER else "")
            for row, reason in choice.reasons.items()
            if row not in by_words
        )


def listen_to(inlet: Inlet) -> Subscription:
    """Wait for the first samples, which a stream may fail to send. May raise an LSL error."""
    header, described = inlet.offer.header, inlet.described_channels()
    wanted = max(_FEWEST_HEARD, round(header.rate)) if header.rate else _HEARD_WITHOUT_RATE
    samples, moments = inlet.pull(wanted, ANSWER_S)
    first = np.reshape(samples, (-1, header.n_channels)).T
    if not any(channel.label for channel in described):
        described = describe_by_content(header, first) or described
    return Subscription(inlet, as_channels(described, header.n_channels), first, moments)
