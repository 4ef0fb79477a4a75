"""Which LSL streams carry EEG, and which carry markers. A name alone does not tell."""

import re
from dataclasses import dataclass

from acquisition.arrays import FloatArray
from acquisition.channel_choice import is_unicorn
from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.devices.lsl_channels import Described

LOWEST_EEG_RATE = 40.0  # contact quality and band powers come a few times a second

_OTHER_SIGNALS = re.compile(
    r"ppg|acc(el.*)?|gyro?(scope)?|imu|mag.*|motion|mocap|cnt|counter|bat(t|tery)?|valid.*|"
    r".*quality|impedances?|fft|psd|spectrum|.*power|.*metrics|focus|aux|audio|video|gaze|optics|"
    r"f?nirs|eda|gsr|markers?|probabilities|telemetry",
    re.IGNORECASE,
)
_OPENBCI_GUI = "openbcigui"  # the source ID of all its streams, each typed EEG unless changed
_OPENBCI_CHANNEL_COUNTS = (4, 8, 16, 24)
_OPENBCI_SPECTRUM_BINS = 125
_UNICORN_SITES = ("Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8")


@dataclass(frozen=True)
class Header:
    """What a stream tells of itself before anyone subscribes. `rate` is 0 if it has none."""

    name: str
    kind: str
    n_channels: int
    rate: float
    is_text: bool = False
    source_id: str = ""


def may_be_eeg(header: Header) -> bool:
    """Return whether nothing in a stream's header speaks against EEG."""
    is_fast = header.rate >= LOWEST_EEG_RATE if header.rate else header.kind.casefold() == "eeg"
    if header.is_text or not is_fast or _OTHER_SIGNALS.fullmatch(header.kind):
        return False
    if header.source_id == _OPENBCI_GUI:
        return header.n_channels in _OPENBCI_CHANNEL_COUNTS
    _, separator, ending = header.name.replace("-", "_").rpartition("_")
    return not (separator and _OTHER_SIGNALS.fullmatch(ending))  # as in UN-2021.05.36_GYR


def is_marker_stream(header: Header) -> bool:
    """Return whether a stream carries events. Not every program types such a stream Markers."""
    is_own_output = header.name.endswith("-commands") and header.source_id == header.name
    is_typed_so = kind_of_name(header.kind or header.name) is ChannelKind.TRIGGER
    return not is_own_output and (is_typed_so or (header.is_text and header.rate == 0))


def describe_by_content(header: Header, table: FloatArray) -> list[Described]:
    """Return what the channels of an unlabelled stream are, judged by (channels, samples) of it."""
    if is_unicorn(table):
        others = [Described(kind="misc")] * (header.n_channels - len(_UNICORN_SITES))
        return [*map(Described, _UNICORN_SITES), *others]
    if table.size and table.min() >= 0:
        is_spectrum = header.n_channels == _OPENBCI_SPECTRUM_BINS
        is_muscle_level = header.source_id == _OPENBCI_GUI and 0 < table.max() <= 1
        if is_spectrum or is_muscle_level:
            return [Described(kind="misc")] * header.n_channels
    return []
